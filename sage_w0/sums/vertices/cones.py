r"""
The part of the vertex formula that depends on the slice, and not on the weight.

Write `\bar\alpha` for the coefficients of a root at the `k` nodes outside `J`. A *basis* `\sigma`
is `k` positive roots whose `\bar\alpha` are independent, and spans a cone. A *vertex* is a basis
with one of the `|\det \sigma|` points `\theta` at which
`e(\bar\alpha \cdot \theta) = e(\langle \alpha, x \rangle)` for all its roots.
"""

from __future__ import annotations

from functools import lru_cache
from math import comb, lcm
from typing import NamedTuple

import numpy as np

from sage_w0.arithmetic.arrays import distinct_rows, integer_type, runs
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.simple_type import SimpleType
from sage_w0.runtime.progress import keep_alive
from sage_w0.sums.slice import Slice

#: The most partial bases that are extended in one go.
_BLOCK = 2**11

#: The most pairings of a normal and a target that are found in one go.
_MOST_PAIRINGS = 2**22

#: The cones are kept between calls if there are at most this many sets of `k` roots.
_MOST_CACHED = 10**5


class Bases(NamedTuple):
    r"""
    By basis: the numbers of its roots, its determinant, and that times its inverse matrix.

    Column `i` of ``inverses`` is normal to the facet that lacks root `i`.
    """

    members: np.ndarray
    determinants: np.ndarray
    inverses: np.ndarray


class SimilarVertices(NamedTuple):
    r"""
    Vertices whose polynomials have the same shape, so that they can be handled as one array.

    At a vertex, the *phase* of a root `\alpha` is
    `\bar\alpha \cdot \theta - \langle \alpha, x \rangle`, modulo 1. ``pole`` is the number of roots
    outside the basis with the phase 0, and is the degree of the polynomial. ``is_even`` says
    whether every phase is 0 or a half. The arrays have a row for each vertex: the number of its
    basis, its point `\theta`, the roots outside the basis, and their phases.
    """

    pole: int
    is_even: bool
    bases: np.ndarray
    points: np.ndarray
    others: np.ndarray
    phases: np.ndarray


