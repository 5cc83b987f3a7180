r"""What the formula for rows would cost."""

from __future__ import annotations

from functools import cached_property
from math import prod

from sage.rings.integer import Integer

from sage_w0.lie.weight import Weight
from sage_w0.sums.elements import Cycles, halves
from sage_w0.sums.offers import Cost
from sage_w0.sums.rows.shapes import Shape, row_count, shape_of

#: Steps of work for any product of two series, and for any pass over one.
_PRODUCT_WORK = 1500
_PASS_WORK = 150

#: Steps of work for one coefficient: in a pass, and on its way to FLINT and back.
_ENTRY_WORK = 3
_PACKED_WORK = 20

#: The bits of a coefficient that FLINT multiplies in a step.
_BITS_IN_A_STEP = 8


class RowsEstimate:
    """The estimates for one highest weight. Each series that is made is a preparation."""

    def __init__(self, highest: Weight) -> None:
        self._highest = highest

    def add_trace(self, cost: Cost, cycles: Cycles) -> None:
        """Add the cost of the trace of an element."""
        rows, (first, second) = row_count(self._highest), halves(cycles)
        if cost.must_pay_for("the series F"):
            cost.add(_PASS_WORK * rows**2)  # This comes first: there may be too many rows to list.
            cost.add(self._pass_work * 2**rows // 4)
        if cost.must_pay_for(("with the binomials", second)):
            cost.add(self._pass_work * rows * (rows + 1))
        self._add_series(cost, first)
        self._add_series(cost, second)
        cost.add(self._pass_work)

    def _add_series(self, cost: Cost, cycles: Cycles) -> None:
        """Add the cost of the product over some cycles, which all have one sign."""
        if not cost.must_pay_for(cycles):
            return
        if len(cycles.positive) > 1:
            for half in halves(cycles):
                self._add_series(cost, half)
            cost.add(self._product_work(1))
            return
        cost.add(self._pass_work + _PRODUCT_WORK * len(cycles.negative))
        for length, count in cycles.positive:
            products = count.bit_length() + count.bit_count() - 2  # In a power by squaring.
            cost.add(products * self._product_work(length))

    def _product_work(self, spacing: int) -> int:
        """Return the work of a product of series whose exponents are multiples of a number."""
        box, is_type_a = self._shape.box, self._shape.letter == "A"
        # Each side is doubled before the series goes to FLINT, which finds the lower half of the
        # product. Outside type A, the terms of odd degree are zero and are left out.
        padded = prod(2 * -(-length // spacing) - 1 for length in box)
        packed = padded // 2 if is_type_a else padded // 4
        # A coefficient counts monomials, so it is about a binomial coefficient.
        copies = len(box) - 1 if is_type_a else 2 * len(box) - 1
        fewer, more = sorted([sum(box) - len(box), copies * self._highest.type.rank])
        bits = fewer * (more // (fewer + 1) + 2).bit_length()
        return _PRODUCT_WORK + packed * (_PACKED_WORK + bits // _BITS_IN_A_STEP)

    @cached_property
    def _pass_work(self) -> int:
        # Sage's integers multiply labels of a million digits at once, which Python's do not.
        return _PASS_WORK + _ENTRY_WORK * int(prod(map(Integer, self._shape.box)))

    @cached_property
    def _shape(self) -> Shape:
        return shape_of(self._highest)
