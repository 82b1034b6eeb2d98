"""The forms in which clusters come: arrays, dicts, sets, tables and files."""
