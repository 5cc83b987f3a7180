r"""
The key under which a user looks up an irreducible character of a Weyl group.

Text must name exactly one character of the group, or it is refused. A sequence must have the shape
of a label, and is simply absent if no character has it. Any other object is no name at all.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence, Set, Sized
from numbers import Integral
from typing import Any

from sage_w0.inputs.name_grammar import (
    LONGEST_NAME,
    character_labels,
    factor_names,
    partitions,
    plain,
)
from sage_w0.inputs.scalars import is_a, quote, read_count
from sage_w0.lie.simple_type import SimpleType
from sage_w0.runtime.interrupts import as_users_code
from sage_w0.weyl.irreducibles import Label, Partition, pair_label

#: Whether an exceptional type has a character with this label, which may lack its primes.
Exists = Callable[[SimpleType, Label], bool]

_CONVENTIONS = {
    "A": "partitions, such as [2, 1]",
    **dict.fromkeys("BC", "pairs of partitions, such as ([2], [1])"),
    "D": "pairs of partitions, such as ([3], [1]) or ([2], [2], '+')",
    **dict.fromkeys("EFG", "Carter's names phi_{d,b}, by degree and b-invariant, with his primes"),
}


_WORDS = {"trivial": "trivial", "sign": "sign", "sgn": "sign", "reflection": "reflection"}


class _Ambiguous(Exception):
    """A text has two readings."""


def read_name(types: Sequence[SimpleType], key: Any, exists: Exists) -> tuple[Label, ...] | None:
    r"""
    Return the label of each factor, or ``None`` if the key is no name.

    A name that lacks its primes or its sign is returned without them.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra, read_name
        sage: read_name(read_algebra("A3xG2").factors, "(2,1^2) x phi_{1, 3}'", lambda *_: True)
        ((2, 1, 1), (1, 3, 1))
    """
    try:
        name = key.sage() if is_a(key, "GapElement") else key
        if isinstance(name, Integral) and [each.letter for each in types] == ["A"]:
            # Python reads (4) as 4.
            return (_only(labels),) if (labels := character_labels(types[0], quote(name))) else None
        if not _is_compound(name) or (isinstance(name, (list, tuple)) and not name):
            return None
        # The reflection representation of a product is not irreducible.
        if len(types) == 1 or (isinstance(name, str) and _word(name) in ("trivial", "sign")):
            names = [name] * len(types)
        else:
            names = factor_names(_plain(name), len(types)) if isinstance(name, str) else _list(name)
        return tuple(_label(*pair, exists) for pair in zip(types, names, strict=True))
    except _Ambiguous as error:
        first, second, *_ = error.args
        message = f"can be read as {first} and as {second}; pass the label that you mean"
    except (TypeError, ValueError, NotImplementedError):
        read = "; ".join(dict.fromkeys(f"for {x}, {_CONVENTIONS[x.letter]}" for x in types))
        message = (
            f"names no character of W({'x'.join(map(str, types))}), or is in a convention that "
            f"is not read; those read are, {read}; and 'trivial', 'sign' or 'sgn', and in a simple "
            "type 'reflection'"
        )
    raise ValueError(f"{quote(key)} {message}")


def _label(simple_type: SimpleType, name: Any, exists: Exists) -> Label:
    if isinstance(name, str):
        if word := _word(name):
            return _label_of_word(simple_type, word)
        label = _only(character_labels(simple_type, _plain(name)))
        if not (simple_type.is_classical or exists(simple_type, label)):
            raise ValueError("there is no such character")
        return label
    if simple_type.letter != "A" and is_a(name, "Partition"):
        raise ValueError("one partition is a name in type A alone")
    if simple_type.letter in "AD" and isinstance(name, Set):  # There the order does not matter.
        is_split = simple_type.letter == "D" and len(name) == 1
        name = [*name, *name] if is_split else sorted(name, key=_is_sign)
    entries = _list(name) if _is_compound(name) else [name]
    if len(entries) == 1 and _is_compound(entries[0]):  # CHEVIE lists even a single factor.
        return _label(simple_type, entries[0], exists)
    if simple_type.letter == "A":
        return _partition(entries)
    return _pair(simple_type, entries) if simple_type.is_classical else _degree_and_b(entries)


def _word(text: str) -> str | None:
    """Return which of the three characters that have a name in every type a text names."""
    return _WORDS.get(_plain(text).strip("{}").lower())


def _label_of_word(simple_type: SimpleType, word: str) -> Label:
    letter, n = simple_type.letter, simple_type.rank
    labels: tuple[Label, ...]
    if letter == "A":
        labels = (n + 1,), (1,) * (n + 1), (n, 1)
    elif simple_type.is_classical:
        pairs = ((n,), ()), ((), (1,) * n), ((n - 1,), (1,))
        labels = tuple(pair_label(letter, *pair) for pair in pairs)
    else:
        labels = (1, 0), (1, simple_type.positive_root_count), (n, 1)
    return labels[("trivial", "sign", "reflection").index(word)]


def _pair(simple_type: SimpleType, entries: list[Any]) -> Label:
    sign = entries.pop() if entries and _is_sign(entries[-1]) else ""
    n = simple_type.rank
    sides = [_side(each, n) for each in entries]
    if sign == "-" and [sum(side) for side in sides] == [n]:  # A dash is an empty partition too.
        sides, sign = [*sides, ()], ""
    if not sign:
        first, second = sides
        return pair_label(simple_type.letter, first, second)
    if len(sides) not in (1, 2):
        raise ValueError("a sign follows one partition or two")
    return (sides[0], sign) if sides[0] == sides[-1] else (*sides, sign)


def _side(entry: Any, most: int) -> Partition:
    if isinstance(entry, str):
        return _only(partitions(_plain(entry), most))
    if _is_compound(entry):
        return _partition(_list(entry))
    return _only(partitions(quote(_whole(entry)), most))  # Python reads (2) as 2.


def _partition(parts: list[Any]) -> Partition:
    return tuple(sorted(filter(None, map(_whole, parts)), reverse=True))


def _degree_and_b(entries: list[Any]) -> Label:
    degree, b, *rest = entries
    [primes] = rest or [0]
    is_written = isinstance(primes, str) and not primes.strip("'")
    label = _whole(degree), _whole(b), len(primes) if is_written else _whole(primes)
    return label if label[2] else label[:2]


def _only(readings: set[Label]) -> Label:
    if len(readings) > 1:
        raise _Ambiguous(*sorted(readings, key=repr))
    [reading] = readings
    return reading


def _plain(text: str) -> str:
    if len(text) > LONGEST_NAME:
        raise ValueError("the text is too long")
    return plain(text)


def _list(name: Any) -> list[Any]:
    if isinstance(name, (Mapping, Set, bytes, bytearray)):
        raise TypeError("a label is a sequence")
    return as_users_code(lambda: list(name)) if isinstance(name, Iterator) else list(name)


def _whole(value: Any) -> int:
    is_written = isinstance(value, str) and value.strip().isdecimal()
    return int(value) if is_written else read_count(value, "a part")


def _is_compound(value: Any) -> bool:
    """Return whether a value is text or has entries."""
    return isinstance(value, (Sized, Iterator))


def _is_sign(entry: Any) -> bool:
    return isinstance(entry, str) and entry in ("+", "-")
