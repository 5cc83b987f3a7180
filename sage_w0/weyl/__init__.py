r"""The Weyl group itself: its classes, its irreducibles, and the slice for each element."""
