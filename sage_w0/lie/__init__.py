r"""Lie algebras, roots and weights as plain integers: the package's one internal form."""
