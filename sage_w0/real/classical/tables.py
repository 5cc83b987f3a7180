r"""
The theorem: the eigenvalues of `w_0` on `V_\lambda^L`, for each family of classical real forms.

Every weight here is radical. In each table the first line that fits decides, and an expression in
the second column is the exponent of -1 in a pure sign. The function before a table says which
quantities of a weight it is about. Both the verdicts and the printed theorem come from these lines.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sage_w0.paper.signature import MIXED, NO_INVARIANTS
from sage_w0.real.classical.diagrams import YoungDiagram
from sage_w0.real.classical.expressions import Value, letters, letters_in
from sage_w0.real.classical.lines import (
    Even,
    Has,
    IsOneOf,
    MoreThan,
    Rectangle,
    Relation,
    TableLine,
    Values,
)

#: The sizes of a form, and the integer part `r` of `n/2`.
p, q, n, r = letters("p q n r")

#: The numbers of a reading, and two that stand for any of 0, 1, 2, ...
c, d, s, j, k = letters("c d s j k")

ODD = "an odd number of boxes"
TWO_EQUAL_ROWS = "two equal rows among the first four"
NEITHER_CONSTANT = "neither {plus} nor {minus} constant"


def _mu(*rectangles: tuple[Value, ...], diagram: str = "mu") -> IsOneOf:
    """Return that a diagram is one of some rectangles, each a length and a number of rows."""
    return IsOneOf(diagram, [Rectangle(*each) for each in rectangles])


def _read_orthogonal(diagram: YoungDiagram, p: int, q: int) -> list[Values]:
    """Read the diagram, and its associate: the weight has the eigenvalues of both."""
    first, others = diagram.cut(1)
    associate = others + YoungDiagram.of([(p + q - first.rows, 1)])
    return [
        {ODD: x.boxes % 2, "rows": x.rows, "c": x.row(2 * p), "mu": x.without(2 * p)}
        for x in (diagram, associate)
    ]


def _read_symplectic(diagram: YoungDiagram, p: int, q: int) -> list[Values]:
    l1, l2, l3, l4 = map(diagram.row, (1, 2, 3, 4))
    for_rank_one = {TWO_EQUAL_ROWS: len({l1, l2, l3, l4}) < 4, "d": (l1 - l2 + l3 - l4) // 2}
    return [{**for_rank_one, "rows": diagram.rows, "mu": diagram.without(4 * p)}]


def _read_unitary(diagram: YoungDiagram, p: int, q: int) -> list[Values]:
    r"""
    Read `\lambda^+` and `\lambda^-`: the first `2p` positive and the last `2p` negative entries.

    To make the sum of the coordinates 0 is to move the edge of the diagram to the right. The boxes
    that are right of it then give the positive ones, and the gaps that are left of it the negative.
    """
    left, positive = diagram.cut(diagram.boxes // (p + q))
    negative = left.with_heights(lambda h: p + q - h)
    plus, minus = positive.without(2 * p), negative.with_heights(lambda h: max(2 * p - h, 0))
    counts = {"positive coordinates": positive.rows, "negative coordinates": negative.rows}
    return [{**counts, NEITHER_CONSTANT: plus.rows and minus.rows, "mu": plus + minus}]


def _read_quaternionic(diagram: YoungDiagram, n: int) -> list[Values]:
    r"""
    Read `\alpha = (\lambda_2, \dots, \lambda_{n+1})`, its sum `s`, and the other entries `\beta`.

    Of the weight and its dual, take the one with the lesser `s`.
    """

    def reading(x: YoungDiagram) -> Values:
        alpha = x.with_heights(lambda h: min(h - 1, n))
        beta = x.with_heights(lambda h: max(h - n, 1))
        return {"s": alpha.boxes - x.boxes // 2, "alpha": alpha.without(n), "beta": beta}

    dual = diagram.with_heights(lambda h: 2 * n - h)
    return [min(reading(diagram), reading(dual), key=lambda x: x["s"])]


def _read_diagram(diagram: YoungDiagram, _size: int) -> list[Values]:
    return [{"mu": diagram}]


# fmt: off
ORTHOGONAL = [
    TableLine([Has(ODD)],                                  NO_INVARIANTS),
    TableLine([MoreThan(2*p, "rows")],                     NO_INVARIANTS),
    TableLine([_mu((k,), (k, 2*p - 1))],                   p*c),
    TableLine([_mu((1, 2*j))],                             p*c + j,  least_p=3),
    TableLine([_mu((2, 2), (2, 2*p - 2))],                 p*c,      least_p=3),
    TableLine([Relation(p, "=", 2), _mu((k, 2))],          k),
    TableLine([],                                          MIXED,    least_p=2),
]

SYMPLECTIC = [
    TableLine([MoreThan(4*p, "rows")],                     NO_INVARIANTS),
    TableLine([_mu((2*k,), (2*k, 4*p - 1))],               k,        least_p=2),
    TableLine([_mu((1, 2*j), (2, 2), (2, 4*p - 2))],       0,        least_p=2),
    TableLine([Relation(p, "=", 2), _mu((k, 2), (k, 6), (2, 4))],  0),
    TableLine([Relation(p, "=", 2), _mu((2, 3), (2, 5))],  1),
    TableLine([Relation(p, "=", 1), Has(TWO_EQUAL_ROWS)],  d),
    TableLine([],                                          MIXED),
]

UNITARY = [
    TableLine([MoreThan(2*p, "positive coordinates")],     NO_INVARIANTS),
    TableLine([MoreThan(2*p, "negative coordinates")],     NO_INVARIANTS),
    TableLine([Has(NEITHER_CONSTANT)],                     MIXED),
    TableLine([_mu((2*p*k,), (2*p*k, 2*p - 1))],           p*k),
    TableLine([Relation(p, "=", 2), _mu((2*k, 2))],        0),
    TableLine([],                                          MIXED,    least_p=2),
]

QUATERNIONIC = [
    TableLine([Relation(s, "<", 0)],                       NO_INVARIANTS),
    TableLine([Relation(s, "=", 0),
               _mu((n*j,), (n*j, n - 1), diagram="alpha"),
               _mu((n*k,), diagram="beta")],               r*j + r*k),
    TableLine([],                                          MIXED),
]

# The next three are the paper's Table 1, written in diagrams. That of type D serves so*(2n) too.
TYPE_D = [
    TableLine([_mu((2*k,))],                               0),
    TableLine([Even(n), _mu((1, 2*j))],                    j),
    TableLine([Even(n), _mu((2, 2))],                      0),
    TableLine([],                                          MIXED),
]

TYPE_A = [
    TableLine([_mu((n*k,), (n*k, n - 1))],                 r*k),
    TableLine([Relation(n, "=", 4), _mu((2*k, 2))],        0),
    TableLine([],                                          MIXED),
]

TYPE_C = [
    TableLine([_mu((2*k,))],                               k),
    TableLine([_mu((1, 2*j), (2, 2))],                     0),
    TableLine([],                                          MIXED),
]
# fmt: on


class Family(NamedTuple):
    """
    A family of forms, with its table.

    Its name is ``prefix`` and ``arguments``. The table holds within the ``bounds``, except for the
    ``small`` forms, which are given by their sizes.
    """

    prefix: str
    arguments: tuple[Value | str, ...]
    bounds: Sequence[Relation]
    read: Callable[..., list[Values]]
    lines: Sequence[TableLine]
    small: Sequence[tuple[int, ...]] = ()

    @property
    def size_letters(self) -> list[str]:
        """The letters in its name."""
        return letters_in(x for x in self.arguments if not isinstance(x, str))


_P_BELOW_Q = [Relation(1, "<=", p), Relation(p, "<", q)]
_P_UP_TO_Q = [Relation(1, "<=", p), Relation(p, "<=", q)]
_TYPE_A_OF_SIZE_2P = [x for line in TYPE_A if (x := line.filled({"n": 2 * p, "r": p}))]
_SMALL_SYMPLECTIC = [(1, 1), (2, 2), (2, 3), (3, 3), (3, 4), (3, 5), (3, 6), (4, 4)]


def _from(least: int) -> list[Relation]:
    return [Relation(least, "<=", n)]


def _sizes(*sizes: int) -> list[tuple[int]]:
    return [(size,) for size in sizes]


FAMILIES = {
    "so(p,q)": Family("so", (p, q), _P_BELOW_Q, _read_orthogonal, ORTHOGONAL, [(3, 5)]),
    "sp(p,q)": Family("sp", (p, q), _P_UP_TO_Q, _read_symplectic, SYMPLECTIC, _SMALL_SYMPLECTIC),
    "su(p,q)": Family("su", (p, q), _P_BELOW_Q, _read_unitary, UNITARY),
    "so*(2n)": Family("so*", (2 * n,), _from(7), _read_diagram, TYPE_D, _sizes(3, 4, 5, 6)),
    "sl(n,H)": Family("sl", (n, "H"), _from(5), _read_quaternionic, QUATERNIONIC, _sizes(2, 3, 4)),
    "so(n,n)": Family("so", (n, n), _from(5), _read_diagram, TYPE_D, _sizes(3, 4)),
    "sl(n,R)": Family("sl", (n, "R"), _from(2), _read_diagram, TYPE_A),
    "su(p,p)": Family("su", (p, p), _P_BELOW_Q[:1], _read_diagram, _TYPE_A_OF_SIZE_2P),
    "sp(2n,R)": Family("sp", (2 * n, "R"), _from(5), _read_diagram, TYPE_C, _sizes(2, 3, 4)),
}
