r"""Character tables of the classical Weyl groups: GAP's generic ones, named by partitions."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

from sage_w0.lie.simple_type import SimpleType
from sage_w0.runtime.loading import load_gap, using_gap
from sage_w0.weyl.classes import class_count, conjugacy_classes
from sage_w0.weyl.irreducibles import (
    CharacterTable,
    Label,
    Partition,
    SimpleIrreducible,
    announce_table,
    pair_label,
    read_values,
)

#: Steps of work for one entry of a table, and the work from which the wait is announced.
_ENTRY_WORK = 200
_LONG_WAIT = 5 * 10**7

# GAP code for the values of a generic table, for its list of characters and the given classes.
_SYMMETRIC_VALUES = """function(n, classes)
    local partitions, columns;
    partitions := CharTableSymmetric.classparam[1](n);
    columns := List(classes, c -> Position(partitions, c));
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


def classical_table_work(simple_type: SimpleType) -> int:
    """Return the work of the table, in the steps of :mod:`sage_w0.runtime.work`."""
    return _ENTRY_WORK * class_count(simple_type) ** 2


@using_gap
@lru_cache(maxsize=16)
def classical_table(simple_type: SimpleType) -> CharacterTable:
    """Return the table, from a bounded cache."""
    libgap = load_gap()
    if classical_table_work(simple_type) > _LONG_WAIT:
        announce_table(simple_type, "some seconds or more")
    letter, n = simple_type.letter, simple_type.rank + (simple_type.letter == "A")
    name = {"A": "Symmetric", "B": "WeylB", "C": "WeylB", "D": "WeylD"}[letter]
    generic = libgap.get_global(f"CharTable{name}")
    cycle_types = [each.cycles for each in conjugacy_classes(simple_type) if each.cycles]
    # As text, since libgap has no way to pass the characters '+' and '-'.
    columns = libgap.eval(str([_gap_cycles(letter, *cycles) for cycles in cycle_types]))
    if letter == "A":
        values = read_values(libgap.eval(_SYMMETRIC_VALUES)(n, columns))
    else:
        values = read_values(libgap.eval(_SIGNED_VALUES)(generic, n, columns))
    labels = [_classical_label(letter, name) for name in generic["charparam"][0](n)]
    irreducibles = [
        SimpleIrreducible(simple_type, label, degree, _b(letter, label))
        for label, degree in zip(labels, values[:, 0])
    ]
    return CharacterTable(irreducibles, values)


def _gap_cycles(letter: str, first: Partition, second: Partition | str) -> list[Any]:
    if letter == "A":
        return list(first)
    return [list(first), second if isinstance(second, str) else list(second)]


def _classical_label(letter: str, name: Any) -> Label:
    if letter == "A":
        return tuple(map(int, name))
    first = tuple(map(int, name[0]))
    if str(name[1]) in ("+", "-"):
        return first, str(name[1])
    return pair_label(letter, first, tuple(map(int, name[1])))


def _b(letter: str, label: Label) -> int:
    """Return the `b`-invariant in a classical type: the degree of a Specht polynomial."""

    def n(partition: Partition) -> int:
        return sum(i * part for i, part in enumerate(partition))

    if letter == "A":
        return n(label)
    first, second = label[0], label[0] if isinstance(label[1], str) else label[1]
    return 2 * n(first) + 2 * n(second) + sum(second)
