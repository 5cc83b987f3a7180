r"""Slice sums by the recursion, whose cost is a power of the labels."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from sage_w0.lie.weight import Weight
from sage_w0.sums.recursion.fixed_weights import trace_part
from sage_w0.sums.recursion.freudenthal import Freudenthal, Multiplicities
from sage_w0.sums.recursion.levi_factors import Factor
from sage_w0.sums.recursion.slices import Slices
from sage_w0.sums.recursion.table import MultiplicityTable, compact
from sage_w0.sums.slice import IDENTITY, W0, Slice
from sage_w0.work import Limit

#: Steps of work to keep one dominant weight in the table. It stands for the memory too.
_TABLE_WORK = 12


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

    def __init__(self, highest: Weight, limit: Limit = None) -> None:
        self._highest, self._freudenthal = highest, Freudenthal(highest, limit)
        self._in_passing = [IDENTITY] if highest.type.w0_is_minus_one else [IDENTITY, W0]
        self._gathered: dict[Slice, int] = {}
        self._table: MultiplicityTable | None = None

    def least_time(self) -> int:
        """Return a quick lower bound on the time of any sum, in steps."""
        return 0 if self._gathered else self._freudenthal.least_time

    def extra_time(self) -> int:
        """Return the time that the shared work leaves out."""
        return 0 if self._gathered else self._freudenthal.extra_time

    def shared_work(self, slices: Sequence[Slice]) -> int:
        """Return the work that these sums have in common, and that is still to be done."""
        if not self._needs_table(slices):
            return 0 if self._gathered else self._freudenthal.work
        if self._table is not None:
            return 0
        return self._freudenthal.work + _TABLE_WORK * self._freudenthal.weight_count

    def works(self, slices: Sequence[Slice]) -> list[int]:
        """Return the further work of each sum, if they are done in this order."""
        charged: set[Factor] = set()
        return [
            0
            if each in self._in_passing
            else self._slices.work(each.written_out(self._highest.type), charged)
            for each in slices
        ]

    def value(self, each: Slice, others: Sequence[Slice] = ()) -> int:
        """Return a sum. If ``others`` will be asked for too, one run serves them all."""
        if each in self._in_passing:
            if not self._gathered:
                self._run(self._needs_table(others))
            return self._gathered[each]
        table = self._table or self._run(keep=True)
        return self._slices.value(each.written_out(self._highest.type), table)

    def _needs_table(self, slices: Sequence[Slice]) -> bool:
        return any(each not in self._in_passing for each in slices)

    @cached_property
    def _slices(self) -> Slices:
        return Slices(self._highest, self._freudenthal.weight_count)

    def _run(self, keep: bool) -> Any:
        def gather(part: Multiplicities) -> tuple[int, int, Any]:
            trace = trace_part(self._highest.type, part) if W0 in self._in_passing else 0
            return part.values(slice(-1, None))[0], trace, compact(part) if keep else None

        lasts, traces, parts = zip(*self._freudenthal.run(gather))
        if keep:
            self._table = MultiplicityTable(parts)
        # The last slab ends with the weight 0.
        self._gathered = dict(zip(self._in_passing, (lasts[-1], sum(traces))))
        return self._table
