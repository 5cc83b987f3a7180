r"""The sum of the terms of the vertex formula, modulo several numbers at once."""

from __future__ import annotations

from math import factorial, prod
from typing import NamedTuple

import numpy as np

from sage_w0.arithmetic.arrays import integer_type, offsets, sums_by_place
from sage_w0.arithmetic.modular import Ring
from sage_w0.lie.descent import Descent
from sage_w0.lie.weight import Weight
from sage_w0.runtime.progress import Progress, keep_alive
from sage_w0.sums.vertices.cones import Cones, SimilarVertices
from sage_w0.sums.vertices.polynomials import Polynomials, generic_numbers, polynomials

#: About the most residues in an array: what the processor's cache holds.
_BLOCK = 2**15


class Numerator(NamedTuple):
    """
    The terms of the numerator of Weyl's formula.

    ``vectors`` has each `v`, as a row of root coordinates, and ``coefficients`` has its sign.
    ``targets`` has the distinct targets, and ``places`` says which of them belongs to each `v`.
    """

    vectors: np.ndarray
    coefficients: np.ndarray
    places: np.ndarray
    targets: np.ndarray


def contributing_elements(highest: Weight, nodes: tuple[int, ...]) -> Descent:
    """
    Return the `u` whose target has no negative coordinate, for the slice at these nodes.

    Any other target is no sum of positive roots, and adds nothing.
    """
    top = highest.whole_root_coordinates()
    # No fall is above that of w0, which is at most twice the height of the shifted weight.
    height = sum(top) + highest.type.positive_root_count**2
    dtype = integer_type(16 * height, least=np.int64)
    bounds = np.array([2 * height if i in nodes else c for i, c in enumerate(top)], dtype)
    shifted = np.array([highest.labels()], dtype) + 1
    return Descent(highest.type, shifted, range(len(top)), lambda x, _: (x <= bounds).all(axis=1))


def residues(cones: Cones, numerator: Numerator, bar: Progress, ring: Ring) -> np.ndarray:
    """Return the slice sum in each ring, as a column."""
    characters = _levi_characters(ring, cones, numerator)
    if not cones.outside:
        return characters
    terms = _Terms(ring, cones, numerator.targets, characters)
    bar.total += sum(len(similar.bases) for similar in cones.by_shape)
    total = np.zeros(len(ring.moduli), dtype=np.uint64)
    for similar in cones.by_shape:
        step = max(4 * _BLOCK // (len(ring.moduli) * len(cones.roots)), 1)
        for first in range(0, len(similar.bases), step):
            which = np.arange(first, min(first + step, len(similar.bases)))
            total = ring.reduce(total + terms.sum(similar, which))
            bar.advance(len(which))
    return total[:, None]


def _levi_characters(ring: Ring, cones: Cones, numerator: Numerator) -> np.ndarray:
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
            heights_of_v = ring.of(vectors[rows].sum(axis=1))
            for _ in singular:
                terms = ring.times(terms, heights_of_v)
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

    def sum(self, similar: SimilarVertices, which: np.ndarray) -> np.ndarray:
        """Return the sum of the terms of some vertices, not yet reduced."""
        counts, targets = self._cones.terms(similar.bases[which], self._sides)
        used, total = counts.nonzero()[0], np.zeros(len(self._ring.moduli), dtype=np.uint64)
        if not len(used):
            return total
        which, counts = which[used], counts[used]
        by_vertex = polynomials(self._ring, self._cones, similar, which, self._numbers)
        places = targets
        if (points := similar.points[which]).any():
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
            part = Polynomials(*(field[..., first:stop] for field in by_vertex))
            values = self._evaluate(similar, part, counts[first:stop], targets[terms])
            values *= self._factors.take(places[terms], axis=1)
            total += self._ring.reduce(values).sum(axis=1)
            first = stop
        return total

    def _evaluate(
        self,
        similar: SimilarVertices,
        by_vertex: Polynomials,
        counts: np.ndarray,
        targets: np.ndarray,
    ) -> np.ndarray:
        """Return, by term, the vertex's polynomial at the target; ``counts`` are by vertex."""
        ring = self._ring
        values = by_vertex.coefficients[:, 0].repeat(counts, axis=1)
        if not similar.pole:
            return values
        form = by_vertex.shifts.repeat(counts, axis=1)
        for i, coordinate in enumerate(self._coordinates):
            product = coordinate.take(targets, axis=1)
            product *= by_vertex.slopes[:, i].repeat(counts, axis=1)
            form += product
        ring.reduce(form)
        variable = ring.times(form, form) if similar.is_even else form
        for m in range(1, by_vertex.coefficients.shape[1]):  # Horner's rule
            values *= variable
            values += by_vertex.coefficients[:, m].repeat(counts, axis=1)
            ring.reduce(values)
        return ring.times(values, form) if similar.is_even and similar.pole % 2 else values
