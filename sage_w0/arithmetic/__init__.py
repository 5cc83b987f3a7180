r"""Exact arithmetic that NumPy lacks. It knows nothing of Lie algebras."""
