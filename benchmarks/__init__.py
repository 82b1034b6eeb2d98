"""The benchmark and the improvement cycle, run as `python -m benchmarks`. See docs/tuning.md."""
