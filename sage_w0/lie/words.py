r"""Words in the simple reflections, as tuples of indices."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from sage_w0.lie.simple_type import SimpleType

Word = tuple[int, ...]


def shortlex(word: Word) -> tuple[int, Word]:
    """Return the key that sorts words by length, and then lexicographically."""
    return len(word), word


def image_of_rho(simple_type: SimpleType, word: Sequence[int]) -> list[int]:
    r"""Return the labels of `w\rho`, which determine `w`, and are negative at its left descents."""
    roots, labels = simple_type.sparse_simple_roots(), [1] * simple_type.rank
    for i in reversed(word):
        _reflect(labels, i, roots[i])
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
    roots, labels = simple_type.sparse_simple_roots(), list(image)
    reduced = []
    while (i := next((i for i, label in enumerate(labels) if label < 0), None)) is not None:
        _reflect(labels, i, roots[i])
        reduced.append(i)
    return tuple(reduced)


def matrix_of(simple_type: SimpleType, word: Word) -> np.ndarray:
    """Return the matrix of a word on columns of Dynkin labels. No entry is above 6."""
    roots, matrix = simple_type.sparse_simple_roots(), np.eye(simple_type.rank, dtype=np.int64)
    for i in reversed(word):
        _reflect(matrix, i, roots[i])
    return matrix


def make_dominant(rows: np.ndarray, roots: list[dict[int, int]], allowed: np.ndarray) -> None:
    """Reflect columns of labels together, until no allowed row is lexicographically negative."""
    zero, own = [0] * rows.shape[1], rows.tolist()  # Lists are faster than rows of objects.
    nodes = set(allowed.nonzero()[0].tolist())
    waiting = nodes.copy()
    while waiting:
        i = waiting.pop()
        if (row := own[i]) < zero:
            for j, label in roots[i].items():
                own[j] = [a - label * b for a, b in zip(own[j], row)]
            waiting |= nodes & roots[i].keys()
    rows[:] = np.array(own, dtype=object)


def _reflect(labels: list[int] | np.ndarray, i: int, root: dict[int, int]) -> None:
    opposite = -labels[i]
    for j, label in root.items():
        labels[j] += label * opposite
