r"""A table of signatures."""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, cast

import numpy as np
from sage.rings.integer import Integer

from sage_w0.display.layouts import Layout
from sage_w0.display.notation import (
    AMBIENT,
    FUNDAMENTAL,
    Formula,
    Line,
    Piece,
    ambient_coordinates,
    fraction,
    group_name,
    number,
    weight_in_table,
)
from sage_w0.inputs import Conditions
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.satake import SatakeDiagram
from sage_w0.paper.signature import MIXED, NO_INVARIANTS, NON_RADICAL, PURE, Signature
from sage_w0.questions.sweep import PAST_THE_LIMIT
from sage_w0.results.columns import Columns
from sage_w0.results.tabular import Tabular
from sage_w0.runtime.interrupts import as_users_code, interruptible
from sage_w0.runtime.progress import warn

_KINDS = (PURE, MIXED, NON_RADICAL, NO_INVARIANTS, PAST_THE_LIMIT)
_LEFT_OUT = "rows past the limit were left out, though they may meet the condition"

#: On a screen, a table of more rows than the first number shows only so many at each end.
_MOST_SHOWN, _END = 1000, 10


class Row(NamedTuple):
    r"""
    A row of a :class:`SignatureTable`.

    - ``type`` -- the name of the Cartan type
    - ``weight`` -- the Dynkin labels
    - ``dimension`` -- the dimension of the whole representation
    - ``p``, ``q`` -- the signature, or ``None`` past the limit
    - ``kind`` -- what the signature shows, or ``"past the limit"``
    """

    type: str
    weight: tuple[int, ...]
    dimension: Integer | None
    p: Integer | None
    q: Integer | None
    kind: str

    @property
    def signature(self) -> Signature | None:
        """The signature, or ``None`` past the limit."""
        return None if self.p is None or self.q is None else Signature(self.p, self.q)


# A named tuple cannot inherit fields, and stored tables name both classes.
_RealFields: Any = cast(Any, namedtuple("_RealFields", [*Row._fields, "real_form"]))


class RealRow(_RealFields):
    r"""
    A row of a table for a real form: the fields of :class:`Row`, and the name of the ``real_form``.

    The signature is that of `V^L`. If that is zero at a radical weight, the ``kind`` is
    ``"no invariants"``.
    """

    __slots__ = ()
    signature = Row.signature


