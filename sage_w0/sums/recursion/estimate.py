r"""What the recursion and its slices would cost. Only numbers come out of here."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property

from sage_w0.lie.weight import Weight
from sage_w0.sums.recursion.dominant_weights import estimate_count
from sage_w0.sums.recursion.gauges import Gauges
from sage_w0.sums.recursion.levi_factors import Factor, coordinate_bounds, factors_of
from sage_w0.sums.recursion.orbit_sums import orbit_sums_work
from sage_w0.sums.slice import Slice
from sage_w0.work import Limit, allows

#: Steps of work for building one root, the least for one weight, and to keep one in the table,
#: which stands for the memory too.
_ROOT_WORK = 1000
_WEIGHT_WORK = 8
_TABLE_WORK = 12

#: The work of a root stands for its memory too, and is this many times its time.
WORK_OVER_TIME = 5

#: Steps of time that the work leaves out: for one height, and a share of the work when the
#: weights are too many for the processor's cache.
_HEIGHT_TIME = 250
_CACHED_WEIGHTS, _UNCACHED_SHARE = 2**20, 3

#: A coordinate with more bits than this is past any limit, and is slow even to sample.
_MOST_BITS = 10_000

#: Steps of work for a factor of a slice, to look up one weight, and the roots folded in a step.
_FACTOR_WORK = 2000
_LOOK_UP_WORK = 1
_ROOTS_IN_A_STEP = 100

#: Steps of work for one coordinate of one centre.
_CENTRE_WORK = 3

#: A merged list has about this many weights at most, for each dominant weight.
_MERGED_SHARE = 4


class RecursionEstimate:
    r"""
    The estimates for a radical weight. Past ``room``, each may be a quick lower bound.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.recursion.estimate import RecursionEstimate
        sage: RecursionEstimate(*read_irreducible("G2", [3, 0])[1]).run_work(None, False)
        6084
    """

    def __init__(self, highest: Weight) -> None:
        self._highest, self._type = highest, highest.type
        self._root_work = _ROOT_WORK * highest.type.positive_root_count
        self._part_counts: dict[tuple[int, ...], int] = {}

    def least_time(self, room: Limit) -> int:
        """Return a lower bound on the time of a run, in steps, that costs next to nothing."""
        if not allows(room, self._root_work):
            return self._root_work
        return self._root_work // WORK_OVER_TIME + _HEIGHT_TIME * sum(
            self._highest.whole_root_coordinates()
        )

    def run_work(self, room: Limit, with_table: bool) -> int:
        """Return the work of a run, to which the limit applies."""
        if not allows(room, self._root_work):
            return self._root_work
        by_weight = self._type.positive_root_count + _WEIGHT_WORK + _TABLE_WORK * with_table
        return self._root_work + self._weight_count * by_weight

    def extra_time(self) -> int:
        """Return what to add to the work of a run, for a close comparison with another method."""
        is_uncached = self._weight_count > _CACHED_WEIGHTS
        uncached = self.run_work(None, False) // _UNCACHED_SHARE if is_uncached else 0
        return self.least_time(None) - self._root_work + uncached

    def listing_works(self, slices: Sequence[Slice], room: Limit) -> Iterator[int]:
        """Iterate over the work of listing each slice, if they are done in this order."""
        charged: set[Factor] = set()
        centre_work = _CENTRE_WORK * self._type.rank
        for k, each in enumerate(slices):
            terms, centres = 0, 1
            if each.denominator:
                terms, centres = each.denominator.estimate(room and room // centre_work)
            # The sums for a real form share one list of terms.
            work = 0 if k else centre_work * terms
            yield work + self._listing_work(each.written_out(self._type), centres, charged)

    def _listing_work(self, each: Slice, centres: int, charged: set[Factor]) -> int:
        listed = count = centres
        work = dimension = 0
        for _, model in factors_of(self._type, each.order, each.pairings):
            parts, rank = self._part_count(model), model.type.rank
            work += _FACTOR_WORK
            if model not in charged:
                charged.add(model)
                work += orbit_sums_work(model.type, model.order, parts)
                listed += parts
            dimension += rank
            count = max(count * parts // self._gauges.of(each).excess(dimension, rank), count)
            listed += count
            count = min(count, _MERGED_SHARE * self._weight_count * centres)
        weight_work = _LOOK_UP_WORK * _ROOTS_IN_A_STEP + self._type.positive_root_count
        return work + listed * weight_work // _ROOTS_IN_A_STEP

    def _part_count(self, factor: Factor) -> int:
        if factor.nodes not in self._part_counts:
            bounds = coordinate_bounds(self._highest, factor)
            self._part_counts[factor.nodes] = estimate_count(factor.type, bounds)
        return self._part_counts[factor.nodes]

    @cached_property
    def _weight_count(self) -> int:
        top = self._highest.whole_root_coordinates()
        greatest = max(top)
        return greatest if greatest >> _MOST_BITS else estimate_count(self._type, top)

    @cached_property
    def _gauges(self) -> Gauges:
        return Gauges(self._highest)
