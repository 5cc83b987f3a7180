r"""The Weyl group itself: its conjugacy classes and its irreducible characters."""
