r"""
Sizes of weights that add up over the parts of a weight in a slice, and are greatest at `\lambda`.

The norm is one. In a classical type, so is the sum of the absolute values of the coordinates `e_i`,
if the parts have no coordinate in common. That is far tighter when `\lambda` has few large ones.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import comb, isqrt

import numpy as np

from sage_w0.lie.chamber import label_type
from sage_w0.lie.coordinates import coordinates_of
from sage_w0.lie.weight import Weight
from sage_w0.sums.slice import Slice


class Norm:
    """The squared length. No weight is past its ``bound``, and within that labels fit ``dtype``."""

    def __init__(self, highest: Weight) -> None:
        self._lengths, self.bound = np.array(highest.type.lengths()), highest.norm()
        self.dtype = label_type(self.bound)

    def of(self, coordinates: np.ndarray, labels: np.ndarray, nodes: Sequence[int]) -> np.ndarray:
        """Return the sizes of weights, from rows of coordinates at some nodes and their labels."""
        return self._lengths[nodes] @ (labels[nodes] * coordinates.T)

    @staticmethod
    def excess(whole: int, part: int) -> int:
        """Return about how much a product of two balls exceeds the ball, given the dimensions."""
        return isqrt(comb(whole, part))


class AbsoluteSum(Norm):
    """The sum of the absolute values of the coordinates, in a classical type."""

    def __init__(self, highest: Weight) -> None:
        self._type = highest.type
        self.bound = int(np.abs(_coordinates(highest)).sum())
        self.dtype = label_type(2 * self.bound**2)

    def of(self, coordinates: np.ndarray, labels: np.ndarray, nodes: Sequence[int]) -> np.ndarray:
        return np.abs(coordinates @ self._simple_roots[nodes]).sum(axis=1)

    @staticmethod
    def excess(whole: int, part: int) -> int:
        return comb(whole, part)

    def serves(self, each: Slice) -> bool:
        """Return whether the parts have no coordinate in common: those at the fork of D have."""
        last = [self._type.rank - k in each.nodes for k in (3, 2, 1)]
        return not each.denominator and not (
            self._type.letter == "D" and last == [False, True, True]
        )

    @cached_property
    def _simple_roots(self) -> np.ndarray:
        roots = (Weight.from_labels(self._type, row) for row in self._type.simple_roots())
        return np.array([coordinates_of(root) for root in roots])


class Gauges:
    """The gauges of one representation."""

    def __init__(self, highest: Weight) -> None:
        self._norm, self._tighter = Norm(highest), tighter_gauge(highest)

    def of(self, each: Slice) -> Norm:
        """Return the tighter one of those that serve a slice."""
        return self._tighter if self._tighter and self._tighter.serves(each) else self._norm


def tighter_gauge(highest: Weight) -> AbsoluteSum | None:
    r"""
    Return the absolute sum, if it is much tighter than the norm.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.recursion.gauges import tighter_gauge
        sage: tighter_gauge(*read_irreducible("B9", {1: 5})[1]).bound
        5
    """
    if not highest.type.is_classical:
        return None
    x = _coordinates(highest)
    # The two sides would be equal if half of the coordinates were 0, and the rest of one size.
    is_concentrated = 2 * np.abs(x).sum() ** 2 < len(x) * (x @ x)
    return AbsoluteSum(highest) if is_concentrated else None


def _coordinates(weight: Weight) -> np.ndarray:
    return np.array(coordinates_of(weight), dtype=object)
