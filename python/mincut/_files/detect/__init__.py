"""The tests that tell a format from the head of a file."""
