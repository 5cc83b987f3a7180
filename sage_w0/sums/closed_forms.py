r"""
The traces that need no evaluator.

A *regular elliptic* element of order `d` fixes no vector, and has an eigenvector on no wall. It
lifts to a conjugate of `e(\rho^\vee/d)`, where Weyl's character formula is a product. Coxeter
elements are such, and so is `w_0` where it is `-1`.
"""

from __future__ import annotations

from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.sums.elements import Element, Wanted, cycles_of
from sage_w0.sums.slice import IDENTITY, W0
from sage_w0.sums.torus_element import slice_of


def plain_trace(weight: Weight, each: Wanted) -> int | None:
    r"""Return the trace in the trivial representation or in type `A_1`, and else ``None``."""
    if not weight.support or (weight.type.rank == 1 and each == IDENTITY):
        return 1
    return (-1 if weight.level % 4 else 1) if weight.type.rank == 1 else None


def regular_order(simple_type: SimpleType, each: Wanted) -> int | None:
    r"""
    Return the order of a regular elliptic element, and ``None`` for any other.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.sums.closed_forms import regular_order
        sage: from sage_w0.sums.elements import Element
        sage: coxeter = tuple(range(8r))
        sage: [regular_order(SimpleType("E", 8r), Element(coxeter * k)) for k in (1r, 6r, 30r)]
        [30, 5, None]
    """
    if not isinstance(each, Element):
        return 2 if each == W0 and simple_type.w0_is_minus_one else None
    if not simple_type.is_classical:
        x = slice_of(simple_type, each.word)
        return x.order if x.pairings == tuple((i, 1) for i in range(simple_type.rank)) else None
    positive, negative = cycles_of(simple_type, each)
    if simple_type.letter == "A":
        return simple_type.rank + 1 if positive[0][0] > simple_type.rank else None
    # The cycles are negative and of one length; in type D, one of length 1 may be left over.
    rests = [(), ((1, 1),)] if simple_type.letter == "D" else [()]
    return 2 * negative[0][0] if not positive and negative[1:] in rests else None
