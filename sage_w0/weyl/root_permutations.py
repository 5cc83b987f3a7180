r"""
An exceptional Weyl group as permutations of its roots, and its classes.

GAP would choose random representatives, so they are found here. Every element is a product of
reflections, and hence every class is reached from a known representative times a reflection.
"""

from __future__ import annotations

from functools import cache
from typing import Any

import numpy as np

from sage_w0.lie.roots import positive_roots
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.words import Word, reduced_word, shortlex
from sage_w0.runtime.loading import load_gap, using_gap

# The caches here hold at most the five exceptional types.


class _Action:
    """The roots, positive ones first, with the reflection in each as an array of their numbers."""

    def __init__(self, simple_type: SimpleType) -> None:
        roots = positive_roots(simple_type)
        self.type = simple_type
        self.roots = np.concatenate([roots.coefficients, -roots.coefficients]).astype(np.int64)
        self.is_short = np.tile(roots.lengths == 1, 2)
        number = {root: a for a, root in enumerate(map(tuple, self.roots.tolist()))}
        labels = self.roots @ simple_type.simple_roots()
        images = (
            self.roots - np.outer(labels @ coroot, root)
            for root, coroot in zip(self.roots, roots.coroots)
        )
        self.reflections = np.array(
            [[number[tuple(root)] for root in image.tolist()] for image in images]
        )

    def permutation(self, word: Word) -> np.ndarray:
        """Return the permutation of a word."""
        result = np.arange(len(self.roots))
        for i in word:
            result = result[self.reflections[i]]
        return result

    def word(self, permutation: np.ndarray) -> Word:
        """Return the first reduced word of a permutation."""
        letters = []
        while (descents := permutation[: self.type.rank] >= len(self.reflections)).any():
            letters.append(int(descents.argmax()))
            permutation = permutation[self.reflections[letters[-1]]]
        return reduced_word(self.type, letters[::-1])

    def invariants(self, permutations: np.ndarray) -> list[tuple[int, ...]]:
        """Return what tells the classes apart: traces, fixed and negated roots of some powers."""
        simple, columns, power = np.arange(self.type.rank), [], permutations
        identity = np.arange(len(self.roots))
        for _ in range(8):
            fixed, negated = power == identity, power == np.roll(identity, len(self.reflections))
            trace = self.roots[power[:, simple], simple].sum(axis=1)
            columns += [trace, *(x.sum(axis=1) for x in (fixed, fixed & self.is_short, negated))]
            power = np.take_along_axis(power, permutations, axis=1)
        return list(map(tuple, np.array(columns).T.tolist()))


@cache
def class_words(simple_type: SimpleType) -> tuple[Word, ...]:
    r"""
    Return a short word in each class, sorted by length and then by the word.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.weyl.root_permutations import class_words
        sage: class_words(SimpleType("G", 2))
        ((), (0,), (1,), (0, 1), (0, 1, 0, 1), (0, 1, 0, 1, 0, 1))
    """
    action, half = _Action(simple_type), simple_type.positive_root_count
    best: dict[tuple[int, ...], Word] = {action.invariants(action.permutation(())[None])[0]: ()}
    waiting = set(best)
    while waiting:
        nearest = min(waiting, key=lambda key: shortlex(best[key]))
        waiting.remove(nearest)
        products = action.permutation(best[nearest])[action.reflections]
        lengths = (products[:, :half] >= half).sum(axis=1)
        for key, product, length in zip(action.invariants(products), products, lengths):
            if key in best and length > len(best[key]):
                continue
            # Ties go to the first word, so the order of the roots plays no part.
            word = action.word(product)
            if key not in best or shortlex(word) < shortlex(best[key]):
                best[key] = word
                waiting.add(key)
    return tuple(sorted(best.values(), key=shortlex))


@using_gap
@cache
def gap_classes(simple_type: SimpleType) -> tuple[Any, list[Any]]:
    """Return the group in GAP, and its classes there, in the order of :func:`class_words`."""
    libgap = load_gap()
    action = _Action(simple_type)

    def element(word: Word) -> Any:
        return libgap.PermList((action.permutation(word) + 1).tolist())

    group = libgap.Group([element((i,)) for i in range(simple_type.rank)])
    return group, [libgap.ConjugacyClass(group, element(word)) for word in class_words(simple_type)]


@using_gap
def class_sizes(simple_type: SimpleType) -> list[int]:
    """Return the sizes of the classes, in the same order."""
    return [int(each.Size()) for each in gap_classes(simple_type)[1]]
