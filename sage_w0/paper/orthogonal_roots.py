r"""
The subalgebra `A_1^s \times T^t` that shares `w_0`: Table 2 and Appendix B of [LS2018]_.

The reflections in its `s` strongly orthogonal roots multiply to `w_0`.
"""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from fractions import Fraction
from functools import lru_cache

import numpy as np

from sage_w0.lie.algebra import Algebra
from sage_w0.lie.coordinates import Coordinate, ambient_dimension, weight_at
from sage_w0.lie.simple_type import SimpleType

#: A root or a coroot, as its non-zero coefficients by the name of the node.
Combination = dict[Hashable, int]


def _table(simple_type: SimpleType) -> list[dict[int, Coordinate]]:
    """Return the row of Table 2, with ``{i: a, j: b}`` for `a e_i + b e_j`."""
    letter, n, half = simple_type.letter, simple_type.rank, Fraction(1, 2)
    signs = (1, -1)
    if letter == "A":
        return [{i: 1, n + 2 - i: -1} for i in range(1, (n + 1) // 2 + 1)]
    if letter == "C":
        return [{i: 2} for i in range(1, n + 1)]
    roots: list[dict[int, Coordinate]]
    if letter in "BDF":
        roots = [{2 * i - 1: 1, 2 * i: sign} for i in range(1, n // 2 + 1) for sign in signs]
        if letter == "D" and n % 2 == 0:
            roots[-2:] = roots[-1], roots[-2]  # The order of Appendix B's columns.
        return [*roots, {n: 1}] if letter == "B" and n % 2 else roots
    if letter == "G":
        return [{1: 1, 2: -1}, {1: -1, 2: -1, 3: 2}]
    if n == 6:
        tail = {5: half, 6: -half, 7: -half, 8: half}
        roots = [{**dict.fromkeys((1, 2, 3, 4), sign * half), **tail} for sign in signs]
        return [{1: -1, 4: 1}, {2: -1, 3: 1}, *roots]
    roots = [{i: sign, i + 1: 1} for i in range(1, n, 2) for sign in signs]
    return [*roots, {7: -1, 8: 1}] if n == 7 else roots


@lru_cache(maxsize=4)
def _in_simple_roots(simple_type: SimpleType) -> list[tuple[list[int], int]]:
    """Return the roots of Table 2, as coefficients, each with its squared length."""
    places = range(1, ambient_dimension(simple_type.letter, simple_type.rank) + 1)
    roots = (weight_at(simple_type, [x.get(i, 0) for i in places]) for x in _table(simple_type))
    return [(root.whole_root_coordinates(), root.norm() // 2) for root in roots]


def orthogonal_roots(algebra: Algebra) -> list[Combination]:
    r"""
    Return the `s` roots, in the simple roots.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra
        sage: from sage_w0.paper.orthogonal_roots import orthogonal_roots
        sage: orthogonal_roots(read_algebra("G2"))
        [{1: 1}, {1: 3, 2: 2}]
    """
    return [
        {name: c for name, c in zip(nodes, root) if c}
        for factor, nodes in zip(algebra.factors, algebra.nodes)
        for root, _ in _in_simple_roots(factor)
    ]


def orthogonal_coroots(algebra: Algebra) -> list[Combination]:
    """Return the `s` coroots, in the simple coroots."""
    return [
        {name: c * d // length for name, c, d in zip(nodes, root, factor.lengths()) if c}
        for factor, nodes in zip(algebra.factors, algebra.nodes)
        for root, length in _in_simple_roots(factor)
    ]


def torus_charges(algebra: Algebra) -> list[Combination]:
    r"""Return a basis of the `t` directions that `w_0` fixes, in the simple coroots."""
    return [
        {nodes[i]: 1, nodes[j]: -1}
        for factor, nodes in zip(algebra.factors, algebra.nodes)
        for i, j in enumerate(factor.opposition())
        if i < j
    ]


def restriction_columns(algebra: Algebra) -> list[Combination]:
    """Return the columns of the restriction matrix: the labels, and then the charges."""
    return orthogonal_coroots(algebra) + torus_charges(algebra)


def as_rows(combinations: list[Combination], nodes: Sequence[Hashable]) -> np.ndarray:
    """Return the coefficients at some nodes, a row for each root or coroot."""
    return np.array([[each.get(node, 0) for node in nodes] for each in combinations])


def orthogonal_count(simple_type: SimpleType) -> int:
    """Return `s`."""
    return simple_type.rank - sum(i < j for i, j in enumerate(simple_type.opposition()))