@dataclass(frozen=True, repr=False, eq=False)
class SignatureTable(Tabular, Sequence[Row]):
    r"""
    A sequence of :class:`Row`. ``unfinished`` has the weights that have no row because they were
    not computed, and ``trouble`` says why.

    EXAMPLES::

        sage: from sage_w0 import signature_table
        sage: T = signature_table("G2", level=1)
        sage: [row.weight for row in T if row.q], T[1].signature, T.unfinished
        ([(0, 1), (1, 0)], (0, 2), ())
        sage: latex(T.where(p=1))
        \mbox{$\begin{array}{l}
        \mbox{Signatures in }G_{2} \\
        \begin{array}{lrrrl}
        \hline
        \mbox{weight} & \mbox{dimension} & p & q & \mbox{kind} \\
        \hline
        (0, 0) & 1 & 1 & 0 & \mbox{pure }{+} \\
        \hline
        \end{array}
        \end{array}$}
    """

    algebra: Algebra
    rows: Sequence[Row | RealRow]
    unfinished: tuple[tuple[int, ...], ...]
    trouble: str = ""
    _form: SatakeDiagram | None = None
    _basis: str = FUNDAMENTAL

    def __post_init__(self) -> None:
        rows = vars(self).pop("rows")
        vars(self)["_columns"] = rows if isinstance(rows, Columns) else Columns.of_rows(rows)

    def __getattr__(self, name: str) -> Any:
        """The rows are kept in columns. They become a tuple only if ``rows`` is read."""
        if name == "rows":
            vars(self)["rows"] = self[:]
        return object.__getattribute__(self, name)

    def __len__(self) -> int:
        return len(self._columns)

    def __getitem__(self, index: Any) -> Any:
        return self._columns[index]

    def __iter__(self) -> Iterator[Any]:
        return iter(self._columns)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SignatureTable):
            return NotImplemented
        return self._key() == other._key() and self._columns.equals(other._columns)

    def __hash__(self) -> int:
        return hash((self._key(), self[:1], self[-1:]))

    def _key(self) -> tuple[Any, ...]:
        return self.algebra, len(self), self.unfinished, self._form

    def __getstate__(self) -> dict[str, Any]:
        """A stored table has its rows, and no array of NumPy's."""
        names = "algebra", "unfinished", "trouble", "_form", "_basis"
        return {**{name: getattr(self, name) for name in names}, "rows": self[:]}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()

    @interruptible
    def where(self, condition: Callable[[Any], Any] | None = None, **fields: Any) -> SignatureTable:
        r"""
        Return the table of the rows that meet a condition, and whose fields have given values.

        A value is read as it is anywhere else, and a ``kind`` may also be ``"pure +"`` or
        ``"pure -"``. A row past the limit has no signature to test. If it is left out for that
        reason, there is a warning, and its weight goes to ``unfinished``.

        EXAMPLES::

            sage: from sage_w0 import signature_table
            sage: signature_table("B3", level=4).where(lambda row: row.q, kind="pure")
            Signatures in B3
            weight     dimension  p  q  kind
            ---------  ---------  -  -  ------
            (0, 1, 0)         21  0  3  pure -
            (1, 0, 0)          7  0  1  pure -
            (3, 0, 0)         77  0  3  pure -
        """
        tests = Conditions(self.algebra, self._form, self._fields, _KINDS).read(condition, fields)
        is_met, could_be_met = np.ones((2, len(self)), bool)
        for name, test in tests.items():
            is_met &= (passes := test(self._columns))
            if name == "dimension":
                passes = passes | self._columns.has(name, None)
            if name not in ("p", "q", "kind"):
                could_be_met &= passes
        if condition is not None:
            rows = self._columns.at(is_met)
            is_met[is_met] = as_users_code(lambda: [bool(condition(row)) for row in rows])
        is_untested = could_be_met & ~is_met & self._columns.has("kind", PAST_THE_LIMIT)
        rows, untested = self._columns.at(is_met), [x.weight for x in self._columns.at(is_untested)]
        if not untested:
            return replace(self, rows=rows)
        warn(f"{_LEFT_OUT}; unfinished has their weights")
        trouble = self.trouble
        if _LEFT_OUT not in trouble:
            trouble = f"{trouble}; {_LEFT_OUT}" if trouble else _LEFT_OUT
        unfinished = (*self.unfinished, *untested)
        return replace(self, rows=rows, unfinished=unfinished, trouble=trouble)

    @property
    def _fields(self) -> tuple[str, ...]:
        return (RealRow if self._form else Row)._fields

    def _values(self, basis: str | None) -> Iterator[Sequence[Any]]:
        rows = self._columns.plain_rows()
        return (with_coordinates(self.algebra, row) for row in rows) if basis == AMBIENT else rows

    def _layout(self, basis: str = FUNDAMENTAL) -> Layout:
        return self._layout_of(self, basis)

    def _preview(self) -> Layout:
        if len(self) <= _MOST_SHOWN:
            return self._layout(self._basis)
        ends = self._layout_of(self[:_END] + self[-_END:], self._basis)
        rows = [*ends.rows[:_END], ["..."] * len(ends.header), *ends.rows[_END:]]
        note = f"Shown: {2 * _END} of {len(self)} rows. Iteration and the exports give them all."
        return replace(ends, rows=rows, notes=[[note], *ends.notes])

    def _layout_of(self, rows: Sequence[Row | RealRow], basis: str) -> Layout:
        title: Line = ["Signatures in ", *group_name(self.algebra, self._form)]
        cells = [[*signature_cells(self.algebra, row, basis), _kind(row)] for row in rows]
        reason = f": {self.trouble}" if self.trouble else ""
        cause = "Filtered" if self.trouble == _LEFT_OUT else "Interrupted"
        note = f"{cause}, with {len(self.unfinished)} unfinished{reason}."
        notes = [[note]] if self.unfinished else []
        return Layout([*signature_header(basis), "kind"], "lrrrl", cells, title, notes)


def with_coordinates(algebra: Algebra, row: Sequence[Any]) -> Sequence[Any]:
    """Return a row for an export, with the coordinates of its weight. A fraction is text."""
    coordinates = ambient_coordinates(algebra, row[1])
    weight = tuple(x.numerator if x.denominator == 1 else fraction(x).text for x in coordinates)
    return row[0], weight, *row[2:]


def signature_header(basis: str) -> Line:
    """Return the headings of the columns that every table of signatures has."""
    weight = "coordinates" if basis == AMBIENT else "weight"
    return [weight, "dimension", Formula("p", "p"), Formula("q", "q")]


def signature_cells(algebra: Algebra, row: Row | RealRow, basis: str) -> Line:
    """Return the cells of a row in those columns."""
    numbers = ("" if x is None else number(x) for x in (row.dimension, row.p, row.q))
    return [weight_in_table(algebra, row.weight, basis), *numbers]


def _kind(row: Row | RealRow) -> Piece:
    sign = "-" if row.q else "+"
    return Formula(f"pure {sign}", rf"\mbox{{pure }}{{{sign}}}") if row.kind == PURE else row.kind
