r"""The one quantity behind every trace, and the one place that chooses how to evaluate it."""
