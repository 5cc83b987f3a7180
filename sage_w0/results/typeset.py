r"""Formulas, paragraphs and tables, each written once and shown as text, LaTeX or HTML."""

from __future__ import annotations

import html
from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from sage.rings.integer import Integer

from sage_w0.lie.algebra import Algebra, HighestWeight
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight

_LATEX_ESCAPES = str.maketrans(
    {
        **{character: "\\" + character for character in "#$%&_{}"},
        **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"},
        **{"<": r"\textless{}", ">": r"\textgreater{}", "\n": " "},
    }
)

#: Up to this many labels, or non-zero labels, a weight is shown whole.
_WHOLE = 10


@dataclass(frozen=True)
class Formula:
    """Something mathematical, as plain text and as LaTeX for math mode."""

    text: str
    latex: str

    def __str__(self) -> str:
        return self.text


#: A piece of a line, or a cell. A string is plain text, and is escaped wherever it goes.
Piece = str | Formula
Line = Sequence[Piece]


def number(value: int) -> Formula:
    """Return an integer of any size, which Python's own ``str`` may refuse."""
    digits = str(Integer(value))
    return Formula(digits, digits)


def listing(entries: Iterable[object], brackets: str = "()") -> Formula:
    """Return numbers or names of nodes, between brackets."""
    pieces = [_name(entry) for entry in entries]
    text, latex = ", ".join(map(str, pieces)), ", ".join(map(math_latex, pieces))
    return Formula(brackets[0] + text + brackets[1], brackets[0] + latex + brackets[1])


def type_name(algebra: Algebra | SimpleType) -> Formula:
    """Return the name of a type."""
    names, _, nodes = str(algebra).partition(" ")
    latex = r" \times ".join(f"{name[0]}_{{{name[1:]}}}" for name in names.split("x"))
    return Formula(str(algebra), latex + (math_latex(" " + nodes) if nodes else ""))


def highest_weight(algebra: Algebra, highest: HighestWeight) -> Formula:
    r"""
    Return a weight: in text as the user could type it, and in LaTeX as a sum.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.results.typeset import highest_weight
        sage: highest_weight(*read_irreducible("B20", {1: 3, 20: 1}))
        Formula(text='{1: 3, 20: 1}', latex='3\\varpi_{1} + \\varpi_{20}')
    """
    labels = list(algebra.named_labels(highest))
    shown = labels if len(labels) <= _WHOLE else [*labels[:3], None, labels[-1]]
    latex = " + ".join(_term(*item) if item else r"\cdots" for item in shown) or "0"
    if algebra.rank <= _WHOLE:
        return Formula(listing(algebra.join(highest)).text, latex)
    text = ", ".join(f"{item[0]}: {number(item[1])}" if item else "..." for item in shown)
    return Formula("{" + text + "}", latex)


def module(algebra: Algebra, highest: HighestWeight) -> Formula:
    """Return an irreducible representation, as its type and its highest weight."""
    name, weight = type_name(algebra), highest_weight(algebra, highest)
    return Formula(f"{name} {weight}", f"V_{{{name.latex}}}({weight.latex})")


def simple_module(weight: Weight) -> Formula:
    """Return an irreducible representation of a simple type, in Bourbaki's numbering."""
    return module(Algebra.standard([weight.type]), (weight,))


def _name(entry: object) -> Piece:
    return number(entry) if isinstance(entry, (int, Integer)) else str(entry)


def fundamental_weight(node: Hashable) -> str:
    """Return the LaTeX for the fundamental weight at a node."""
    return rf"\varpi_{{{math_latex(_name(node))}}}"


def _term(node: Hashable, label: int) -> str:
    return f"{number(label) if label != 1 else ''}{fundamental_weight(node)}"


def math_latex(piece: Piece) -> str:
    """Return a piece for LaTeX's math mode."""
    if isinstance(piece, Formula):
        return piece.latex
    return rf"\text{{{piece.translate(_LATEX_ESCAPES)}}}"


def _text_latex(piece: Piece) -> str:
    return f"${piece.latex}$" if isinstance(piece, Formula) else piece.translate(_LATEX_ESCAPES)


def _plain(line: Line) -> str:
    return "".join(map(str, line))


class Paragraph:
    """A result that shows as a few lines."""

    def _lines(self) -> Sequence[Line]:
        raise NotImplementedError

    def __repr__(self) -> str:
        return "\n".join(map(_plain, self._lines()))

    def _latex_(self) -> str:
        lines = ["".join(map(math_latex, line)) for line in self._lines()]
        if len(lines) == 1:
            return lines[0]
        return "\\begin{array}{l}\n" + " \\\\\n".join(lines) + "\n\\end{array}"


@dataclass(frozen=True)
class Layout:
    """The cells of a table, ``l`` or ``r`` for each column, and lines to go above and below."""

    header: Line
    alignment: str
    rows: Sequence[Line]
    title: Line = ()
    note: str = ""

    def text(self) -> str:
        """Return the table in ASCII."""
        cells = [[str(cell) for cell in row] for row in (self.header, *self.rows)]
        widths = [max(map(len, column)) for column in zip(*cells)]
        cells.insert(1, ["-" * width for width in widths])
        lines = [
            "  ".join(
                cell.ljust(width) if side == "l" else cell.rjust(width)
                for cell, width, side in zip(row, widths, self.alignment)
            ).rstrip()
            for row in cells
        ]
        return "\n".join(filter(None, [_plain(self.title), *lines, self.note]))

    def latex(self) -> str:
        """Return a ``tabular``, which leaves the caption to the paper that takes it."""
        header, *rows = [
            " & ".join(map(_text_latex, row)) + r" \\" for row in (self.header, *self.rows)
        ]
        if self.note:
            rows.append(
                rf"\multicolumn{{{len(self.alignment)}}}{{l}}{{{_text_latex(self.note)}}} \\"
            )
        begin, end = rf"\begin{{tabular}}{{{self.alignment}}}", r"\end{tabular}"
        return "\n".join([begin, r"\hline", header, r"\hline", *rows, r"\hline", end])

    def html(self) -> str:
        """Return an HTML table."""

        def row(cells: Line, tag: str) -> str:
            sides = ["left" if side == "l" else "right" for side in self.alignment]
            return "<tr>{}</tr>\n".format(
                "".join(
                    f'<{tag} style="text-align: {side}">{html.escape(str(cell))}</{tag}>'
                    for cell, side in zip(cells, sides)
                )
            )

        caption = html.escape(" ".join(filter(None, [_plain(self.title), self.note])))
        # The classes keep MathJax from reading a dollar sign in the name of a node.
        return (
            '<table class="tex2jax_ignore mathjax_ignore">\n'
            + (f"<caption>{caption}</caption>\n" if caption else "")
            + f"<thead>{row(self.header, 'th')}</thead>\n"
            + f"<tbody>\n{''.join(row(cells, 'td') for cells in self.rows)}</tbody>\n</table>"
        )


class Tabular:
    """A result that shows as a table. Jupyter gets HTML, since MathJax has no ``tabular``."""

    def _layout(self) -> Layout:
        raise NotImplementedError

    def __repr__(self) -> str:
        return self._layout().text()

    def _latex_(self) -> str:
        return self._layout().latex()

    def _repr_html_(self) -> str:
        return self._layout().html()

    _html_ = _repr_html_
