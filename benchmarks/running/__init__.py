"""Runs each solver in a process of its own, under caps."""
