"""The values that users hold: the `Graph`, and what each call returns."""
