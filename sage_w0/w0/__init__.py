r"""The module paths that stored results name, and nothing else."""
