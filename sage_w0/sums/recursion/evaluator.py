r"""Slice sums from the multiplicities. The cost grows with the number of dominant weights."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import count
from typing import Any

from sage_w0.lie.weight import Weight
from sage_w0.runtime.checks import check
from sage_w0.sums.elements import Wanted
from sage_w0.sums.offers import Cost, Evaluator
from sage_w0.sums.recursion.estimate import RecursionEstimate
from sage_w0.sums.recursion.fixed_weights import trace_part
from sage_w0.sums.recursion.freudenthal import Freudenthal, SlabMultiplicities
from sage_w0.sums.recursion.slices import Slices
from sage_w0.sums.recursion.table import MultiplicityTable, compact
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

    name = "freudenthal"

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
