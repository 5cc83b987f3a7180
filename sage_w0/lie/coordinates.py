r"""
Bourbaki's coordinates `e_i`, in which the paper writes roots and weights.

Type `A_n` is `\mathfrak{sl}(n+1)`: coordinates are produced with sum zero, and
read up to a common shift.
"""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate
from operator import mul

from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight, quotient

Coordinate = int | Fraction

_H = Fraction(1, 2)
_EXCEPTIONAL_SIMPLE_ROOTS: dict[str, list[tuple[Coordinate, ...]]] = {
    "E": [
        (_H, -_H, -_H, -_H, -_H, -_H, -_H, _H),
        (1, 1, 0, 0, 0, 0, 0, 0),
        (-1, 1, 0, 0, 0, 0, 0, 0),
        (0, -1, 1, 0, 0, 0, 0, 0),
        (0, 0, -1, 1, 0, 0, 0, 0),
        (0, 0, 0, -1, 1, 0, 0, 0),
        (0, 0, 0, 0, -1, 1, 0, 0),
        (0, 0, 0, 0, 0, -1, 1, 0),
    ],
    "F": [(0, 1, -1, 0), (0, 0, 1, -1), (0, 0, 0, 1), (_H, -_H, -_H, -_H)],
    "G": [(1, -1, 0), (-2, 1, 1)],
}


def ambient_dimension(letter: str, rank: int) -> int:
    """Return the number of coordinates."""
    return {"A": rank + 1, "E": 8, "G": 3}.get(letter, rank)


def is_in_span(letter: str, rank: int, x: Sequence[Coordinate]) -> bool:
    """Return whether a vector is in the span of the roots, or in type A can be shifted there."""
    if letter == "E":
        return all(entry == -x[7] for entry in x[rank - 1 : 7])
    return letter != "G" or sum(x) == 0


def labels_of(letter: str, rank: int, x: Sequence[Coordinate]) -> list[Coordinate]:
    r"""
    Return the pairings of a vector with the simple coroots; `B_1`, `C_1` and `D_2` are allowed.

    EXAMPLES::

        sage: from sage_w0.lie.coordinates import labels_of
        sage: labels_of("B", 3, [2, 1, 1])
        [1, 0, 2]
    """
    if letter in _EXCEPTIONAL_SIMPLE_ROOTS:
        return [
            Fraction(2 * sum(map(mul, x, root)), sum(map(mul, root, root)))
            for root in _EXCEPTIONAL_SIMPLE_ROOTS[letter][:rank]
        ]
    labels = [a - b for a, b in zip(x, x[1:])]
    if letter == "A":
        return labels
    return [*labels, x[-1] + (x[-2] if letter == "D" else x[-1] if letter == "B" else 0)]


def doubled_coordinates(letter: str, labels: Sequence[int]) -> list[int]:
    """Return twice the coordinates in a classical type; in type A, the last one is zero."""
    steps = [2 * label for label in labels]
    if letter == "A":
        steps.append(0)
    elif letter == "B":
        steps[-1] = labels[-1]
    elif letter == "D":
        steps[-1] = labels[-1] - labels[-2]
    return list(accumulate(reversed(steps)))[::-1]


def coordinates_of(weight: Weight) -> list[Coordinate]:
    r"""
    Return the coordinates of a weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.lie.coordinates import coordinates_of
        sage: _, (adjoint,) = read_irreducible("A2", [1, 1])
        sage: coordinates_of(adjoint)
        [1, 0, -1]
    """
    return coordinates_at(weight.type.letter, weight.labels())


def coordinates_at(letter: str, labels: Sequence[int]) -> list[Coordinate]:
    """Return the coordinates of the weight with these labels: the inverse of :func:`labels_of`."""
    if roots := _EXCEPTIONAL_SIMPLE_ROOTS.get(letter):
        weight = Weight.from_labels(SimpleType(letter, len(labels)), labels)
        coefficients = weight.root_coordinates()
        return [sum(map(mul, coefficients, column)) for column in zip(*roots)]
    doubled = doubled_coordinates(letter, labels)
    size, shift = (len(doubled), sum(doubled)) if letter == "A" else (1, 0)
    return [quotient(size * x - shift, 2 * size) for x in doubled]


def weight_at(simple_type: SimpleType, x: Sequence[Coordinate]) -> Weight:
    """Return the weight with these coordinates, which must be those of an integral weight."""
    labels = labels_of(simple_type.letter, simple_type.rank, x)
    return Weight.from_labels(simple_type, map(int, labels))
