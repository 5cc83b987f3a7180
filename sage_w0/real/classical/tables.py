r"""
The theorem: the eigenvalues of `w_0` on `V_\lambda^L`, for each family of classical real forms.

The tables are those of :doc:`/real_theorem`, which defines their letters. Every weight is radical.
The first line that fits decides, and an expression in the second column is the exponent of -1 in a
pure sign. Both the verdicts and the printed theorem come from these lines. A third column says for
which sizes a line is needed at all.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from sage_w0.paper.signature import MIXED, NO_INVARIANTS
from sage_w0.real.classical.expressions import Value, letters, letters_in
from sage_w0.real.classical.lines import (
    Has,
    HasResidue,
    IsOneOf,
    MoreThan,
    Rectangle,
    Relation,
    SizeCondition,
    TableLine,
    Values,
)
from sage_w0.real.classical.readings import (
    FEW_ROWS,
    MIDDLING_ROWS,
    NEITHER_CONSTANT,
    ODD,
    TWO_EQUAL_ROWS,
    read_diagram,
    read_orthogonal,
    read_quaternionic,
    read_symplectic,
    read_unitary,
)

#: The sizes of a form, and the integer part `r` of `n/2`.
p, q, n, r = letters("p q n r")

#: The numbers of a reading, and two that stand for any of 0, 1, 2, ...
c, d, s, j, k = letters("c d s j k")


def _rows(count: Value, length: Value) -> Rectangle:
    return Rectangle(length, count)


def _row(length: Value) -> Rectangle:
    return _rows(1, length)


def _column(height: Value) -> Rectangle:
    return _rows(height, 1)


def _mu_is(*rectangles: Rectangle) -> IsOneOf:
    return IsOneOf("mu", rectangles)


_P_IS_1, _P_IS_2 = Relation(p, "=", 1), Relation(p, "=", 2)
_P_FROM_2, _P_FROM_3 = Relation(2, "<=", p), Relation(3, "<=", p)
_Q_BELOW_3P, _Q_ABOVE_3P = Relation(q, "<", 3 * p), Relation(3 * p, "<", q)
_Q_FROM_P_PLUS_2 = Relation(p + 2, "<=", q)
_TYPE_B, _TYPE_ODD_D = HasResidue(p + q, 1), HasResidue(p + q, 2, 4)

#: In these forms of odd type D, the fifth line takes each diagram that the later pure ones list.
_QUASI_SPLIT: list[SizeCondition] = [Relation(q, "=", p + 2), HasResidue(p)]

# fmt: off
ORTHOGONAL = [
    TableLine([MoreThan(2*p, "rows")],                                   NO_INVARIANTS, [Relation(3*p + 2, "<=", q)]),
    TableLine([Has(ODD), Has(FEW_ROWS, given=_Q_ABOVE_3P)],              NO_INVARIANTS, [_TYPE_B, _Q_FROM_P_PLUS_2]),
    TableLine([_Q_BELOW_3P, Has(ODD),
               IsOneOf("lambda", [_column(p + q - 2*j)])],               j,             [_TYPE_B]),
    TableLine([_Q_BELOW_3P, Has(ODD), MoreThan(q - p, "rows")],          MIXED,         [_TYPE_B, Relation(q + 3, "<=", 3*p)]),
    TableLine([_Q_BELOW_3P, _TYPE_ODD_D, Has(MIDDLING_ROWS)],            MIXED),
    TableLine([_mu_is(_row(k), _rows(2*p - 1, k))],                      p*c),
    TableLine([_mu_is(_column(2*j))],                                    p*c + j,       [_P_FROM_3], _QUASI_SPLIT),
    TableLine([_mu_is(_rows(2, 2), _rows(2*p - 2, 2))],                  p*c,           [_P_FROM_3], _QUASI_SPLIT),
    TableLine([_P_IS_2, _mu_is(_rows(2, k))],                            k,             [],          _QUASI_SPLIT),
    TableLine([],                                                        MIXED,         [_P_FROM_2]),
]

SYMPLECTIC = [
    TableLine([MoreThan(4*p, "rows")],                                   NO_INVARIANTS, [_Q_ABOVE_3P]),
    TableLine([_mu_is(_row(2*k), _rows(4*p - 1, 2*k))],                  k,             [_P_FROM_2]),
    TableLine([_mu_is(_column(2*j), _rows(2, 2), _rows(4*p - 2, 2))],    0,             [_P_FROM_2]),
    TableLine([_P_IS_2, _mu_is(_rows(2, k), _rows(6, k), _rows(4, 2))],  0),
    TableLine([_P_IS_2, _mu_is(_rows(3, 2), _rows(5, 2))],               1),
    TableLine([_P_IS_1, Has(TWO_EQUAL_ROWS)],                            d),
    TableLine([],                                                        MIXED),
]

UNITARY = [
    TableLine([MoreThan(2*p, "positive coordinates")],                   NO_INVARIANTS, [_Q_FROM_P_PLUS_2]),
    TableLine([MoreThan(2*p, "negative coordinates")],                   NO_INVARIANTS, [_Q_FROM_P_PLUS_2]),
    TableLine([Has(NEITHER_CONSTANT)],                                   MIXED),
    TableLine([_mu_is(_row(2*p*k), _rows(2*p - 1, 2*p*k))],              p*k),
    TableLine([_P_IS_2, _mu_is(_rows(2, 2*k))],                          0,             [_Q_FROM_P_PLUS_2]),
    TableLine([],                                                        MIXED,         [_Q_FROM_P_PLUS_2, _P_FROM_2]),
]

QUATERNIONIC = [
    TableLine([Relation(s, "<", 0)],                                     NO_INVARIANTS),
    TableLine([Relation(s, "=", 0),
               IsOneOf("alpha", [_row(n*j), _rows(n - 1, n*j)]),
               IsOneOf("beta", [_row(n*k)])],                            r*j + r*k),
    TableLine([],                                                        MIXED),
]

# The next three are the paper's Table 1, written in diagrams. That of type D serves so*(2n) too.
TYPE_D = [
    TableLine([_mu_is(_row(2*k))],                                       0),
    TableLine([HasResidue(n), _mu_is(_column(2*j))],                     j),
    TableLine([HasResidue(n), _mu_is(_rows(2, 2))],                      0),
    TableLine([],                                                        MIXED),
]

TYPE_A = [
    TableLine([_mu_is(_row(n*k), _rows(n - 1, n*k))],                    r*k),
    TableLine([Relation(n, "=", 4), _mu_is(_rows(2, 2*k))],              0),
    TableLine([],                                                        MIXED,         [Relation(3, "<=", n)]),
]

TYPE_C = [
    TableLine([_mu_is(_row(2*k))],                                       k),
    TableLine([_mu_is(_column(2*j), _rows(2, 2))],                       0),
    TableLine([],                                                        MIXED),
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
    read: Callable[..., Values]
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
    "so(p,q)": Family("so", (p, q), _P_BELOW_Q, read_orthogonal, ORTHOGONAL, [(3, 5)]),
    "sp(p,q)": Family("sp", (p, q), _P_UP_TO_Q, read_symplectic, SYMPLECTIC, _SMALL_SYMPLECTIC),
    "su(p,q)": Family("su", (p, q), _P_BELOW_Q, read_unitary, UNITARY),
    "so*(2n)": Family("so*", (2 * n,), _from(7), read_diagram, TYPE_D, _sizes(3, 4, 5, 6)),
    "sl(n,H)": Family("sl", (n, "H"), _from(5), read_quaternionic, QUATERNIONIC, _sizes(2, 3, 4)),
    "so(n,n)": Family("so", (n, n), _from(5), read_diagram, TYPE_D, _sizes(3, 4)),
    "sl(n,R)": Family("sl", (n, "R"), _from(2), read_diagram, TYPE_A),
    "su(p,p)": Family("su", (p, p), _P_BELOW_Q[:1], read_diagram, _TYPE_A_OF_SIZE_2P),
    "sp(2n,R)": Family("sp", (2 * n, "R"), _from(5), read_diagram, TYPE_C, _sizes(2, 3, 4)),
}
