r"""The whole Weyl group on the zero-weight space. A word is a tuple of indices of nodes."""
