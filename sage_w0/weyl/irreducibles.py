r"""The irreducible characters of a Weyl group, with their usual names."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from sage_w0.lie.simple_type import SimpleType
from sage_w0.runtime.progress import announce_gap

Partition = tuple[int, ...]

#: The name of an irreducible character, as nested tuples.
Label = tuple[Any, ...]


@dataclass(frozen=True)
class SimpleIrreducible:
    r"""
    An irreducible character for a simple type.

    The label is a partition in type A; a pair of them in B, C and D, where ``"+"`` or ``"-"``
    replaces a second one equal to the first; and otherwise `(d, b)`, then any number of primes.
    """

    type: SimpleType
    label: Label
    degree: int
    b: int


class CharacterTable(NamedTuple):
    """The irreducibles, and their values on the classes, as rows of Python integers."""

    irreducibles: list[SimpleIrreducible]
    values: np.ndarray


def pair_label(letter: str, first: Partition, second: Partition) -> Label:
    """Return the label of a pair. In type D it has no order, and the larger side goes first."""
    is_swapped = letter == "D" and (sum(first), first) < (sum(second), second)
    return (second, first) if is_swapped else (first, second)


def read_values(rows: Any) -> np.ndarray:
    """Return rows of GAP's integers as an array of Python's."""
    return np.array([[int(value) for value in row] for row in rows], dtype=object)


def announce_table(simple_type: SimpleType, wait: str) -> None:
    """Tell the user that GAP is computing a table, and for about how long."""
    announce_gap(f"computing the character table of W({simple_type}), once: {wait}")
