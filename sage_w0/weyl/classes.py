r"""
The conjugacy classes of a Weyl group, in an order that depends on nothing but the type.

They are sorted by the length of their words, and then by the words.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache
from math import factorial, prod
from typing import NamedTuple

from sage.combinat.partition import Partitions

from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.words import Word, reduced_word, shortlex
from sage_w0.runtime.checks import check
from sage_w0.runtime.work import partition_count
from sage_w0.weyl.irreducibles import Partition
from sage_w0.weyl.root_permutations import class_sizes, class_words

#: The lengths of the positive and the negative cycles. For the two classes of `D_n` that have
#: only positive cycles of even length, ``"+"`` or ``"-"`` stands in the second place.
CycleType = tuple[Partition, Partition | str]


class ConjugacyClass(NamedTuple):
    """A class: a word for one of its elements, its size, and in a classical type its cycles."""

    word: Word
    size: int
    cycles: CycleType | None


@lru_cache(maxsize=16)
def conjugacy_classes(simple_type: SimpleType) -> tuple[ConjugacyClass, ...]:
    r"""
    Return the classes.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.weyl.classes import conjugacy_classes
        sage: [(c.word, c.size) for c in conjugacy_classes(SimpleType("B", 2))]
        [((), 1), ((0,), 2), ((1,), 2), ((0, 1), 2), ((0, 1, 0, 1), 1)]
    """
    if not simple_type.is_classical:
        sizes = class_sizes(simple_type)
        check(sum(sizes) == simple_type.group_order, "a conjugacy class is missing")
        return tuple(ConjugacyClass(*pair, None) for pair in zip(class_words(simple_type), sizes))
    classes = (
        ConjugacyClass(_word(simple_type, cycles), _size(simple_type, cycles), cycles)
        for cycles in _cycle_types(simple_type)
    )
    return tuple(sorted(classes, key=lambda each: shortlex(each.word)))


def representatives(simple_type: SimpleType) -> tuple[Word, ...]:
    """Return the words of the classes, without waiting for GAP."""
    if not simple_type.is_classical:
        return class_words(simple_type)
    return tuple(each.word for each in conjugacy_classes(simple_type))


def class_count(simple_type: SimpleType) -> int:
    """Return about how many classes there are, for an estimate of work."""
    if simple_type.letter == "A":
        return partition_count(simple_type.rank + 1)
    pairs = partition_count(simple_type.rank, colours=2)
    return pairs // 2 if simple_type.letter in "DE" else pairs


def _partitions(n: int) -> list[Partition]:
    return [tuple(map(int, partition)) for partition in Partitions(n)]


def _cycle_types(simple_type: SimpleType) -> Iterator[CycleType]:
    letter, n = simple_type.letter, simple_type.rank
    if letter == "A":
        yield from ((cycles, ()) for cycles in _partitions(n + 1))
        return
    partitions = [_partitions(k) for k in range(n + 1)]
    for k in range(n + 1):
        for positive in partitions[k]:
            if letter == "D" and k == n and not any(length % 2 for length in positive):
                yield from ((positive, "+"), (positive, "-"))
            else:
                for negative in partitions[n - k]:
                    if letter != "D" or len(negative) % 2 == 0:
                        yield positive, negative


def _word(simple_type: SimpleType, cycles: CycleType) -> Word:
    """Return a word that has the cycles on consecutive coordinates, the negative ones last."""
    (positive, second), last = cycles, simple_type.rank - 1
    negative = () if isinstance(second, str) else second
    word: list[int] = []
    end = 0
    for k, length in enumerate(positive + negative):
        start, end = end, end + length
        word += range(start, end - 1)
        if k >= len(positive) and simple_type.letter != "D":
            word += [*range(end - 1, last), last, *reversed(range(end - 1, last))]
        elif k >= len(positive) and end <= last:
            # This changes the sign of the last coordinate too, which the last cycle is owed.
            word += [*range(end - 1, last - 1), last - 1, last, *reversed(range(end - 1, last - 1))]
    if second == "-":
        word[-1] = last
    return reduced_word(simple_type, word)


def _size(simple_type: SimpleType, cycles: CycleType) -> int:
    signs = 1 if simple_type.letter == "A" else 2
    sides = [side for side in cycles if not isinstance(side, str)]
    n = sum(map(sum, sides))
    centraliser = prod(
        (signs * length) ** k * factorial(k)
        for side in sides
        for length, k in Counter(side).items()
    )
    return signs**n * factorial(n) // centraliser // (2 if len(sides) == 1 else 1)
