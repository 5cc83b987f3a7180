r"""Names of irreducible characters of a Weyl group, as people write them."""

from __future__ import annotations

import re
from collections.abc import Sequence
from contextlib import suppress
from itertools import accumulate, product
from typing import Any
from unicodedata import normalize

from sage_w0.inputs.scalars import is_a, quote, read_number
from sage_w0.lie.simple_type import SimpleType

Label = tuple[Any, ...]

_TYPESET = {"′": "'", "″": "''", '"': "''", "−": "-", "\\boxtimes": "x", "\\otimes": "x"}
_TYPESET |= {"\\times": "x", "⊠": "x", "⊗": "x", "×": "x", "\\prime": "'", "∅": "[]", "$": ""}
_TYPESET |= {"\\emptyset": "[]", "\\varnothing": "[]", "\\left": "", "\\right": ""}
_TYPESET |= {"\\mathbf": "", "\\mathrm": "", "\\text": "", "\\": ""}
_GROUP = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")


# What other conventions look like: a word, as "sign"; numbers after a symbol, as chi_{9,2} or
# S^(3,1); or a number with an index, as 30_p, 9_2 or (2|1).
_WORDS = r"triv(ial)?|sgn|sign|det|refl?(ection)?|standard|std|unit|id|(var)?eps(ilon)?|ε"
_AFTER_A_SYMBOL = r"((var)?phi|chi|psi|rho|theta|sigma|[^\W\d_])[\W_]*\d[\W\d_]*[a-z]?"
_WITH_AN_INDEX = r"\d+\W*([_|]\W*\d|_?\W*[a-z]{1,2})"
_FOREIGN = re.compile(rf"({_WORDS})\W*|\W*({_AFTER_A_SYMBOL}|{_WITH_AN_INDEX})[\W\d]*", re.I)

#: No name in those conventions is longer, and the pattern would be slow on a long text.
_LONGEST_FOREIGN = 100

_CONVENTIONS = {
    "A": "partitions, such as [2, 1]",
    **dict.fromkeys("BC", "pairs of partitions, such as ([2], [1])"),
    "D": "pairs of partitions, such as ([3], [1]) or ([2], [2], '+')",
    **dict.fromkeys("EFG", "Carter's names phi_{d,b}, by degree and b-invariant, with his primes"),
}


class _ForeignName(Exception):
    """A key is a name in a convention that is not read."""


def read_name(types: Sequence[SimpleType], key: Any) -> tuple[Label, ...] | None:
    r"""
    Return the label of each factor, or ``None`` if the key is no name.

    A name that lacks its primes or its sign is returned without them.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra, read_name
        sage: read_name(read_algebra("A3xG2").factors, "(2,1^2) x phi_{1, 3}'")
        ((2, 1, 1), (1, 3, 1))
    """
    try:
        parts = key.sage() if is_a(key, "GapElement") else key
        if isinstance(parts, str):
            # Quoted primes, as in CHEVIE, and raised digits.
            parts = re.sub(r"\"('+)\"", r"\1", parts)
            parts = re.sub("[⁰¹²³⁴-⁹]+", lambda power: f"^{normalize('NFKC', power[0])} ", parts)
            for typeset, plain in _TYPESET.items():
                parts = parts.replace(typeset, plain)
            parts = _factor_names(parts, len(types))
        elif len(types) == 1:
            parts = [parts]
        labels = [_label_or_none(*pair) for pair in zip(types, parts, strict=True)]
    except _ForeignName:
        read = "; ".join(dict.fromkeys(f"for {x}, {_CONVENTIONS[x.letter]}" for x in types))
        raise ValueError(
            f"{quote(key)} is a name in a convention that is not read; those read are, {read}"
        ) from None
    except (TypeError, ValueError, NotImplementedError):
        return None
    return None if None in labels else tuple(label for label in labels if label is not None)


def _factor_names(text: str, count: int) -> list[str]:
    """Split the name for a product at each x that is no index, or at CHEVIE's commas."""
    if count == 1:
        return [text]
    if re.fullmatch(_WORDS, text.strip().lower()):
        raise _ForeignName
    names = re.split(r"(?<![_{])x", text)
    depths = accumulate((c in "([{") - (c in ")]}") for c in text)
    commas = [k for k, (c, depth) in enumerate(zip(text, depths)) if c == "," and not depth]
    if len(names) == 1 and len(commas) == count - 1:
        return [text[a + 1 : b] for a, b in zip([-1, *commas], [*commas, len(text)])]
    return names


