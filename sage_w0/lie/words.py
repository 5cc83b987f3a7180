r"""Words in the simple reflections, as tuples of indices."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from heapq import heappop, heappush

import numpy as np

from sage_w0.lie.simple_type import SimpleType
from sage_w0.runtime.progress import keep_alive

Word = tuple[int, ...]


def shortlex(word: Word) -> tuple[int, Word]:
    """Return the key that sorts words by length, and then lexicographically."""
    return len(word), word


def image_of_rho(simple_type: SimpleType, word: Sequence[int]) -> list[int]:
    r"""Return the labels of `w\rho`, which determine `w`, and are negative at its left descents."""
    roots, labels = simple_type.sparse_simple_roots(), [1] * simple_type.rank
    for i in reversed(word):
        reflect(labels, i, roots[i])
    return labels


def reduced_word(simple_type: SimpleType, word: Sequence[int]) -> Word:
    r"""
    Return the lexicographically first reduced word for the same element.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.lie.words import reduced_word
        sage: reduced_word(SimpleType("A", 2), (1, 0, 1, 1, 1))
        (0, 1, 0)
    """
    return word_of_image(simple_type, image_of_rho(simple_type, word))


def word_of_image(simple_type: SimpleType, image: Sequence[int]) -> Word:
    """Return the first reduced word that takes a dominant weight to the one with these labels."""
    return make_dominant(list(image), simple_type.sparse_simple_roots(), range(simple_type.rank))


def matrix_of(simple_type: SimpleType, word: Word) -> np.ndarray:
    """Return the matrix of a word on columns of Dynkin labels. No entry is above 6."""
    roots, matrix = simple_type.sparse_simple_roots(), np.eye(simple_type.rank, dtype=np.int64)
    for i in reversed(word):
        reflect(matrix, i, roots[i])
    return matrix


def make_dominant(labels: list[int], roots: list[dict[int, int]], indices: Iterable[int]) -> Word:
    r"""
    Reflect a weight in place, until it has no negative label at some indices.

    Return the reflections in the order in which they were applied. Each is at the least index that
    has a negative label. ``roots`` are the labels of the simple roots; for a coweight, pass those
    of the simple coroots. :func:`~sage_w0.lie.chamber.into_chamber` does the same to many weights
    at once.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.lie.words import make_dominant
        sage: labels = [-1r, -2r]
        sage: make_dominant(labels, SimpleType("A", 2r).sparse_simple_roots(), [0r, 1r]), labels
        ((0, 1, 0), [2, 1])
    """
    allowed, applied = set(indices), []
    waiting = sorted(allowed)  # A heap that has every allowed index with a negative label.
    while waiting:
        i = heappop(waiting)
        if labels[i] < 0:
            keep_alive()
            reflect(labels, i, roots[i])
            applied.append(i)
            for j in roots[i]:
                if labels[j] < 0 and j in allowed:
                    heappush(waiting, j)
    return tuple(applied)


def reflect(labels: list[int] | np.ndarray, i: int, root: dict[int, int]) -> None:
    """Reflect a weight in place in the simple root at the index ``i``, whose labels are given."""
    opposite = -labels[i]
    for j, label in root.items():
        labels[j] += label * opposite
