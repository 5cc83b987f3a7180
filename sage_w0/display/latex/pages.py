r"""
Lines and tables in LaTeX, fitted to the pages of an article.

A table that is too wide first has its long cells broken. If that is not enough, as when its numbers
are long, neighbouring columns are stacked: a row then has one of their cells below the other.
"""

from __future__ import annotations

import html
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest

from sage_w0.display.latex.lines import LINE_WIDTH, broken, in_text_mode, least_width, width

# Every length is in points.
_PAGE_HEIGHT, _LINE_HEIGHT = 500, 12
_LONGTABLE_WIDTH, _CAPTION_WIDTH = 335, 240

#: The space between two columns, in an ``array`` and in a ``longtable``.
_ARRAY_GAP, _LONGTABLE_GAP = 10, 12

#: A column up to this wide is not broken, and no other is made much narrower.
_NARROW = 90

#: A number that is longer than a line of a table.
_LONG_NUMBER = re.compile("[0-9]{56,}")

#: What stands between the arrays of two pages. A display has only one line, so there it ends the
#: display and starts another.
_NEXT_PAGE = "\n" + r"\ifmmode\ifinner\newline\else$$$$\fi\else\newline\fi" + "\n"

#: It lets TeX break the digits that follow anywhere, so that the source can have them in one piece.
_DIGITS = r"\def\digits#1{\ifx#1\relax\else#1\allowbreak\expandafter\digits\fi}\digits "


@dataclass(frozen=True)
class LatexTable:
    """A table whose cells, title and notes are lines for math mode. The first row is the header."""

    rows: Sequence[Sequence[str]]
    alignment: str
    title: str
    notes: Sequence[str]

    def arrays(self) -> str:
        """
        Return a box with an ``array`` for each page.

        Sage hands one string to LaTeX and to MathJax, which has no ``tabular``. A box with
        mathematics inside is right in both, and in LaTeX's text mode as well as in its math mode.
        """
        alignment, (header, *rows) = self._fitted(LINE_WIDTH - _ARRAY_GAP, _ARRAY_GAP, str, "")
        title = broken(self.title)
        notes = [line for note in self.notes for line in broken(note)]
        room = _PAGE_HEIGHT - _height(header) - _LINE_HEIGHT * (len(title) + len(notes))
        bodies = (f"\\hline\n{header}\\hline\n{page}\\hline" for page in _pages(rows, room))
        pages = [[_array(alignment, body)] for body in bodies]
        pages[0][:0] = title
        pages[-1] += notes
        arrays = (_array("l", " \\\\\n".join(page)) for page in pages)
        return _NEXT_PAGE.join(f"\\mbox{{${array}$}}" for array in arrays)

    def longtable(self) -> str:
        """Return a ``longtable``. A number too long for a line gets a name, and is given below."""
        names: dict[str, str] = {}

        def named(line: str) -> str:
            return _LONG_NUMBER.sub(
                lambda x: names.setdefault(x[0], f"N_{{{len(names) + 1}}}"), line
            )

        def caption(command: str, lines: Sequence[str]) -> str:
            pieces = (piece for line in lines for piece in broken(named(line), _CAPTION_WIDTH))
            text = " \\newline\n".join(map(in_text_mode, pieces))
            return f"{command}{{{text}}} \\\\\n" if text else ""

        title = caption(r"\caption", [self.title])
        table = LatexTable([[*map(named, row)] for row in self.rows], self.alignment, "", ())
        alignment, (header, *rows) = table._fitted(
            _LONGTABLE_WIDTH, _LONGTABLE_GAP, in_text_mode, "*"
        )
        # As a caption with no number, the notes have no effect on the widths of the columns.
        notes, head = caption(r"\caption*", self.notes), f"\\hline\n{header}\\hline\n"
        return (
            f"\\begin{{longtable}}{{@{{}}{alignment}@{{}}}}\n"
            f"{title}{head}\\endfirsthead\n{head}\\endhead\n"
            f"\\hline\n\\endfoot\n\\hline\n{notes}\\endlastfoot\n"
            f"{''.join(rows)}\\end{{longtable}}\n"
        ) + "".join(
            f"{{\\raggedright ${name} = {{}}${_DIGITS}{digits}\\relax\\par}}\n"
            for digits, name in names.items()
        )

    def _fitted(
        self, room: float, gap: float, written: Callable[[str], str], no_page_break: str
    ) -> tuple[str, list[str]]:
        """Return the alignment and the rows, each of which may take several lines."""
        stacks, widths = _stacks_and_widths(list(zip(*self.rows)), room, gap)
        is_stacked, rows = len(stacks) < len(self.alignment), []
        for row in self.rows:
            cells = [
                [line for column in stack for line in broken(row[column], most)]
                for stack, most in zip(stacks, widths)
            ]
            *lines, last = (" & ".join(map(written, x)) for x in zip_longest(*cells, fillvalue=""))
            ended = [_ended(line, _space(line), no_page_break) for line in lines]
            rows.append("".join(ended) + _ended(last, 6 if is_stacked else _space(last)))
        return "".join(min(self.alignment[column] for column in stack) for stack in stacks), rows


