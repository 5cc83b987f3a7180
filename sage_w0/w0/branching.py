r"""A branching rule saved in format 1 may name its map by this module."""

from sage_w0.independent.branching import _Restriction

__all__ = ["_Restriction"]
