r"""Tables 4 and 5 of [LS2018]_, computed, with each row checked against Table 1."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from sage_w0.lie.coordinates import coordinates_of
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension
from sage_w0.results.formulas import listing, number, type_name
from sage_w0.results.layouts import Layout, Tabular
from sage_w0.signature import MIXED, PURE, Signature, verdict_of
from sage_w0.theorem.base_cases import mixed_base_cases, pure_base_cases
from sage_w0.theorem.purity import predict
from sage_w0.w0.methods import plan_signature


class PaperRow(NamedTuple):
    """A weight, what was computed of it, and whether Table 1 says the same."""

    weight: Weight
    dimension: int
    signature: Signature
    agrees: bool


class PaperTable(Tabular):
    """The rows for some weights that should all be of one kind."""

    def __init__(self, title: str, kind: str, weights: Sequence[Weight]) -> None:
        self._title = title
        self.rows = []
        for weight in weights:
            signature = plan_signature(weight, None).run()
            agrees = verdict_of(signature) == predict(weight) and predict(weight)[0] == kind
            self.rows.append(PaperRow(weight, dimension(weight), signature, agrees))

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
        return Layout(header, "lllrll", rows, [self._title])


def paper_tables() -> list[PaperTable]:
    r"""
    Compute both tables.

    EXAMPLES::

        sage: from sage_w0.results.paper_tables import paper_tables
        sage: [len(table.rows) for table in paper_tables()]
        [17, 150]
    """
    return [
        PaperTable("Table 4: the pure weights that no family holds", PURE, pure_base_cases()),
        PaperTable("Table 5: the bases of the ideals of mixed weights", MIXED, mixed_base_cases()),
    ]
