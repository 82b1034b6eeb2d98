"""The rules of reading. Each stands here once, for files, tables, lists and Dask alike."""
