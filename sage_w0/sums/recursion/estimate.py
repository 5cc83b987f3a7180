r"""What the two recursions and the listing of a slice would cost."""

from __future__ import annotations

from functools import cached_property
from math import isqrt

from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.runtime.work import NO_LIMIT
from sage_w0.sums.offers import Cost
from sage_w0.sums.recursion.dominant_weights import estimate_count
from sage_w0.sums.recursion.highest_weight import BLOCK_BYTES, SHORT_STRING
from sage_w0.sums.recursion.levi_factors import Factor, coordinate_bounds, levi_factors
from sage_w0.sums.recursion.weight_sizes import SizeMeasures
from sage_w0.sums.recursion.weights_below import WeightsBelow
from sage_w0.sums.slice import IDENTITY, Slice

#: Steps of work to build a positive root, and to start on the weights of one height.
_ROOT_WORK = 150
_HEIGHT_WORK = 250

#: Steps of work to list a dominant weight, and again to keep it in the table.
_WEIGHT_WORK = 8

#: Steps of work for any node of a slice, and for one label of a weight that is built.
_NODE_WORK = 2000
_LABEL_WORK = 2

#: To move a weight into the dominant chamber takes a step, and one more for this many roots.
_ROOTS_IN_A_STEP = 100

#: A list whose conjugates are merged has at most about this many weights for each dominant one.
_MERGED_SHARE = 4

#: In the recursion in the highest weight, steps of work to find what belongs to a root, to start on
#: a height or a sum, and to number the string of a term.
_STRING_ROOT_WORK = 500
_ASCENT_HEIGHT_WORK = 1500
_ASCENT_SUM_WORK = 10**5
_TERM_WORK = 4

#: In one step there, the products for the key of a string, and the limbs along strings.
_PRODUCTS_IN_A_STEP = 40
_LIMBS_IN_A_STEP = 25

#: The bytes that are kept there for a string besides its sums, for a weight besides its labels, and
#: for a term if there are several columns.
_STRING_BYTES, _WEIGHT_BYTES, _TERM_BYTES = 32, 128, 24

#: A multiplicity has about one limb for this many bits of the dimension.
_DIMENSION_BITS = 56


