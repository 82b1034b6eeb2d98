"""Python's graphs, matrices, tables and lists, to and from the solver's form."""
