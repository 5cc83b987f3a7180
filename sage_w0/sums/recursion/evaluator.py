r"""Slice sums by the recursion, whose cost is a power of the labels."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from itertools import count
from typing import Any

from sage_w0.checks import check
from sage_w0.lie.weight import Weight
from sage_w0.sums.recursion.fixed_weights import trace_part
from sage_w0.sums.recursion.freudenthal import Freudenthal, Multiplicities
from sage_w0.sums.recursion.slices import Slices
from sage_w0.sums.recursion.table import MultiplicityTable, compact
from sage_w0.sums.slice import IDENTITY, W0, Slice


class Recursion:
    r"""
    The evaluator, for a radical weight.

    The sums for the identity and for a `w_0` other than `-1` are gathered as the recursion passes,
    with one slab in memory. Any other sum needs the whole table.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.recursion.evaluator import Recursion
        sage: from sage_w0.sums.slice import IDENTITY, W0
        sage: recursion = Recursion(*read_irreducible("G2", [3, 0])[1])
        sage: recursion.value(IDENTITY), recursion.value(W0)
        (5, -3)
    """

    def __init__(self, highest: Weight) -> None:
        self._highest = highest
        self._in_passing = [IDENTITY] if highest.type.w0_is_minus_one else [IDENTITY, W0]
        self._gathered: dict[Slice, int] = {}
        self._table: MultiplicityTable | None = None

    def to_list(self, slices: Iterable[Slice]) -> list[Slice]:
        """Return those of some slices that need the table."""
        return [each for each in slices if each not in self._in_passing]

    def must_run(self, with_table: bool) -> bool:
        """Return whether no earlier run has left what is needed."""
        return not (self._table if with_table else self._gathered)

    def value(self, each: Slice, others: Iterable[Slice] = ()) -> int:
        """Return a sum. If ``others`` will be asked for too, one run serves them all."""
        if each in self._in_passing:
            if not self._gathered:
                self._run(keep=bool(self.to_list(others)))
            total = self._gathered[each]
        else:
            table = self._table or self._run(keep=True)
            total = self._slices.value(each.written_out(self._highest.type), table)
        check(self._may_be_trace(each, total), "a slice sum cannot be a trace on the zero weights")
        return total

    def _may_be_trace(self, each: Slice, total: int) -> bool:
        r"""An element whose order is a power of a prime has the trace `m(0)` modulo that prime."""
        size, order = self._gathered[IDENTITY], 2 if each == W0 else each.order
        if each.denominator or order == 1:
            return abs(total) <= size
        prime = next(k for k in count(2) if order % k == 0)
        is_power = pow(prime, order.bit_length(), order) == 0
        return abs(total) <= size and not (is_power and (size - total) % prime)

    @cached_property
    def _slices(self) -> Slices:
        return Slices(self._highest)

    def _run(self, keep: bool) -> Any:
        def gather(part: Multiplicities) -> tuple[int, int, Any]:
            trace = trace_part(self._highest.type, part) if W0 in self._in_passing else 0
            return part.values(slice(-1, None))[0], trace, compact(part) if keep else None

        lasts, traces, parts = zip(*Freudenthal(self._highest).run(gather))
        # The last slab ends with the weight 0.
        self._gathered = dict(zip(self._in_passing, (lasts[-1], sum(traces))))
        if keep:
            self._table = MultiplicityTable(parts)
        return self._table
