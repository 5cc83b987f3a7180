r"""What the vertex formula would cost."""

from __future__ import annotations

from functools import cached_property
from math import comb, prod

import numpy as np

from sage_w0.arithmetic.modular import MODULUS_BITS
from sage_w0.lie.diagrams import components
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.sums.elements import Wanted
from sage_w0.sums.offers import Cost
from sage_w0.sums.torus_element import slice_for, slice_work
from sage_w0.sums.vertices.terms import contributing_elements

#: Steps of work in any sum for each positive root.
_ROOT_WORK = 7000

#: Steps of work to list a set of roots that may be a basis, or an element of the Weyl group.
_LISTING_WORK = 15

#: All those elements are kept at once, at up to 100 bytes for each coordinate. A sum costs at least
#: this many steps for each, so that the default limit admits about 3 GB.
_KEPT_COORDINATE_WORK = 16

#: For one modulus, a term costs a step for this many roots, and a vertex's polynomial costs one
#: for this many pairs of roots.
_ROOTS_IN_A_STEP = 32
_ROOT_PAIRS_IN_A_STEP = 22

#: If a real form cancels this many roots, the cones of the others hold about half as many targets.
_CANCELLED_TO_HALVE = 3


class VertexEstimate:
    """The estimates for one highest weight. The samples behind them are taken only once."""

    def __init__(self, highest: Weight) -> None:
        self._highest, self._type = highest, highest.type
        self._element_counts: dict[tuple[int, ...], int] = {}

    def add_sum(self, cost: Cost, wanted: Wanted) -> None:
        """Add the cost of a sum."""
        # In any slice, the sets of roots and the elements of a coset are about 2^rank or more. That
        # rules out a high rank before the slice is found.
        least = _ROOT_WORK * self._type.positive_root_count + 2 ** min(self._type.rank, 100)
        cost.add(least + slice_work(self._type, wanted))
        slice_sum = slice_for(self._type, wanted)
        levi = [factor for factor, _ in components(self._type, slice_sum.nodes)]
        cancelled = slice_sum.denominator.size if slice_sum.denominator else 0
        roots = self._type.positive_root_count - cancelled
        roots -= sum(factor.positive_root_count for factor in levi)
        k = self._type.rank - len(slice_sum.nodes)
        subsets, coset = comb(roots, k), prod(factor.group_order for factor in levi)
        cost.add(_LISTING_WORK * (subsets + coset))

        # The Chinese remainder theorem takes a step for each pair of moduli. Labels with very many
        # digits are ruled out by their length, before the moduli are counted.
        cost.foresee((self._highest.level.bit_length() // MODULUS_BITS) ** 2 // 2)
        moduli = self._modulus_count
        cost.add(moduli * (moduli // 2 + subsets + coset))

        # About half of the sets are bases. With two root lengths, a basis has more vertices.
        vertices = subsets * max(self._type.lengths()) // 2
        elements = self._element_count(slice_sum.nodes)
        # A cone holds a target about once in 2^(k-1), and each coset has one target.
        terms = 2 * vertices * elements // coset >> k
        terms = terms * _CANCELLED_TO_HALVE // (_CANCELLED_TO_HALVE + cancelled)
        by_modulus = elements + terms * (roots + k) // _ROOTS_IN_A_STEP
        by_modulus += min(vertices, terms) * roots * (roots - k) // _ROOT_PAIRS_IN_A_STEP
        # To find the terms costs about as much as one more modulus.
        time = _LISTING_WORK * elements + (moduli + 1) * by_modulus
        cost.add(max(time, _KEPT_COORDINATE_WORK * self._type.rank * elements))

    def _element_count(self, nodes: tuple[int, ...]) -> int:
        if nodes not in self._element_counts:
            self._element_counts[nodes], _ = contributing_elements(self._highest, nodes).estimate()
        return self._element_counts[nodes]

    @cached_property
    def _modulus_count(self) -> int:
        """There are about as many bits in `m(0)` as in Weyl's product without the simple roots."""
        coroots = positive_roots(self._type).coroots[self._type.rank :].astype(object)
        factors = coroots @ np.array(self._highest.labels(), dtype=object) // coroots.sum(axis=1)
        return sum(int(factor).bit_length() for factor in factors) // MODULUS_BITS + 1
