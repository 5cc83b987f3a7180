r"""The terms of Weyl's alternating sum, from the top down and only as far as they matter."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from sage_w0.arrays import SAMPLE_SIZE, evenly_spaced
from sage_w0.lie.simple_type import SimpleType
from sage_w0.progress import keep_alive

#: About the most labels of successors that are found in one go.
_BLOCK = 2**19


class Descent(NamedTuple):
    r"""
    For some `u` in the Weyl group, a row with the root coordinates of `\xi - u\xi`, and the sign.

    ``total`` is the number of all such `u`: an estimate, if the rows are only a sample.
    """

    falls: np.ndarray
    signs: np.ndarray
    total: int

    def is_whole(self) -> bool:
        """Return whether the rows are all there are."""
        return self.total == len(self.signs)


def descend(
    simple_type: SimpleType,
    top: np.ndarray,
    nodes: Sequence[int],
    matters: Callable[[np.ndarray], Any],
    sample: bool = False,
    enough: int | None = None,
) -> Descent:
    r"""
    List the group of some nodes by length, from a weight `\xi` with the positive labels ``top``.

    ``matters`` tests rows of falls, and must fail for every row above one for which it fails.
    The count stops once it is past ``enough``.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_w0.lie.descent import descend
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: low = lambda falls: falls.sum(axis=1) < 4r
        sage: descend(SimpleType("A", 2r), np.array([1r, 1r]), [0r, 1r], low).falls.tolist()
        [[0, 0], [1, 0], [0, 1], [1, 2], [2, 1]]
    """
    roots, indices = simple_type.simple_roots().astype(top.dtype), np.array(nodes, dtype=np.int64)
    is_acting = np.zeros(len(top), dtype=bool)
    is_acting[indices] = True

    def successors(labels: np.ndarray, falls: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        keep_alive()
        # A reflection changes no label more than two indices away, so a negative one would stay.
        is_free = np.ones(labels.shape, dtype=bool)
        np.logical_and.accumulate(labels[:, :-3] > 0, axis=1, out=is_free[:, 3:])
        source, node = ((labels > 0) & is_acting & is_free).nonzero()
        step = labels[source, node]
        labels = labels[source] - step[:, None] * roots[node]
        # Each element is reached once: by the reflection at its first negative label.
        first = (((labels < 0) & is_acting).argmax(axis=1) == node).nonzero()[0]
        falls = falls[source[first]]
        falls[np.arange(len(first)), node[first]] += step[first]
        kept = matters(falls)
        return labels[first[kept]], falls[kept]

    labels, falls = top[None], np.zeros_like(top)[None]
    levels, total, seen, kept = [], 0, 1, 1
    while len(labels) and (enough is None or total <= enough):
        total += len(labels) * seen // kept
        if sample and len(labels) > SAMPLE_SIZE:
            seen, kept = seen * len(labels), kept * SAMPLE_SIZE
            picks = evenly_spaced(len(labels))
            labels, falls = labels[picks], falls[picks]
        levels.append(falls)
        size = _BLOCK // len(top) ** 2 + 1
        blocks = [slice(k, k + size) for k in range(0, len(labels), size)]
        parts = [successors(labels[block], falls[block]) for block in blocks]
        labels, falls = parts[0] if len(parts) == 1 else map(np.concatenate, zip(*parts))
    signs = (1 - np.arange(len(levels)) % 2 * 2).repeat(list(map(len, levels)))
    return Descent(np.concatenate(levels), signs, total)