def _stacks_and_widths(
    columns: Sequence[Sequence[str]], room: float, gap: float
) -> tuple[list[list[int]], list[float]]:
    """Return which columns share each column of the page, and the width that each of those gets."""
    stacks = [[k] for k in range(len(columns))]
    natural = [max(map(width, column)) for column in columns]
    least = [
        max([min(most, _NARROW), *(least_width(x) for x in column if width(x) > _NARROW)])
        for column, most in zip(columns, natural)
    ]
    while len(stacks) > 1 and sum(least) + gap * (len(stacks) - 1) > room:
        k = max(range(len(stacks) - 1), key=lambda k: min(least[k : k + 2]))  # It saves the most.
        stacks[k : k + 2] = [stacks[k] + stacks[k + 1]]
        for widths in (natural, least):
            widths[k : k + 2] = [max(widths[k : k + 2])]
    least = [min(each, room) for each in least]  # A number that is longer still is broken.
    # The spare room is shared out, starting with the columns that need the least of it.
    spare = max(0, room - gap * (len(stacks) - 1) - sum(least))
    for done, k in enumerate(sorted(range(len(stacks)), key=lambda k: natural[k] - least[k])):
        share = min(natural[k], least[k] + spare / (len(stacks) - done))
        spare -= share - least[k]
        least[k] = share
    return stacks, least


def paragraph(lines: Sequence[str]) -> str:
    """Return some lines for math mode, with an ``array`` for each page if there are several."""
    lines = [piece for line in lines for piece in broken(line)]
    if len(lines) == 1:
        return lines[0]
    rows = [
        _ended(rf"\displaystyle {line}", 12) if r"\frac" in line else _ended(line, _space(line))
        for line in lines
    ]
    pages = (page.rpartition(" \\\\")[0] for page in _pages(rows, _PAGE_HEIGHT))
    return _NEXT_PAGE.join(_array("l", page) for page in pages)


def typeset_in_html(latex: str) -> str:
    """Return a formula for a notebook. Sage 9.5 would write a tag that only MathJax 2 reads."""
    pages = (rf"\[{html.escape(page, quote=False)}\]" for page in latex.split(_NEXT_PAGE))
    return f"<html>{''.join(pages)}</html>"


def _space(line: str) -> int:
    """Return the space that keeps a line with tall symbols clear of the next."""
    return 3 if r"\frac" in line or r"\overset" in line else 0


def _ended(line: str, space: int, star: str = "") -> str:
    # After the end of the line above, LaTeX would take a bracket for the start of a length.
    start = "{}" if line.startswith("[") else ""
    return f"{start}{line} \\\\{star}" + (f"[{space}pt]\n" if space else "\n")


def _height(row: str) -> int:
    """Return an estimate of the height of a row. A line that needs space below is as tall above."""
    spaces = re.findall(r"\[([0-9]+)pt\]\n", row)
    return _LINE_HEIGHT * row.count("\n") + sum(3 * int(space) // 2 for space in spaces)


def _pages(rows: Sequence[str], room: int) -> Iterator[str]:
    """Iterate over the pages that some rows fill; there is at least one."""
    page, used = "", 0
    for row in rows:
        if page and used + _height(row) > room:
            yield page
            page, used = "", 0
        page, used = page + row, used + _height(row)
    yield page


def _array(alignment: str, body: str) -> str:
    return f"\\begin{{array}}{{{alignment}}}\n{body}\n\\end{{array}}"
