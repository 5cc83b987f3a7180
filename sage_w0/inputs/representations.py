r"""Representations: a type with labels or coordinates, a weight, or a character."""

from __future__ import annotations

import sys
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import suppress
from copy import copy
from itertools import islice
from numbers import Integral, Number
from typing import Any

from sage.categories.finite_enumerated_sets import FiniteEnumeratedSets
from sage.combinat.partition import Partition
from sage.combinat.root_system.ambient_space import AmbientSpace
from sage.combinat.root_system.root_lattice_realizations import RootLatticeRealizations
from sage.combinat.root_system.weight_space import WeightSpace
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.rings.infinity import Infinity
from sage.structure.element import Element

from sage_w0.inputs.ambient import (
    coordinate_count,
    is_pair_of_partitions,
    labels_of_coordinates,
    labels_of_element,
    labels_of_pair,
    labels_of_partition,
    pairings,
)
from sage_w0.inputs.cartan_types import read_algebra
from sage_w0.inputs.nodes import read_node
from sage_w0.inputs.scalars import (
    describe,
    is_sequence,
    quote,
    read_choice,
    read_number,
    what_to_pass,
)
from sage_w0.inputs.text import read_written_weight
from sage_w0.lie.algebra import Algebra, DynkinLabels, HighestWeight, Representation
from sage_w0.lie.coordinates import Coordinate
from sage_w0.lie.weight import Weight
from sage_w0.runtime.checks import check
from sage_w0.runtime.interrupts import as_users_code
from sage_w0.runtime.work import NO_LIMIT, Limit, require


def read_basis(basis: Any) -> str:
    """Return the name of a basis in which weights are written."""
    return read_choice(basis, "basis", ("fundamental", "ambient"))


def read_representation(
    first: Any, weight: Any = None, basis: Any = "fundamental"
) -> Representation:
    r"""
    Return the representation that a public function was given.

    EXAMPLES::

        sage: from sage_w0.inputs import read_representation
        sage: read_representation("B2", [0, 2]) == read_representation("B2", (1, 1), "ambient")
        True
    """
    read_basis(basis)
    if _is_sage_object(first):
        if weight is not None:
            raise TypeError(
                f"{quote(first)} is a representation by itself; leave out {quote(weight)}"
            )
        return _read_sage_object(first)
    algebra = read_algebra(first)
    if weight is None:
        raise TypeError(f"{algebra} needs a highest weight after it: a list of Dynkin labels")
    return _read_in(algebra, weight, basis)


def read_irreducible(
    first: Any, weight: Any = None, basis: Any = "fundamental"
) -> tuple[Algebra, HighestWeight]:
    """Return the algebra and the highest weight of a representation that must be irreducible."""
    representation = read_representation(first, weight, basis)
    return representation.algebra, _only_term(representation, first if weight is None else weight)


def read_weight_of(algebra: Algebra, weight: Any, basis: str = "fundamental") -> HighestWeight:
    """Return the highest weight of an irreducible representation of a type that is known."""
    return _only_term(_read_in(algebra, weight, basis), weight)


def require_one_selection(*choices: Any) -> None:
    """Refuse all but one way of choosing the weights of a table."""
    if sum(each is not None for each in choices) != 1:
        raise TypeError(
            "give either level=, such as 4, or weights=, such as [[1, 1], [3, 0]], or "
            "max_dimension=, such as 100"
        )


