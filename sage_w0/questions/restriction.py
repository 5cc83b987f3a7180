r"""
The restriction of any representation to `A_1^s \times T^t`, within a limit.

Any weight can go through :mod:`sage_w0.paper.listing`. With ``by_sage``, which is for
``w0_branch``, a small one goes through Sage's ``branch`` instead. That is slower, but is not ours.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable
from functools import partial
from itertools import product
from math import prod

from sage_w0.lie.algebra import Representation
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension
from sage_w0.paper.branching import branch
from sage_w0.paper.fold import Summand, Summands
from sage_w0.paper.listing.summands import charge_listing, list_summands
from sage_w0.paper.orthogonal_roots import orthogonal_count
from sage_w0.runtime.checks import check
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


def plan_summands(weight: Weight, budget: Budget) -> Job[Summands]:
    """Plan the restriction of an irreducible representation of a simple type."""
    return _plan_simple(weight, budget, by_sage=False)[0]


def plan_restriction(
    representation: Representation, budget: Budget, by_sage: bool
) -> Job[Summands]:
    """Plan the restriction of any representation, from those of its simple factors."""
    weights = dict.fromkeys(weight for _, highest in representation.terms for weight in highest)
    plans = {weight: _plan_simple(weight, budget, by_sage) for weight in weights}
    count = sum(prod(plans[weight][1] for weight in highest) for _, highest in representation.terms)
    rank = representation.algebra.rank
    budget.allow_chore(count * (_SUMMAND_WORK + _LABEL_WORK * rank) + _ROOT_PAIR_WORK * rank**2)

    def restrict() -> Summands:
        parts = dict(zip(plans, run_all([job for job, _ in plans.values()], "restrictions")))
        if representation.is_irreducible() and len(representation.algebra.factors) == 1:
            return parts.popitem()[1]
        total: Counter[Summand] = Counter()
        for copies, highest in representation.terms:
            for choice in product(*(parts[weight].items() for weight in highest)):
                summands, counts = zip(*choice)
                total[Summand(*(sum(x, ()) for x in zip(*summands)))] += copies * prod(counts)
        return total

    return restrict


def _plan_simple(weight: Weight, budget: Budget, by_sage: bool) -> tuple[Job[Summands], int]:
    """Return the job, and about how many summands it finds."""
    rank, roots = weight.type.rank, weight.type.positive_root_count
    is_small = rank <= _SAGE_RANK and weight.level <= _SAGE_LEVEL
    if by_sage and is_small and (size := dimension(weight)) <= _SAGE_DIMENSION:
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


def _by_sage(weight: Weight) -> Summands:
    with Progress(f"{weight.type} branching") as progress, progress.ticking():
        return branch(weight)
