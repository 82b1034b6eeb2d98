"""Graphs and results on their way out: to files, and to other libraries."""
