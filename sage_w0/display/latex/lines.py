r"""
Breaking a long line of LaTeX, so that it fits the page.

TeX breaks no line inside a display or an ``array``, and MathJax has no ``\parbox``. So the lines
are broken here, by an estimate of their width. Every length is in points, for a font of 10 points.
A *line* is a string for math mode, with its words inside ``\mbox`` or ``\text``.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from textwrap import wrap

#: The text of ``article`` is 345 wide. This leaves room for an indent, and for an array's margins.
LINE_WIDTH = 315

#: What starts each continuation of a broken line.
_INDENT = r"\quad {}"

#: What ends a line in the middle of a number.
_CONTINUED = r"\backslash"

#: The lengths at which a number may be broken. A longer one is for copying, and stays in one piece.
_BREAKABLE_DIGITS = range(40, 1001)

_TEXT_COMMANDS = (r"\mbox", r"\text")
_SCRIPT_SCALE = 0.8
_FRACTION_MARGINS = 2.4

#: A word and the spaces after it. A number stays with the word before it, as in "Lemma 4.2".
_WORD = "(?:[^ ]| (?=[0-9]))+ *| +"

#: The widths of Computer Modern, rounded up. Any other token counts as `_SYMBOL`.
_WIDTHS = {
    **dict.fromkeys("abcdefghijklnopqrstuvxyz", 5.6),
    **dict.fromkeys(".'[]", 2.8),
    ",": 2.2,  # With the space that follows it, it is 4.5.
    **dict.fromkeys("()", 3.9),
    **dict.fromkeys("+-", 7.8),
    **dict.fromkeys([r"\mathfrak", r"\mathbb", r"\mathrm"], 0.0),
    **{" ": 2.3, r"\,": 1.7, r"\cdots": 14.0, r"\dots": 14.0, r"\quad": 10.0, r"\pmod": 50.0},
}
_DIGIT, _SYMBOL = 5.0, 9.0
_LETTER_WIDTHS = {
    **dict.fromkeys("il.,:;'[]", 2.8),
    **dict.fromkeys(" fj-", 3.4),
    **dict.fromkeys("rstI()", 4.0),
    **dict.fromkeys("acegoz0123456789", 5.0),
    **dict.fromkeys("bdhknpquvxy", 5.6),
}

#: A line may break before one of these. The lower the number, the better the place.
_BREAKS = {
    **dict.fromkeys(["+", "-", "=", ">", r"\neq", r"\equiv", r"\not", r"\quad"], 1),
    **dict.fromkeys(["(", "/", r"\times", r"\boxtimes"], 2),
}


def _tokens(latex: str) -> Iterator[str]:
    """Iterate over the commands, the numbers, the other characters, and the groups in braces."""
    depth = start = 0
    for match in re.finditer(r"\\[a-zA-Z]+|\\.|[0-9]+|.", latex):
        depth += {"{": 1, "}": -1}.get(match[0], 0)
        if not depth:
            yield latex[start : match.end()]
            start = match.end()


@lru_cache(maxsize=4096)
def width(latex: str) -> float:
    r"""
    Return an estimate from above of the width of a line.

    EXAMPLES::

        sage: from sage_w0.display.latex.lines import width
        sage: width("12345"), width("12345") < width(r"\frac{12345}{6}") < width("123456")
        (25.0, True)
    """
    total, tokens = 0.0, _tokens(latex)
    for token in tokens:
        if token.isdigit():
            total += len(token) * _DIGIT
        elif token in ("^", "_"):
            total += _SCRIPT_SCALE * width(next(tokens))
        elif token in _TEXT_COMMANDS:
            total += sum(_LETTER_WIDTHS.get(letter, _SYMBOL) for letter in next(tokens)[1:-1])
        elif token in (r"\frac", r"\overset"):
            total += max(width(next(tokens)), width(next(tokens))) + _FRACTION_MARGINS
        elif token.startswith("{"):
            total += width(token[1:-1])
        else:
            total += _WIDTHS.get(token, _SYMBOL)
    return total


def _parts(latex: str) -> list[tuple[int, str]]:
    """
    Cut a line at every place where it may break. Return each part after the cost of that break.

    A space between words costs 0. A break in a formula costs more for each bracket that is open.
    """
    parts: list[tuple[int, str]] = [(0, "")]
    depth, previous = 0, ["", ""]

    def append(piece: str, cost: int | None = None) -> None:
        if cost is None:
            parts[-1] = (parts[-1][0], parts[-1][1] + piece)
        else:
            parts.append((cost + 2 * depth, piece))

    tokens = _tokens(latex)
    for token in tokens:
        if token in _TEXT_COMMANDS:
            for word in re.findall(_WORD, next(tokens)[1:-1]):
                append(f"{token}{{{word}}}")
                if word.endswith(" "):
                    append("", 0)
        elif previous[1] in (" ", "\\ "):
            append(token, 2 if previous[0] == "," else _BREAKS.get(token))
        else:
            append(token)
        depth += (token in ("(", "[", r"\{")) - (token in (")", "]", r"\}"))
        previous = [previous[1], token]
    return parts


def _phrases(parts: Sequence[tuple[int, str]], room: float) -> Iterator[str]:
    """Keep some parts together if they fit, and otherwise split them at their cheapest breaks."""
    whole = "".join(piece for _, piece in parts)
    if width(whole) <= room:
        yield whole
        return
    if len(parts) == 1:
        yield from _digits_in_lines(whole, room)
        return
    least = min(cost for cost, _ in parts[1:])
    cuts = [k for k, (cost, _) in enumerate(parts) if k and cost == least]
    for start, end in zip([0, *cuts], [*cuts, len(parts)]):
        yield from _phrases(parts[start:end], room)


def _digits_in_lines(part: str, room: float) -> list[str]:
    """Break the longest number in a part, leaving room for what stands beside it."""
    tokens = list(_tokens(part))
    number = max(filter(str.isdigit, tokens), key=len, default="")
    if len(number) not in _BREAKABLE_DIGITS:
        return [part]
    place = tokens.index(number)
    before, after = "".join(tokens[:place]), "".join(tokens[place + 1 :])
    size = int((room - width(before + _CONTINUED + after)) / _DIGIT)
    *lines, last = wrap(number, max(size, 10))
    lines = [*(line + _CONTINUED for line in lines), last + after]
    return [before + lines[0], *lines[1:]]


def least_width(latex: str) -> float:
    """Return the least width to which a line can be broken, with its numbers whole."""
    first, *others = (width(piece) for _, piece in _parts(latex))
    return max([first, *(each + width(_INDENT) for each in others)])


def broken(latex: str, room: float = LINE_WIDTH) -> list[str]:
    r"""
    Return a line as several, each of which fits in some room.

    A number is broken only if it is longer than that room, and each part then ends in a backslash.

    EXAMPLES::

        sage: from sage_w0.display.latex.lines import broken
        sage: broken(r"\mbox{the sum }[3, 1] + [2, 1, 1] + [1, 1, 1, 1]", 120)
        ['\\mbox{the sum }[3, 1] + [2, 1, 1]', '\\quad {}+ [1, 1, 1, 1]']
    """
    if width(latex) <= room:
        return [latex]
    lines, used = [""], 0.0
    for phrase in _phrases(_parts(latex), room - width(_INDENT)):
        is_full = used + width(phrase) > room or lines[-1].endswith(_CONTINUED)
        if phrase and lines[-1] and is_full:
            lines.append(_INDENT)
            used = width(_INDENT)
        lines[-1] += phrase
        used += width(phrase)
    # Neighbouring words go back into one box.
    return [re.sub(r" \}\\(mbox|text)\{", " ", re.sub(r"\\? $", "", line)) for line in lines]


def in_text_mode(latex: str) -> str:
    r"""
    Return a line with its words as text, and its formulas between dollars.

    EXAMPLES::

        sage: from sage_w0.display.latex.lines import in_text_mode
        sage: print(in_text_mode(r"c_{3}\mbox{ odd}"))
        $c_{3}$ odd
    """
    tokens = _tokens(latex)
    pieces = ((True, next(tokens)[1:-1]) if x in _TEXT_COMMANDS else (False, x) for x in tokens)
    runs = (
        (is_text, "".join(x for _, x in run)) for is_text, run in groupby(pieces, lambda x: x[0])
    )
    return "".join(run if is_text else f"${run}$" for is_text, run in runs)
