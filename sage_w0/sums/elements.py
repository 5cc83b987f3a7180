r"""The sums that a question may ask for, and the cycles of an element of a classical Weyl group."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.words import Word, image_of_rho
from sage_w0.sums.slice import IDENTITY, W0, Slice


class Element(NamedTuple):
    """
    The trace of an element, given by a word in the simple reflections.

    It is turned into a slice only if an evaluator needs that, since in a high rank this is slow.
    """

    word: Word


#: A sum that a question asks for.
Wanted = Slice | Element

#: How many cycles there are of each length, longest first.
Lengths = tuple[tuple[int, int], ...]


class Cycles(NamedTuple):
    """
    The cycles of a signed permutation. A cycle is *negative* if it changes an odd number of signs.
    """

    positive: Lengths
    negative: Lengths


def halves(cycles: Cycles) -> tuple[Cycles, Cycles]:
    """Split some cycles into two lots, each of one sign. Any negative ones are the second."""
    positive, negative = cycles
    if negative:
        return Cycles(positive, ()), Cycles((), negative)
    if len(positive) > 1:
        return Cycles(positive[:-1], ()), Cycles(positive[-1:], ())
    [(length, count)] = positive
    first = ((length, count // 2),) if count > 1 else ()
    return Cycles(first, ()), Cycles(((length, count - count // 2),), ())


def is_trace(wanted: Wanted) -> bool:
    """Return whether a sum is the trace of an element on all of the zero-weight space."""
    return isinstance(wanted, Element) or wanted in (IDENTITY, W0)


def trace_of(simple_type: SimpleType, word: Word) -> Wanted:
    """
    Return the sum that is the trace of a word.

    The classes of the identity and of `w_0` get their special names, for which there are shortcuts.
    """
    if not simple_type.is_classical:
        labels = set(image_of_rho(simple_type, word))
        return Element(word) if len(labels) > 1 else IDENTITY if labels == {1} else W0
    cycles = cycles_of(simple_type, Element(word))
    return next((x for x in (IDENTITY, W0) if cycles_of(simple_type, x) == cycles), Element(word))


@lru_cache(maxsize=2048)
def cycles_of(simple_type: SimpleType, wanted: Wanted) -> Cycles:
    r"""
    Return the cycles of an element, of the identity or of `w_0`, at no cost in the rank.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.sums.elements import Element, cycles_of
        sage: cycles_of(SimpleType("B", 1000r), Element((0r, 998r, 999r)))
        Cycles(positive=((2, 1), (1, 996)), negative=((2, 1),))
    """
    letter, n = simple_type.letter, simple_type.rank
    counts: Counter[tuple[bool, int]] = Counter()  # By whether it is negative, and by length.
    if isinstance(wanted, Element):
        images = _moved_points(letter, n, wanted.word)
        while images:
            (start, image), length = images.popitem(), 1
            while abs(image) != start:
                image, length = images.pop(abs(image)) * (1 if image > 0 else -1), length + 1
            counts[image < 0, length] += 1
    elif wanted == W0 and letter == "A":
        counts[False, 2] = (n + 1) // 2
    elif wanted == W0:
        counts[True, 1] = n - (letter == "D" and n % 2)
    # All other points are fixed.
    counts[False, 1] += n + (letter == "A") - sum(c * k for (_, c), k in counts.items())
    kinds = sorted((+counts).items(), reverse=True)
    positive = tuple((length, k) for (is_negative, length), k in kinds if not is_negative)
    negative = tuple((length, k) for (is_negative, length), k in kinds if is_negative)
    return Cycles(positive, negative)


def _moved_points(letter: str, n: int, word: Word) -> dict[int, int]:
    """Return the signed images of the points that a word touches, counted from 1."""
    images: dict[int, int] = {}
    for i in (index + 1 for index in word):
        if i < n or letter == "A":
            images[i], images[i + 1] = images.get(i + 1, i + 1), images.get(i, i)
        elif letter == "D":
            images[n - 1], images[n] = -images.get(n, n), -images.get(n - 1, n - 1)
        else:
            images[n] = -images.get(n, n)
    return images
