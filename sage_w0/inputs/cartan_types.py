r"""Cartan types. Names are parsed here, since Sage's ``CartanType`` passes them to ``eval``."""

from __future__ import annotations

import re
from typing import Any

from sage.combinat.root_system.cartan_matrix import CartanMatrix
from sage.combinat.root_system.cartan_type import (
    CartanType,
    CartanType_abstract,
    CartanType_standard_finite,
)
from sage.combinat.root_system.dynkin_diagram import DynkinDiagram_class
from sage.combinat.root_system.root_system import RootSystem
from sage.combinat.root_system.type_reducible import CartanType as ReducibleCartanType
from sage.rings.integer import Integer

from sage_w0.inputs.diagrams import plain_name, recognise
from sage_w0.inputs.scalars import quote, read_number
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.simple_type import SimpleType

#: A letter and a rank as the user knows them: B1, C1 and D2 are not yet replaced.
Component = tuple[str, int]

_NAME = re.compile(r"\s*([A-Za-z])\s*_?\s*(?:([0-9]{1,4000})|\{([0-9]{1,4000})\})\s*")
_RANKS = {"E": (6, 7, 8), "F": (4,), "G": (2,)}
_A1 = SimpleType("A", 1)
_ALIASES = {("B", 1): [_A1], ("C", 1): [_A1], ("D", 2): [_A1, _A1]}


def read_algebra(value: Any) -> Algebra:
    r"""
    Return the algebra of a Cartan type, in any form.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra
        sage: read_algebra(" a_2 x G2"), read_algebra(["D", 2]).factors
        (A2xG2, (A1, A1))
        sage: read_algebra(CartanType("G2").dual())
        G2 on nodes (2, 1)
    """
    components = standard_components(value)
    if components is not None:
        factors = [f for pair in components for f in _ALIASES.get(pair) or [SimpleType(*pair)]]
        return Algebra.standard(factors, "x".join(f"{letter}{n}" for letter, n in components))
    cartan_type = _sage_object(value)
    if not (cartan_type.is_finite() and cartan_type.is_crystallographic() and cartan_type.rank()):
        raise _not_finite(value)
    types, nodes = zip(*recognise(cartan_type))
    index_set = tuple(map(plain_name, cartan_type.index_set()))
    in_order = tuple(name for names in nodes for name in names)
    if in_order == index_set == tuple(range(1, len(index_set) + 1)):
        return Algebra.standard(types)
    name = f"{'x'.join(map(str, types))} on nodes ({', '.join(map(str, in_order))})"
    return Algebra(name, types, nodes, index_set)


def sage_cartan_type(value: Any) -> Any:
    """Return Sage's own object for a Cartan type, with an ambient space."""
    cartan_type = _sage_object(value)
    if isinstance(cartan_type, (CartanMatrix, DynkinDiagram_class)):
        return rebuild_cartan_type(read_algebra(cartan_type))
    return cartan_type


def _sage_object(value: Any) -> Any:
    if isinstance(value, RootSystem):
        return value.cartan_type()
    if isinstance(value, CartanType_abstract):
        return value
    if isinstance(value, str) or _is_letter_and_rank(value):
        parts = [CartanType([letter, Integer(n)]) for letter, n in standard_components(value) or []]
    else:
        parts = [_sage_object(part) for part in value]
    return parts[0] if len(parts) == 1 else CartanType(parts)


def rebuild_cartan_type(algebra: Algebra) -> Any:
    """Return a Cartan type of Sage's that has the algebra's diagram and nodes."""
    if algebra.is_standard:
        return sage_cartan_type(algebra.name)
    names = [name for nodes in algebra.nodes for name in nodes]
    return sage_cartan_type("x".join(map(str, algebra.factors))).relabel(dict(enumerate(names, 1)))


def standard_components(value: Any) -> list[Component] | None:
    """Return the components of a type, or ``None`` if it has other nodes than the standard ones."""
    if isinstance(value, RootSystem):
        value = value.cartan_type()
    if isinstance(value, str):
        return [_parse(part, value) for part in re.split("[xX×]", value)]
    if isinstance(value, CartanType_standard_finite):
        return [_component(value.type(), int(value.rank()), value)]
    if isinstance(value, ReducibleCartanType):
        value = value.component_types()
    elif isinstance(value, CartanType_abstract):
        return None
    if not isinstance(value, (list, tuple)):
        raise _not_a_type(value)
    if _is_letter_and_rank(value):
        if len(value) != 2:
            raise _not_finite(value)
        return [_component(value[0].strip(), read_number(value[1], "the rank"), value)]
    if not value or not all(isinstance(x, (str, list, tuple, CartanType_abstract)) for x in value):
        raise _not_a_type(value)
    parts = [standard_components(part) for part in value]
    return None if None in parts else [pair for part in parts for pair in part or []]


def _is_letter_and_rank(value: Any) -> bool:
    return bool(value) and isinstance(value[0], str) and value[0].strip().isalpha()


def _parse(part: str, whole: str) -> Component:
    match = _NAME.fullmatch(part)
    if match is None:
        raise _not_finite(whole)
    return _component(match[1], int(match[2] or match[3]), whole)


def _component(letter: str, rank: Any, whole: Any) -> Component:
    letter = letter.upper()
    least = {"A": 1, "B": 1, "C": 1, "D": 2}.get(letter)
    if isinstance(rank, int) and (rank >= least if least else rank in _RANKS.get(letter, ())):
        return letter, rank
    raise _not_finite(whole)


def _not_finite(value: Any) -> ValueError:
    return ValueError(
        f"a finite crystallographic Cartan type is needed, not {quote(value)}: one of "
        "An, Bn, Cn (n >= 1), Dn (n >= 2), E6, E7, E8, F4, G2, or a product such as 'A1xB2'"
    )


def _not_a_type(value: Any) -> TypeError:
    return TypeError(f"a Cartan type such as 'G2' or ['G', 2] is needed, not {quote(value)}")
