r"""
Whether a certificate's data proves what it prints.

Anyone can edit a certificate, so nothing in it is trusted. Its data must first be well formed, and
then the arguments for the factors must add up to the verdict.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import fields
from itertools import chain
from typing import Any, get_args

from sage.rings.integer import Integer

from sage_w0.certificates.argument import Arguments
from sage_w0.certificates.real_steps import RealStep
from sage_w0.certificates.steps import Step, proven
from sage_w0.lie.algebra import Algebra, HighestWeight
from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType, factors_named
from sage_w0.lie.weight import Weight
from sage_w0.paper.root_lattice import in_root_lattice
from sage_w0.paper.signature import MIXED, NON_RADICAL, PURE, Signature, Verdict
from sage_w0.real.classical.forms import classical_form
from sage_w0.real.search.dense_orbit import DenseOrbit
from sage_w0.real.search.exclusions import Exclusion
from sage_w0.real.search.witness import Witness
from sage_w0.real.verdicts import of_product
from sage_w0.runtime.work import Limit, WorkLimitError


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
    factors = dict(enumerate(highest))
    verdicts = {k: proven(factors[k], blacks[k], steps, limit) for k, steps in arguments}
    if None in verdicts.values() or len(verdicts) < len(arguments):
        return False
    kind = verdict[0]
    if kind != NON_RADICAL and not in_root_lattice(*highest):
        return False
    # With no black nodes, a radical factor has invariants, so one mixed factor is enough.
    needs_all = kind == PURE or (kind == MIXED and any(blacks))
    if needs_all and verdicts.keys() != factors.keys():
        return False
    # A real step is printed after the line of its form's table, which must say the same.
    real = (k for k, steps in arguments if isinstance(steps[0], RealStep))
    forms = {k: classical_form(factors[k].type, blacks[k]) for k in real if blacks[k]}
    lines_fit = all(x.verdict(factors[k]) == verdicts[k] for k, x in forms.items() if x)
    return lines_fit and of_product(list(filter(None, verdicts.values()))) == verdict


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
    return type(step) in get_args(Step) and is_exact(step)


def is_exact(value: Any) -> bool:
    """Return whether data is made of our own classes, and of integers that cannot overflow."""
    if isinstance(value, Weight):
        return _is_dominant_weight(value)
    if type(value) in (tuple, Signature):
        return all(map(is_exact, value))
    if type(value) in (*get_args(Step), *get_args(Exclusion), DenseOrbit, Witness):
        # A limit is no part of a proof.
        return all(is_exact(getattr(value, x.name)) for x in fields(value) if x.name != "limit")
    return type(value) in (int, bool, Integer, str, type(None))


def _is_dominant_weight(weight: Weight) -> bool:
    simple_type, support = weight.type, weight.support
    if not (type(weight) is Weight and type(simple_type) is SimpleType):
        return False
    if not set(map(type, chain([simple_type.rank], *support))) <= {int, Integer}:
        return False
    if weight != Weight.from_nodes(simple_type, dict(support)):
        return False
    return all(1 <= node <= simple_type.rank and label > 0 for node, label in support)
