r"""
The dominant weights of a representation with a radical highest weight.

In the coordinates `c` of the simple roots they are the lattice points of a polytope:
`c` is dominant, and at most the highest weight's. The coordinates are chosen along the
Dynkin diagram. Each ranges over an interval, which ends where the parent's label would
become negative and begins where the nodes beyond could no longer be dominant.
"""

from __future__ import annotations

from functools import cached_property

import numpy as np

from sage_w0.lie.weight import Weight
from sage_w0.multiplicities.arrays import offsets, runs

#: Coordinates stay below this, so sums of them are far inside 64 bits. A weight of rank 2 or
#: more that reaches it has over `10^{12}` dominant weights.
LARGEST_COORDINATE = 2**24

_SAMPLE_SIZE = 2048


class DominantWeights:
    r"""
    The dominant weights below a radical one, kept as intervals of the last coordinate.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.multiplicities.dominant_weights import DominantWeights
        sage: weights = DominantWeights(*read_irreducible("G2", [0, 1])[1])
        sage: weights.estimate, weights.between(0, 5).tolist()
        (3, [[3, 2], [2, 1], [0, 0]])
    """

    def __init__(self, highest: Weight) -> None:
        self.type = highest.type
        self.top = [int(c) for c in highest.root_coordinates()]
        self._bonds, self._minors = self.type.bonds(), self.type.minors()
        self._last = self._bonds[-1].child if self._bonds else 0
        shrink = max(self.top) // LARGEST_COORDINATE + 1
        self._sample, self.estimate = self._walk([c // shrink for c in self.top], _SAMPLE_SIZE)
        self.estimate *= shrink**self.type.rank

    @cached_property
    def _intervals(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The other coordinates, the least height and the number of weights, by interval."""
        rows, counts = self._sample
        if counts.sum() != self.estimate:
            (rows, counts), _ = self._walk(self.top, None)
        return rows, rows.sum(axis=1, dtype=np.int64), counts

    def count_by_height(self) -> np.ndarray:
        """Return the number of weights of each height, from 0 to the highest weight's."""
        _, starts, counts = self._intervals
        size = sum(self.top) + 2
        changes = np.bincount(starts, minlength=size) - np.bincount(starts + counts, minlength=size)
        return changes.cumsum()[:-1]

    def between(self, low: int, high: int) -> np.ndarray:
        """Return the weights with heights in a closed range, highest first, in a fixed order."""
        rows, starts, counts = self._intervals
        chosen = ((starts <= high) & (starts + counts > low)).nonzero()[0]
        starts = starts[chosen]
        first = np.maximum(starts, low)
        counts = np.minimum(starts + counts[chosen], high + 1) - first
        heights = runs(first, counts)
        depths = (high - heights).astype(np.min_scalar_type(high - low))
        order = depths.argsort(kind="stable")
        weights = rows.take(chosen.repeat(counts).take(order), axis=0).astype(np.int64)
        weights[:, self._last] += (heights - starts.repeat(counts)).take(order)
        return weights

    def _walk(
        self, top: list[int], sample: int | None
    ) -> tuple[tuple[np.ndarray, np.ndarray], int]:
        """
        Return the intervals, as their first weights and their lengths, and the number of weights.

        With ``sample``, at most that many evenly spaced rows go on from each node, and the number
        is scaled up to make up for the others.
        """
        rows = np.zeros((1, len(top)), dtype=np.min_scalar_type(max(top)))
        node, low, counts = 0, np.array([0]), np.array([top[0] + 1])
        seen = kept = 1
        neighbours = self.type.sparse_simple_roots()
        fixed = set()
        for parent, child, _, up in self._bonds:
            total = int(counts.sum())
            if sample is None or total <= sample:
                rows = rows.repeat(counts, axis=0)
                rows[:, node] = runs(low, counts)
            else:
                starts = offsets(counts)
                picks = (2 * np.arange(sample) + 1) * total // (2 * sample)
                source = starts.searchsorted(picks, side="right") - 1
                rows = rows[source]
                rows[:, node] = low[source] + picks - starts[source]
                seen, kept = seen * total, kept * sample
            fixed.add(node)
            above = rows[:, parent].astype(np.int64)
            room = 2 * above
            for other in neighbours[parent].keys() - {parent, child}:
                if other in fixed:
                    value = rows[:, other].astype(np.int64)
                else:
                    value = self._least(above, other, -neighbours[parent][other])
                room += neighbours[other][parent] * value
            node, low = child, self._least(above, child, -neighbours[parent][child])
            counts = np.maximum(np.minimum(room // up, top[child]) - low + 1, 0)
        alive = counts.nonzero()[0]
        rows, counts = rows[alive], counts[alive]
        rows[:, node] = low[alive]
        return (rows, counts), int(counts.sum()) * seen // kept

    def _least(self, above: np.ndarray, child: int, down: int) -> np.ndarray:
        """Return the least coordinate with which a node and those beyond it can be dominant."""
        whole, beyond = self._minors
        return -(above * (-down * beyond[child]) // whole[child])
