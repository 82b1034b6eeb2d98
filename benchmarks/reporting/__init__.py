"""The suites, their results and targets, and the tables and plots of those."""
