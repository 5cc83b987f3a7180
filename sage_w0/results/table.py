r"""A table of signatures."""

from __future__ import annotations

import csv
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from sage.rings.integer import Integer

from sage_w0.inputs import read_path
from sage_w0.lie.algebra import Algebra, HighestWeight
from sage_w0.lie.root_lattice import in_root_lattice
from sage_w0.lie.satake import SatakeDiagram
from sage_w0.results.layouts import Layout, Tabular
from sage_w0.results.notation import Formula, Line, listing, number, type_name
from sage_w0.results.real_form import form_name
from sage_w0.signature import Signature, verdict_of
from sage_w0.sweep import Outcome

PAST_THE_LIMIT = "past the limit"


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

    @classmethod
    def of(cls, algebra: Algebra, highest: HighestWeight, outcome: Outcome) -> Row:
        size, signature = outcome
        p, q = signature or (None, None)
        kind = verdict_of(signature, in_root_lattice(*highest))[0] if signature else PAST_THE_LIMIT
        return cls(str(algebra), algebra.join(highest), size and Integer(size), p, q, kind)

    @property
    def signature(self) -> Signature | None:
        """The signature, or ``None`` past the limit."""
        return None if self.p is None or self.q is None else Signature(self.p, self.q)


class RealRow(NamedTuple):
    r"""
    A row of a table for a real form: the fields of :class:`Row`, and the name of the ``real_form``.

    The signature is that of `V^L`. If that is zero at a radical weight, the ``kind`` is
    ``"no invariants"``.
    """

    type: str
    weight: tuple[int, ...]
    dimension: Integer | None
    p: Integer | None
    q: Integer | None
    kind: str
    real_form: str

    @property
    def signature(self) -> Signature | None:
        """The signature, or ``None`` past the limit."""
        return Row(*self[:-1]).signature


@dataclass(frozen=True, repr=False)
class SignatureTable(Tabular, Sequence[Row]):
    r"""
    A sequence of :class:`Row`. After an interruption, ``unfinished`` has the weights that have no
    row, and ``trouble`` says why.

    EXAMPLES::

        sage: from sage_w0 import signature_table
        sage: T = signature_table("G2", level=1)
        sage: [row.weight for row in T if row.q], T[1].signature, T.unfinished
        ([(0, 1), (1, 0)], (0, 2), ())
        sage: latex(T)
        \begin{tabular}{llrrrl}
        \hline
        type & weight & dimension & $p$ & $q$ & kind \\
        \hline
        $G_{2}$ & $(0, 0)$ & $1$ & $1$ & $0$ & pure \\
        $G_{2}$ & $(0, 1)$ & $14$ & $0$ & $2$ & pure \\
        $G_{2}$ & $(1, 0)$ & $7$ & $0$ & $1$ & pure \\
        \hline
        \end{tabular}
    """

    algebra: Algebra
    rows: tuple[Row | RealRow, ...]
    unfinished: tuple[tuple[int, ...], ...]
    trouble: str = field(default="", compare=False)
    _form: SatakeDiagram | None = None

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, index: Any) -> Any:
        return self.rows[index]

    def to_csv(self, path: Any) -> None:
        r"""
        Write the rows to a file, in UTF-8, with spaces between the labels of a weight.

        EXAMPLES::

            sage: from sage_w0 import signature_table
            sage: path = tmp_filename(ext=".csv")
            sage: signature_table("A2", level=2).to_csv(path)
            sage: with open(path) as file:
            ....:     print(file.read())
            type,weight,dimension,p,q,kind
            A2,0 0,1,1,0,pure
            A2,1 1,8,1,1,mixed
        """
        # A type's name starts with its letter, so a spreadsheet takes no cell for a formula.
        rows = [(row.type, " ".join(str(number(x)) for x in row.weight), *row[2:]) for row in self]
        with open(read_path(path), "w", newline="", encoding="utf-8") as file:
            csv.writer(file).writerows([(RealRow if self._form else Row)._fields, *rows])

    def _layout(self) -> Layout:
        name, form = type_name(self.algebra), [form_name(self._form)] if self._form else []
        cells = [
            [
                name,
                listing(row.weight),
                *("" if x is None else number(x) for x in row[2:5]),
                row.kind,
                *form,
            ]
            for row in self.rows
        ]
        header: Line = ["type", "weight", "dimension", Formula("p", "p"), Formula("q", "q"), "kind"]
        reason = self.trouble and f": {self.trouble}"
        note = f"Interrupted, with {len(self.unfinished)} unfinished{reason}."
        header = [*header, *["real form"] * len(form)]
        return Layout(
            header, "llrrrl" + "l" * len(form), cells, note=note if self.unfinished else ""
        )
