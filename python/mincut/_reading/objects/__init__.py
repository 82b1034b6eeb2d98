"""Python's graphs, matrices, tables and lists."""
