r"""
Coweights, and their orbits under the Weyl group.

A coweight is written as its pairings with the simple roots. It pairs with a row of root coordinates
by the plain dot product.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.words import Word, make_dominant
from sage_w0.runtime.progress import keep_alive
from sage_w0.runtime.work import Budget

#: Steps of work to list one coweight of an orbit, for each node.
_LISTING_WORK = 4


class Coweights:
    r"""
    The action of the simple reflections on the coweights of one type.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_w0.lie.coweights import Coweights
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.runtime.work import Budget
        sage: Coweights(SimpleType("A", 2r)).orbit(np.array([1r, 0r]), Budget(10^9)).tolist()
        [[1, 0], [-1, 1], [0, -1]]
    """

    def __init__(self, simple_type: SimpleType) -> None:
        #: The simple coroots, a row each.
        self.coroots = simple_type.simple_roots().T
        self._sparse = [{j: k for j, k in enumerate(x) if k} for x in self.coroots.tolist()]

    def reflected(self, coweights: np.ndarray, word: Word) -> np.ndarray:
        """Apply some simple reflections, from the first to the last, to a coweight or to rows."""
        for i in word:
            coweights = coweights - coweights[..., i, None] * self.coroots[i]
        return coweights

    def word_to_dominant(self, coweight: np.ndarray) -> Word:
        """Return the reflections that make a coweight dominant."""
        return make_dominant(coweight.tolist(), self._sparse, range(len(self._sparse)))

    def orbit(self, dominant: np.ndarray, budget: Budget) -> np.ndarray:
        """Return the orbit of a dominant coweight, from the highest down."""
        return np.concatenate(list(self._by_length(dominant[None], budget)))

    def _by_length(self, level: np.ndarray, budget: Budget) -> Iterator[np.ndarray]:
        while len(level):
            keep_alive()
            budget.charge(_LISTING_WORK * level.size)
            yield level
            row, node = (level > 0).nonzero()
            level = level[row] - level[row, node, None] * self.coroots[node]
            # Each coweight is reached once: by the reflection at its first negative pairing.
            level = level[(level < 0).argmax(axis=1) == node]
