r"""What the formula for rows would cost. Only numbers come out of here."""

from __future__ import annotations

from collections.abc import Sequence
from math import factorial, prod

from sage_w0.lie.weight import Weight
from sage_w0.sums.elements import Cycles
from sage_w0.sums.rows.evaluator import MOST_KEPT, halves
from sage_w0.sums.rows.shapes import row_count, shape_of

#: Steps of work for any weight, for any product, and for any pass over a series.
_LEAST_WORK = 5000
_PRODUCT_WORK = 1500
_PASS_WORK = 150

#: Steps of work for one coefficient: in a pass, and on its way to FLINT and back.
_ENTRY_WORK = 3
_PACKED_WORK = 45

#: The bits of a packed coefficient that FLINT multiplies in a step, and that a pass takes in one.
_PRODUCT_BITS_IN_A_STEP = 4
_PASS_BITS_IN_A_STEP = 100

#: The box has at least the factorial of the number of rows, so more than these are not listed.
_MOST_ROWS = 30


def rows_work(weight: Weight, elements: Sequence[Cycles]) -> int:
    r"""
    Return the work of the traces of some elements.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.elements import Cycles
        sage: from sage_w0.sums.rows.estimate import rows_work
        sage: rows_work(*read_irreducible("B1000", {2: 9})[1], [Cycles(((1r, 1000r),), ())]) < 10^6
        True
    """
    if (d := row_count(weight)) > _MOST_ROWS:
        return factorial(_MOST_ROWS) * weight.type.rank**2
    shape = shape_of(weight)
    box, is_even = shape.box, shape.letter != "A"
    # A coefficient counts monomials: of about this degree, in about this many variables.
    fewer, more = sorted([sum(box) - d, weight.type.rank * (d + d * is_even - 1)])
    bits = fewer * (more // (fewer + 1) + 2).bit_length()
    one_pass = _PASS_WORK + prod(box) * (_ENTRY_WORK + bits // _PASS_BITS_IN_A_STEP)

    def product_work(c: int) -> int:
        packed = prod(2 * -(-length // c) - 1 for length in box) >> 1 + is_even
        return _PRODUCT_WORK + packed * (_PACKED_WORK + bits // _PRODUCT_BITS_IN_A_STEP)

    made: set[object] = set()

    def is_new(key: object) -> bool:
        if key in made:
            return False
        if len(made) * prod(box) > MOST_KEPT:
            made.clear()
        made.add(key)
        return True

    def making(cycles: Cycles) -> int:
        if not is_new(cycles):
            return 0
        if len(cycles.positive) > 1:
            return sum(map(making, halves(cycles))) + product_work(1)
        products = ((c, k.bit_length() + k.bit_count() - 2) for c, k in cycles.positive)
        powers = sum(count * product_work(c) for c, count in products)
        return one_pass + powers + _PRODUCT_WORK * len(cycles.negative)

    work = _LEAST_WORK + (one_pass << d) // 4
    for first, second in map(halves, elements):
        work += (
            one_pass + making(first) + making(second) + is_new((second,)) * d * (d + 1) * one_pass
        )
    return work
