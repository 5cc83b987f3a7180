r"""The two evaluators that run a recursion. The cost grows with the number of dominant weights."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count
from typing import Any

import numpy as np

from sage_w0.lie.weight import Weight
from sage_w0.lie.weight_array import LARGEST_LABEL
from sage_w0.lie.weyl_formula import dimension
from sage_w0.runtime.checks import check
from sage_w0.runtime.progress import Progress
from sage_w0.sums.elements import Wanted
from sage_w0.sums.offers import ArrayEvaluator, Cost, Evaluator, Part
from sage_w0.sums.recursion.estimate import AscentEstimate, RecursionEstimate
from sage_w0.sums.recursion.fixed_weights import trace_part
from sage_w0.sums.recursion.freudenthal import Freudenthal, SlabMultiplicities
from sage_w0.sums.recursion.highest_weight import Ascent
from sage_w0.sums.recursion.slices import Slices
from sage_w0.sums.recursion.table import MultiplicityTable, WeightIndex, compact
from sage_w0.sums.recursion.weights_below import WeightsBelow
from sage_w0.sums.slice import IDENTITY, W0
from sage_w0.sums.torus_element import slice_for, slice_work


class Recursion(Evaluator):
    r"""
    The evaluator that runs Freudenthal's recursion.

    The recursion forgets each multiplicity once it is no longer needed. `m(0)`, and the trace of a
    `w_0` other than `-1`, are gathered *in passing*, and so take little memory. For any other sum
    all the multiplicities are kept in a table.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.recursion.evaluator import Recursion
        sage: from sage_w0.sums.slice import IDENTITY, W0
        sage: recursion = Recursion(*read_irreducible("G2", [3, 0])[1])
        sage: recursion.value(IDENTITY), recursion.value(W0)
        (5, -3)
    """

    name, relative = "freudenthal", "the recursion in the highest weight"

    def __init__(self, highest: Weight) -> None:
        super().__init__(highest)
        self._estimate = RecursionEstimate(highest)
        self._in_passing = [IDENTITY] if highest.type.w0_is_minus_one else [IDENTITY, W0]
        self._gathered: dict[Wanted, int] = {}
        self._table: MultiplicityTable | None = None
        self._will_need_table = False

    def estimate(self, wanted: Wanted, cost: Cost) -> None:
        needs_table = wanted not in self._in_passing
        if not (self._table if needs_table else self._gathered):
            self._estimate.add_run(cost, needs_table)
        if needs_table:
            cost.add(slice_work(self._type, wanted))
            self._estimate.add_listing(cost, slice_for(self._type, wanted))

    def expect(self, sums: Sequence[Wanted]) -> None:
        self._will_need_table = any(wanted not in self._in_passing for wanted in sums)

    def value(self, wanted: Wanted) -> int:
        if wanted in self._in_passing:
            if not self._gathered:
                self._run(keep=self._will_need_table)
            total, order = self._gathered[wanted], 2 if wanted == W0 else 1
        else:
            slice_sum = slice_for(self._type, wanted)
            total = self._slices.value(slice_sum, self._table or self._run(keep=True))
            order = 1 if slice_sum.denominator else slice_sum.order
        check(self._may_be_trace(total, order), "a slice sum cannot be a trace on the zero weights")
        return total

    def _may_be_trace(self, total: int, order: int) -> bool:
        r"""
        Return whether a number passes two tests for the trace of an element of this order.

        It is at most `m(0)` in size. If the order is a power of a prime, then it is congruent to
        `m(0)` modulo that prime. With the order 1, only the first test is made.
        """
        size = self._gathered[IDENTITY]
        if order == 1:
            return abs(total) <= size
        prime = next(k for k in count(2) if order % k == 0)
        is_power = pow(prime, order.bit_length(), order) == 0
        return abs(total) <= size and not (is_power and (size - total) % prime)

    @cached_property
    def _slices(self) -> Slices:
        return Slices(self._highest)

    def _run(self, keep: bool) -> Any:
        """Run the recursion and gather the sums. With ``keep``, make and return the table too."""

        def gather(part: SlabMultiplicities) -> tuple[int, int, Any]:
            trace = trace_part(self._type, part) if W0 in self._in_passing else 0
            return part.values(slice(-1, None))[0], trace, compact(part) if keep else None

        lasts, traces, parts = zip(*Freudenthal(self._highest).run(gather))
        # The last slab ends with the weight 0.
        self._gathered = dict(zip(self._in_passing, (lasts[-1], sum(traces))))
        if keep:
            self._table = MultiplicityTable(parts)
        return self._table


class HighestWeightRecursion(ArrayEvaluator):
    r"""
    The evaluator that runs the recursion in the highest weight, once for all the weights.

    It lists the slice of `w_0` like any other. So for the signature of a split form it shares with
    Freudenthal's recursion only the list of dominant weights and the arithmetic of limbs.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.lie.weight_array import WeightArray
        sage: from sage_w0.sums.recursion.evaluator import HighestWeightRecursion
        sage: from sage_w0.sums.slice import IDENTITY, W0
        sage: weights = WeightArray(SimpleType("A", 2r), np.array([[3r, 0r], [1r, 1r], [4r, 4r]]))
        sage: recursion = HighestWeightRecursion.for_array(weights)
        sage: recursion.values(IDENTITY).tolist(), recursion.values(W0).tolist()
        ([1, 2, 5], [-1, 0, 1])
    """

    name, named_for, relative = Recursion.relative, frozenset(), Recursion.name
    is_gradual = True

    def serves(self, wanted: Wanted) -> bool:
        return self._highest.level < LARGEST_LABEL

    def estimate(self, wanted: Wanted, cost: Cost) -> None:
        # A high rank and large labels are ruled out before any array is made.
        AscentEstimate.add_roots(cost, self._highest)
        cost.add(slice_work(self._type, wanted))
        self._estimate.add_run(cost, slice_for(self._type, wanted))

    def values(self, wanted: Wanted) -> np.ndarray:
        with Progress(f"{self._type} multiplicities"):
            rows, values = map(np.concatenate, zip(*self.parts(wanted)))
        return values[rows.argsort()]

    def parts(self, wanted: Wanted) -> Iterator[Part]:
        ceiling, index, ascent = self._below
        coefficients = np.zeros(index.size, object)
        if wanted == IDENTITY:
            coefficients[0] = 1
        else:
            for rows, terms in Slices(ceiling).terms(slice_for(self._type, wanted), index):
                np.add.at(coefficients, rows, terms.astype(object))
        _, rows = index.find(self._weights.labels.T)
        check(len(rows) == self._count, "a weight is not among those below it")
        return ascent.sums(coefficients, rows, dimension(self._highest))

    @cached_property
    def _below(self) -> tuple[Weight, WeightIndex, Ascent]:
        """A weight above all those that the recursion passes through, their index, and the run."""
        below = WeightsBelow(self._weights)
        weights = below.listed()
        return below.ceiling(), WeightIndex(weights.labels.T), Ascent(weights)

    @cached_property
    def _estimate(self) -> AscentEstimate:
        return AscentEstimate(WeightsBelow(self._weights), self._count, dimension(self._highest))
