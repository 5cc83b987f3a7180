r"""What every computation runs under: the limit, its own checks, progress and interrupts."""
