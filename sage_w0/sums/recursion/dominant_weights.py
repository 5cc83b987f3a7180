r"""
The dominant radical weights whose root coordinates are at most some bounds.

They are the lattice points of a polytope. The coordinates are chosen one at a time along the Dynkin
diagram. Given those before it, each ranges over an interval: it ends where the parent's label would
become negative, and begins where the nodes beyond could no longer be dominant.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sage_w0.arrays import SAMPLE_SIZE, evenly_spaced, offsets, runs
from sage_w0.lie.simple_type import Bond, SimpleType

#: Coordinates stay below this, so sums of them are far inside 64 bits. A weight of rank 2 or
#: more that reaches it has over `10^{12}` dominant weights.
LARGEST_COORDINATE = 2**24


class _Intervals(NamedTuple):
    """
    Partial weights, a row of coordinates each, with an interval for the coordinate at ``node``.

    That column holds the least value, and ``counts`` the number of values.
    """

    rows: np.ndarray
    node: int
    counts: np.ndarray

    def points(self) -> np.ndarray:
        """Return a row for each value in each interval."""
        rows = self.rows.repeat(self.counts, axis=0)
        rows[:, self.node] = runs(self.rows[:, self.node].astype(np.int64), self.counts)
        return rows

    def sample_points(self) -> np.ndarray:
        """Return some evenly spaced ones of those rows."""
        starts = offsets(self.counts)
        picks = evenly_spaced(int(starts[-1]))
        source = starts.searchsorted(picks, side="right") - 1
        rows = self.rows[source]
        rows[:, self.node] += (picks - starts[source]).astype(rows.dtype)
        return rows


class DominantWeights:
    r"""
    The weights with coordinates up to ``top``, kept as intervals of the last coordinate.

    Making this only finds an ``estimate`` of their number, from a sample.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.sums.recursion.dominant_weights import DominantWeights
        sage: weights = DominantWeights(SimpleType("G", 2r), [3r, 2r])
        sage: weights.estimate, weights.between(0, 5).tolist()
        (3, [[3, 2], [2, 1], [0, 0]])
    """

    def __init__(self, simple_type: SimpleType, top: list[int]) -> None:
        self.type, self.top = simple_type, top
        self._roots, self._minors = simple_type.sparse_simple_roots(), simple_type.minors()
        shrink = max(top) // LARGEST_COORDINATE + 1
        self._sample, self.estimate = self._choose_all([c // shrink for c in top], sample=True)
        self.estimate *= shrink**simple_type.rank

    def count_by_height(self) -> np.ndarray:
        """Return the number of weights of each height, from 0 to the sum of the bounds."""
        starts, counts = self._least_heights, self._intervals.counts
        size = sum(self.top) + 2
        changes = np.bincount(starts, minlength=size) - np.bincount(starts + counts, minlength=size)
        return changes.cumsum()[:-1]

    def between(self, low: int, high: int) -> np.ndarray:
        """Return the weights with heights in a closed range, highest first, in a fixed order."""
        (rows, node, counts), starts = self._intervals, self._least_heights
        chosen = ((starts <= high) & (starts + counts > low)).nonzero()[0]
        starts = starts[chosen]
        first = np.maximum(starts, low)
        counts = np.minimum(starts + counts[chosen], high + 1) - first
        heights = runs(first, counts)
        depths = (high - heights).astype(np.min_scalar_type(high - low))
        order = depths.argsort(kind="stable")
        weights = rows.take(chosen.repeat(counts).take(order), axis=0).astype(np.int64)
        weights[:, node] += (heights - starts.repeat(counts)).take(order)
        return weights

    def in_blocks(self, size: int) -> Iterator[np.ndarray]:
        """Iterate over all the weights, in blocks of whole intervals and of about this size."""
        rows, node, counts = self._intervals
        starts, first = offsets(counts), 0
        while first < len(rows):
            stop = int(starts.searchsorted(starts[first] + size))
            yield _Intervals(rows[first:stop], node, counts[first:stop]).points().astype(np.int64)
            first = stop

    @cached_property
    def _intervals(self) -> _Intervals:
        is_whole = self._sample.counts.sum() == self.estimate
        return self._sample if is_whole else self._choose_all(self.top, sample=False)[0]

    @cached_property
    def _least_heights(self) -> np.ndarray:
        return self._intervals.rows.sum(axis=1, dtype=np.int64)

    def _choose_all(self, top: list[int], sample: bool) -> tuple[_Intervals, int]:
        """Return the intervals of the last coordinate, and the number of weights they stand for."""
        first_row = np.zeros((1, len(top)), dtype=np.min_scalar_type(max(top)))
        intervals, chosen = _Intervals(first_row, 0, np.array([top[0] + 1])), {0}
        seen = kept = 1  # Each row stands for seen / kept rows.
        for bond in self.type.bonds():
            total = int(intervals.counts.sum())
            if sample and total > SAMPLE_SIZE:
                rows, seen, kept = intervals.sample_points(), seen * total, kept * SAMPLE_SIZE
            else:
                rows = intervals.points()
            intervals = self._next_intervals(rows, bond, chosen, top[bond.child])
            chosen.add(bond.child)
        return intervals, int(intervals.counts.sum()) * seen // kept

    def _next_intervals(
        self, rows: np.ndarray, bond: Bond, chosen: set[int], bound: int
    ) -> _Intervals:
        """Return the rows that leave the coordinate at a bond's child an interval, with that."""
        parent, child = bond.parent, bond.child
        above = rows[:, parent].astype(np.int64)
        # The parent's label, before the child takes its share: a neighbour that is not yet
        # chosen will take at least its least.
        label = 2 * above
        for other in self._roots[parent].keys() - {parent, child}:
            is_known = other in chosen
            value = (
                rows[:, other].astype(np.int64) if is_known else self._least(above, parent, other)
            )
            label += self._roots[other][parent] * value
        low = self._least(above, parent, child)
        counts = np.minimum(label // bond.up, bound) - low + 1
        alive = (counts > 0).nonzero()[0]
        if len(alive) < len(rows):
            rows, low, counts = rows[alive], low[alive], counts[alive]
        rows[:, child] = low
        return _Intervals(rows, child, counts)

    def _least(self, above: np.ndarray, parent: int, child: int) -> np.ndarray:
        """Return the least coordinate with which a node and those beyond it can be dominant."""
        whole, beyond = self._minors
        return -(above * (self._roots[parent][child] * beyond[child]) // whole[child])
