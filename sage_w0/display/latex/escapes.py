"""A user's text, such as a caption or the name of a node, made safe for LaTeX."""

from __future__ import annotations

import re
from functools import lru_cache

from pylatexenc.latexencode import unicode_to_latex


@lru_cache(maxsize=256)
def escaped(text: str) -> str:
    r"""
    Return some text for LaTeX's text mode. A character that LaTeX has no name for shows its code.

    EXAMPLES::

        sage: from sage_w0.display.latex.escapes import escaped
        sage: print(escaped("x_1 & Gau\N{LATIN SMALL LETTER SHARP S}"))
        x\_1 \& Gau{\ss}
    """
    one_line = re.sub(r"\s", " ", text)
    latex = unicode_to_latex(one_line, unknown_char_policy="unihex", unknown_char_warning=False)
    return latex.replace("|", r"{\textbar}")  # LaTeX's default font has a dash in its place.