class RecursionEstimate:
    """The estimates for one highest weight. The samples behind them are taken only once."""

    def __init__(self, highest: Weight) -> None:
        self._highest, self._type = highest, highest.type
        self._part_counts: dict[tuple[int, ...], int] = {}

    def add_run(self, cost: Cost, with_table: bool) -> None:
        """Add the cost of a run of the recursion, unless another sum has paid for it."""
        roots = self._type.positive_root_count
        if cost.must_pay_for("the run"):
            # While the roots are built, each is a number with a digit for each node.
            cost.add(roots * (_ROOT_WORK + self._type.rank // 2))
            # Labels with very many digits are slow even to sample. The height is far above this.
            cost.foresee(self._highest.level.bit_length() ** 2)
            height = sum(self._root_coordinates)
            cost.add(height * _HEIGHT_WORK + self._weight_count * (roots + _WEIGHT_WORK))
        if with_table and cost.must_pay_for("the table"):
            cost.add(self._weight_count * _WEIGHT_WORK)

    def add_listing(self, cost: Cost, slice_sum: Slice) -> int:
        """
        Add the cost of listing a slice, and return about how long the list is.

        The list grows by one simple factor of `M` at a time.
        """
        centres = 1
        if slice_sum.denominator:
            term_work = _LABEL_WORK * self._type.rank
            enough = NO_LIMIT if cost.room == NO_LIMIT else cost.room // term_work
            terms, centres = slice_sum.denominator.estimate(enough)
            if cost.must_pay_for("the terms of the denominator"):
                cost.add(terms * term_work)
        # The length of the list so far, the dimension that it spans, and all the weights to move.
        length, dimension, moved = centres, 0, centres
        for _, factor in levi_factors(self._type, slice_sum.order, slice_sum.pairings):
            rank = factor.type.rank
            cost.add(_NODE_WORK * rank)
            parts = self._part_count(factor)
            if cost.must_pay_for(factor):
                cost.add(_orbit_sums_work(factor.type, factor.order, parts))
                moved += parts
            dimension += rank
            too_long = self._measures.of(slice_sum).excess(dimension, rank)
            length = max(length * parts // too_long, length)
            moved += length
            length = min(length, _MERGED_SHARE * self._weight_count * centres)
        cost.add(moved + moved * self._type.positive_root_count // _ROOTS_IN_A_STEP)
        return length

    def _part_count(self, factor: Factor) -> int:
        """Return about how many dominant weights of a factor of `M` can be part of a weight."""
        if factor.nodes not in self._part_counts:
            bounds = coordinate_bounds(self._highest, factor)
            self._part_counts[factor.nodes] = estimate_count(factor.type, bounds)
        return self._part_counts[factor.nodes]

    @cached_property
    def _root_coordinates(self) -> list[int]:
        return self._highest.whole_root_coordinates()

    @cached_property
    def _weight_count(self) -> int:
        return estimate_count(self._type, self._root_coordinates)

    @cached_property
    def _measures(self) -> SizeMeasures:
        return SizeMeasures(self._highest)


class AscentEstimate:
    """The estimates for the recursion in the highest weight, for ``count`` weights at once."""

    def __init__(self, below: WeightsBelow, count: int, size: int) -> None:
        self._below, self._count = below, count
        self._limbs = size.bit_length() // _DIMENSION_BITS + 1

    @staticmethod
    def add_roots(cost: Cost, longest: Weight) -> None:
        """Add the part of the cost of a sum that needs no list of weights."""
        roots, rank = longest.type.positive_root_count, longest.type.rank
        cost.add(_ASCENT_SUM_WORK + roots * (_STRING_ROOT_WORK + rank**2 // _PRODUCTS_IN_A_STEP))
        cost.foresee(longest.level * _ASCENT_HEIGHT_WORK // 2)

    def add_run(self, cost: Cost, slice_sum: Slice) -> None:
        """Add the rest."""
        below, rank = self._below, self._below.type.rank
        weights, words = min(below.counts), rank * (below.reach + 2 * rank).bit_length() // 62 + 1
        terms, heights = weights * below.type.positive_root_count, min(sum(below.top), weights)
        cost.add(heights * _ASCENT_HEIGHT_WORK)
        cost.add(terms * (_TERM_WORK * words + rank * words // _PRODUCTS_IN_A_STEP))
        columns = 1
        if slice_sum != IDENTITY:  # All norms are even, and centres alone have few different ones.
            length = self._listing.add_listing(cost, slice_sum)
            columns = min(length if slice_sum.nodes else 2 * isqrt(length), below.norm // 2 + 1)
        # A string passes through about this many of the weights.
        length, limbs = 1 + below.reach // rank, columns * self._limbs
        cost.add(terms * limbs * min(length, SHORT_STRING) // _LIMBS_IN_A_STEP)
        kept = 8 * limbs * (weights if length <= SHORT_STRING else terms // length)
        cost.add(kept // BLOCK_BYTES * heights * _ASCENT_HEIGHT_WORK)
        memory = terms // length * (_STRING_BYTES + 8 * self._limbs)
        memory += weights * (_WEIGHT_BYTES + 24 * rank)
        memory += terms * _TERM_BYTES + min(kept, BLOCK_BYTES) if columns > 1 else 0
        cost.add_memory(memory, self._count)

    @cached_property
    def _listing(self) -> RecursionEstimate:
        listing = RecursionEstimate(self._below.ceiling())
        listing._weight_count = min(self._below.counts)
        return listing


def _orbit_sums_work(simple_type: SimpleType, order: int, count: int) -> int:
    r"""
    Return the work of some orbit sums, at an element of the torus of this order `n`.

    Each weight goes to the alcove. That has about `\prod (n + e_i) / |W|` points, where the
    exponents `e_i` add up to the number of positive roots. Only those points are split by cosets.
    """
    rank, roots = simple_type.rank, simple_type.positive_root_count
    in_alcove = (order + roots // rank) ** rank // simple_type.group_order + 1
    return _LABEL_WORK * (count * rank + (min(count, in_alcove) + rank) * roots)
