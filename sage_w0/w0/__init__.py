r"""Two ways to a signature. Neither consults the classification."""
