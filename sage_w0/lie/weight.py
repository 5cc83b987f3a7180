r"""Dominant integral weights of a simple type."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from sage_w0.lie.simple_type import SimpleType


@dataclass(frozen=True)
class Weight:
    r"""
    A weight, kept as its non-zero Dynkin labels so that a high rank costs nothing.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.lie.weight import Weight
        sage: adjoint = Weight.from_labels(SimpleType("G", 2), [0, 1])
        sage: adjoint.support, adjoint.root_coordinates()
        (((2, 1),), [3, 2])
    """

    type: SimpleType
    support: tuple[tuple[int, int], ...]  # (node, label), by increasing node

    @classmethod
    def from_labels(cls, simple_type: SimpleType, labels: Iterable[int]) -> Weight:
        """Return the weight with these Dynkin labels."""
        return cls(simple_type, tuple((i, int(a)) for i, a in enumerate(labels, 1) if a))

    @classmethod
    def from_nodes(cls, simple_type: SimpleType, labels: dict[int, int]) -> Weight:
        """Return the weight with these labels by node, and zero elsewhere."""
        return cls(simple_type, tuple(sorted(item for item in labels.items() if item[1])))

    @classmethod
    def adjoint(cls, simple_type: SimpleType) -> Weight:
        """Return the highest root."""
        n = simple_type.rank
        special = {"A1": {1: 2}, "B2": {2: 2}, "D3": {2: 1, 3: 1}, "E7": {1: 1}, "E8": {8: 1}}
        usual = {"A": {1: 1, n: 1}, "C": {1: 2}, "F": {1: 1}}.get(simple_type.letter, {2: 1})
        return cls.from_nodes(simple_type, special.get(str(simple_type), usual) if n < 9 else usual)

    @property
    def level(self) -> int:
        """The sum of the labels."""
        return sum(label for _, label in self.support)

    def labels(self) -> list[int]:
        """Return every Dynkin label."""
        labels = [0] * self.type.rank
        for node, label in self.support:
            labels[node - 1] = label
        return labels

    def norm(self) -> int:
        """Return the squared length of a radical weight, where a short root has 2."""
        c, lengths = self.root_coordinates(), self.type.lengths()
        return int(sum(c[i - 1] * lengths[i - 1] * label for i, label in self.support))

    def root_coordinates(self) -> list[int | Fraction]:
        """
        Return the *root coordinates*: the coefficients of the simple roots.

        They are found by elimination along the diagram, in a time linear in the rank.
        """
        bonds, (whole, beyond) = self.type.bonds(), self.type.minors()
        values = [label * minor for label, minor in zip(self.labels(), beyond)]
        for parent, child, _, up in reversed(bonds):
            values[parent] += up * values[child] * beyond[parent] // whole[child]
        for parent, child, down, _ in bonds:
            total = values[child] * whole[0] + down * values[parent] * beyond[child]
            values[child] = total // whole[child]
        return [quotient(value, whole[0]) for value in values]

    def whole_root_coordinates(self) -> list[int]:
        """Return the coefficients of the simple roots in a radical weight, which are integers."""
        return [int(c) for c in self.root_coordinates()]


@lru_cache(maxsize=64)
def fundamental_coordinates(simple_type: SimpleType) -> tuple[np.ndarray, int]:
    """Return the fundamental weights' root coordinates, as rows, and their common denominator."""
    nodes, scale = range(1, simple_type.rank + 1), simple_type.minors()[0][0]
    return np.array([Weight(simple_type, ((i, scale),)).root_coordinates() for i in nodes]), scale


def quotient(a: int, b: int) -> int | Fraction:
    """Return ``a / b``, as an integer if it is one: fractions are slow."""
    return Fraction(a, b) if a % b else a // b
