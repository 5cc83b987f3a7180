r"""How a result shows as lines or as a table, in text, LaTeX and HTML."""

from __future__ import annotations

import html
import inspect
from collections.abc import Sequence
from dataclasses import dataclass

from sage_w0.results.notation import Line, math_latex, text_latex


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
            " & ".join(map(text_latex, row)) + r" \\" for row in (self.header, *self.rows)
        ]
        if self.note:
            rows.append(
                rf"\multicolumn{{{len(self.alignment)}}}{{l}}{{{text_latex(self.note)}}} \\"
            )
        begin, end = rf"\begin{{tabular}}{{{self.alignment}}}", r"\end{tabular}"
        return "\n".join([begin, r"\hline", header, r"\hline", *rows, r"\hline", end])

    def array(self) -> str:
        """Return an ``array``, for math mode."""
        header, *rows = [" & ".join(map(math_latex, row)) for row in (self.header, *self.rows)]
        body = " \\\\\n".join([header, "\\hline " + " \\\\\n".join(rows)])
        table = f"\\begin{{array}}{{{self.alignment}}}\n{body}\n\\end{{array}}"
        return table + (math_latex(" " + self.note) if self.note else "")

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


def _is_for_mathjax() -> bool:
    """Return whether Sage is typesetting a list or the like for a notebook. It passes no flag."""
    frame = inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__") != "sage.misc.html":
        frame = frame.f_back
    return frame is not None


class Tabular:
    """A result that shows as a table. Jupyter gets HTML, since MathJax has no ``tabular``."""

    def _layout(self) -> Layout:
        raise NotImplementedError

    def __repr__(self) -> str:
        return self._layout().text()

    def _latex_(self) -> str:
        return self._layout().array() if _is_for_mathjax() else self._layout().latex()

    def _repr_html_(self) -> str:
        return self._layout().html()

    _html_ = _repr_html_
