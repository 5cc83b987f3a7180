r"""Numbers as they are typed in a shell."""

from __future__ import annotations

import re
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from sage_w0.inputs.scalars import quote


def read_typed_labels(words: list[str]) -> list[Any]:
    r"""
    Return the numbers in a list with commas or spaces, and with or without brackets.

    EXAMPLES::

        sage: from sage_w0.inputs import read_typed_labels
        sage: read_typed_labels(["3,0"]), read_typed_labels(["[3,", "0]"])
        ([3, 0], [3, 0])
    """
    text = " ".join(words).strip()
    inner = text[1:-1] if text[:1] + text[-1:] in ("[]", "()") else text
    numbers = []
    for word in re.split(r"\s*,\s*|\s+", inner.strip().removesuffix(",").strip()):
        match = re.fullmatch(r"([+-]?[0-9]+)(?:/(0*[1-9][0-9]*)|\.([0-9]+))?", word)
        if match is None:
            raise ValueError(
                f"{quote(word)} in {quote(text)} is not a number; give whole numbers, as in 3,0"
            )
        decimals = match[3] or ""
        denominator = Integer(match[2] or "1", 10) * 10 ** len(decimals)
        numbers.append(Integer(match[1] + decimals, 10) / denominator)
    return numbers


def read_typed_form(text: str) -> Any:
    """Return the black nodes, if that is what was typed, and else the name of a real form."""
    if not re.fullmatch(r"[\[(]?[0-9, ]*[\])]?", text):
        return text
    return read_typed_labels([text]) if re.search("[0-9]", text) else []


def read_typed_limit(text: str) -> Any:
    """Return a limit written as digits, as a power of ten, or as ``Infinity``."""
    if text.lower() in ("inf", "infinity"):
        return Infinity
    match = re.fullmatch(r"(?:10\*\*|10\^|1e)([0-9]{1,3})|([0-9]+)", text)
    if match is None:
        raise ValueError(f"--limit must be like 5000, 10**9 or Infinity, not {quote(text)}")
    return 10 ** int(match[1]) if match[1] else Integer(match[2], 10)
