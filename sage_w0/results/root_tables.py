r"""Tables 2 and 3 of [LS2018]_, as results."""

from __future__ import annotations

from dataclasses import dataclass

from sage_w0.display.layouts import Layout
from sage_w0.display.linear_notation import (
    Term,
    bracketed,
    joined,
    linear,
    residue_class,
    separated,
    symbols,
)
from sage_w0.display.notation import FUNDAMENTAL, Formula, Line, Piece
from sage_w0.display.statement import PAPERS_TABLE
from sage_w0.paper.orthogonal_roots import EITHER_SIGN, TABLE_2, Roots
from sage_w0.paper.root_lattice import TABLE_3, LabelSum
from sage_w0.results.tabular import Theorem


@dataclass(frozen=True, repr=False)
class OrthogonalRootsTable(Theorem):
    r"""
    Table 2 of [LS2018]_, from the rows that :func:`~sage_w0.strongly_orthogonal_roots` reads.

    EXAMPLES::

        sage: from sage_w0 import paper_table
        sage: paper_table(2)
        Strongly orthogonal roots whose reflections multiply to w0
        type      roots
        --------  ...
        A_n       {e_i - e_(n+2-i) for 1 <= i <= floor((n+1)/2)}
        B_(2n)    {e_(2i-1) +- e_(2i) for 1 <= i <= n}
        B_(2n+1)  {e_(2i-1) +- e_(2i) for 1 <= i <= n; e_(2n+1)}
        ...
        G_2       {e_1 - e_2; -e_1 - e_2 + 2*e_3}
        ...
    """

    number = 2
    _fields = ("type", "roots", "notes")

    def _layout(self, basis: str = FUNDAMENTAL) -> Layout:
        rows = [[_type(name), _set_of(row)] for name, row in TABLE_2.items()]
        title: Line = [
            "Strongly orthogonal roots whose reflections multiply to ",
            symbols("w0", "w_0"),
        ]
        meaning: Line = ["The ", _indexed("e", "i"), " are the basis of Bourbaki's coordinates."]
        notes = [meaning, [PAPERS_TABLE.format(self.number)]]
        return Layout(self._fields[:2], "ll", rows, title, notes)


@dataclass(frozen=True, repr=False)
class RootLatticeTable(Theorem):
    r"""
    Table 3 of [LS2018]_, from the rows that :func:`~sage_w0.is_radical` reads.

    EXAMPLES::

        sage: from sage_w0 import paper_table
        sage: paper_table(3)
        When a weight is in the root lattice
        type      condition
        --------  ...
        A_n       sum(i*c_i, i = 1..n) = 0 mod n+1
        B_n       c_n = 0 mod 2
        ...
        E_7       c_2 + c_5 + c_7 = 0 mod 2
        E_8       always
        ...
    """

    number = 3
    _fields = ("type", "condition", "notes")

    def _layout(self, basis: str = FUNDAMENTAL) -> Layout:
        rows: list[Line] = [
            [_type(name), separated((_congruence(*x) for x in row), ", and ") if row else "always"]
            for name, row in TABLE_3.items()
        ]
        meaning: Line = [
            _indexed("c", "i"),
            " is the Dynkin label at node ",
            symbols("i"),
            ", in Bourbaki's numbering.",
        ]
        notes = [meaning, [PAPERS_TABLE.format(self.number)]]
        return Layout(self._fields[:2], "ll", rows, ["When a weight is in the root lattice"], notes)


def _indexed(letter: str, index: int | str) -> Formula:
    text = f"({index})" if len(str(index)) > 1 else index
    return symbols(f"{letter}_{text}", f"{letter}_{{{index}}}")


def _type(name: str) -> Formula:
    return _indexed(*name.split("_"))


def _bound(last: int | str) -> Formula:
    if "/" in str(last):
        return symbols(f"floor({last})", rf"\lfloor {last} \rfloor")
    return symbols(str(last))


def _set_of(row: list[Roots]) -> Formula:
    return joined(symbols("{", r"\{"), separated(map(_roots, row), "; "), symbols("}", r"\}"))


def _roots(roots: Roots) -> Formula:
    vectors = [(a, _indexed("e", j)) for j, a in roots.coefficients.items()]
    fixed: list[Term] = [(a, e) for a, e in vectors if a is not EITHER_SIGN]
    signed: list[Term] = [(1, e) for a, e in vectors if a is EITHER_SIGN]
    either = bracketed(linear(signed)) if len(signed) > 1 else linear(signed)
    if not signed:
        total = linear(fixed)
    elif vectors[0][0] is EITHER_SIGN:
        total = linear([(1, joined(symbols("+-", r"{\pm}"), either)), *fixed])
    else:
        total = joined(linear(fixed), symbols(" +- ", r" \pm "), either)
    if roots.denominator > 1:
        total = joined(bracketed(total), symbols(f"/{roots.denominator}"))
    for_each: list[Piece] = [" for ", symbols("1 <= i <= ", r"1 \leq i \leq "), _bound(roots.last)]
    return total if roots.last == 1 else joined(total, *for_each)


def _congruence(terms: list[LabelSum], modulus: int | str) -> Formula:
    return residue_class(linear(map(_term, terms)), 0, modulus)


def _term(term: LabelSum) -> Term:
    coefficient, label, last = term.coefficient, _indexed("c", term.node), _bound(term.last)
    if isinstance(coefficient, str):  # It depends on i, and so stays inside the sum.
        label, coefficient = joined(symbols(f"{coefficient}*", coefficient), label), 1
    if term.last == 1:
        return coefficient, label
    latex = rf"\sum\nolimits_{{i=1}}^{{{last.latex}}}{label.latex}"
    return coefficient, Formula(f"sum({label}, i = 1..{last})", latex)
