r"""Nodes of the Dynkin diagram."""

from __future__ import annotations

from collections.abc import Hashable
from contextlib import suppress
from typing import Any

import numpy as np

from sage_w0.inputs.scalars import describe, is_a, is_sequence, quote
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.diagrams import plain_name


def read_node(algebra: Algebra, value: Any) -> Hashable:
    """Return the name of a node."""
    if type(value) is not int and is_a(value, "GapElement_Integer"):
        value = int(value)
    if not isinstance(value, (bool, np.bool_, np.ndarray)):
        with suppress(KeyError):
            algebra.locate(plain_name(value))
            return plain_name(value)
    known = f"1 to {quote(algebra.rank)}" if algebra.is_standard else quote(algebra.index_set)
    shown = quote(value) if type(plain_name(value)) in (int, str) else f"that is {describe(value)}"
    raise ValueError(f"{algebra} has no node {shown}; its nodes are {known}")


def read_plane(algebra: Algebra, nodes: Any) -> tuple[Hashable, Hashable]:
    """Return two different nodes; ``None`` stands for both nodes of a type of rank 2."""
    if algebra.rank < 2:
        raise ValueError(f"a picture needs two nodes, and {algebra} has one; use signature_table")
    if nodes is None:
        if algebra.rank > 2:
            raise ValueError(
                f"{algebra} has rank {algebra.rank}; choose the two nodes to draw, "
                f"as in nodes={tuple(algebra.index_set[:2])}"
            )
        nodes = algebra.index_set
    if not is_sequence(nodes):
        raise TypeError(f"nodes must be a pair of nodes, not {describe(nodes)}")
    if len(nodes) != 2 or read_node(algebra, nodes[0]) == read_node(algebra, nodes[1]):
        raise ValueError(f"nodes must be two different nodes, not {quote(nodes)}")
    return read_node(algebra, nodes[0]), read_node(algebra, nodes[1])