def read_weights(
    algebra: Algebra, weights: Any, basis: str, limit: Limit, row_work: int
) -> list[HighestWeight]:
    """
    Return the highest weights of some irreducible representations of one type.

    Too many weights for the limit, at ``row_work`` for each, are refused before they are read.
    """
    if not callable(getattr(weights, "columns", int)):  # Iterating would give the columns' names.
        raise TypeError(
            "weights must be a list of highest weights, not a data frame; pass its rows, as "
            "frame.to_numpy(), or its column of weights, as frame['weight']"
        )
    if basis != "ambient" and str(getattr(weights, "name", "")) == "coordinates":
        raise ValueError("weights is a column of coordinates; pass basis='ambient' with it")
    if (
        not isinstance(weights, Iterable)
        or isinstance(weights, (str, bytes, bytearray, Mapping, Partition))
        or _is_sage_object(weights)
    ):
        raise TypeError(f"weights must be a list of highest weights, not {describe(weights)}")

    def read() -> list[HighestWeight]:
        count, task = _count_of(weights), f"a table of these weights in {algebra}"
        rest = iter(weights)
        # If the entries are no weights at all, that is the error to give.
        first = [read_weight_of(algebra, each, basis) for each in islice(rest, 1)]
        if count is not None:
            require(limit, count * row_work, task, is_all=True)
        elif limit < NO_LIMIT:
            most = min(limit // row_work, sys.maxsize)
            taken = list(map(_as_it_is_now, islice(rest, most)))
            require(limit, (len(first) + len(taken)) * row_work, task)
            rest = iter(taken)
        return first + [read_weight_of(algebra, each, basis) for each in rest]

    return as_users_code(read)


def _count_of(weights: Any) -> int | None:
    """Return the number of weights, if it can be told without taking them."""
    if not hasattr(weights, "cardinality"):
        with suppress(TypeError, OverflowError):
            return len(weights)
        return None
    if getattr(weights.cardinality, "__module__", "") == FiniteEnumeratedSets.__module__:
        return None  # This set of Sage's has no formula, and would list its elements.
    if (count := weights.cardinality()) is Infinity:
        raise ValueError(f"weights must be finite, and {quote(weights)} is not")
    return int(count) if isinstance(count, Integral) else None


def _as_it_is_now(weight: Any) -> Any:
    """Copy a weight that can change, since a generator may give one list again and again."""
    if type(weight) in (tuple, int, list):
        return weight.copy() if type(weight) is list else weight
    if isinstance(weight, Mapping):
        return dict(weight)
    return copy(weight) if is_sequence(weight) else weight


def read_base(algebra: Algebra, base: Any, nodes: Sequence[Hashable]) -> dict[Hashable, int]:
    """Return the labels that stay fixed while those at some nodes vary."""
    if base is None:
        return {}
    labels = dict(algebra.named_labels(read_weight_of(algebra, base)))
    for node in labels.keys() & nodes:
        raise ValueError(f"base has a label at node {node}, which is drawn; leave that one out")
    return labels


def _only_term(representation: Representation, value: Any) -> HighestWeight:
    if not representation.is_irreducible():
        raise ValueError(
            f"an irreducible representation is needed, not {quote(value)}; "
            "pass its terms one by one, or use w0_signature"
        )
    return representation.terms[0][1]


def _read_in(algebra: Algebra, weight: Any, basis: str) -> Representation:
    """Read what follows a Cartan type."""
    if _is_sage_object(weight):
        representation = _read_sage_object(weight)
        if representation.algebra != algebra:
            raise ValueError(
                f"{quote(weight)} belongs to {representation.algebra}, not to {algebra}; "
                "pass it with its own type"
            )
        return representation
    if isinstance(weight, str) and weight.strip().lower() == "adjoint":
        terms = (algebra.embed(k, Weight.adjoint(each)) for k, each in enumerate(algebra.factors))
        return Representation(algebra, tuple((1, highest) for highest in terms))
    if isinstance(weight, str):
        weight = read_written_weight(weight)
    if isinstance(weight, Partition):
        weight, basis = labels_of_partition(algebra, weight), "fundamental"
    elif is_pair_of_partitions(weight):
        weight, basis = labels_of_pair(algebra, *weight), "fundamental"
    elif isinstance(weight, DynkinLabels):
        basis = "fundamental"
    elif isinstance(weight, Number) and algebra.rank == 1:
        weight = [weight]
    if isinstance(weight, Mapping):
        if basis == "ambient":
            raise TypeError(f"ambient coordinates must be a list, not {describe(weight)}")
        highest = _from_mapping(algebra, weight)
    elif not is_sequence(weight):
        raise TypeError(
            f"a weight of {algebra} is a list of numbers or a dict by node, "
            f"not {describe(weight)}{what_to_pass(weight)}"
        )
    elif basis == "ambient":
        highest = _from_labels(algebra, labels_of_coordinates(algebra, weight), weight)
    elif len(weight) == algebra.rank:
        highest = _from_labels(algebra, [read_number(x, "a label") for x in weight], weight)
    else:
        noun = "Dynkin labels" if algebra.rank > 1 else "Dynkin label"
        fits = len(weight) == coordinate_count(algebra)
        hint = "; for e_i coordinates pass basis='ambient'" if fits else ""
        raise ValueError(f"{algebra} takes {quote(algebra.rank)} {noun}, not {len(weight)}{hint}")
    return Representation.irreducible(algebra, highest)


def _is_sage_object(value: Any) -> bool:
    if not isinstance(value, Element):
        return False
    parent = value.parent()
    return isinstance(parent, WeylCharacterRing) or (
        hasattr(parent, "root_system") and parent in RootLatticeRealizations(parent.base_ring())
    )


def _read_sage_object(value: Any) -> Representation:
    parent = value.parent()
    algebra = read_algebra(parent.cartan_type())
    if isinstance(parent, WeylCharacterRing):
        # Terms that differ only in the determinant are one representation of sl(n).
        counts: Counter[HighestWeight] = Counter()
        for weight, coefficient in value.monomial_coefficients().items():
            highest = _from_labels(algebra, pairings(algebra, weight), weight)
            counts[highest] += _read_multiplicity(parent, weight, coefficient)
        order = sorted(counts, key=lambda each: [weight.support for weight in each])
        return Representation(algebra, tuple((counts[each], each) for each in order))
    if isinstance(parent, WeightSpace):
        highest = _from_mapping(algebra, value.monomial_coefficients())
    elif isinstance(parent, AmbientSpace):
        highest = _from_labels(algebra, labels_of_element(algebra, value), value)
    else:
        highest = _from_labels(algebra, pairings(algebra, value), value)
    return Representation.irreducible(algebra, highest)


def _read_multiplicity(ring: Any, weight: Any, coefficient: Any) -> int:
    try:
        multiplicity = read_number(coefficient, "a coefficient")
    except TypeError:
        multiplicity = -1
    if not isinstance(multiplicity, int) or multiplicity < 0:
        raise ValueError(
            f"the term {ring.monomial(weight)} has the coefficient {quote(coefficient)}; "
            "a representation needs whole numbers, 0 or more, so not a virtual character"
        )
    return multiplicity


def _from_labels(algebra: Algebra, labels: Sequence[Coordinate], value: Any) -> HighestWeight:
    whole = [_dominant_label(algebra, *item, value) for item in zip(algebra.index_set, labels)]
    return _as_given(algebra, algebra.split(whole), zip(algebra.index_set, whole))


def _from_mapping(algebra: Algebra, labels: Mapping[Any, Any]) -> HighestWeight:
    whole = {
        read_node(algebra, name): _dominant_label(algebra, name, read_number(x, "a label"), labels)
        for name, x in labels.items()
    }
    return _as_given(algebra, algebra.by_name(whole), whole.items())


def _as_given(
    algebra: Algebra, highest: HighestWeight, labels: Iterable[tuple[Hashable, int]]
) -> HighestWeight:
    """Check the internal form by reading it back. No second method would see a fault in it."""
    given = {name: label for name, label in labels if label}
    check(dict(algebra.named_labels(highest)) == given, "a label has moved to another node")
    return highest


def _dominant_label(algebra: Algebra, name: Any, label: Coordinate, value: Any) -> int:
    if label.denominator != 1:
        raise ValueError(
            f"{quote(value)} is not an integral weight of {algebra}: its Dynkin label at node "
            f"{name} is {quote(label)}, and must be a whole number"
        )
    if label < 0:
        raise ValueError(
            f"{quote(value)} is not a dominant weight of {algebra}: its Dynkin label at node "
            f"{name} is negative ({quote(label)}), and must be 0 or more"
        )
    return int(label)
