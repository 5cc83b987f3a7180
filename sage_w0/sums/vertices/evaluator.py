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

import numpy as np

from sage_w0.arrays import distinct_rows, integer_type
from sage_w0.lie.descent import Descent, descend
from sage_w0.lie.diagrams import components
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension
from sage_w0.modular import modulus_count, recover
from sage_w0.progress import Progress
from sage_w0.sums.slice import Slice
from sage_w0.sums.vertices.cones import cones_of
from sage_w0.sums.vertices.terms import Numerator, residues
from sage_w0.work import Limit, allows

#: Steps of work for any sum, for a set of roots that may be a basis, and for an element of W.
_LEAST_WORK = 50_000
_SUBSET_WORK = 15
_ELEMENT_WORK = 30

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
_VERTICES_IN_TEN_SUBSETS = {"A": 4, "B": 8, "C": 8, "D": 5, "E": 6, "F": 12, "G": 16}

#: With a label this long, the estimate goes by its length alone.
_LONG_LABEL_BITS = 1000

#: Above this rank, neither the roots nor the Weyl group are listed, even for an estimate.
_HIGHEST_RANK = 24


class Vertices:
    r"""
    The evaluator, for a radical weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.slice import IDENTITY, W0
        sage: from sage_w0.sums.vertices.evaluator import Vertices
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
            return _SUBSET_WORK * factorial(_HIGHEST_RANK) * self._type.positive_root_count
        each = each.written_out(self._type)
        levi = [factor for factor, _ in components(self._type, each.nodes)]
        size = self._type.rank - len(each.pairings)
        roots = self._type.positive_root_count - sum(x.positive_root_count for x in levi)
        coset = prod(factor.group_order for factor in levi)
        subsets, degree = comb(roots, size), roots - size
        work = _LEAST_WORK + _SUBSET_WORK * subsets + _ELEMENT_WORK * coset
        if not allows(enough, work):
            return work
        label_bits = max((label for _, label in self._highest.support), default=0).bit_length()
        is_long = label_bits > _LONG_LABEL_BITS
        bits = label_bits * self._type.positive_root_count if is_long else self._bound.bit_length()
        moduli = modulus_count(bits)
        vertices = subsets * _VERTICES_IN_TEN_SUBSETS[self._type.letter] // 10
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
            in_rings = partial(residues, cones, numerator, bar)
            return int(recover(in_rings, cones.order, self._bound)[0])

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
        indices = range(self._type.rank)
        return descend(self._type, shifted, indices, lambda x: (x <= bounds).all(axis=1), sample)

    def _sample(self, nodes: tuple[int, ...]) -> Descent:
        if nodes not in self._samples:
            self._samples[nodes] = self._descent(nodes, self._top, sample=True)
        return self._samples[nodes]

    def _numerator(self, each: Slice) -> Numerator | None:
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
            return Numerator(vectors, coefficients, np.arange(len(vectors)), vectors)
        kept = (vectors[:, outside] >= 0).all(axis=1)
        if not kept.any():
            return None
        bars = vectors[kept][:, outside]
        examples, places = distinct_rows(bars)
        return Numerator(vectors[kept], coefficients[kept], places, bars[examples])
