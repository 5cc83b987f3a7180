r"""
The dominant radical weights that lie below any of some given ones, and perhaps a few more.

They are cut out by bounds on the root coordinates, on the norm, and on the *reach*, which is the
pairing with the highest coroot. None of these rises on passing to a lower dominant weight. So with
each weight the list has all those below it, which is what a recursion needs.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from math import comb

import numpy as np

from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight import Weight, fundamental_coordinates
from sage_w0.lie.weight_array import WeightArray, labels_up_to
from sage_w0.runtime.progress import keep_alive
from sage_w0.sums.recursion.dominant_weights import DominantWeights, estimate_count

#: About the most weights that are tested against the bounds in one go.
_BLOCK = 2**16


class WeightsBelow:
    r"""
    The bounds ``top``, ``norm`` and ``reach`` for some radical weights, and the list within them.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.lie.weight_array import WeightArray
        sage: from sage_w0.sums.recursion.weights_below import WeightsBelow
        sage: below = WeightsBelow(WeightArray(SimpleType("A", 2r), np.array([[3r, 0r], [0r, 3r]])))
        sage: sorted(below.listed().labels.tolist()), below.ceiling().labels()
        ([[0, 0], [0, 3], [1, 1], [3, 0]], [2, 2])
    """

    def __init__(self, weights: WeightArray) -> None:
        self.type, self._coroot = weights.type, positive_roots(weights.type).highest_coroot[0]
        self.top: list[int] = weights.root_coordinates.max(axis=0).tolist()
        self.norm, self.reach = int(weights.norms.max()), int((weights.labels @ self._coroot).max())

    def ceiling(self) -> Weight:
        """Return the least dominant weight that is above the whole list."""
        top, simple = np.array(self.top), self.type.simple_roots()
        while (labels := top @ simple).min() < 0:
            top -= np.minimum(labels, 0) // 2
        return Weight.from_labels(self.type, labels)

    def listed(self) -> WeightArray:
        """Return the weights by rising height, so that 0 comes first."""
        blocks = []
        for block in self._candidates():
            keep_alive()
            is_within = (block.norms <= self.norm) & (block.labels @ self._coroot <= self.reach)
            blocks.append(
                block.labels[is_within & (block.root_coordinates <= self.top).all(axis=1)]
            )
        weights = WeightArray(self.type, np.concatenate(blocks))
        return weights.at(weights.heights.argsort(kind="stable"))

    @cached_property
    def counts(self) -> tuple[int, int]:
        """About how many dominant radical weights are within ``top``, and within the reach."""
        by_level = comb(self.reach + self.type.rank, self.type.rank)
        return estimate_count(self.type, self.top), by_level // self.type.minors()[0][0] + 1

    def _candidates(self) -> Iterator[WeightArray]:
        """Iterate over the shorter of two lists, each of which has all the weights."""
        in_box, by_level = self.counts
        coordinates, scale = fundamental_coordinates(self.type)
        if in_box <= by_level * scale:
            for block in DominantWeights(self.type, self.top).in_blocks(_BLOCK):
                yield WeightArray(self.type, block @ self.type.simple_roots())
        else:  # In type A the reach is the sum of the labels, and the box may be far larger.
            labels = labels_up_to(self.type.rank, self.reach)
            yield WeightArray(self.type, labels[(labels @ coordinates[:, 0]) % scale == 0])
