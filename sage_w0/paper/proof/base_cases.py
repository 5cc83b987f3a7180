r"""The weights that the proof computes: those of Tables 4 and 5 of [LS2018]_."""

from __future__ import annotations

from sage_w0.lie.isomorphisms import isomorphic_weights
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.paper.proof.families import place
from sage_w0.paper.proof.ideal import basis
from sage_w0.paper.proof.induction import BASE_RANKS
from sage_w0.paper.purity import pure_multiples

_EXCEPTIONAL = [SimpleType(*pair) for pair in [("E", 6), ("E", 7), ("E", 8), ("F", 4), ("G", 2)]]


def simple_types(top_ranks: dict[str, int], repeats: bool = False) -> list[SimpleType]:
    """Return the classical types up to these ranks, and the exceptional ones; C2 and D3 repeat."""
    first_ranks = {"A": 1, "B": 2, "C": 2 if repeats else 3, "D": 3 if repeats else 4}
    return [
        SimpleType(letter, rank)
        for letter, first in first_ranks.items()
        for rank in range(first, top_ranks[letter] + 1)
    ] + _EXCEPTIONAL


def pure_base_cases() -> list[Weight]:
    """Return Table 4's weights: the pure ones that no family of Section 3 holds."""
    return [
        weight
        for simple_type in sorted(simple_types(BASE_RANKS), key=lambda each: each.is_classical)
        for weight in sorted(pure_multiples(simple_type, cutoff=1), key=Weight.labels)
        if place(weight) is None
    ]


def mixed_base_cases() -> list[Weight]:
    """Return Table 5's weights: the bases of the ideals where the induction does not apply."""
    return [
        weight
        for simple_type in simple_types(BASE_RANKS)
        for weight in sorted(basis(simple_type), key=_beside_its_images)
    ]


def _beside_its_images(weight: Weight) -> tuple[list[int], list[int]]:
    """Order the weights as the paper does, with those together that a symmetry exchanges."""
    images = (image for image in isomorphic_weights(weight) if image.type == weight.type)
    return min(map(Weight.labels, images)), weight.labels()
