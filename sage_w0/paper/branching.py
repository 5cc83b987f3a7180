r"""
The method of Section 2 of [LS2018]_: branch to `A_1^s \times T^t`, and fold the result.

Sage has no Cartan type for a torus. But its `A_1` is `GL(2)`, and `t \leq s`, so the
`j`-th charge travels as the central coordinate of the `j`-th factor.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import cache, partial
from itertools import product, zip_longest
from math import prod
from typing import Any, NamedTuple

from sage.combinat.root_system.branching_rules import BranchingRule
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from sage_w0.lie.algebra import Algebra, Representation
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension
from sage_w0.paper.listing.summands import charge_listing, list_summands
from sage_w0.paper.orthogonal_roots import (
    Combination,
    orthogonal_coroots,
    orthogonal_count,
    torus_charges,
)
from sage_w0.paper.signature import Signature, sl2_signature, torus_signature
from sage_w0.runtime.checks import check
from sage_w0.runtime.loading import using_gap
from sage_w0.runtime.progress import Progress
from sage_w0.runtime.work import Budget, Job, run_all

#: Sage's ``branch`` lists every weight. It serves up to this dimension, rank and sum of the labels.
_SAGE_DIMENSION, _SAGE_RANK, _SAGE_LEVEL = 1100, 8, 20

#: There, steps of work to set up the rings, by pair of roots, and for a weight and a root or label.
_ROOT_PAIR_WORK = 300
_WEIGHT_WORK = 100

#: Steps of work to hand out a summand, which stands for the memory too, and each of its labels.
_SUMMAND_WORK = 600
_LABEL_WORK = 60


class Summand(NamedTuple):
    r"""An irreducible representation of `A_1^s \times T^t`."""

    labels: tuple[int, ...]
    charges: tuple[Any, ...]

    def signature(self) -> Signature:
        """Return the signature, by the sl2, torus and product rules."""
        factors = [*map(sl2_signature, self.labels), *map(torus_signature, self.charges)]
        return prod(factors, start=Signature(1, 0))

    def has_zero_weight(self) -> bool:
        """Return whether the signature is other than `(0, 0)`."""
        return not any(self.charges) and not any(k % 2 for k in self.labels)


#: A restriction, as the multiplicity of each summand.
Summands = dict[Summand, int]


class _Restriction:
    """A linear map on lists of coordinates. Unlike a closure, it can be pickled."""

    def __init__(self, rows: Any) -> None:
        self._rows = rows

    def __call__(self, x: list[Any]) -> list[Any]:
        return list(self._rows * vector(QQ, x))


def branching_rule(algebra: Algebra, cartan_type: Any) -> BranchingRule:
    """Return the rule to `GL(2)^s`, from Sage's ambient space of the algebra's type."""
    space = cartan_type.root_system().ambient_space()

    def form(coroot: Combination) -> Any:
        terms = ((space.simple_coroot(name), c) for name, c in coroot.items())
        return space.linear_combination(terms).to_vector()

    rows, charges = [], iter(torus_charges(algebra))
    for coroot in orthogonal_coroots(algebra):
        label, charge = form(coroot), form(next(charges, {}))
        rows += [(charge + label) / 2, (charge - label) / 2]
    return BranchingRule(cartan_type, _target(len(rows) // 2), _Restriction(matrix(QQ, rows)), "w0")


def fold(summands: Summands) -> Signature:
    """Return the signature of a restriction: the sum of those of its summands."""
    alike: Counter[Summand] = Counter()
    for summand, count in summands.items():
        if summand.has_zero_weight():  # The rule for sl2 has the period 4.
            alike[Summand(tuple(k % 4 for k in summand.labels), ())] += count
    return sum((each.signature() * count for each, count in alike.items()), Signature(0, 0))


def plan_summands(weight: Weight, budget: Budget) -> Job[Summands]:
    """Plan the restriction of an irreducible representation of a simple type."""
    return _plan_simple(weight, budget)[0]


def plan_restriction(representation: Representation, budget: Budget) -> Job[Summands]:
    """Plan the restriction of any representation, from those of its simple factors."""
    weights = dict.fromkeys(weight for _, highest in representation.terms for weight in highest)
    plans = {weight: _plan_simple(weight, budget) for weight in weights}
    count = sum(prod(plans[weight][1] for weight in highest) for _, highest in representation.terms)
    rank = representation.algebra.rank
    budget.allow_chore(count * (_SUMMAND_WORK + _LABEL_WORK * rank) + _ROOT_PAIR_WORK * rank**2)

    def restrict() -> Summands:
        parts = dict(zip(plans, run_all([job for job, _ in plans.values()], "restrictions")))
        total: Counter[Summand] = Counter()
        for copies, highest in representation.terms:
            for choice in product(*(parts[weight].items() for weight in highest)):
                summands, counts = zip(*choice)
                total[Summand(*(sum(x, ()) for x in zip(*summands)))] += copies * prod(counts)
        return total

    return restrict


def as_character(summands: Summands, algebra: Algebra) -> Any:
    """Return a restriction as a character of `GL(2)^s`."""
    ring = _target_ring(sum(map(orthogonal_count, algebra.factors)))
    space, half, terms = ring.space(), cache(lambda k: QQ(k) / 2), {}
    for (labels, charges), count in summands.items():
        doubled = (x for k, c in zip_longest(labels, charges, fillvalue=0) for x in (c + k, c - k))
        coordinates = {i: half(x) for i, x in enumerate(doubled) if x}
        terms[space._from_dict(coordinates, remove_zeros=False)] = Integer(count)
    return ring._from_dict(terms, remove_zeros=False)


def summands_of(character: Any) -> Summands:
    """Return the summands of a character of `GL(2)^s`, with a charge for each factor."""
    has_charges = character.parent()._style != "coroots"  # Else it is a character of SL(2)^s.
    size, total = character.parent().space().dimension(), Counter[Summand]()
    for weight, count in character.monomial_coefficients().items():
        x = weight.monomial_coefficients()
        pairs = [(x.get(i, 0), x.get(i + 1, 0)) for i in range(0, size, 2)]
        charges = tuple(a + b if has_charges else 0 for a, b in pairs)
        total[Summand(tuple(int(a - b) for a, b in pairs), charges)] += int(count)
    return total


def _target(s: int) -> Any:
    return CartanType([CartanType(["A", 1])] * s) if s > 1 else CartanType(["A", 1])


@using_gap
def _target_ring(s: int) -> Any:
    return WeylCharacterRing(_target(s))


def _plan_simple(weight: Weight, budget: Budget) -> tuple[Job[Summands], int]:
    """Return the job, and about how many summands it finds."""
    rank, roots = weight.type.rank, weight.type.positive_root_count
    is_small = rank <= _SAGE_RANK and weight.level <= _SAGE_LEVEL
    if is_small and (size := dimension(weight)) <= _SAGE_DIMENSION:
        budget.charge(_ROOT_PAIR_WORK * roots**2 + _WEIGHT_WORK * size * (roots + weight.level))
        return partial(_checked, weight, _by_sage), size // (rank + weight.level) + 1
    if rank == 1:
        return lambda: {Summand((weight.level,), ()): 1}, 1
    return partial(_checked, weight, _by_listing), charge_listing(weight, budget)


def _checked(weight: Weight, restrict: Callable[[Weight], Summands]) -> Summands:
    summands = restrict(weight)
    total = sum(count * prod([k + 1 for k in labels]) for (labels, _), count in summands.items())
    is_whole = total == dimension(weight) and min(summands.values()) > 0
    check(is_whole, "the summands of a restriction do not make up its dimension")
    return summands


def _by_listing(weight: Weight) -> Summands:
    s = orthogonal_count(weight.type)
    return {Summand(x[:s], x[s:]): count for x, count in list_summands(weight).items()}


@using_gap
def _by_sage(weight: Weight) -> Summands:
    simple_type = weight.type
    with Progress(f"{simple_type} branching") as progress, progress.ticking():
        cartan_type = CartanType([simple_type.letter, simple_type.rank])
        rule = branching_rule(Algebra.standard([simple_type]), cartan_type)
        source = WeylCharacterRing(cartan_type, style="coroots")
        target = WeylCharacterRing(rule.Stype())
        terms = (label * source.fundamental_weights()[node] for node, label in weight.support)
        try:
            character = source.monomial(source.space().sum(terms)).branch(target, rule=rule)
        finally:
            # Sage keeps the weights of every irreducible character, without bound.
            for ring in (source, target):
                ring._irr_weights.clear_cache()
    t = simple_type.rank - orthogonal_count(simple_type)
    summands = summands_of(character).items()
    return {Summand(labels, tuple(map(int, x[:t]))): count for (labels, x), count in summands}
