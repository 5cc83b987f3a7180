"""A user's text, such as the name of a node, made safe for LaTeX."""

from __future__ import annotations

import unicodedata
from functools import lru_cache

_ESCAPES = {
    **{character: "\\" + character for character in "#$%&_{}"},
    **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"},
}

#: The Greek letters for which LaTeX has a command. The others look like Latin ones.
_GREEK = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ"


@lru_cache(maxsize=256)
def escaped(text: str) -> str:
    r"""
    Return some text for LaTeX's text mode. A character that pdflatex may lack is given by its code.

    EXAMPLES::

        sage: from sage_w0.display.latex.escapes import escaped
        sage: print(escaped("x_1 & \N{GREEK SMALL LETTER LAMDA} \N{SNOWMAN}"))
        x\_1 \& $\lambda$ U+2603
    """
    return "".join(map(_character, text))


def _character(character: str) -> str:
    if character.isspace():
        return " "
    if character in _GREEK:
        name = unicodedata.name(character).split()[-1].replace("LAMDA", "LAMBDA")
        return f"$\\{name.title() if character.isupper() else name.lower()}$"
    without_accent = unicodedata.normalize("NFD", character)[0]
    if character <= "ÿ" and without_accent.isascii() and character.isprintable():
        return _ESCAPES.get(character, character)
    return f"U+{ord(character):04X}"
