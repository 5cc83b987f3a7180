r"""Names of irreducible characters of a Weyl group, as people write them."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from sage_w0.inputs.scalars import read_number
from sage_w0.lie.simple_type import SimpleType

Label = tuple[Any, ...]

_TYPESET = {"′": "'", "″": "''", '"': "''", "−": "-", "\\boxtimes": "x", "\\otimes": "x"}
_TYPESET |= {"\\times": "x", "⊠": "x", "⊗": "x", "×": "x", "\\prime": "'", "∅": "[]", "$": ""}
_TYPESET |= {"\\emptyset": "[]", "\\varnothing": "[]", "\\left": "", "\\right": "", "\\": ""}
_GROUP = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")


def read_name(types: Sequence[SimpleType], key: Any) -> tuple[Label, ...] | None:
    r"""
    Return the label of each factor, or ``None`` if the key is no name.

    A name that lacks its primes or its sign is returned without them.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra, read_name
        sage: read_name(read_algebra("A3xG2").factors, "(2,1^2) x phi_{1, 3}'")
        ((2, 1, 1), (1, 3, 1))
    """
    with suppress(TypeError, ValueError):
        if isinstance(key, str):
            for typeset, plain in _TYPESET.items():
                key = key.replace(typeset, plain)
            parts = key.split("x")
        else:
            parts = list(key) if len(types) > 1 else [key]
        return tuple(_label(*pair) for pair in zip(types, parts, strict=True))
    return None


def _label(simple_type: SimpleType, key: Any) -> Label:
    letter, n = simple_type.letter, simple_type.rank
    if not simple_type.is_classical:
        return _degree_and_b(key)
    if letter == "A":
        return _partition(key, n + 1)
    sides, sign = _sides(key)
    pair = [_partition(side, n) for side in sides]
    if sign == "-" and [sum(side) for side in pair] == [n]:  # A dash is an empty partition too.
        pair, sign = [*pair, ()], ""
    if sign:
        [half] = set(pair)
        return half, sign
    first, second = sorted(pair, key=lambda x: (sum(x), x), reverse=True) if letter == "D" else pair
    return first, second


def _degree_and_b(key: Any) -> Label:
    if isinstance(key, str):
        bare = re.sub(r"[\s_^{}()\[\]]|(var)?phi|chi|[φϕχ]", "", key.lower())
        key = [*bare.replace("'", "").split(","), "'" * bare.count("'")]
    degree, b, *rest = key
    [primes] = rest or [0]
    primes = primes.count("'") if isinstance(primes, str) else _whole(primes)
    return (_whole(degree), _whole(b), primes)[: 3 if primes else 2]


def _sides(key: Any) -> tuple[list[Any], str]:
    """Return the partitions in a pair, and the sign that may follow them."""
    if not isinstance(key, str):
        sides = list(key)
        if isinstance(key, (set, frozenset)) and len(sides) == 1:
            sides *= 2
        is_signed = sides and isinstance(sides[-1], str) and sides[-1] in ("+", "-")
        return (sides[:-1], sides[-1]) if is_signed else (sides, "")
    text = re.sub(r"\^\{([0-9]+)\}", r"^\1", key.strip())
    signed = re.fullmatch(r"(.*?)[\s,._^{']*([+-])[\s'\])}]*", text)
    text, sign = (signed[1], signed[2]) if signed else (text, "")
    if "." in text or "|" in text or ";" in text:  # As in 21.1, the way of printed tables.
        return [side.strip("[](){} ") for side in re.split("[.|;]", text)], sign
    groups = _GROUP.findall(re.sub(r"-(?=\s*,\s*[\[(])", "[]", text)) or [text.strip("[({")]
    return groups[0].split(",") if len(groups) == 1 and not sign else groups, sign


def _partition(key: Any, most: int) -> Label:
    """Return the parts, sorted and without zeros. Digits run together are parts if too large."""
    parts: Iterable[Any] = key
    if isinstance(key, str):
        words = re.sub(r"[\[\](){},]", " ", key.replace("^{", "^").strip(" -")).split()
        if len(words) == 1 and words[0].isdigit() and int(words[0]) > most:
            words = list(words[0])
        powers = [word.partition("^") for word in words]
        parts = [a for a, _, k in powers for _ in range(min(int(k or 1), most + 1))]
    return tuple(sorted(filter(None, map(_whole, parts)), reverse=True))


def _whole(value: Any) -> int:
    number = int(value) if isinstance(value, str) else read_number(value, "a part")
    if not isinstance(number, int):
        raise ValueError("a name has whole numbers")
    return number
