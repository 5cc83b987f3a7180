r"""Nodes of the Dynkin diagram, words in them, and elements of the Weyl group."""

from __future__ import annotations

from collections.abc import Hashable
from contextlib import suppress
from typing import Any

import numpy as np
from sage.categories.coxeter_groups import CoxeterGroups
from sage.structure.element import Element, Vector

from sage_w0.inputs.cartan_types import read_algebra
from sage_w0.inputs.diagrams import plain_name
from sage_w0.inputs.scalars import quote
from sage_w0.lie.algebra import Algebra


def is_sequence(value: Any) -> bool:
    """Return whether a value is a flat, ordered list of entries."""
    if isinstance(value, np.ndarray):
        return value.ndim == 1
    return isinstance(value, (list, tuple, range, Vector))


def read_node(algebra: Algebra, value: Any) -> Hashable:
    """Return the name of a node."""
    if not isinstance(value, (bool, np.bool_, np.ndarray)):
        with suppress(KeyError):
            algebra.locate(plain_name(value))
            return plain_name(value)
    known = f"1 to {quote(algebra.rank)}" if algebra.is_standard else quote(algebra.index_set)
    raise ValueError(f"{algebra} has no node {quote(value)}; its nodes are {known}")


def read_word(algebra: Algebra, value: Any) -> list[tuple[int, ...]]:
    r"""
    Return an element of the Weyl group as a word of indices for each factor.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra, read_word
        sage: read_word(read_algebra("A1xB2"), [3, 1, 2])
        [(0,), (1, 0)]
    """
    if isinstance(value, Element) and value.parent() in CoxeterGroups():
        read_group(algebra, value.parent())
        value = value.reduced_word()
    if not is_sequence(value):
        raise TypeError(
            f"a list of nodes or an element of the Weyl group of {algebra} is needed, "
            f"not {quote(value)}"
        )
    words: list[list[int]] = [[] for _ in algebra.factors]
    for name in value:
        position, node = algebra.locate(read_node(algebra, name))
        words[position].append(node - 1)
    return [tuple(word) for word in words]


def read_group(algebra: Algebra, group: Any) -> Any:
    """Return an argument that must be Sage's Weyl group of the algebra."""
    if group not in CoxeterGroups():
        raise TypeError(f"the Weyl group of {algebra} is needed, not {quote(group)}")
    try:
        own = group.cartan_type() if hasattr(group, "cartan_type") else None
        other = read_algebra(own or group.coxeter_type().cartan_type())
    except (AttributeError, TypeError, ValueError):
        other = None
    if other is None or _diagram(other) != _diagram(algebra):
        raise ValueError(
            f"the Weyl group of {algebra} is needed, not that of {other or quote(group)}; "
            "give an element of that group, or a word in its nodes"
        )
    return group


def _diagram(algebra: Algebra) -> set[tuple[Hashable, Hashable, int]]:
    return {
        (nodes[i], nodes[j], label)
        for factor, nodes in zip(algebra.factors, algebra.nodes)
        for i, root in enumerate(factor.sparse_simple_roots())
        for j, label in root.items()
    }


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
        raise TypeError(f"nodes must be a pair of nodes, not {quote(nodes)}")
    if len(nodes) != 2 or read_node(algebra, nodes[0]) == read_node(algebra, nodes[1]):
        raise ValueError(f"nodes must be two different nodes, not {quote(nodes)}")
    return plain_name(nodes[0]), plain_name(nodes[1])
