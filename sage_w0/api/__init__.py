r"""The public functions. Each reads its input, calls the mathematics, and wraps the result."""
