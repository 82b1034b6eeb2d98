"""The improvement cycle: check a change, time it against its reference, and keep or discard it."""
