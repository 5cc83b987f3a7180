r"""Tables 4 and 5 of [LS2018]_, as results."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any

from sage_w0.display.layouts import Layout
from sage_w0.display.notation import AMBIENT, FUNDAMENTAL, listing, type_name
from sage_w0.inputs import read_algebra
from sage_w0.paper.purity import predict
from sage_w0.paper.signature import MIXED, PURE, Signature, verdict_of
from sage_w0.results.table import (
    Row,
    SignatureTable,
    signature_cells,
    signature_header,
    with_coordinates,
)
from sage_w0.results.tabular import Tabular
from sage_w0.runtime.interrupts import interruptible

_TITLES = {
    4: "The pure weights outside the classical families",
    5: "The least mixed weights in low ranks",
}


@dataclass(frozen=True, repr=False)
class PaperTable(Tabular, Sequence[Row]):
    r"""
    Table 4 or Table 5 of [LS2018]_, as a sequence of :class:`~sage_w0.results.table.Row`.

    On a screen it has both the labels and the coordinates of each weight, and says whether the
    computed signature agrees with Table 1.

    EXAMPLES::

        sage: from sage_w0 import paper_table
        sage: T = paper_table(4)
        sage: T.number, len(T), T[0].type, T[0].weight, T[0].signature
        (4, 17, 'E7', (0, 0, 0, 0, 0, 0, 2), (0, 21))
    """

    number: int
    rows: tuple[Row, ...]

    def __len__(self) -> int:
        return len(self.rows)

    def __getitem__(self, index: Any) -> Any:
        return self.rows[index]

    @interruptible
    def where(self, condition: Callable[[Any], Any] | None = None, **fields: Any) -> PaperTable:
        r"""
        Return the table of some of the rows, as :meth:`.SignatureTable.where` does.

        To ask for a ``weight``, give its ``type`` too.

        EXAMPLES::

            sage: from sage_w0 import paper_table
            sage: [row.weight for row in paper_table(4).where(type="F4", kind="pure -")]
            [(1, 0, 0, 0)]
        """
        rows: list[Row] = []
        for name, group in groupby(self.rows, lambda row: row.type):
            table = SignatureTable(read_algebra(name), tuple(group), ())
            if "type" not in fields or table.where(type=fields["type"]):
                rows += table.where(condition, **fields)
        return replace(self, rows=tuple(rows))

    def _agreements(self) -> list[bool]:
        """Return for each row whether Table 1 and the table's own title both say what it says."""
        kind = PURE if self.number == 4 else MIXED
        return [
            row.kind == kind
            and verdict_of(Signature(row.p, row.q))
            == predict(*read_algebra(row.type).split(row.weight))
            for row in self.rows
        ]

    def _contradiction(self) -> list[str]:
        """Return a note if any row is at odds with Table 1."""
        count = self._agreements().count(False)
        return [f"Table 1 is CONTRADICTED by {count} of these rows."] if count else []

    @property
    def _fields(self) -> tuple[str, ...]:
        return (*Row._fields, "notes") if self._contradiction() else Row._fields

    def _values(self, basis: str) -> Sequence[Sequence[Any]]:
        rows = (with_coordinates(read_algebra(x.type), x) if basis == AMBIENT else x for x in self)
        note = self._contradiction()
        return [(*row, *note) for row in rows]

    def _layout(self, basis: str = FUNDAMENTAL) -> Layout:
        algebras = (read_algebra(row.type) for row in self.rows)
        cells = [[type_name(x), *signature_cells(x, row, basis)] for x, row in zip(algebras, self)]
        header, notes = ["type", *signature_header(basis)], [[x] for x in self._contradiction()]
        return Layout(header, "llrrr", cells, [_TITLES[self.number]], notes)

    def _preview(self) -> Layout:
        columns = self._layout().rows, self._layout(AMBIENT).rows, self.rows, self._agreements()
        cells = [
            [*by_labels[:2], *by_coordinates[1:3], listing((row.p, row.q)), _verdict(agrees)]
            for by_labels, by_coordinates, row, agrees in zip(*columns)
        ]
        header = ["type", "weight", "coordinates", "dimension", "signature", "Table 1"]
        return Layout(header, "lllrll", cells, [f"Table {self.number}: {_TITLES[self.number]}"])


def _verdict(agrees: bool) -> str:
    return "agrees" if agrees else "CONTRADICTS"