def _label_or_none(simple_type: SimpleType, key: Any) -> Label | None:
    with suppress(TypeError, ValueError):
        return _label(simple_type, key)
    if isinstance(key, str):
        if len(key) <= _LONGEST_FOREIGN and _FOREIGN.fullmatch(key.strip()):
            raise _ForeignName
        if re.fullmatch(r"\s*\[\s*\[.*\]\s*\]\s*", key):
            return _label_or_none(simple_type, key.strip()[1:-1])
    elif isinstance(key, (list, tuple)):
        shape = "".join(
            "l" if isinstance(x, (list, tuple)) else "s" if isinstance(x, str) else "n" for x in key
        )
        if shape == "l":  # CHEVIE has a list with a name for each factor, even if there is one.
            return _label_or_none(simple_type, key[0])
        if shape in ("nl", "lnn"):  # GAP's generic tables, and CHEVIE's split characters.
            raise _ForeignName
    return None


def _label(simple_type: SimpleType, key: Any) -> Label:
    letter, n = simple_type.letter, simple_type.rank
    if not simple_type.is_classical:
        return _degree_and_b(letter, key)
    sides, sign = ([key], "") if letter == "A" else _sides(key)
    size = n + 1 if letter == "A" else n
    readings = list(product(*(_readings(side, size) for side in sides[:3])))
    fits = (
        x for x in readings if sum(map(sum, x)) in (size, size // 2 * bool(sign) * (len(x) == 1))
    )
    pair = list(next(fits, readings[0]))
    if letter == "A":
        return pair[0]
    if sign == "-" and [sum(side) for side in pair] == [n]:  # A dash is an empty partition too.
        pair, sign = [*pair, ()], ""
    if sign:
        [half] = set(pair)
        return half, sign
    first, second = sorted(pair, key=lambda x: (sum(x), x), reverse=True) if letter == "D" else pair
    return first, second


def _degree_and_b(letter: str, key: Any) -> Label:
    if isinstance(key, str):
        bare = re.sub(r"[\s_^{}()\[\]]|(var)?phi|chi|[φϕχ]", "", key.lower())
        numbers = re.sub(",?'", "", bare).split(",")
        # In F4, and for the linear characters of G2, the second index of a chi only counts them.
        if re.search("chi|χ", key.lower()) and (
            letter == "F" or [letter, numbers[0]] == ["G", "1"]
        ):
            raise _ForeignName
        key = [*numbers, "'" * bare.count("'")] if len(numbers) < 3 or "'" in bare else numbers
    degree, b, *rest = key
    [primes] = rest or [0]
    is_written = isinstance(primes, str) and not primes.strip("'")
    label = _whole(degree), _whole(b), len(primes) if is_written else _whole(primes)
    return label if label[2] else label[:2]


def _sides(key: Any) -> tuple[list[Any], str]:
    """Return the partitions in a pair, and the sign that may follow them."""
    if not isinstance(key, str):
        sides = list(key)
        if isinstance(key, (set, frozenset)) and len(sides) == 1:
            sides *= 2
        is_signed = sides and isinstance(sides[-1], str) and sides[-1] in ("+", "-")
        return (sides[:-1], sides[-1]) if is_signed else (sides, "")
    if re.search(r"[^\W\d_]|'\s*$", key):
        # A letter is a symbol, and primes tell split characters apart in no fixed way.
        raise _ForeignName if re.fullmatch(r"[\W\d]*\d[\W\d]*'\s*", key) else ValueError
    text = re.sub(r"\^\{([0-9]+)\}", r"^\1 ", key.strip())
    signed = re.fullmatch(r"(.*?)[\s,._^{'\"]*([+-])[\s'\"\])}]*", text)
    text, sign = (signed[1], signed[2]) if signed else (text, "")
    if "." in text or "|" in text or ";" in text:  # As in 21.1, the way of printed tables.
        return [side.strip("[](){} ") for side in re.split("[.|;]", text)], sign
    groups = _GROUP.findall(re.sub(r"-(?=\s*,\s*[\[(])", "[]", text)) or [text.strip("[({")]
    return groups[0].split(",") if len(groups) == 1 and not sign else groups, sign


def _readings(key: Any, most: int) -> list[Label]:
    """Return the partition, sorted and without zeros; and then with each digit as a part."""
    if not isinstance(key, str):
        return [tuple(sorted(filter(None, map(_whole, key)), reverse=True))]
    words = re.sub(r"[\[\](){},]", " ", key.replace("^{", "^").strip(" -")).split()
    digits = [part for word in words for part in re.findall(r".(?:\^.)?", word)]
    readings = []
    for powers in ([word.partition("^") for word in each] for each in (words, digits)):
        parts = [a for a, _, k in powers for _ in range(min(int(k or 1), most + 1))]
        readings += _readings(parts, most)
    # Commas separate whole parts, and a part is never 0.
    return readings[:1] if "," in key or "0" in digits else readings


def _whole(value: Any) -> int:
    number = (
        int(value) if isinstance(value, str) and "_" not in value else read_number(value, "a part")
    )
    if not isinstance(number, int):
        raise ValueError("a name has whole numbers")
    return number
