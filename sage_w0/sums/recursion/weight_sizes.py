r"""
Two measures of the size of a weight, by which the listing of a slice is pruned.

A measure must be greatest at `\lambda` among the weights of the representation, and must add up
over the parts of a weight in a slice. Then a sum of some parts that is already larger than
`\lambda` can be dropped.

The squared length is such a measure, since the parts are orthogonal. In a classical type, so is the
sum of the absolute values of the coordinates `e_i`, if no two parts share a coordinate. That one
prunes far more when `\lambda` has only a few large coordinates.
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
    """
    The squared length.

    No weight is larger than ``bound``, and the labels of any vector within the bound fit ``dtype``.
    """

    def __init__(self, highest: Weight) -> None:
        self._lengths, self.bound = np.array(highest.type.lengths()), highest.norm()
        self.dtype = label_type(self.bound)

    def of(self, coordinates: np.ndarray, labels: np.ndarray, nodes: Sequence[int]) -> np.ndarray:
        """Return the sizes of weights, from rows of coordinates at some nodes and their labels."""
        return self._lengths[nodes] @ (labels[nodes] * coordinates.T)

    @staticmethod
    def excess(whole: int, part: int) -> int:
        """
        Return about how many pairs of vectors there are for each pair whose sum is within the
        bound.

        The second vector has ``part`` dimensions, and the two have ``whole`` together. It serves
        only an estimate.
        """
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

    def serves(self, slice_sum: Slice) -> bool:
        """
        Return whether no two parts share a coordinate.

        A centre may share one, and so do two factors `A_1` at the ends of the fork of type D.
        """
        last = [self._type.rank - k in slice_sum.nodes for k in (3, 2, 1)]
        return not slice_sum.denominator and not (
            self._type.letter == "D" and last == [False, True, True]
        )

    @cached_property
    def _simple_roots(self) -> np.ndarray:
        roots = (Weight.from_labels(self._type, row) for row in self._type.simple_roots())
        return np.array([coordinates_of(root) for root in roots])


class SizeMeasures:
    """The measures for one representation."""

    def __init__(self, highest: Weight) -> None:
        self._norm, self._tighter = Norm(highest), tighter_measure(highest)

    def of(self, slice_sum: Slice) -> Norm:
        """Return the measure that prunes a slice the most."""
        return self._tighter if self._tighter and self._tighter.serves(slice_sum) else self._norm


def tighter_measure(highest: Weight) -> AbsoluteSum | None:
    r"""
    Return the absolute sum, if it is much tighter than the norm.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.recursion.weight_sizes import tighter_measure
        sage: tighter_measure(*read_irreducible("B9", {1: 5})[1]).bound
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
