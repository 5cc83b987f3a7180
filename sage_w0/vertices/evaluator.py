r"""
Slice sums by Weyl's formula and the vertex formula for a partition function.

With `v = u(\lambda + \rho) - \rho - \mu` for a centre `\mu`, the sum is `\sum A(\bar v) P(\bar v)`.
A *target* `\bar v` belongs to a coset of the group of `M`, and `A` is the alternating sum over that
coset: up to sign, a character of `M` at `e(x)`. `P` counts the ways to write the target as a sum of
the `\bar\alpha`, each with the factor `e(-\langle \alpha, x \rangle)`. It is a sum of *terms*: one
for each vertex whose cone holds the target.
"""

from __future__ import annotations

from functools import cached_property, partial
from math import comb, factorial, prod
from typing import NamedTuple

import numpy as np

from sage_w0.arrays import distinct_rows, integer_type, offsets, sums_by_place
from sage_w0.lie.descent import Descent, descend
from sage_w0.lie.diagrams import components
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension
from sage_w0.modular import Ring, modulus_count, recover
from sage_w0.progress import Progress, keep_alive
from sage_w0.sums.slice import Slice
from sage_w0.vertices.cones import Cones, Family, cones_of
from sage_w0.vertices.polynomials import Polynomials, generic_numbers, polynomials
from sage_w0.work import Limit, allows

#: About the most residues in an array: what the processor's cache holds.
_BLOCK = 2**15

#: Steps of work for any sum, for a set of roots that may be a basis, and for an element of W.
_LEAST_WORK = 50_000
_SUBSET_WORK = 15
_ELEMENT_WORK = 15

#: For one modulus, how much fits in a step: degrees of a term, and a vertex's roots times degrees.
_TERM_DEGREES_IN_A_STEP = 24
_SERIES_ENTRIES_IN_A_STEP = 18

#: How many degrees it costs to find a term's L, for each node, and to set up a series.
_NODE_DEGREES = 2
_SERIES_SET_UP = 4

#: Steps of work to find a modulus, and the pairs of moduli that are combined in a step.
_MODULUS_WORK = 3000
_MODULI_PAIRS_IN_A_STEP = 2

#: About half the sets of roots are bases, and outside type A some bases have several vertices.
_VERTICES_IN_TEN_SUBSETS = {"A": 4, "B": 8, "C": 8, "D": 5, "E": 6}

#: Above this rank, neither the roots nor the Weyl group could be listed for an estimate.
_HIGHEST_RANK = 24


class _Numerator(NamedTuple):
    """The vectors `v` in root coordinates, with coefficients, and the number of each one's target."""

    vectors: np.ndarray
    coefficients: np.ndarray
    places: np.ndarray
    targets: np.ndarray


