r"""How Tables 4 and 5 of [LS2018]_ show."""

from __future__ import annotations

from dataclasses import dataclass

from sage_w0.lie.coordinates import coordinates_of
from sage_w0.results.layouts import Layout, Tabular
from sage_w0.results.notation import listing, number, type_name
from sage_w0.theorem.paper_tables import PaperRow


@dataclass(frozen=True, repr=False)
class PaperTable(Tabular):
    """One of the tables."""

    title: str
    rows: list[PaperRow]

    def _layout(self) -> Layout:
        rows = [
            [
                type_name(row.weight.type),
                listing(row.weight.labels()),
                listing(coordinates_of(row.weight)),
                number(row.dimension),
                listing(row.signature),
                "agrees" if row.agrees else "CONTRADICTS",
            ]
            for row in self.rows
        ]
        header = ["type", "labels", "coordinates", "dimension", "signature", "Table 1"]
        return Layout(header, "lllrll", rows, [self.title])
