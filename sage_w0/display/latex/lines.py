r"""
Breaking a long line of LaTeX, by a count of its characters.

TeX breaks no line inside a display or an ``array``, and MathJax has no ``\parbox``. A *line* here
is a string for math mode, with its words inside ``\mbox`` or ``\text``.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from textwrap import wrap

#: So many digits fit the text of ``article``, with room for an indent and an array's margins.
LINE_LENGTH = 60

#: What starts each continuation of a broken line.
_INDENT = r"\quad {}"

#: What ends a line in the middle of a number.
_CONTINUED = r"\backslash"

#: The lengths at which a number may be broken. A longer one is for copying, and stays in one piece.
_BREAKABLE_DIGITS = range(40, 1001)

TEXT_COMMANDS = (r"\mbox", r"\text")

#: A word and the spaces after it. A number stays with the word before it, as in "Lemma 4.2".
_WORD = "(?:[^ ]| (?=[0-9]))+ *| +"

#: What takes no room, and then what takes that of two digits.
_UNSEEN = r"\\(?:mbox|text|frac|overset|math[a-z]+)\b|[{}^_]|(?<=,) "
_WIDE = r"\\[a-zA-Z]+|\\.|[A-Zmw]|[-+](?! )"

#: A line may break before one of these. The lower the number, the better the place.
_BREAKS = {
    **dict.fromkeys(["+", "-", "=", ">", r"\neq", r"\equiv", r"\not", r"\quad"], 1),
    **dict.fromkeys(["(", "/", r"\times", r"\boxtimes"], 2),
}


def tokens_of(latex: str) -> Iterator[str]:
    """Iterate over the commands, the numbers, the other characters, and the groups in braces."""
    depth = start = 0
    for match in re.finditer(r"\\[a-zA-Z]+|\\.|[0-9]+|.", latex):
        depth += {"{": 1, "}": -1}.get(match[0], 0)
        if not depth:
            yield latex[start : match.end()]
            start = match.end()


def length(latex: str) -> int:
    r"""
    Return about how many digits would take the room of a line.

    EXAMPLES::

        sage: from sage_w0.display.latex.lines import length
        sage: length("12345"), length(r"3\varpi_{1}"), length(r"\mbox{pure }-1")
        (5, 4, 8)
    """
    shown = latex.replace(r"\pmod", " (mod )")
    return len(re.sub(f"{_UNSEEN}|({_WIDE})", lambda x: "00" if x[1] else "", shown))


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

    tokens = tokens_of(latex)
    for token in tokens:
        if token in TEXT_COMMANDS:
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


def _phrases(parts: Sequence[tuple[int, str]], room: int) -> Iterator[str]:
    """Keep some parts together if they fit, and otherwise split them at their cheapest breaks."""
    whole = "".join(piece for _, piece in parts)
    if length(whole) <= room:
        yield whole
        return
    if len(parts) == 1:
        yield from _digits_in_lines(whole, room)
        return
    least = min(cost for cost, _ in parts[1:])
    cuts = [k for k, (cost, _) in enumerate(parts) if k and cost == least]
    for start, end in zip([0, *cuts], [*cuts, len(parts)]):
        yield from _phrases(parts[start:end], room)


def _digits_in_lines(part: str, room: int) -> list[str]:
    """Break the longest number in a part, leaving room for what stands beside it."""
    tokens = list(tokens_of(part))
    number = max(filter(str.isdigit, tokens), key=len, default="")
    if len(number) not in _BREAKABLE_DIGITS:
        return [part]
    place = tokens.index(number)
    before, after = "".join(tokens[:place]), "".join(tokens[place + 1 :])
    size = room - length(before + _CONTINUED + after)
    *lines, last = wrap(number, max(size, 10))
    lines = [*(line + _CONTINUED for line in lines), last + after]
    return [before + lines[0], *lines[1:]]


def least_length(latex: str) -> int:
    """Return the least length to which a line can be broken, with its numbers whole."""
    first, *others = (length(piece) for _, piece in _parts(latex))
    return max([first, *(each + length(_INDENT) for each in others)])


def broken(latex: str, room: int = LINE_LENGTH) -> list[str]:
    r"""
    Return a line as several, each of which fits in some room.

    A number is broken only if it is longer than that room, and each part then ends in a backslash.

    EXAMPLES::

        sage: from sage_w0.display.latex.lines import broken
        sage: broken(r"\mbox{the sum }[3, 1] + [2, 1, 1] + [1, 1, 1, 1]", 26)
        ['\\mbox{the sum }[3, 1] + [2, 1, 1]', '\\quad {}+ [1, 1, 1, 1]']
    """
    if length(latex) <= room:
        return [latex]
    lines, used = [""], 0
    for phrase in _phrases(_parts(latex), room - length(_INDENT)):
        is_full = used + length(phrase) > room or lines[-1].endswith(_CONTINUED)
        if phrase and lines[-1] and is_full:
            lines.append(_INDENT)
            used = length(_INDENT)
        lines[-1] += phrase
        used += length(phrase)
    # Neighbouring words go back into one box.
    return [re.sub(r" \}\\(mbox|text)\{", " ", re.sub(r"\\? $", "", line)) for line in lines]
