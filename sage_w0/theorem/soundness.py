r"""
Whether a certificate's data proves what it prints.

Anyone can edit a certificate, so nothing in it is trusted. Its data must first be well formed, and
then the arguments for the factors must add up to the verdict.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import fields
from itertools import chain
from math import prod
from typing import Any, get_args

from sage.rings.integer import Integer

from sage_w0.lie.algebra import Algebra, HighestWeight
from sage_w0.lie.root_lattice import in_root_lattice
from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType, factors_named
from sage_w0.lie.weight import Weight
from sage_w0.signature import NO_INVARIANTS, NON_RADICAL, PURE, Signature, Verdict
from sage_w0.theorem.argument import Arguments
from sage_w0.theorem.faces import Witness
from sage_w0.theorem.real_steps import RealStep
from sage_w0.theorem.steps import Step, proven
from sage_w0.theorem.verdicts import of_product
from sage_w0.work import Limit, WorkLimitError


def holds_as_stored(proof: Callable[[], bool]) -> bool:
    """Run the check of a proof. Malformed data proves nothing, but a limit refutes nothing."""
    try:
        return proof()
    except WorkLimitError:
        raise
    except (ArithmeticError, AttributeError, LookupError, TypeError, ValueError):
        return False


def is_sound(
    algebra: Algebra,
    blacks: Sequence[Black],
    highest: HighestWeight,
    verdict: Verdict,
    arguments: Arguments,
    limit: Limit,
) -> bool:
    """Return whether the arguments prove the verdict, for the form with these black nodes."""
    if not _is_well_formed(algebra, highest, arguments):
        return False
    if any(blacks) and verdict[0] != NON_RADICAL:
        return _proves_for_form(highest, blacks, verdict, arguments, limit)
    return _proves(highest, verdict, arguments, limit)


def _proves_for_form(
    highest: HighestWeight, blacks: Sequence[Black], verdict: Verdict, arguments: Any, limit: Limit
) -> bool:
    if not in_root_lattice(*highest):
        return False
    factors, verdicts = dict(enumerate(highest)), []
    for position, steps in arguments:
        if black := blacks[position]:
            [step] = steps
            verdicts.append(step.proves(black, limit) if step.weight == factors[position] else None)
        else:
            verdicts.append(proven(factors[position], steps, limit))
    if verdict[0] != NO_INVARIANTS and sorted(k for k, _ in arguments) != list(factors):
        return False
    return None not in verdicts and of_product(list(filter(None, verdicts))) == verdict


def _proves(highest: HighestWeight, verdict: Verdict, arguments: Any, limit: Limit) -> bool:
    kind, sign = verdict
    factors = dict(enumerate(highest))
    verdicts = [proven(factors[position], steps, limit) for position, steps in arguments]
    if {each and each[0] for each in verdicts} != {kind}:
        return False
    if kind == PURE:
        if sorted(position for position, _ in arguments) != list(factors):
            return False
        return sign == prod(each[1] or 0 for each in verdicts if each)
    if sign is not None:
        return False
    return kind == NON_RADICAL or in_root_lattice(*highest)


def _is_well_formed(algebra: Algebra, highest: HighestWeight, arguments: Arguments) -> bool:
    if not all(map(_is_dominant_weight, highest)):
        return False
    if tuple(weight.type for weight in highest) != algebra.factors:
        return False
    if not is_truly_named(algebra):
        return False
    return all(_is_step(step) for _, steps in arguments for step in steps)


def is_truly_named(algebra: Algebra) -> bool:
    """Return whether the printed name and the order of the printed labels are the algebra's."""
    if algebra.is_standard:
        return algebra == Algebra.standard(factors_named(algebra.name), algebra.name)
    if [len(nodes) for nodes in algebra.nodes] != [factor.rank for factor in algebra.factors]:
        return False
    if not len(set(algebra.index_set)) == len(algebra.index_set) == algebra.rank:
        return False
    if set(algebra.index_set) != {name for nodes in algebra.nodes for name in nodes}:
        return False
    factors = factors_named(algebra.type_name)
    return algebra == Algebra.relabelled(
        factors, algebra.nodes, algebra.index_set, algebra.type_name
    )


def _is_step(step: Any) -> bool:
    if type(step) not in (*get_args(Step), *get_args(RealStep)):
        return False
    return all(_is_exact(getattr(step, field.name)) for field in fields(step))


def _is_exact(value: Any) -> bool:
    """Return whether a field holds only integers that cannot overflow, and no fraction."""
    if isinstance(value, Weight):
        return _is_dominant_weight(value)
    if type(value) in (tuple, Signature):
        return all(map(_is_exact, value))
    return type(value) in (int, Integer, str, type(None), Witness)  # That is checked where used.


def _is_dominant_weight(weight: Weight) -> bool:
    simple_type, support = weight.type, weight.support
    if not (type(weight) is Weight and type(simple_type) is SimpleType):
        return False
    if not set(map(type, chain([simple_type.rank], *support))) <= {int, Integer}:
        return False
    if weight != Weight.from_nodes(simple_type, dict(support)):
        return False
    return all(1 <= node <= simple_type.rank and label > 0 for node, label in support)
