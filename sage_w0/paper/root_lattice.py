r"""The congruences that cut the root lattice out of the weight lattice: Table 3 of [LS2018]_."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from typing import NamedTuple

from sage_w0.lie.algebra import HighestWeight, Representation
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight


class Congruence(NamedTuple):
    """The condition that the sum of ``coefficient(i)`` times label `i` is 0 modulo ``modulus``."""

    coefficient: Callable[[int], int]
    modulus: int

    def residue(self, weight: Weight) -> int:
        """Return the sum, reduced."""
        return sum(self.coefficient(i) * label for i, label in weight.support) % self.modulus


def congruences(simple_type: SimpleType) -> list[Congruence]:
    """Return the row of Table 3."""
    letter, n = simple_type.letter, simple_type.rank
    if letter == "A":
        return [Congruence(lambda i: i, n + 1)]
    if letter == "B":
        return [Congruence(lambda i: int(i == n), 2)]
    if letter == "C":
        return [Congruence(lambda i: i % 2, 2)]
    if letter == "D" and n % 2 == 0:
        return [
            Congruence(lambda i: {n - 1: 1, n: 0}.get(i, i % 2), 2),
            Congruence(lambda i: {n - 1: 0, n: 1}.get(i, i % 2), 2),
        ]
    if letter == "D":
        return [Congruence(lambda i: {n - 1: 1, n: -1}.get(i, 2 * (i % 2)), 4)]
    if (letter, n) == ("E", 6):
        return [Congruence(lambda i: {1: 1, 3: -1, 5: 1, 6: -1}.get(i, 0), 3)]
    if (letter, n) == ("E", 7):
        return [Congruence(lambda i: int(i in (2, 5, 7)), 2)]
    return []


def in_root_lattice(*weights: Weight) -> bool:
    r"""
    Return whether all these weights are radical.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.paper.root_lattice import in_root_lattice
        sage: [in_root_lattice(*read_irreducible("A2", [k, 0])[1]) for k in range(4)]
        [True, False, False, True]
    """
    return not any(rule.residue(weight) for weight in weights for rule in congruences(weight.type))


def radical_factors(representation: Representation) -> Iterator[Weight]:
    """Iterate over the simple factors of the terms that have a zero weight."""
    for highest in radical_terms(representation):
        yield from highest


def radical_terms(representation: Representation) -> dict[HighestWeight, int]:
    """Return the multiplicities of the terms that have a zero weight (Remark 1 of the paper)."""
    # A character stored in format 1 may list one highest weight more than once.
    counts: Counter[HighestWeight] = Counter()
    for count, highest in representation.terms:
        if in_root_lattice(*highest):
            counts[highest] += count
    return counts