class Cones:
    r"""
    The bases and the vertices of a slice. Points and phases are in units of ``1 / order``.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.sums.slice import IDENTITY
        sage: from sage_w0.sums.vertices.cones import cones_of
        sage: cones = cones_of(SimpleType("G", 2r), IDENTITY)
        sage: cones.order, sorted((similar.pole, len(similar.bases)) for similar in cones.by_shape)
        (6, [(0, 3), (1, 6), (4, 15)])
    """

    def __init__(
        self, simple_type: SimpleType, slice_sum: Slice, cancelled: tuple[int, ...]
    ) -> None:
        coefficients = positive_roots(simple_type).coefficients.astype(np.int64)
        coefficients = np.delete(coefficients, cancelled, axis=0) if cancelled else coefficients
        self.x = np.zeros(simple_type.rank, dtype=np.int64)
        self.x[list(slice_sum.nodes)] = [pairing for _, pairing in slice_sum.pairings]
        self.outside = [i for i in range(simple_type.rank) if i not in slice_sum.nodes]
        is_outside = coefficients[:, self.outside].any(axis=1)
        self.levi_roots = coefficients[~is_outside]
        self.roots = coefficients[is_outside][:, self.outside]
        self.bases = _bases(self.roots)
        self.order = slice_sum.order * lcm(*set(self.bases.determinants.tolist()))
        self.x *= self.order // slice_sum.order
        if self.outside:
            self.by_shape = self._by_shape(coefficients[is_outside] @ self.x)
            normals = self.bases.inverses.transpose(0, 2, 1).reshape(-1, len(self.outside))
            examples, facets = distinct_rows(normals)
            self.normals = normals[examples].astype(np.int64)
            #: By basis, the numbers of its facets' normals.
            self.facets = facets.reshape(-1, len(self.outside))

    def sides(self, targets: np.ndarray) -> np.ndarray:
        r"""
        Return for each normal a row of bits, which say whether each target is on its inner side.

        A target that lies on a wall must count for just one of the two sides. So each is moved by
        the same infinitesimal vector, which is on no wall and inside the cone of all the roots. Its
        direction is the sum of the roots; if that leaves a tie, `(\eta, \eta^2, \dots)` breaks it,
        for a small `\eta`.
        """
        bound = int(targets.max()) * int(np.abs(self.normals).sum(axis=1).max())
        dtype = integer_type(bound, least=np.int64)
        ties = np.column_stack([self.normals @ self.roots.sum(axis=0), self.normals])
        leading = ties[np.arange(len(ties)), (ties != 0).argmax(axis=1)]
        columns, rows = targets.T.astype(dtype), []
        step = _MOST_PAIRINGS // max(len(targets), 1) + 1
        for k in range(0, len(self.normals), step):
            keep_alive()
            pairings = self.normals[k : k + step].astype(dtype) @ columns
            rows.append(np.packbits(pairings >= (leading[k : k + step] < 0)[:, None], axis=1))
        return np.concatenate(rows)

    def terms(self, bases: np.ndarray, sides: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """
        Return how many targets the cone of each basis holds, and their numbers, basis after basis.
        """
        first, *others = self.facets[bases].T
        inside = sides.take(first, axis=0)
        for facets in others:
            inside &= sides.take(facets, axis=0)
        # Few bits are set, so only the bytes that have one are unpacked.
        used = (inside.ravel() != 0).nonzero()[0]
        bits = np.unpackbits(inside.ravel().take(used)).view(bool).nonzero()[0]
        places, width = 8 * used.take(bits >> 3) + (bits & 7), 8 * sides.shape[1]
        starts = places.searchsorted(width * np.arange(len(bases) + 1))
        counts = starts[1:] - starts[:-1]
        return counts, places - (width * np.arange(len(bases))).repeat(counts)

    def _by_shape(self, at_x: np.ndarray) -> list[SimilarVertices]:
        bases, points = self._points(at_x)
        is_other = np.ones((len(bases), len(self.roots)), dtype=bool)
        is_other[np.arange(len(bases))[:, None], self.bases.members[bases]] = False
        numbers = np.arange(len(self.roots), dtype=np.int16)
        others = np.broadcast_to(numbers, is_other.shape)[is_other].reshape(len(bases), -1)
        examples, places = distinct_rows(points)  # Few points serve all the bases.
        by_point = (points[examples] @ self.roots.T - at_x) % self.order
        phases = by_point.astype(integer_type(self.order))[places][is_other].reshape(others.shape)
        poles = (by_point == 0).sum(axis=1) - len(self.outside)
        is_even = ~(2 * by_point % self.order).any(axis=1)
        kinds, by_shape = 2 * poles + is_even, []
        for kind in sorted(set(kinds.tolist())):
            of_kind = (kinds[places] == kind).nonzero()[0]
            fields = (field[of_kind] for field in (bases, points, others, phases))
            by_shape.append(SimilarVertices(kind // 2, bool(kind % 2), *fields))
        return by_shape

    def _points(self, at_x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return the basis and the point of every vertex."""
        members, determinants, inverses = self.bases
        first = (inverses @ at_x[members][:, :, None])[:, :, 0] // determinants[:, None]
        rows = np.concatenate([np.arange(len(first))[:, None], first % self.order], axis=1)
        # The other points of a basis differ from its first by sums of the columns of its inverse.
        single, rows = rows[determinants == 1], rows[determinants > 1]
        for column in range(len(self.outside) if len(rows) else 0):
            keep_alive()
            counts = determinants[rows[:, 0]]
            steps = runs(np.zeros_like(counts), counts) * (self.order // counts).repeat(counts)
            rows = rows.repeat(counts, axis=0)
            rows[:, 1:] += steps[:, None] * inverses[rows[:, 0], :, column]
            rows[:, 1:] %= self.order
            rows = rows[distinct_rows(rows)[0]]
        rows = np.concatenate([single, rows])
        return rows[:, 0], rows[:, 1:]


_cached_cones = lru_cache(maxsize=64)(Cones)


def cones_of(simple_type: SimpleType, slice_sum: Slice) -> Cones:
    """Return the cones, from a bounded cache if they are few."""
    cancelled = slice_sum.denominator.cancelled() if slice_sum.denominator else ()
    subsets = comb(
        simple_type.positive_root_count - len(cancelled), simple_type.rank - len(slice_sum.pairings)
    )
    build = _cached_cones if subsets <= _MOST_CACHED else Cones
    return build(simple_type, slice_sum._replace(denominator=None), cancelled)


def _bases(roots: np.ndarray) -> Bases:
    """Return all the bases. Starting from the unit vectors, roots replace them one at a time."""
    size = roots.shape[1]
    unit = np.eye(size, dtype=np.int32)[None]
    bases = Bases(np.full((1, size), -1), np.ones(1, dtype=np.int64), unit)
    for _ in range(size):
        blocks = range(0, len(bases.members), _BLOCK)
        parts = [_extended(roots, Bases(*(x[k : k + _BLOCK] for x in bases))) for k in blocks]
        bases = parts[0] if len(parts) == 1 else Bases(*map(np.concatenate, zip(*parts)))
    members, determinants, inverses = bases
    inverses[determinants < 0] *= -1
    return Bases(members, np.abs(determinants), inverses)


def _extended(roots: np.ndarray, bases: Bases) -> Bases:
    """
    Extend each partial basis by each later root that is independent of it.

    The root replaces a unit vector, which ``members`` marks by -1. The inverse is updated by one
    step of fraction-free elimination.
    """
    keep_alive()
    after = bases.members.max(axis=1) + 1
    source, root = np.arange(len(after)).repeat(len(roots) - after), runs(after, len(roots) - after)
    coordinates = (roots[root, None] @ bases.inverses[source])[:, 0]
    can_replace = (coordinates != 0) & (bases.members[source] < 0)
    kept = can_replace.any(axis=1).nonzero()[0]
    members, determinants, inverses = (field[source[kept]] for field in bases)
    coordinates, pivot = coordinates[kept], (np.arange(len(kept)), can_replace[kept].argmax(axis=1))
    members[pivot] = root[kept]
    column = inverses[pivot[0], :, pivot[1]]
    # An entry is a minor of roots: the index of a sublattice that they span, and so at most 2^rank.
    inverses = coordinates[pivot][:, None, None] * inverses
    inverses -= column[:, :, None] * coordinates[:, None]
    inverses //= determinants[:, None, None]
    inverses[pivot[0], :, pivot[1]] = column
    return Bases(members, coordinates[pivot], inverses.astype(np.int32))
