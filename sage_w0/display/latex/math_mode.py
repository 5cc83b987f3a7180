r"""
Lines and tables for Sage's ``latex``, which hands one string both to LaTeX and to MathJax.

So they are made of ``array``, in which TeX breaks nothing, and are cut to an article's page here.
"""

from __future__ import annotations

import html
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from sage_w0.display.latex.lines import LINE_LENGTH, broken, least_length, length

_PAGE_LINES = 41

#: The space between two columns, and a column that is too short to be broken, both in digits.
_GAP, _NARROW = 2, 18

#: What stands between the arrays of two pages. A display has only one line, so there it ends the
#: display and starts another. With ``fleqn``, the display is a box inside that line.
_NEXT_PAGE = "\n" + r"\ifdim\displaywidth>0pt\ifinner\]\[\else$$$$\fi\else\newline\fi" + "\n"


def paragraph(lines: Sequence[str]) -> str:
    """Return some lines, with an ``array`` for each page if there are several."""
    broken_lines, rows = list(map(broken, lines)), list[str]()
    if sum(map(len, broken_lines)) == 1:
        return broken_lines[0][0]
    for pieces in broken_lines:  # The pieces of a line stay on one page, if it can hold them.
        ended = [_ended(rf"\displaystyle {x}", 12) if r"\frac" in x else _ended(x) for x in pieces]
        rows += _pages(ended, _PAGE_LINES)
    pages = (page.rpartition(" \\\\")[0] for page in _pages(rows, _PAGE_LINES))
    return _NEXT_PAGE.join(_array("l", page) for page in pages)


def table_as_arrays(
    cells: Sequence[Sequence[str]], alignment: str, title: str, notes: Sequence[str]
) -> str:
    """
    Return a table, whose first row is the header, as an ``array`` for each page.

    Each is in a box, which is right in LaTeX's text mode as well as in its math mode.
    """
    stacks, rooms = _stacks_and_rooms(list(zip(*cells)))
    header, *rows = (_row(row, stacks, rooms) for row in cells)
    alignment = "".join(min(alignment[column] for column in stack) for stack in stacks)
    above, below = broken(title), [line for note in notes for line in broken(note)]
    bodies = _pages(rows, _PAGE_LINES - _height(header) - len(above + below))
    pages = [[_array(alignment, f"\\hline\n{header}\\hline\n{body}\\hline")] for body in bodies]
    pages[0][:0] = above
    pages[-1] += below
    arrays = (_array("l", " \\\\\n".join(page)) for page in pages)
    return _NEXT_PAGE.join(f"\\mbox{{${array}$}}" for array in arrays)


def typeset_in_html(latex: str) -> str:
    """Return a formula for a notebook. Sage 9.5 would write a tag that only MathJax 2 reads."""
    pages = (rf"\[{html.escape(page, quote=False)}\]" for page in latex.split(_NEXT_PAGE))
    return f"<html>{''.join(pages)}</html>"


def _stacks_and_rooms(columns: Sequence[Sequence[str]]) -> tuple[list[list[int]], list[int]]:
    """
    Return which columns share each column of the page, and the room that each of those gets.

    Where numbers are too long to stand side by side, a row has one of them below the other.
    """
    stacks = [[k] for k in range(len(columns))]
    whole = [max(map(length, column)) for column in columns]
    least = [
        max([min(most, _NARROW), *(least_length(x) for x in column if length(x) > _NARROW)])
        for column, most in zip(columns, whole)
    ]
    while (spare := LINE_LENGTH - _GAP * (len(stacks) - 1) - sum(least)) < 0:
        if len(stacks) == 1:
            return stacks, [LINE_LENGTH]
        k = max(range(len(stacks) - 1), key=lambda k: min(least[k : k + 2]))  # It saves the most.
        stacks[k : k + 2] = [stacks[k] + stacks[k + 1]]
        for lengths in (whole, least):
            lengths[k : k + 2] = [max(lengths[k : k + 2])]
    wanted = max(sum(whole) - sum(least), 1)
    return stacks, [a + spare * (b - a) // wanted for a, b in zip(least, whole)]


def _row(row: Sequence[str], stacks: list[list[int]], rooms: list[int]) -> str:
    cells = [[x for k in stack for x in broken(row[k], room)] for stack, room in zip(stacks, rooms)]
    *lines, last = map(" & ".join, zip_longest(*cells, fillvalue=""))
    return "".join(map(_ended, lines)) + _ended(last, 6 if len(stacks) < len(row) else 0)


def _ended(line: str, space: int = 0) -> str:
    """Return a line of an array, with so many points below it, or a few if it is tall."""
    space = space or (3 if r"\frac" in line or r"\overset" in line else 0)
    # After the end of the line above, LaTeX would take a bracket for the start of a length.
    start = "{}" if line.startswith("[") else ""
    return f"{start}{line} \\\\" + (f"[{space}pt]\n" if space else "\n")


def _height(row: str) -> int:
    """Return about how many lines a row takes, with the space in it."""
    return row.count("\n") + row.count("pt]\n") + row.count(r"\displaystyle")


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
