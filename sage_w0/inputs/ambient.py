r"""Weights in ambient coordinates, turned into Dynkin labels that are still to be checked."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable
from fractions import Fraction
from typing import Any

from sage.combinat.partition import Partition

from sage_w0.inputs.scalars import is_a, quote, read_number
from sage_w0.inputs.text import read_written_number
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.coordinates import Coordinate, ambient_dimension, is_in_span, labels_of
from sage_w0.lie.satake import parts_of


def coordinate_count(algebra: Algebra) -> int:
    """Return the dimension of the ambient space."""
    return sum(ambient_dimension(part.letter, part.rank) for part in parts_of(algebra))


def labels_of_coordinates(algebra: Algebra, entries: Any) -> list[Coordinate]:
    r"""
    Return the labels at Bourbaki's coordinates, which a relabelled type keeps, as in Sage.

    EXAMPLES:

    The two chambers of `G_2` share only 0, so both can be accepted::

        sage: from sage_w0.inputs import read_irreducible
        sage: bourbaki = read_irreducible("G2", (0, -1, 1), "ambient")
        sage: bourbaki == read_irreducible("G2", (1, 0, -1), "ambient")
        True
    """
    count = coordinate_count(algebra)
    if len(entries) != count:
        hint = ""
        if algebra.factors[0].letter == "A" and len(algebra.factors) == 1 and len(entries) < count:
            hint = "; write out the zeros too, or pass a Partition"
        elif len(entries) == algebra.rank:
            hint = "; if these are Dynkin labels, leave out basis"
        raise ValueError(f"{algebra} takes {count} ambient coordinates, not {len(entries)}{hint}")
    # In a table's records, a coordinate that is not whole is text.
    numbers = (read_written_number(y, y) if isinstance(y, str) and "/" in y else y for y in entries)
    x = [read_number(entry, "a coordinate") for entry in numbers]
    labels: dict[Hashable, Coordinate] = {}
    start = 0
    for letter, rank, nodes in parts_of(algebra):
        block = x[start : start + ambient_dimension(letter, rank)]
        start += len(block)
        if not is_in_span(letter, rank, block):
            raise _outside_span(algebra, entries)
        block_labels = labels_of(letter, rank, block)
        if letter == "G":
            in_sage_chamber = labels_of(letter, rank, [block[1], block[2], block[0]])
            block_labels = in_sage_chamber if min(in_sage_chamber) >= 0 else block_labels
        labels.update(zip(nodes, block_labels))
    return [labels[node] for node in algebra.index_set]


def labels_of_partition(algebra: Algebra, partition: Any) -> dict[Hashable, Coordinate]:
    """Return the labels by node of a partition, which is the first coordinates of a weight."""
    if [part.letter in "ABCD" for part in parts_of(algebra)] != [True]:
        raise ValueError(
            f"a partition such as {quote(partition)} is a weight only in one classical type; "
            f"for {algebra} give a list of Dynkin labels"
        )
    count = coordinate_count(algebra)
    if len(partition) > count:
        raise ValueError(
            f"the partition {quote(partition)} has {len(partition)} parts, and a weight of "
            f"{algebra} has at most {count}; take a higher rank"
        )
    # Beyond two zeros every label is 0, so a lower rank has the same labels.
    [(letter, rank, nodes)] = parts_of(algebra)
    rows = [*map(int, partition), 0, 0][:count]
    return dict(zip(nodes, labels_of(letter, rank, rows)))


def is_pair_of_partitions(value: Any) -> bool:
    """Return whether a value is a list, a tuple or a ``PartitionTuple`` of two partitions."""
    is_list = isinstance(value, (list, tuple)) or is_a(value, "PartitionTuple")
    return is_list and len(value) == 2 and all(isinstance(each, Partition) for each in value)


def labels_of_pair(algebra: Algebra, positive: Any, negative: Any) -> dict[Hashable, Coordinate]:
    r"""
    Return the labels by node of the weight of type A with these positive and negative coordinates.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: pair = read_irreducible("A3", (Partition([2, 1]), Partition([3])))
        sage: pair == read_irreducible("A3", (2, 1, 0, -3), "ambient")
        True
    """
    pair, parts = quote((positive, negative)), parts_of(algebra)
    if [part.letter for part in parts] != ["A"]:
        raise ValueError(
            f"a pair of partitions such as {pair} is a weight only in type A; "
            f"for {algebra} give a list of Dynkin labels"
        )
    if (count := len(positive) + len(negative)) > algebra.rank + 1:
        raise ValueError(
            f"the partitions {pair} have {count} parts, and a weight of {algebra} has at most "
            f"{algebra.rank + 1}; take a higher rank"
        )
    labels: Any = Counter(labels_of_partition(algebra, positive))
    of_dual = labels_of_partition(algebra, negative).values()
    labels.update(dict(zip(reversed(parts[0].nodes), of_dual)))
    return labels


def labels_of_element(algebra: Algebra, element: Any) -> list[Coordinate]:
    """Return the labels of an element of Sage's ambient space, which must be in the roots' span."""
    space, labels = element.parent(), pairings(algebra, element)
    for factor, nodes in zip(algebra.factors, algebra.nodes):
        if factor.letter in "EG":
            roots = [space.simple_root(node).to_vector() for node in nodes]
            used = {i for root in roots for i in root.support()}
            block = [element[i] if i in used else 0 for i in range(space.dimension())]
            if roots[0].parent()(block) not in roots[0].parent().span(roots):
                raise _outside_span(algebra, element)
    return labels


def pairings(algebra: Algebra, element: Any) -> list[int | Fraction]:
    """Return the pairings of an element of a root lattice realization with the simple coroots."""
    coroots = element.parent().simple_coroots()
    return [read_number(element.scalar(coroots[name]), "a label") for name in algebra.index_set]


def _outside_span(algebra: Algebra, value: Any) -> ValueError:
    return ValueError(
        f"{quote(value)} is not an integral weight of {algebra}: it is outside the span of the "
        "roots; check the coordinates, or give Dynkin labels"
    )
