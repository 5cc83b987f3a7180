r"""Numbers as text: typed in a shell, or copied from a table."""

from __future__ import annotations

import re
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from sage_w0.inputs.scalars import quote


def read_written_weight(text: str) -> list[Any] | dict[Any, Any]:
    r"""
    Return the numbers in a list, or by node, with commas or spaces, and with or without brackets.

    EXAMPLES::

        sage: from sage_w0.inputs.text import read_written_weight
        sage: [read_written_weight(text) for text in ("3 0", "{3,0}", "{1: 3}")]
        [[3, 0], [3, 0], {1: 3}]
    """
    text = text.strip()
    if text == "{}":  # The weight 0, as a table prints it in a high rank.
        return {}
    inner = text[1:-1] if text[:1] + text[-1:] in ("[]", "()", "{}") else text
    words = re.split(r"\s*,\s*|\s+", re.sub(r":\s+", ":", inner.strip().removesuffix(",").strip()))
    if not all(word.count(":") == 1 for word in words):
        return [read_written_number(word, text) for word in words]
    by_node = dict([read_written_number(x, text) for x in word.split(":")] for word in words)
    if len(by_node) < len(words):
        raise ValueError(f"{quote(text)} has a node twice; give each once")
    return by_node


def read_written_number(word: str, text: str) -> Any:
    """Return a whole number, a fraction or a decimal, which is part of some text."""
    match = re.fullmatch(r"([+-]?[0-9]+)(?:/(0*[1-9][0-9]*)|\.([0-9]+))?", word)
    if match is None:
        raise ValueError(
            f"{quote(word)} in {quote(text)} is not a number; give whole numbers, as in 3,0, "
            "or 'adjoint'"
        )
    decimals = match[3] or ""
    return Integer(match[1] + decimals, 10) / (Integer(match[2] or "1", 10) * 10 ** len(decimals))


def read_typed_form(text: str) -> Any:
    """Return the black nodes, if that is what was typed, and else the name of a real form."""
    if not re.fullmatch(r"[\[({]?[0-9, ]*[\])}]?", text):
        return text
    nodes = read_written_weight(text) if re.search("[0-9]", text) else []
    return nodes if text.startswith(("[", "{")) else tuple(nodes)


def read_typed_limit(text: str) -> Any:
    """Return a limit written as digits, as a power of ten, or as ``Infinity``."""
    if text.lower() in ("inf", "infinity"):
        return Infinity
    match = re.fullmatch(r"(?:10\*\*|10\^|1e)([0-9]{1,3})|([0-9]+)", text)
    if match is None:
        raise ValueError(f"--limit must be like 5000, 10**9 or Infinity, not {quote(text)}")
    return 10 ** int(match[1]) if match[1] else Integer(match[2], 10)
