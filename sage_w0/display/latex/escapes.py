"""A user's text, such as a caption or the name of a node, made safe for LaTeX."""

from __future__ import annotations

import unicodedata
from functools import lru_cache

_ESCAPES = {
    **{character: "\\" + character for character in "#$%&_{}"},
    **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"},
    **{"–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''", "…": r"\dots{}"},
    **{"ϖ": r"$\varpi$", "×": r"$\times$", "−": "$-$", "≤": r"$\leq$", "≥": r"$\geq$"},
    **{"₀₁₂₃₄₅₆₇₈₉"[k]: f"${{}}_{k}$" for k in range(10)},
}

#: By the combining character, the accents that LaTeX can put on any letter.
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc")
)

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
    if character in _ESCAPES:
        return _ESCAPES[character]
    letter, *accents = list(unicodedata.normalize("NFD", character))
    if character <= "ÿ" and letter.isascii() and character.isprintable():
        return character
    if letter.isascii() and len(accents) == 1 and accents[0] in _ACCENTS:
        return f"\\{_ACCENTS[accents[0]]}{{{letter}}}"
    return f"U+{ord(character):04X}"
