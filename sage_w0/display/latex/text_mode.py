r"""
A table for an article or a slide, in which TeX breaks the lines and the pages.

Every column is a paragraph. It has room for its longest piece that cannot be broken, and a share of
the rest of ``\linewidth``. TeX breaks a formula only after a sign, so a long list or number must be
given places to break. That is done only in the columns where a narrow page may need it.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import groupby

from sage_w0.display.latex.lines import TEXT_COMMANDS, length, tokens_of

# A length here is in digits, each of which is half an em wide.

#: The room for a row's cells: on half a page, in one of two columns at 12 points, and on a page.
_HALF_LINE, _COLUMN_LINE, _WIDE_LINE = 32, 35, 62

#: What a column needs for a syllable or a few digits, and for the indent of a further line.
_LEAST, _INDENT = 5, 2

#: The space between two columns, in thousandths of the line.
_GAP = 25

#: A row cannot go over a page. So a longer number or formula gets a name, and is given below.
_LONG_NUMBER, _LONGEST_FORMULA = re.compile("[0-9]{56,}"), 500

_SIGN_OR_NUMBER = re.compile(r" (?:[-+=>]|\\neq|\\equiv)( )|(?<![0-9{])[0-9]{6,}")

#: It lets TeX break a number after a backslash, and leaves the digits in one piece in the source.
_BREAKABLE = r"\csname tl_map_tokens:nn\endcsname{%s}{\discretionary{\textbackslash}{}{}}"


def table_as_text(
    cells: Sequence[Sequence[str]],
    alignment: str,
    title: str,
    notes: Sequence[str],
    *,
    longtable: bool,
    caption: str | None,
    label: str | None,
) -> str:
    """Return a table whose first row is the header. All but ``caption`` is for math mode."""
    names: dict[str, str] = {}
    title = "" if caption is not None else in_text_mode(_named(title, names), _HALF_LINE)
    cells = [[_named(cell, names) for cell in row] for row in cells]
    columns = list(map(_Column, zip(*cells), alignment))
    _give_way(columns)
    preamble, rooms = _preamble(columns), [column.room for column in columns]
    header, *rows = (_row(row, rooms) for row in cells)
    head, body = f"\\hline\n{header}\\hline\n", "".join(rows)
    below = " ".join(in_text_mode(note, _HALF_LINE) for note in notes)
    named = [in_text_mode(f"{name} = {value}", _LEAST) for value, name in names.items()]
    heading = f"\\caption{{{caption or title}}}" + (f"\\label{{{label}}}" if label else "")

    def across(*lines: str) -> str:
        start = rf"\multicolumn{{{len(alignment)}}}{{@{{}}p{{\linewidth}}@{{}}}}"
        return "".join(f"{start}{{\\raggedright {line}}} \\\\\n" for line in lines if line)

    if longtable:
        heading = f"{heading} \\\\\n" if caption or title or label else ""
        return (
            f"\\begin{{longtable}}{{{preamble}}}\n{heading}{head}\\endfirsthead\n{head}\\endhead\n"
            f"\\hline\n\\endfoot\n\\hline\n{across(below)}\\endlastfoot\n{body}\\end{{longtable}}\n"
        ) + "".join(f"{{\\raggedright {line}\\par}}\n" for line in named)
    is_float = caption or label
    rows = ["" if is_float else across(title), head, body, "\\hline\n", across(below, *named)]
    tabular = f"\\noindent\\begin{{tabular}}{{{preamble}}}\n{''.join(rows)}\\end{{tabular}}\n"
    if is_float:
        return f"\\begin{{table}}\n{heading}\n\\smallskip\n{tabular}\\end{{table}}\n"
    return tabular


def in_text_mode(line: str, room: int) -> str:
    r"""
    Return a line with its words as text. TeX can break each list or number that is past the room.

    EXAMPLES::

        sage: from sage_w0.display.latex.text_mode import in_text_mode
        sage: for room in (20, 6):
        ....:     print(in_text_mode(r"(c_{1}, 0, 2)\mbox{ with }c_{1}\mbox{ odd}", room))
        $(c_{1}, 0, 2)$ with $c_{1}$ odd
        $(c_{1}$, $0$, $2)$ with $c_{1}$ odd
    """

    def formula(latex: str) -> str:
        # Between two names of nodes, which are text, there is a comma alone.
        if length(latex) <= room and latex.strip(", ") == latex.strip():
            return f"${latex}$"
        if len(lists := _split(latex, "\\ ")) > 1:
            return r",\ ".join(formula(each.removesuffix(",")) for each in lists)
        tokens = (_BREAKABLE % x if x.isdigit() and len(x) > room else x for x in tokens_of(latex))
        entries = map(str.strip, _split("".join(tokens), ","))
        return ", ".join(entry and f"${entry}$" for entry in entries)

    return "".join(run if is_text else formula(run) for is_text, run in _runs(line))


def _runs(line: str) -> Iterator[tuple[bool, str]]:
    """Iterate over the stretches of text and of mathematics, each after whether it is text."""
    tokens = tokens_of(line)
    pieces = ((True, next(tokens)[1:-1]) if x in TEXT_COMMANDS else (False, x) for x in tokens)
    for is_text, run in groupby(pieces, lambda piece: piece[0]):
        yield is_text, "".join(x for _, x in run)


def _split(formula: str, separator: str) -> list[str]:
    """Split a formula at a token, outside braces."""
    return "".join("\0" if x == separator else x for x in tokens_of(formula)).split("\0")


def _named(line: str, names: dict[str, str]) -> str:
    def name(value: str) -> str:
        return names.setdefault(value, f"N_{{{len(names) + 1}}}")

    def with_names(formula: str) -> str:
        shorter = _LONG_NUMBER.sub(lambda number: name(number[0]), formula)
        return name(shorter) if length(shorter) > _LONGEST_FORMULA else shorter

    if not (len(line) > _LONGEST_FORMULA // 2 or _LONG_NUMBER.search(line)):
        return line
    return "".join(f"\\mbox{{{x}}}" if is_text else with_names(x) for is_text, x in _runs(line))


def _row(row: Sequence[str], rooms: Sequence[int]) -> str:
    line = " & ".join(map(in_text_mode, row, rooms))
    return f"{line} \\\\" + ("[3pt]\n" if r"\frac" in line else "\n")


class _Column:
    """The lengths that decide the width of a column. No piece up to ``room`` long is broken."""

    def __init__(self, cells: Sequence[str], side: str) -> None:
        self.is_left, runs = side == "l", {run for cell in set(cells) for run in _runs(cell)}
        words = [x for is_text, run in runs if is_text for x in run.split()]
        formulas = [x for is_text, run in runs if not is_text for x in _split(run, "\\ ")]
        self.whole = max(length(x) + x.count(",") // 3 for x in cells) + 1
        self.room = max(map(length, words + formulas))
        self.digits = max((len(x) for x in formulas if x.isdigit()), default=0)
        # TeX breaks no term, nor parts it from the next sign, and hyphenates only plain words.
        sums = (_SIGN_OR_NUMBER.sub(r"000\1", x) for x in formulas if not x.isdigit())
        terms = [term for x in sums for term in _split(x, " ")]
        terms += [part for x in words if not x.isalpha() for part in x.split("-")]
        self._term = max(map(length, terms), default=0)

    @property
    def least(self) -> int:
        return min(max(self.room, self._term) + (_INDENT if self.is_left else 0), self.whole)


def _give_way(columns: Sequence[_Column]) -> None:
    """Let pieces be broken until a row fits a narrow line: the longest first, and numbers last."""
    for line, spares_numbers in ((_HALF_LINE, True), (_COLUMN_LINE, False)):
        for column in sorted(columns, key=lambda column: column.room)[::-1]:
            if sum(each.least for each in columns) > line:
                column.room = min(column.room, max(_LEAST, column.digits if spares_numbers else 0))


def _preamble(columns: Sequence[_Column]) -> str:
    """Return the widths, which grow with the line from the least, and always add up to it."""
    # On a whole page the short columns have all that they want, and the long ones share the rest.
    wide = [x.whole for x in columns]
    while sum(wide) > _WIDE_LINE:
        wide = [min(x, max(wide) - 1) for x in wide]
    growth = [max(a * _WIDE_LINE // sum(wide) - x.least, 1) for a, x in zip(wide, columns)]
    least, line, written = sum(x.least for x in columns), 1000 - _GAP * (len(columns) - 1), []
    for column, part in zip(columns, growth):
        share = line * part // sum(growth)  # This is in thousandths, and so is the next.
        ems = 500 * (column.least * line - least * share) // line
        width = rf"\dimexpr{share / 1000:.3f}\linewidth{ems / 1000:+.3f}em\relax"
        style = r"\raggedright\hangindent1em" if column.is_left else r"\raggedleft"
        # TeX hyphenates a word only after a space.
        written.append(rf">{{{style}\arraybackslash\hspace{{0pt}}}}p{{{width}}}")
    return "@{}\n  " + f"@{{\\hspace{{{_GAP / 1000}\\linewidth}}}}\n  ".join(written) + "@{}"
