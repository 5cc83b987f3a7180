r"""The symmetries of Dynkin diagrams, with `B_2 \simeq C_2` and `A_3 \simeq D_3`."""

from __future__ import annotations

from collections.abc import Callable
from itertools import permutations

from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight

# The other type, and the nodes that change their numbers.
_COINCIDENCES = {
    "B2": (SimpleType("C", 2), {1: 2, 2: 1}),
    "C2": (SimpleType("B", 2), {1: 2, 2: 1}),
    "A3": (SimpleType("D", 3), {1: 2, 2: 1}),
    "D3": (SimpleType("A", 3), {1: 2, 2: 1}),
}


def isomorphic_weights(weight: Weight) -> list[Weight]:
    r"""
    Return the images of a weight under all isomorphisms of its diagram, itself first.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.lie.isomorphisms import isomorphic_weights
        sage: [(w.type, w.labels()) for w in isomorphic_weights(*read_irreducible("A3", {1: 4})[1])]
        [(A3, [4, 0, 0]), (A3, [0, 0, 4]), (D3, [0, 4, 0]), (D3, [0, 0, 4])]
    """
    simple_type = weight.type
    images = [
        weight,
        *(_moved(weight, simple_type, symmetry) for symmetry in symmetries(simple_type)),
    ]
    if str(simple_type) in _COINCIDENCES:
        other, moves = _COINCIDENCES[str(simple_type)]
        images += [_moved(image, other, _moving(moves)) for image in images]
    return list(dict.fromkeys(images))


def symmetries(simple_type: SimpleType) -> list[Callable[[int], int]]:
    """Return the symmetries of the diagram as maps of nodes, perhaps with the identity."""
    letter, n = simple_type.letter, simple_type.rank
    if letter == "A":
        return [lambda i: n + 1 - i]
    if letter == "D":
        ends = (1, 3, 4) if n == 4 else (n - 1, n)
        return [_moving(dict(zip(ends, image))) for image in permutations(ends)]
    return [_moving({1: 6, 3: 5, 5: 3, 6: 1})] if (letter, n) == ("E", 6) else []


def _moving(moves: dict[int, int]) -> Callable[[int], int]:
    return lambda i: moves.get(i, i)


def _moved(weight: Weight, target: SimpleType, move: Callable[[int], int]) -> Weight:
    return Weight.from_nodes(target, {move(node): label for node, label in weight.support})