class Vertices:
    r"""
    The evaluator, for a radical weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.slice import IDENTITY, W0
        sage: from sage_w0.vertices.evaluator import Vertices
        sage: vertices = Vertices(*read_irreducible("G2", [3, 0])[1])
        sage: vertices.value(IDENTITY), vertices.value(W0)
        (5, -3)
    """

    def __init__(self, highest: Weight) -> None:
        self._highest, self._type = highest, highest.type
        self._samples: dict[tuple[int, ...], Descent] = {}

    def work(self, each: Slice, enough: Limit = None) -> int:
        """Return the work of a sum, or as soon as that is past ``enough`` a lower bound."""
        if not allows(enough, _LEAST_WORK):
            return _LEAST_WORK
        if self._type.rank > _HIGHEST_RANK:
            return _SUBSET_WORK << min(self._type.rank, 1000) ** 2
        each = each.written_out(self._type)
        levi = [factor for factor, _ in components(self._type, each.nodes)]
        size = self._type.rank - len(each.pairings)
        roots = self._type.positive_root_count - sum(x.positive_root_count for x in levi)
        coset = prod(factor.group_order for factor in levi)
        subsets, degree = comb(roots, size), roots - size
        work = _LEAST_WORK + _SUBSET_WORK * subsets + _ELEMENT_WORK * coset
        if not allows(enough, work):
            return work
        # A label's length bounds the answer's, and a long one is not looked at more closely.
        label_bits = max((label for _, label in self._highest.support), default=0).bit_length()
        is_long = label_bits > 1000
        bits = label_bits * self._type.positive_root_count if is_long else self._bound.bit_length()
        moduli = modulus_count(bits)
        vertices = subsets * _VERTICES_IN_TEN_SUBSETS.get(self._type.letter, 12) // 10
        series = vertices * (degree + _SERIES_SET_UP) ** 2 // _SERIES_ENTRIES_IN_A_STEP
        work += moduli * (_MODULUS_WORK + moduli // _MODULI_PAIRS_IN_A_STEP)
        if not allows(enough, work):
            return work
        elements = self._type.group_order if is_long else self._sample(each.nodes).total
        elements *= each.centre_count
        # A cone holds a target about once in 2^(k-1), and few targets leave some vertices unused.
        terms = 2 * vertices * elements // coset >> size
        series = series * min(terms, vertices) // max(vertices, 1)
        terms = terms * (degree + _NODE_DEGREES * size) // _TERM_DEGREES_IN_A_STEP
        # Finding the terms costs about as much as one more modulus.
        by_modulus = (moduli + 1) * (series + terms + elements)
        return work + _ELEMENT_WORK * elements + by_modulus

    def value(self, each: Slice) -> int:
        """Return a sum."""
        each = each.written_out(self._type)
        with Progress(f"{self._type} vertices", unit="vertices") as bar:
            numerator = self._numerator(each)
            if numerator is None:
                return 0
            cones = cones_of(self._type, each)
            residues = partial(_residues, cones, numerator, bar)
            return int(recover(residues, cones.order, self._bound)[0])

    @cached_property
    def _top(self) -> list[int]:
        return [int(c) for c in self._highest.root_coordinates()]

    @cached_property
    def _bound(self) -> int:
        """A bound on `m(0)`: the ways to choose how often each root that is not simple is taken."""
        roots = positive_roots(self._type).coefficients[self._type.rank :].tolist()
        ways = prod(min(c // k for c, k in zip(self._top, root) if k) + 1 for root in roots)
        is_regular = len(self._highest.support) == self._type.rank
        return ways if is_regular else min(ways, dimension(self._highest))

    def _descent(self, nodes: tuple[int, ...], room: list[int], sample: bool) -> Descent:
        """Return the `u` for which the fall is within ``room`` at each node outside `J`."""
        # No fall is above that of w0, which is at most twice the height of the shifted weight.
        height = sum(self._top) + self._type.positive_root_count**2
        dtype = integer_type(8 * (height + max(room)), least=np.int64)
        bounds = np.array([2 * height if i in nodes else c for i, c in enumerate(room)], dtype)
        shifted = np.array(self._highest.labels(), dtype) + 1
        nodes = tuple(range(self._type.rank))
        return descend(self._type, shifted, nodes, lambda x: (x <= bounds).all(axis=1), sample)

    def _sample(self, nodes: tuple[int, ...]) -> Descent:
        if nodes not in self._samples:
            self._samples[nodes] = self._descent(nodes, self._top, sample=True)
        return self._samples[nodes]

    def _numerator(self, each: Slice) -> _Numerator | None:
        centres, counts = each.listed_centres(self._type.rank)
        descent = self._samples.pop(each.nodes, None)
        if each.centres or descent is None or not descent.is_whole():
            room = [c - least for c, least in zip(self._top, centres.min(axis=0).tolist())]
            descent = self._descent(each.nodes, room, sample=False)
        outside = [i for i in range(self._type.rank) if i not in each.nodes]
        shifted = np.array(self._top, descent.falls.dtype) - descent.falls
        vectors = (shifted[:, None] - centres).reshape(-1, self._type.rank)
        coefficients = np.outer(descent.signs, counts).ravel()
        if not each.pairings and not each.centres:  # Each is a target of its own.
            return _Numerator(vectors, coefficients, np.arange(len(vectors)), vectors)
        kept = (vectors[:, outside] >= 0).all(axis=1)
        if not kept.any():
            return None
        bars = vectors[kept][:, outside]
        examples, places = distinct_rows(bars)
        return _Numerator(vectors[kept], coefficients[kept], places, bars[examples])


def _residues(cones: Cones, numerator: _Numerator, bar: Progress, ring: Ring) -> np.ndarray:
    """Return the slice sum in each ring, as a column."""
    characters = _levi_characters(ring, cones, numerator)
    if not cones.outside:
        return characters
    terms = _Terms(ring, cones, numerator.targets, characters)
    bar.total += sum(len(family.bases) for family in cones.families)
    total = np.zeros(len(ring.moduli), dtype=np.uint64)
    for family in cones.families:
        step = max(4 * _BLOCK // (len(ring.moduli) * len(cones.roots)), 1)
        for first in range(0, len(family.bases), step):
            which = np.arange(first, min(first + step, len(family.bases)))
            total = ring.reduce(total + terms.sum(family, which))
            bar.advance(len(which))
    return total[:, None]


def _levi_characters(ring: Ring, cones: Cones, numerator: _Numerator) -> np.ndarray:
    r"""
    Return `A` for each target, by Weyl's formula for `M`.

    If `e(x)` is trivial on `d` roots, both sides of that formula vanish to the order `d` along
    `\rho^\vee`, and the character is the ratio of their leading coefficients.
    """
    vectors, coefficients, places, _ = numerator
    phases, heights = cones.levi_roots @ cones.x % ring.order, cones.levi_roots.sum(axis=1)
    singular, regular = heights[phases == 0].tolist(), phases[phases != 0].tolist()
    whole = factorial(len(singular)) * prod(singular)
    scales = ring.table(
        lambda n, z: [ring.invert(whole * prod(1 - pow(z, -k, n) for k in regular), n)]
    )
    total = np.zeros((len(ring.moduli), len(numerator.targets)), dtype=np.uint64)
    for first in range(0, len(vectors), _BLOCK // 4):
        keep_alive()
        rows = slice(first, first + _BLOCK // 4)
        exponents = (vectors[rows] % ring.order).astype(np.int64) @ cones.x % ring.order
        terms = ring.times(ring.of(coefficients[rows]), ring.powers(exponents))
        if singular:
            own_heights = ring.of(vectors[rows].sum(axis=1))
            for _ in singular:
                terms = ring.times(terms, own_heights)
        total += sums_by_place(terms, places[rows], len(numerator.targets))
    return ring.times(ring.reduce(total), scales)


class _Terms:
    """The targets in some rings, ready to be paired with vertices. Moduli are the first axis."""

    def __init__(
        self, ring: Ring, cones: Cones, targets: np.ndarray, characters: np.ndarray
    ) -> None:
        self._ring, self._cones = ring, cones
        self._numbers = generic_numbers(ring, len(cones.roots))
        self._sides = cones.sides(targets)
        self._coordinates = [ring.of(column) for column in targets.T]
        self._classes = (targets % ring.order).astype(np.int64)
        # By phase and then by target: A times that root of unity.
        powers = ring.powers(np.arange(ring.order))
        self._factors = ring.times(powers[:, :, None], characters[:, None]).reshape(len(powers), -1)

    def sum(self, family: Family, which: np.ndarray) -> np.ndarray:
        """Return the sum of the terms of some vertices, not yet reduced."""
        counts, targets = self._cones.terms(family.bases[which], self._sides)
        used, total = counts.nonzero()[0], np.zeros(len(self._ring.moduli), dtype=np.uint64)
        if not len(used):
            return total
        which, counts = which[used], counts[used]
        own = polynomials(self._ring, self._cones, family, which, self._numbers)
        places = targets
        if (points := family.points[which]).any():
            classes = self._classes.take(targets, axis=0)
            phases = -np.einsum("ti,ti->t", points.repeat(counts, axis=0), classes)
            places = phases % self._ring.order * len(self._classes) + targets
        starts, first = offsets(counts), 0
        while first < len(which):
            keep_alive()
            stop = min(
                int(starts.searchsorted(starts[first] + _BLOCK // len(total) + 1)), len(which)
            )
            terms = slice(starts[first], starts[stop])
            part = Polynomials(*(field[..., first:stop] for field in own))
            values = self._evaluate(family, part, counts[first:stop], targets[terms])
            values *= self._factors.take(places[terms], axis=1)
            total += self._ring.reduce(values).sum(axis=1)
            first = stop
        return total

    def _evaluate(
        self, family: Family, own: Polynomials, counts: np.ndarray, targets: np.ndarray
    ) -> np.ndarray:
        """Return, by term, the vertex's polynomial at the target; ``counts`` are by vertex."""
        ring = self._ring
        values = own.coefficients[:, 0].repeat(counts, axis=1)
        if not family.pole:
            return values
        form = own.shifts.repeat(counts, axis=1)
        for i, coordinate in enumerate(self._coordinates):
            product = coordinate.take(targets, axis=1)
            product *= own.slopes[:, i].repeat(counts, axis=1)
            form += product
        ring.reduce(form)
        variable = ring.times(form, form) if family.is_even else form
        for m in range(1, own.coefficients.shape[1]):  # Horner's rule
            values *= variable
            values += own.coefficients[:, m].repeat(counts, axis=1)
            ring.reduce(values)
        return ring.times(values, form) if family.is_even and family.pole % 2 else values
