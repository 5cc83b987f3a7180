r"""
Freudenthal's recursion on dominant weights.

With `T(\mu, \alpha) = 2 \sum_{k \geq 1} m(\mu + k\alpha) (\mu + k\alpha, \alpha)`, it reads

.. MATH::

    (|\lambda + \rho|^2 - |\mu + \rho|^2) \, m(\mu) = \sum_{\alpha > 0} T(\mu, \alpha).

`T` is invariant under the Weyl group, so one root for each orbit of the stabiliser is
enough. And `T(\mu, \alpha) = 2 m(\nu) (\nu, \alpha') + T(\nu, \alpha')`, where `(\nu, \alpha')` is
the conjugate of `(\mu + \alpha, \alpha)` with `\nu` dominant: one look-up for each term.

Weights of one height do not depend on each other, and look no further up than the height of
the highest root. So the work goes down in *slabs* of heights, and keeps only the last one.

Multiplicities outgrow 64 bits, so each is split into *limbs* of fewer bits. `T` is linear in
them and is summed limb by limb, with no carry before the final division.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np

from sage_w0.arrays import offsets
from sage_w0.lie.roots import PositiveRoots, positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.progress import Progress
from sage_w0.sums.recursion.dominant_weights import LARGEST_COORDINATE, DominantWeights
from sage_w0.sums.recursion.slab import Limb, Slab
from sage_w0.work import Limit, WorkLimitError, allows

#: The least number of new weights in a slab.
_SLAB = 2**15

#: Steps of work for building one root, and the least for one weight.
_ROOT_WORK = 1000
_WEIGHT_WORK = 8

#: Steps of time that the estimate leaves out: for one height, and a share of the work when the
#: weights are too many for the processor's cache.
_HEIGHT_TIME = 250
_CACHED_WEIGHTS, _UNCACHED_SHARE = 2**20, 3

#: A coordinate with more bits than this is past any limit, and is slow even to sample.
_MOST_BITS = 10_000

T = TypeVar("T")


class Multiplicities(NamedTuple):
    """Some dominant weights, as labels and as root coordinates, and their multiplicities' limbs."""

    labels: np.ndarray
    coordinates: np.ndarray
    limbs: list[np.ndarray]
    bits: int

    def values(self, rows: np.ndarray | slice) -> np.ndarray:
        """Return the multiplicities in these rows, as Python integers."""
        total = self.limbs[-1][rows].astype(object)
        for limb in self.limbs[-2::-1]:
            total = (total << self.bits) + limb[rows].astype(object)
        return total


class Freudenthal:
    r"""
    The recursion for a radical highest weight.

    Past ``limit`` the estimate of the ``work`` is a quick lower bound.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.recursion.freudenthal import Freudenthal
        sage: [part] = Freudenthal(*read_irreducible("G2", [2, 0])[1]).run(lambda part: part)
        sage: list(zip(part.labels.tolist(), part.values(slice(None))))
        [([2, 0], 1), ([0, 1], 1), ([1, 0], 2), ([0, 0], 3)]
    """

    def __init__(self, highest: Weight, limit: Limit = None) -> None:
        self.highest, self._limit = highest, limit
        self._root_work = _ROOT_WORK * highest.type.positive_root_count

    @cached_property
    def least_time(self) -> int:
        """A lower bound on the time, in steps, that costs next to nothing to find."""
        if not allows(self._limit, self._root_work):
            return self._root_work
        return self._root_work + _HEIGHT_TIME * sum(self._top)

    @cached_property
    def weight_count(self) -> int:
        """About how many dominant weights there are."""
        if not allows(self._limit, self._root_work):
            return 1
        return max(self._top) if max(self._top) >> _MOST_BITS else self._weights.estimate

    @cached_property
    def work(self) -> int:
        """The estimate of the work, to which the limit applies."""
        root_count = self.highest.type.positive_root_count
        return self._root_work + self.weight_count * (root_count + _WEIGHT_WORK)

    @property
    def extra_time(self) -> int:
        """What to add to the work, for a close comparison with another method."""
        uncached = self.work // _UNCACHED_SHARE if self.weight_count > _CACHED_WEIGHTS else 0
        return self.least_time - self._root_work + uncached

    @cached_property
    def _top(self) -> list[int]:
        return [int(c) for c in self.highest.root_coordinates()]

    @cached_property
    def _weights(self) -> DominantWeights:
        return DominantWeights(self.highest.type, self._top)

    def run(self, keep: Callable[[Multiplicities], T]) -> list[T]:
        """Run the recursion, and return what ``keep`` makes of each slab; the last ends with 0."""
        with Progress(f"{self.highest.type} multiplicities", self.weight_count, "weights") as bar:
            return list(map(keep, self._slabs(bar)))

    def _slabs(self, bar: Progress) -> Iterator[Multiplicities]:
        roots = positive_roots(self.highest.type)
        bits, casimir = self._constants(roots)
        counts = self._weights.count_by_height()[::-1]
        ends = offsets(counts)  # The weights of depth d are numbered from ends[d].
        bar.total = int(ends[-1])
        reach, height = roots.top_height, len(counts) - 1
        slab, depth = None, 0
        while depth <= height:
            start = max(depth - reach, 0)
            stop = int(ends.searchsorted(ends[depth] + _SLAB))
            stop = min(max(stop, depth + reach), height + 1)
            known = int(ends[depth] - ends[start])
            # The recursion starts from m = 1 and T = 0 at the highest weight.
            inherited = slab.tail(known) if slab else [Limb(np.array([1]), np.array([0]))]
            slab = None  # Frees it before the next is made.
            coordinates = self._weights.between(height - stop + 1, height - start)
            slab = Slab(roots, coordinates, casimir, bits, inherited)
            levels = ends[depth:stop][counts[depth:stop] > 0] - ends[start]
            slab.solve(max(known, 1), levels, bar)
            limbs = [m[known:-1] for m, _ in slab.limbs]
            yield Multiplicities(slab.labels[known:], coordinates[known:], limbs, bits)
            depth = stop

    def _constants(self, roots: PositiveRoots) -> tuple[int, int]:
        r"""
        Return the bits in a limb, and `|\lambda + \rho|^2 - |\rho|^2`.

        No divisor is above the latter. No weight pairs with a root to more than
        `M = (\lambda, \theta)`, and the pairings along a string fall by 2 or more; so with all
        limbs equal to 1, each `T` is below `(M + 1)^2`. The bits leave room for both.
        """
        top, labels, lengths = self._weights.top, self.highest.labels(), roots.type.lengths()
        casimir = sum(c * d * (a + 2) for c, d, a in zip(top, lengths, labels))
        pairing = sum(top[i] * lengths[i] * label for i, label in roots.highest.items())
        bits = 61 - max(casimir, roots.count * (pairing + 1) ** 2).bit_length()
        if bits < 2 or max(top) >= LARGEST_COORDINATE:
            raise WorkLimitError(
                f"this weight of {roots.type} has too many dominant weights for the recursion, "
                "at any limit=; try algorithm='vertices'"
            )
        return bits, casimir
