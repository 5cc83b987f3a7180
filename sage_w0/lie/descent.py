r"""
The terms of Weyl's alternating sum, listed only as far as they are needed.

Let `\xi` be a weight with positive labels. The *fall* of an element `u` of the Weyl group is
`\xi - u\xi`, as a row of root coordinates. When a simple reflection makes `u` longer, one
coordinate of the fall grows. So the elements are listed by increasing length, and one whose fall is
already too large is not extended.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from sage_w0.arrays import SAMPLE_SIZE, evenly_spaced
from sage_w0.lie.simple_type import SimpleType
from sage_w0.progress import keep_alive
from sage_w0.work import Limit, allows

#: About the most labels that are computed in one go, and for one length in a sample.
_BLOCK = 2**19
_SAMPLED_LABELS = 2**21

#: It says for each row of falls whether it has some property.
_Test = Callable[[np.ndarray], Any]


class Descent:
    r"""
    The `u` in the Weyl group of some nodes whose fall passes a test, ``matters``.

    ``top`` has the labels of `\xi`. If the test fails for a fall, it must also fail for every fall
    that is at least as large in each coordinate.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_w0.lie.descent import Descent
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: low = lambda falls: falls.sum(axis=1) < 4r
        sage: A2, rho = SimpleType("A", 2r), np.array([1r, 1r])
        sage: falls, signs = Descent(A2, rho, [0r, 1r], low).listed()
        sage: falls.tolist(), signs.tolist()
        ([[0, 0], [1, 0], [0, 1], [1, 2], [2, 1]], [1, -1, -1, 1, 1])
    """

    def __init__(
        self, simple_type: SimpleType, top: np.ndarray, nodes: Sequence[int], matters: _Test
    ) -> None:
        self._top, self._matters = top, matters
        self._roots = simple_type.simple_roots().astype(top.dtype)
        self._is_acting = np.zeros(len(top), dtype=bool)
        self._is_acting[list(nodes)] = True

    def listed(self) -> tuple[np.ndarray, np.ndarray]:
        """Return all the falls, by length, and the signs."""
        labels, falls = self._top[None], np.zeros_like(self._top)[None]
        levels = []
        while len(labels):
            levels.append(falls)
            labels, falls = self._longer(labels, falls)
        signs = (1 - np.arange(len(levels)) % 2 * 2).repeat(list(map(len, levels)))
        return np.concatenate(levels), signs

    def estimate(self, enough: Limit = None, special: _Test | None = None) -> tuple[int, int]:
        """
        Return about how many there are, and how many of them pass a second test, ``special``.

        Of each length, only an evenly spaced sample is extended. The count stops once it is past
        ``enough``.
        """
        labels, falls = self._top[None], np.zeros_like(self._top)[None]
        size = min(SAMPLE_SIZE, _SAMPLED_LABELS // len(self._top) ** 2 + 1)
        total = specials = 0
        seen = kept = 1  # Each row stands for seen / kept rows.
        while len(labels):
            total += len(labels) * seen // kept
            if len(labels) > size:
                seen, kept, picks = (
                    seen * len(labels),
                    kept * size,
                    evenly_spaced(len(labels), size),
                )
                labels, falls = labels[picks], falls[picks]
            specials += int(special(falls).sum()) * seen // kept if special else 0
            if not allows(enough, total):
                break
            labels, falls = self._longer(labels, falls)
        return total, specials

    def _longer(self, labels: np.ndarray, falls: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the labels and the falls of the next length."""
        size = _BLOCK // len(self._top) ** 2 + 1
        blocks = [slice(k, k + size) for k in range(0, len(labels), size)]
        parts = [self._successors(labels[block], falls[block]) for block in blocks]
        labels, falls = parts[0] if len(parts) == 1 else map(np.concatenate, zip(*parts))
        return labels, falls

    def _successors(self, labels: np.ndarray, falls: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        keep_alive()
        # A reflection changes no label more than two indices away, so a negative one would stay.
        is_free = np.ones(labels.shape, dtype=bool)
        np.logical_and.accumulate(labels[:, :-3] > 0, axis=1, out=is_free[:, 3:])
        source, node = ((labels > 0) & self._is_acting & is_free).nonzero()
        step = labels[source, node]
        labels = labels[source] - step[:, None] * self._roots[node]
        # Each element is reached once: by the reflection at its first negative label.
        first = (((labels < 0) & self._is_acting).argmax(axis=1) == node).nonzero()[0]
        falls = falls[source[first]]
        falls[np.arange(len(first)), node[first]] += step[first]
        kept = self._matters(falls)
        return labels[first[kept]], falls[kept]
