r"""
The positive roots, grouped into orbits of the stabiliser of a dominant weight `\mu`.

An orbit is represented by its highest root `\alpha`, which has no negative label where `\mu` has a
zero. The recursion needs the conjugate of the pair `(\mu + \alpha, \alpha)` whose first member is
dominant. Mostly `\mu + \alpha` is dominant already. It can fail to be only if `\alpha` is long and
`\mu` has a small label at a short node. Then reflections take the pair to
`(\mu + \delta, \alpha')`, where `\delta` is a short root.

All this depends only on the *pattern* of `\mu`. That is its labels, each replaced by 1 if it is
greater; at a short node, by the ratio 2 or 3 of the squared root lengths. Many weights have the
same pattern.
"""

from __future__ import annotations

from functools import lru_cache
from math import prod

import numpy as np

from sage_w0.arithmetic.arrays import distinct_rows, offsets
from sage_w0.lie.orbits import orbit_sizes
from sage_w0.lie.roots import PositiveRoots
from sage_w0.runtime.checks import CHECK_PRIME
from sage_w0.runtime.progress import keep_alive

#: How many (pattern, root) pairs are handled in one go: about what the processor's cache holds.
_BLOCK = 2**16

#: A type with no more patterns than this has them all worked out once.
_FEW_PATTERNS = 128


def orbits_of(roots: PositiveRoots, labels: np.ndarray) -> tuple[RootOrbits, np.ndarray]:
    r"""
    Return the orbits for some dominant weights, and for each weight the number of its pattern.

    EXAMPLES:

    The stabiliser of 0 is the whole Weyl group, which has an orbit for each length::

        sage: import numpy as np
        sage: from sage_w0.lie.roots import positive_roots
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.sums.recursion.root_orbits import orbits_of
        sage: orbits, [p] = orbits_of(positive_roots(SimpleType("B", 3)), np.array([[0, 0, 0]]))
        sage: sorted(orbits.sizes[orbits.starts[p] : orbits.starts[p + 1]].tolist())
        [3, 6]
    """
    cutoffs = roots.lacing // roots.lengths[: roots.type.rank]
    patterns = np.minimum(labels, cutoffs)
    shape = tuple((cutoffs + 1).tolist())
    if prod(shape) <= _FEW_PATTERNS:
        return _all_orbits(roots, shape), np.ravel_multi_index(tuple(patterns.T), shape)
    examples, pattern = distinct_rows(patterns)
    return RootOrbits(roots, patterns[examples].astype(np.int8)), pattern


@lru_cache(maxsize=64)
def _all_orbits(roots: PositiveRoots, shape: tuple[int, ...]) -> RootOrbits:
    return RootOrbits(roots, np.indices(shape, dtype=np.int8).reshape(len(shape), -1).T)


class RootOrbits:
    r"""
    The orbits of the positive roots for some patterns. All the orbits are numbered in one sequence.

    - By pattern ``p``: it has ``counts[p]`` orbits, numbered from ``starts[p]`` on, and root ``a``
      is in the ``places[p, a]``-th of them. ``conjugates[p]`` is the size of the Weyl orbit of a
      weight with that pattern, modulo a prime; only the check uses it.
    - By orbit: ``sizes`` counts its positive roots, ``steps`` has the number of the root `\delta`,
      and ``arrivals`` that of `\alpha'`. Where no reflection is needed, both are `\alpha`.
    """

    def __init__(self, roots: PositiveRoots, patterns: np.ndarray) -> None:
        self._roots = roots
        self.places = np.empty((len(patterns), roots.count), np.min_scalar_type(roots.count))
        block = max(_BLOCK // roots.count, 1)
        parts = [
            self._orbits(patterns[start : start + block], start)
            for start in range(0, len(patterns), block)
        ]
        # By orbit, origins has the number of its pattern.
        origins, self.steps, self.sizes = map(np.concatenate, zip(*parts))
        self.counts = np.bincount(origins)
        self.starts = offsets(self.counts)
        self.arrivals = self.steps.copy()
        self.conjugates = (orbit_sizes(roots.type, patterns) % CHECK_PRIME).astype(np.int64)
        if roots.lacing > 1:
            self._reflect_to_dominant(patterns, origins)

    def _orbits(self, patterns: np.ndarray, start: int) -> tuple[np.ndarray, ...]:
        """Fill in ``places``, and return the pattern, the root and the size of each orbit."""
        keep_alive()
        roots, count = self._roots, self._roots.count
        is_zero = patterns == 0
        rise = np.zeros((len(patterns), count), dtype=np.int64)
        for nodes, jumps in roots.ascents:
            np.copyto(rise, jumps, where=is_zero.take(nodes, axis=1))
        # Each root points to a higher one in its orbit; squaring the map leads to the highest.
        highest = rise.ravel() + np.arange(rise.size)
        for _ in range((roots.top_height - 1).bit_length()):
            highest = highest.take(highest)
        leaders = (rise.ravel() == 0).nonzero()[0]
        origins = leaders // count
        numbers = np.empty(rise.size, dtype=self.places.dtype)
        numbers[leaders] = np.arange(len(leaders)) - offsets(np.bincount(origins))[origins]
        self.places[start : start + len(patterns)] = numbers.take(highest).reshape(rise.shape)
        return origins + start, leaders - origins * count, np.bincount(highest)[leaders]

    def _reflect_to_dominant(self, patterns: np.ndarray, origins: np.ndarray) -> None:
        """Move ``steps`` and ``arrivals`` until the pattern plus the step is dominant."""
        roots = self._roots
        moving = (roots.labels.min(axis=1) < -1).take(self.steps).nonzero()[0]
        while len(moving):
            steps = self.steps[moving]
            sums = patterns[origins[moving, None], roots.nodes[steps]] + roots.labels[steps]
            still = (sums.min(axis=1) < 0).nonzero()[0]
            moving, steps, k = moving[still], steps[still], sums[still].argmin(axis=1)
            nodes = roots.nodes[steps, k]
            self.arrivals[moving] = roots.reflect(self.arrivals[moving], nodes)
            self.steps[moving] = roots.sums[-sums[still, k], steps, k]
