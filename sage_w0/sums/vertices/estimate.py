r"""What the vertex formula would cost. Only numbers come out of here."""

from __future__ import annotations

from functools import cached_property
from math import comb, factorial, prod

from sage_w0.lie.diagrams import components
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension
from sage_w0.modular import modulus_count
from sage_w0.sums.slice import Slice
from sage_w0.sums.vertices.evaluator import terms_of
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

#: Without this many roots, the cone of the rest is so thin that about half the terms are left.
_CANCELLED_TO_HALVE = 3

#: With a label this long, the estimate goes by its length alone.
_LONG_LABEL_BITS = 1000

#: Above this rank, neither the roots nor the Weyl group are listed, even for an estimate.
_HIGHEST_RANK = 24


class VertexEstimate:
    r"""
    The estimates for a radical weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.slice import IDENTITY
        sage: from sage_w0.sums.vertices.estimate import VertexEstimate
        sage: VertexEstimate(*read_irreducible("F4", [10^9] * 4)[1]).work(IDENTITY, None) < 10^8
        True
    """

    def __init__(self, highest: Weight) -> None:
        self._highest, self._type = highest, highest.type
        self._element_counts: dict[tuple[int, ...], int] = {}

    def work(self, each: Slice, room: Limit) -> int:
        """Return the work of a sum, or as soon as that is past ``room`` a lower bound."""
        if not allows(room, _LEAST_WORK):
            return _LEAST_WORK
        if self._type.rank > _HIGHEST_RANK:
            return _SUBSET_WORK * factorial(_HIGHEST_RANK) * self._type.positive_root_count
        each = each.written_out(self._type)
        levi = [factor for factor, _ in components(self._type, each.nodes)]
        size = self._type.rank - len(each.pairings)
        roots = self._type.positive_root_count - sum(x.positive_root_count for x in levi)
        cancelled = each.denominator.size if each.denominator else 0
        roots -= cancelled
        coset = prod(factor.group_order for factor in levi)
        subsets, degree = comb(roots, size), roots - size
        work = _LEAST_WORK + _SUBSET_WORK * subsets + _ELEMENT_WORK * coset
        if not allows(room, work):
            return work
        label_bits = max((label for _, label in self._highest.support), default=0).bit_length()
        is_long = label_bits > _LONG_LABEL_BITS
        moduli = modulus_count(
            label_bits * self._type.positive_root_count if is_long else self._bits
        )
        vertices = subsets * _VERTICES_IN_TEN_SUBSETS[self._type.letter] // 10
        series = vertices * (degree + _SERIES_SET_UP) ** 2 // _SERIES_ENTRIES_IN_A_STEP
        work += moduli * (_MODULUS_WORK + moduli // _MODULI_PAIRS_IN_A_STEP)
        if not allows(room, work):
            return work
        elements = self._type.group_order if is_long else self._element_count(each.nodes)
        # A cone holds a target about once in 2^(k-1), and few targets leave some vertices unused.
        terms = 2 * vertices * elements // coset >> size
        terms = terms * _CANCELLED_TO_HALVE // (_CANCELLED_TO_HALVE + cancelled)
        series = series * min(terms, vertices) // max(vertices, 1)
        terms = terms * (degree + _NODE_DEGREES * size) // _TERM_DEGREES_IN_A_STEP
        # Finding the terms costs about as much as one more modulus.
        by_modulus = (moduli + 1) * (series + terms + elements)
        return work + _ELEMENT_WORK * elements + by_modulus

    def _element_count(self, nodes: tuple[int, ...]) -> int:
        if nodes not in self._element_counts:
            self._element_counts[nodes], _ = terms_of(self._highest, nodes).estimate()
        return self._element_counts[nodes]

    @cached_property
    def _bits(self) -> int:
        """About the length of `m(0)` and a spare modulus, from the roots that are not simple."""
        roots = positive_roots(self._type).coefficients[self._type.rank :].tolist()
        top = self._highest.whole_root_coordinates()
        ways = prod(min(c // k for c, k in zip(top, root) if k) + 1 for root in roots)
        is_regular = len(self._highest.support) == self._type.rank
        return (ways if is_regular else min(ways, dimension(self._highest))).bit_length()
