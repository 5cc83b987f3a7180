r"""
One slab of Freudenthal's recursion: the dominant weights in a range of heights.

Arrays here run over one of three things.

- A *row* is a weight `\mu`; the highest comes first. One more row at the end stands for every
  weight that the representation lacks, and has `m = T = 0`.
- An *orbit* is one of the stabiliser of some `\mu` on the positive roots, numbered as in
  :class:`~sage_w0.sums.recursion.root_orbits.RootOrbits`.
- A *term* is a row with one of its orbits `\alpha`. The terms of a row are consecutive.

For a term, `(\nu, \alpha')` is the conjugate of `(\mu + \alpha, \alpha)` with `\nu` dominant.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from sage_w0.arithmetic.arrays import KeyIndex, offsets, place_values, runs, with_zero
from sage_w0.arithmetic.limbs import long_division
from sage_w0.lie.roots import PositiveRoots
from sage_w0.runtime.checks import CHECK_PRIME, check
from sage_w0.runtime.progress import Progress
from sage_w0.sums.recursion.root_orbits import orbits_of

#: The most terms that are looked up in one go.
_CHUNK = 2**15


class Limb(NamedTuple):
    """Some of the bits of `m`, by row, and the part of `T` that comes from them, by term."""

    m: np.ndarray
    t: np.ndarray


class _Sources(NamedTuple):
    r"""By term, what `T(\mu, \alpha) = 2 (\nu, \alpha') m(\nu) + T(\nu, \alpha')` reads."""

    rows: np.ndarray  # the row of nu
    terms: np.ndarray  # the term (nu, alpha')
    pairings: np.ndarray  # 2 (nu, alpha')
    sizes: np.ndarray  # the number of positive roots in the orbit


class Slab:
    r"""
    The weights with these root coordinates, of which the first are known from the slab above.

    ``casimir`` is `|\lambda + \rho|^2 - |\rho|^2`, and ``bits`` is the width of a limb.
    """

    def __init__(
        self,
        roots: PositiveRoots,
        coordinates: np.ndarray,
        casimir: int,
        bits: int,
        inherited: list[Limb],
    ) -> None:
        self._roots, self._bits = roots, bits
        self.labels = 2 * coordinates
        for parent, child, down, up in roots.type.bonds():
            self.labels[:, child] -= down * coordinates[:, parent]
            self.labels[:, parent] -= up * coordinates[:, child]
        lengths = roots.lengths[: roots.type.rank]
        norms = (coordinates * self.labels) @ lengths
        self._norms = with_zero(norms)
        # By row, the left side of the recursion: |lambda + rho|^2 - |mu + rho|^2.
        self._divisors = casimir - norms - coordinates @ (2 * lengths)
        self._remainders = np.zeros(len(norms), dtype=np.int64)
        self._number_the_terms()
        self._index_the_rows()
        self.limbs: list[Limb] = []
        while inherited:  # Each is let go of as soon as it is copied.
            old, new = inherited.pop(0), self._add_limb()
            new.m[: len(old.m)], new.t[: len(old.t)] = old

    def tail(self, count: int) -> list[Limb]:
        """Return copies of the limbs of the last rows, for the next slab."""
        first = len(self.labels) - count
        terms = slice(self._first_terms[first], self._first_terms[-1])
        return [Limb(m[first:-1].copy(), t[terms].copy()) for m, t in self.limbs]

    def solve(self, first: int, levels: np.ndarray, progress: Progress) -> None:
        """Find the multiplicities from row ``first`` on; ``levels`` are where heights begin."""
        starts = self._first_terms
        while first < len(self.labels):
            stop = min(int(starts.searchsorted(starts[first] + _CHUNK)), len(self.labels))
            cuts = [first, *levels[(levels > first) & (levels < stop)].tolist(), stop]
            self._recur(cuts, self._look_up(first, stop))
            progress.advance(stop - first)
            first = stop
        check(not self._remainders.any(), "a division in Freudenthal's recursion is not exact")

    def dimension_from(self, first: int) -> int:
        """Return the dimension that the orbits of these rows make up, modulo a prime."""
        conjugates, total = self._orbits.conjugates.take(self._patterns[first:]), 0
        for k, (m, _) in enumerate(self.limbs):
            residues = m[first:-1] % CHECK_PRIME
            residues *= conjugates
            residues %= CHECK_PRIME
            total += int(residues.sum()) << k * self._bits
        return total % CHECK_PRIME

    def _number_the_terms(self) -> None:
        """Find the orbits of roots for each row, and where the terms of each row begin."""
        self._orbits, self._patterns = orbits_of(self._roots, self.labels)
        self._term_counts = self._orbits.counts.take(self._patterns)
        self._first_terms = offsets(self._term_counts)
        # By row, where its pattern begins in the flattened table of the orbit of each root.
        self._pattern_offsets = with_zero(self._patterns) * self._roots.count
        self._root_norms = 2 * self._roots.lengths.take(self._orbits.arrivals)

    def _index_the_rows(self) -> None:
        r"""Pack labels into keys, so that the key of `\nu` is that of the row plus the orbit's."""
        # A root raises a label by at most 3, so no digit of a key overflows when a step is added.
        places = place_values((self.labels.max(axis=0) + 4).tolist())
        self._row_keys = places @ self.labels.T
        self._orbit_keys = [self._roots.pair(word).take(self._orbits.steps) for word in places]
        self._index = KeyIndex(self._row_keys)

    def _look_up(self, first: int, stop: int) -> _Sources:
        """Return the sources for the terms of a range of rows."""
        orbits, counts = self._orbits, self._term_counts[first:stop]
        orbit = runs(orbits.starts.take(self._patterns[first:stop]), counts)
        mu = np.arange(first, stop).repeat(counts)
        words = zip(self._row_keys, self._orbit_keys)
        nu = self._index.find([key.take(mu) + step.take(orbit) for key, step in words])
        place = orbits.places.take(self._pattern_offsets.take(nu) + orbits.arrivals.take(orbit))
        # 2 (mu + alpha, alpha) = |mu + alpha|^2 - |mu|^2 + |alpha|^2, and conjugates are as long.
        pairings = self._norms.take(nu) - self._norms.take(mu) + self._root_norms.take(orbit)
        return _Sources(nu, self._first_terms.take(nu) + place, pairings, orbits.sizes.take(orbit))

    def _recur(self, cuts: list[int], sources: _Sources) -> None:
        """Apply the recursion to some rows. ``cuts`` divide them into runs of one height each."""
        term_cuts = self._first_terms[cuts].tolist()
        for first, stop, begin, end in zip(cuts, cuts[1:], term_cuts, term_cuts[1:]):
            terms_here = slice(begin - term_cuts[0], end - term_cuts[0])
            row_starts = self._first_terms[first:stop] - begin
            right_sides = []
            for m, t in self.limbs:
                values = m.take(sources.rows[terms_here])
                values *= sources.pairings[terms_here]
                values += t.take(sources.terms[terms_here])
                t[begin:end] = values
                values *= sources.sizes[terms_here]
                right_sides.append(np.add.reduceat(values, row_starts))
            self._divide(right_sides, slice(first, stop))

    def _divide(self, sums: list[np.ndarray], rows: slice) -> None:
        """Divide the limbs of the right sides by the left factors, and store the multiplicities."""
        quotients, self._remainders[rows] = long_division(sums, self._divisors[rows], self._bits)
        while len(self.limbs) < len(quotients):
            self._add_limb()
        for limb, quotient in zip(self.limbs, quotients):
            limb.m[rows] = quotient

    def _add_limb(self) -> Limb:
        m = np.zeros(len(self.labels) + 1, dtype=np.int64)
        t = np.zeros(self._first_terms[-1] + self._roots.count, dtype=np.int64)
        self.limbs.append(Limb(m, t))
        return self.limbs[-1]
