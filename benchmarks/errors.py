"""The two ways in which a command can fall short without it being a bug."""


class BenchmarkError(Exception):
    """The command cannot go on, for a reason that the message gives the user."""


class Unavailable(Exception):
    """An instance or a peer cannot be used here, and is skipped with this message."""
