r"""The *rows* of a weight of a classical type: its coordinates `e_i` that are not zero."""

from __future__ import annotations

from itertools import accumulate
from typing import NamedTuple

from sage_w0.lie.weight import Weight


class Shape(NamedTuple):
    """
    The sizes of the positive rows and of the negative ones, each from the largest down.

    Only type A has negative rows. There the coordinates may be shifted together, and they are
    shifted so that as many as possible are 0. If their ``mean`` is then negative, the weight is
    replaced by its dual, which has the same traces.
    """

    letter: str
    positive: tuple[int, ...]
    negative: tuple[int, ...] = ()
    mean: int = 0

    @property
    def box(self) -> tuple[int, ...]:
        r"""
        How many exponents of each variable are needed: from 0 to `\lambda_i + d - i`.

        In type A the other degrees fix that of the first variable, so it is set to 1.
        """
        sides = self.positive, self.negative
        box = [row + len(side) - i for side in sides for i, row in enumerate(side)]
        return (1, *box[1:]) if self.letter == "A" else tuple(box)


def row_count(weight: Weight) -> int:
    """Return the number of rows, which may be too many to list."""
    if weight.type.letter == "A":
        return weight.type.rank + 1 - max(length for length, _ in _runs(weight))
    return weight.support[-1][0] - (weight.type.letter == "D" and _has_last_label(weight))


def shape_of(weight: Weight) -> Shape:
    r"""
    Return the shape of a radical weight other than 0, at no cost in the rank.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.rows.shapes import shape_of
        sage: shape_of(*read_irreducible("A9", {1: 5, 8: 5, 9: 5})[1])
        Shape(letter='A', positive=(10, 5), negative=(5,), mean=1)
    """
    letter, runs = weight.type.letter, _runs(weight)
    zero = max(runs)[1] if letter == "A" else 0
    rows = [value - zero for length, value in runs if value != zero for _ in range(length)]
    if letter != "A":
        return Shape(letter, tuple(rows))
    mean = sum(rows) // (weight.type.rank + 1)
    rows = rows if mean >= 0 else [-row for row in reversed(rows)]
    positive, negative = [x for x in rows if x > 0], [-x for x in reversed(rows) if x < 0]
    return Shape(letter, tuple(positive), tuple(negative), abs(mean))


def _has_last_label(weight: Weight) -> bool:
    return weight.support[-1][0] == weight.type.rank


def _runs(weight: Weight) -> list[tuple[int, int]]:
    """Return the length and the value of each run of equal coordinates; the last has 0."""
    letter, n = weight.type.letter, weight.type.rank
    nodes, steps = map(list, zip(*weight.support))
    if letter == "B" and _has_last_label(weight):
        steps[-1] //= 2
    if letter == "D" and _has_last_label(weight):
        del nodes[-1], steps[-1]
    values = list(accumulate(reversed(steps), initial=0))[::-1]
    ends = [*nodes, n + (letter == "A")]
    return [(end - start, value) for start, end, value in zip([0, *ends], ends, values)]
