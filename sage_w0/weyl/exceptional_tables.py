r"""Character tables of the exceptional Weyl groups: computed by GAP, and named by `(d, b)`."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache
from typing import Any

import numpy as np

from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.words import matrix_of
from sage_w0.runtime.loading import load_gap, using_gap
from sage_w0.weyl.classes import conjugacy_classes
from sage_w0.weyl.irreducibles import CharacterTable, SimpleIrreducible, announce_table, read_values
from sage_w0.weyl.root_permutations import gap_classes


@using_gap
@lru_cache(maxsize=5)
def exceptional_table(simple_type: SimpleType) -> CharacterTable:
    """Return the table, which is computed once for each of the five types."""
    libgap = load_gap()
    if simple_type.rank > 6:
        announce_table(simple_type, "up to a minute" if simple_type.rank == 8 else "a few seconds")
    # A new copy of the group, since an interrupted computation leaves its state in the group.
    known, classes = gap_classes(simple_type)
    group = libgap.Group(known.GeneratorsOfGroup())
    group.SetConjugacyClasses([group.ConjugacyClass(each.Representative()) for each in classes])
    table = group.CharacterTable()
    order = np.argsort([int(k) for k in table.IdentificationOfConjugacyClasses()])
    values = read_values(row.ValuesOfClassFunction() for row in table.Irr())[:, order]
    pairs = list(zip(values[:, 0], b_invariants(simple_type, values)))
    counts = Counter(pairs)
    irreducibles = [
        SimpleIrreducible(
            simple_type, (*pair, _primes(simple_type, row)) if counts[pair] > 1 else pair, *pair
        )
        for pair, row in zip(pairs, values)
    ]
    return CharacterTable(irreducibles, values)


def b_invariants(simple_type: SimpleType, values: np.ndarray) -> list[int]:
    """Return the first symmetric power that holds each character, by Newton's identities."""
    classes = conjugacy_classes(simple_type)
    matrices = np.array([matrix_of(simple_type, each.word) for each in classes])
    sizes = np.array([each.size for each in classes], dtype=object)
    power, power_sums = matrices, []
    symmetric: list[Any] = [np.ones(len(classes), dtype=object)]
    for k in range(1, simple_type.positive_root_count + 1):
        power_sums.append(power.trace(axis1=1, axis2=2).astype(object))
        symmetric.append(sum(p * h for p, h in zip(power_sums, reversed(symmetric))) // k)
        power = power @ matrices
    return ((values * sizes) @ np.array(symmetric).T != 0).argmax(axis=1).tolist()


def _primes(simple_type: SimpleType, row: np.ndarray) -> int:
    """
    Return the number of primes in Carter's name, for one of two characters with the same `(d, b)`.

    Two primes go to the one that is greater on a long reflection than on a short one. The pair of
    degree 6 in `F_4` is equal on both, and two primes go to the exterior square of the reflection
    representation, which is negative on the product of a long and a short one that commute.
    """
    lengths, classes = simple_type.lengths(), conjugacy_classes(simple_type)
    kinds = [tuple(sorted(lengths[i] > 1 for i in each.word)) for each in classes]
    short, long = row[kinds.index((False,))], row[kinds.index((True,))]
    if short != long:
        return 2 if long > short else 1
    commuting = next(
        value
        for value, kind, each in zip(row, kinds, classes)
        if kind == (False, True) and each.word[1] - each.word[0] > 1
    )
    return 2 if commuting < 0 else 1
