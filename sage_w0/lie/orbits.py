r"""The sizes of the Weyl orbits of dominant weights."""

from __future__ import annotations

import numpy as np

from sage_w0.arithmetic.arrays import integer_type
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.simple_type import SimpleType


def orbit_sizes(simple_type: SimpleType, labels: np.ndarray) -> np.ndarray:
    r"""
    Return the size for each row of labels: `|W|` over the product of the stabiliser's degrees.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_w0.lie.orbits import orbit_sizes
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: orbit_sizes(SimpleType("F", 4r), np.eye(4r, dtype=int)).tolist()
        [24, 96, 96, 24]
    """
    find = _classical_degrees if simple_type.is_classical else _exceptional_degrees
    order = simple_type.group_order
    degrees = find(simple_type, labels != 0).astype(integer_type(order, least=np.int64))
    return order // degrees.prod(axis=1)


def _classical_degrees(simple_type: SimpleType, has_label: np.ndarray) -> np.ndarray:
    """
    Return the degrees of each stabiliser, padded with ones.

    Each run of zero labels is a simple factor. Its `k`-th node gives the degree `k + 1`, or `2k` if
    the run starts from the last node of B, C or D. In D the second gives 2 instead, which corrects
    the product.
    """
    has_label, places = has_label[:, ::-1].copy(), np.arange(1, simple_type.rank + 1)
    if simple_type.letter == "D":  # With a label at one end of the fork, the rest is a chain.
        has_label[:, :2] = np.sort(has_label[:, :2])[:, ::-1]
    in_run = places - np.maximum.accumulate(has_label * places, axis=1)
    at_end = 2 * places if simple_type.letter != "A" else places + 1
    if simple_type.letter == "D":
        at_end[1] = 2
    return np.where(in_run == places, at_end, in_run + 1)


def _exceptional_degrees(simple_type: SimpleType, has_label: np.ndarray) -> np.ndarray:
    """
    Return the degrees of each stabiliser, padded with ones.

    A degree is an exponent plus 1. The exponents are the partition dual to the numbers of positive
    roots of each height (Kostant).
    """
    roots = positive_roots(simple_type)
    order = roots.heights.argsort()
    is_fixed = ~(has_label @ (roots.coefficients[order].T != 0))
    starts = roots.heights[order].searchsorted(np.arange(1, roots.top_height + 1))
    by_height = np.add.reduceat(is_fixed, starts, axis=1, dtype=np.int8)
    return 1 + (by_height[:, None] > np.arange(simple_type.rank)[:, None]).sum(axis=2)
