r"""Table 1 of [LS2018]_, as a result."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass

from sage_w0.display.layouts import Layout
from sage_w0.display.linear_notation import joined, separated, symbols
from sage_w0.display.notation import FUNDAMENTAL, Formula, Line, Piece
from sage_w0.display.statement import PAPERS_TABLE
from sage_w0.paper.purity import UNBOUNDED, PurityRow, all_rows
from sage_w0.results.tabular import Theorem

_INFINITY = "infinity"
_P, _M, _SIGMA = symbols("p_i"), symbols("m_i"), symbols("sigma_i", r"\sigma_i")

_THEOREM: list[Line] = [
    [
        "A radical weight is pure if it is ",
        symbols("k p_i varpi_i", r"k p_i \varpi_i"),
        " with ",
        symbols("0 <= k <= m_i", r"0 \leq k \leq m_i"),
        ", and then of sign ",
        symbols("sigma_i^k", r"\sigma_i^k"),
        ".",
    ],
    ["Every other radical weight is mixed. The nodes are numbered as in Bourbaki."],
]

#: A letter stands for each long part of a formula, so that the table fits a narrow page.
_LETTERS = {
    "floor((r+1)/2)": ("a", symbols("a = floor((r+1)/2)", r"a = \lfloor (r+1)/2 \rfloor")),
    "(ri - floor(i/2))": ("b", symbols("b = ri - floor(i/2)", r"b = ri - \lfloor i/2 \rfloor")),
    "gcd(i,r+1)": ("d", symbols("d = gcd(i,r+1)", r"d = {\gcd(i,r+1)}")),
}

#: How the rest is written in LaTeX.
_IN_LATEX = {
    r"\^\((.*)\)": r"^{\1}",
    _INFINITY: r"\\infty",
    ">=": r"\\geq",
    " or |, odd|, even": r"\\mbox{\g<0>}",
}


@dataclass(frozen=True, repr=False)
class PurityTable(Theorem):
    r"""
    Table 1 of [LS2018]_, for every simple type and every rank `r`.

    It is made from the rows that :func:`~sage_w0.classify` reads. Each node `i` of each type is in
    just one row. In an export a condition or a formula is text, and so is ``"infinity"``.

    EXAMPLES::

        sage: from sage_w0 import paper_table
        sage: paper_table(1)
        The pure weights of the simple types
        type            nodes                 p_i      m_i       sigma_i
        --------------  --------------------  -------  --------  ----------
        A, r >= 1       i = 1 or r            r+1      infinity  (-1)^a
        A, r = 3        1 < i < r             (r+1)/d  infinity  +1
        A, r > 3        1 < i < r             (r+1)/d  0
        ...
        G2              i = 1, 2              1        2         -1
        A radical weight is pure if it is k p_i varpi_i with 0 <= k <= m_i, and then of sign
        sigma_i^k.
        ...
        sage: paper_table(1).records()[0]
        {'m': 'infinity', 'nodes': 'i = 1 or r', 'notes': '...', 'p': 'r+1', 'ranks': 'r >= 1',
         'sigma': '(-1)^floor((r+1)/2)', 'type': 'A'}
    """

    number = 1
    _fields = ("type", "ranks", "nodes", "p", "m", "sigma", "notes")

    def _values(self, basis: str) -> list[Sequence[object]]:
        notes = self._layout().title_and_notes()
        return [
            [name, x.ranks, x.nodes, x.p, _INFINITY if x.m is UNBOUNDED else x.m, x.sigma, notes]
            for name, x in all_rows()
        ]

    def _layout(self, basis: str = FUNDAMENTAL) -> Layout:
        cells = [_cells(name, row) for name, row in all_rows()]
        header: Line = ["type", "nodes", _P, _M, _SIGMA]
        letters: Line = ["Here ", separated((x for _, x in _LETTERS.values()), ", "), "."]
        title = ["The pure weights of the simple types"]
        return Layout(header, "lllll", cells, title, [*_THEOREM, letters, [PAPERS_TABLE.format(1)]])


def _cells(name: str, row: PurityRow) -> list[Piece]:
    simple_type = symbols(name, f"{name[0]}_{name[1:] or 'r'}")
    types = joined(simple_type, ", ", _typeset(row.ranks)) if row.ranks else simple_type
    m = _INFINITY if row.m is UNBOUNDED else row.m
    sigma = f"{row.sigma:+}" if isinstance(row.sigma, int) else row.sigma or ""
    return [types, *map(_typeset, (row.nodes, str(row.p), str(m), sigma))]


def _typeset(text: str) -> Formula:
    for part, (letter, _) in _LETTERS.items():
        text = text.replace(part, letter)
    latex = text
    for pattern, replacement in _IN_LATEX.items():
        latex = re.sub(pattern, replacement, latex)
    return Formula(text, latex)
