r"""
The irreducible characters of a Weyl group, from GAP, with their usual names.

Classical types take GAP's generic tables, which are indexed by partitions. For an exceptional
type GAP computes the table, and the names follow from the degree and the `b`-invariant.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from sage_w0._sage import load_gap
from sage_w0.lie.simple_type import SimpleType
from sage_w0.progress import announce
from sage_w0.weyl.classes import Partition, class_count, conjugacy_classes
from sage_w0.weyl.root_permutations import gap_classes
from sage_w0.weyl.words import matrix_of
from sage_w0.work import DEFAULT_LIMIT


@dataclass(frozen=True)
class SimpleIrreducible:
    r"""
    An irreducible character for a simple type.

    The label is a partition in type A; a pair of them in B, C and D, where ``"+"`` or ``"-"``
    replaces a second one equal to the first; and otherwise `(d, b)`, then any number of primes.
    """

    type: SimpleType
    label: tuple[Any, ...]
    degree: int
    b: int


class CharacterTable(NamedTuple):
    """The irreducibles, and their values on the classes, as rows of Python integers."""

    irreducibles: list[SimpleIrreducible]
    values: np.ndarray


def decompose(simple_type: SimpleType, traces: Sequence[int]) -> dict[SimpleIrreducible, int]:
    r"""
    Return the non-zero multiplicities in a character, given on the classes.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.weyl.irreducibles import decompose
        sage: sorted((x.label, k) for x, k in decompose(SimpleType("A", 2), [6, 0, 0]).items())
        [((1, 1, 1), 1), ((2, 1), 2), ((3,), 1)]
    """
    table = character_table(simple_type)
    sizes = np.array([each.size for each in conjugacy_classes(simple_type)], dtype=object)
    totals, order = table.values @ (sizes * np.array(traces, dtype=object)), sizes.sum()
    if any(total < 0 or total % order for total in totals):
        raise RuntimeError(f"these traces are no character of W({simple_type}); please report this")
    return {each: total // order for each, total in zip(table.irreducibles, totals) if total}


def table_work(simple_type: SimpleType) -> int:
    """Return the work of a generic table, in the steps of :mod:`sage_w0.work`."""
    return 200 * class_count(simple_type) ** 2 * simple_type.is_classical


def character_table(simple_type: SimpleType) -> CharacterTable:
    """Return the table. An exceptional one, which is slow to compute, is kept for good."""
    return (_classical_table if simple_type.is_classical else _exceptional_table)(simple_type)


# GAP code for the values of a generic table, by its own names of characters and given classes.
_SYMMETRIC_VALUES = """function(n, classes)
    local columns;
    columns := List(classes, c -> Position(CharTableSymmetric.classparam[1](n), c));
    return List(CharTableSymmetric.matrix(n), row -> row{columns});
end"""
# The table of B comes whole and quickly. Only split characters on split classes of D need more.
_SIGNED_VALUES = """function(table, n, classes)
    local pairs, whole, columns;
    pairs := PartitionTuples(n, 2);
    whole := MatCharsWreathSymmetric(CharacterTable(CyclicGroup(2)), n);
    columns := List(classes, function(c)
        if IsList(c[2]) then return Position(pairs, c); fi;
        return Position(pairs, [c[1], []]);
    end);
    return List(table.charparam[1](n), function(name)
        local row, k;
        if IsList(name[2]) then return whole[Position(pairs, name)]{columns}; fi;
        row := whole[Position(pairs, [name[1], name[1]])]{columns} / 2;
        for k in PositionsProperty(classes, c -> not IsList(c[2])) do
            row[k] := table.irreducibles[1][1](n, name, classes[k]);
        od;
        return row;
    end);
end"""


@lru_cache(maxsize=16)
def _classical_table(simple_type: SimpleType) -> CharacterTable:
    libgap = load_gap()
    if table_work(simple_type) > DEFAULT_LIMIT // 10:
        _announce(simple_type, "some seconds or more")
    letter, n = simple_type.letter, simple_type.rank + (simple_type.letter == "A")
    name = {"A": "Symmetric", "B": "WeylB", "C": "WeylB", "D": "WeylD"}[letter]
    generic = libgap.get_global(f"CharTable{name}")
    cycle_types = [each.cycles for each in conjugacy_classes(simple_type) if each.cycles]
    # As text, since libgap has no way to pass the characters '+' and '-'.
    columns = libgap.eval(str([_gap_cycles(letter, *cycles) for cycles in cycle_types]))
    if letter == "A":
        values = _integers(libgap.eval(_SYMMETRIC_VALUES)(n, columns))
    else:
        values = _integers(libgap.eval(_SIGNED_VALUES)(generic, n, columns))
    labels = [_classical_label(letter, name) for name in generic["charparam"][0](n)]
    irreducibles = [
        SimpleIrreducible(simple_type, label, degree, _b(letter, label))
        for label, degree in zip(labels, values[:, 0])
    ]
    return CharacterTable(irreducibles, values)


def _integers(rows: Any) -> np.ndarray:
    return np.array([[int(value) for value in row] for row in rows], dtype=object)


def _announce(simple_type: SimpleType, wait: str) -> None:
    announce(f"GAP is computing the character table of W({simple_type}), once: {wait}.")


def _gap_cycles(letter: str, first: Partition, second: Partition | str) -> list[Any]:
    if letter == "A":
        return list(first)
    return [list(first), second if isinstance(second, str) else list(second)]


def _classical_label(letter: str, name: Any) -> tuple[Any, ...]:
    if letter == "A":
        return tuple(map(int, name))
    first = tuple(map(int, name[0]))
    if str(name[1]) in ("+", "-"):
        return first, str(name[1])
    pair = first, tuple(map(int, name[1]))
    return tuple(sorted(pair, key=lambda side: (sum(side), side))[::-1]) if letter == "D" else pair


def _b(letter: str, label: tuple[Any, ...]) -> int:
    """Return the `b`-invariant in a classical type: the degree of a Specht polynomial."""

    def n(partition: Partition) -> int:
        return sum(i * part for i, part in enumerate(partition))

    if letter == "A":
        return n(label)
    first, second = label[0], label[0] if isinstance(label[1], str) else label[1]
    return 2 * n(first) + 2 * n(second) + sum(second)


@lru_cache(maxsize=5)
def _exceptional_table(simple_type: SimpleType) -> CharacterTable:
    libgap = load_gap()
    if simple_type.rank > 6:
        _announce(simple_type, "up to a minute" if simple_type.rank == 8 else "a few seconds")
    # A group of its own, since an interrupted computation leaves its state in the group.
    known, classes = gap_classes(simple_type)
    group = libgap.Group(known.GeneratorsOfGroup())
    group.SetConjugacyClasses([group.ConjugacyClass(each.Representative()) for each in classes])
    table = group.CharacterTable()
    order = np.argsort([int(k) for k in table.IdentificationOfConjugacyClasses()])
    values = _integers(row.ValuesOfClassFunction() for row in table.Irr())[:, order]
    pairs = list(zip(values[:, 0], _b_invariants(simple_type, values)))
    counts = Counter(pairs)
    irreducibles = [
        SimpleIrreducible(
            simple_type, (*pair, _primes(simple_type, row)) if counts[pair] > 1 else pair, *pair
        )
        for pair, row in zip(pairs, values)
    ]
    return CharacterTable(irreducibles, values)


def _b_invariants(simple_type: SimpleType, values: np.ndarray) -> list[int]:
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
