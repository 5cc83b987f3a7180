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
from typing import NamedTuple, TypeVar

import numpy as np

from sage_w0.lie.roots import PositiveRoots, positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.multiplicities.arrays import KeyIndex, offsets, place_values, runs, with_zero
from sage_w0.multiplicities.dominant_weights import LARGEST_COORDINATE, DominantWeights
from sage_w0.multiplicities.root_orbits import orbits_of
from sage_w0.progress import Progress
from sage_w0.work import Limit, WorkLimitError, allows

#: The least number of new weights in a slab, and the most terms that are looked up in one go.
_SLAB = 2**15
_CHUNK = 2**15

#: Steps of work for building one root, and the least for one weight.
_ROOT_WORK = 1000
_WEIGHT_WORK = 8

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

    Making one only estimates the ``work``; past ``limit`` the estimate is a quick lower bound,
    and the recursion cannot be run.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.multiplicities.freudenthal import Freudenthal
        sage: [part] = Freudenthal(*read_irreducible("G2", [2, 0])[1]).run(lambda part: part)
        sage: list(zip(part.labels.tolist(), part.values(slice(None))))
        [([2, 0], 1), ([0, 1], 1), ([1, 0], 2), ([0, 0], 3)]
    """

    def __init__(self, highest: Weight, limit: Limit = None) -> None:
        self.highest = highest
        root_count = highest.type.positive_root_count
        self.weight_count = 1
        self.work = _ROOT_WORK * root_count
        if allows(limit, self.work):
            self._weights = DominantWeights(highest)
            self.weight_count = self._weights.estimate
            self.work += self.weight_count * (root_count + _WEIGHT_WORK)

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
            inherited = slab.tail(known) if slab else [(np.array([1]), np.array([0]))]
            slab = None  # Frees it before the next is made.
            coordinates = self._weights.between(height - stop + 1, height - start)
            slab = _Slab(roots, coordinates, casimir, bits, inherited)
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
                f"this weight of {roots.type} has too many dominant weights for any limit=; "
                "classify answers at any size"
            )
        return bits, casimir


class _Slab:
    """
    The weights in a range of heights, highest first.

    Each limb is a pair: ``m`` by weight, and ``T`` by weight and orbit of roots. Both end in
    zeros, which stand for the weights that the representation does not have.
    """

    def __init__(
        self,
        roots: PositiveRoots,
        coordinates: np.ndarray,
        casimir: int,
        bits: int,
        inherited: list[tuple[np.ndarray, np.ndarray]],
    ) -> None:
        self._roots, self._bits = roots, bits
        self.labels = labels = 2 * coordinates
        for parent, child, down, up in roots.type.bonds():
            labels[:, child] -= down * coordinates[:, parent]
            labels[:, parent] -= up * coordinates[:, child]
        lengths = roots.lengths[: roots.type.rank]
        norms = (coordinates * labels) @ lengths
        self._divisors = casimir - norms - coordinates @ (2 * lengths)
        self._norms = with_zero(norms)

        # A root raises a label by at most 3, so a weight plus a step has a key of its own.
        places = place_values((labels.max(axis=0) + 4).tolist())
        self._keys = places @ labels.T
        self._index = KeyIndex(self._keys)
        orbits, self._pattern = orbits_of(roots, labels)
        self._orbits = orbits
        self._key_steps = [roots.pair(word).take(orbits.steps) for word in places]
        self._root_norms = 2 * roots.lengths.take(orbits.arrivals)
        self._place_rows = with_zero(self._pattern) * roots.count
        self._term_counts = orbits.counts.take(self._pattern)
        self._term_starts = offsets(self._term_counts)

        self.limbs: list[tuple[np.ndarray, np.ndarray]] = []
        while inherited:
            old_m, old_t = inherited.pop(0)
            m, t = self._add_limb()
            m[: len(old_m)], t[: len(old_t)] = old_m, old_t

    def tail(self, count: int) -> list[tuple[np.ndarray, np.ndarray]]:
        """Return copies of the limbs of the last weights, for the next slab."""
        first = len(self.labels) - count
        terms = slice(self._term_starts[first], self._term_starts[-1])
        return [(m[first:-1].copy(), t[terms].copy()) for m, t in self.limbs]

    def solve(self, first: int, levels: np.ndarray, progress: Progress) -> None:
        """Find the multiplicities from row ``first`` on; ``levels`` are where heights begin."""
        starts = self._term_starts
        while first < len(self.labels):
            stop = min(int(starts.searchsorted(starts[first] + _CHUNK)), len(self.labels))
            cuts = [first, *levels[(levels > first) & (levels < stop)].tolist(), stop]
            self._recur(cuts, *self._look_up(first, stop))
            progress.advance(stop - first)
            first = stop

    def _look_up(self, first: int, stop: int) -> tuple[np.ndarray, ...]:
        r"""
        Return, for each term of these rows: the row of `\nu`, the position of
        `T(\nu, \alpha')`, the number `2 (\nu, \alpha')`, and the size of the orbit.
        """
        orbits, rows = self._orbits, slice(first, stop)
        counts = self._term_counts[rows]
        orbit = runs(orbits.starts.take(self._pattern[rows]), counts)
        owner = np.arange(first, stop).repeat(counts)
        above = self._index.find(
            [key.take(owner) + step.take(orbit) for key, step in zip(self._keys, self._key_steps)]
        )
        place = orbits.places.take(self._place_rows.take(above) + orbits.arrivals.take(orbit))
        pairings = self._norms.take(above) - self._norms.take(owner) + self._root_norms.take(orbit)
        return above, self._term_starts.take(above) + place, pairings, orbits.sizes.take(orbit)

    def _recur(
        self,
        cuts: list[int],
        above: np.ndarray,
        sources: np.ndarray,
        pairings: np.ndarray,
        sizes: np.ndarray,
    ) -> None:
        """Apply the recursion to the rows between consecutive cuts, which have one height."""
        starts = self._term_starts
        term_cuts = starts[cuts].tolist()
        base = term_cuts[0]
        for first, stop, begin, end in zip(cuts, cuts[1:], term_cuts, term_cuts[1:]):
            rows, terms = slice(first, stop), slice(begin - base, end - base)
            bounds = starts[rows] - begin
            sums = []
            for m, t in self.limbs:
                values = m.take(above[terms])
                values *= pairings[terms]
                values += t.take(sources[terms])
                t[begin:end] = values
                values *= sizes[terms]
                sums.append(np.add.reduceat(values, bounds))
            self._divide(sums, rows)

    def _divide(self, sums: list[np.ndarray], rows: slice) -> None:
        """Store the quotients of sums, given by limb, by long division and then carries."""
        bits, divisors = self._bits, self._divisors[rows]
        for k in range(len(sums) - 1, 0, -1):
            sums[k], remainder = np.divmod(sums[k], divisors)
            sums[k - 1] += remainder << bits
        value = sums[0] // divisors
        k = 0
        while k + 1 < len(sums) or value.max() >> bits:
            self.limbs[k][0][rows] = value & ((1 << bits) - 1)
            k += 1
            value = (value >> bits) + (sums[k] if k < len(sums) else 0)
            if k == len(self.limbs):
                self._add_limb()
        self.limbs[k][0][rows] = value

    def _add_limb(self) -> tuple[np.ndarray, np.ndarray]:
        m = np.zeros(len(self.labels) + 1, dtype=np.int64)
        t = np.zeros(self._term_starts[-1] + self._roots.count, dtype=np.int64)
        self.limbs.append((m, t))
        return m, t
