"""The benchmark and the improvement cycle. See docs/contributing/benchmarks.md."""
