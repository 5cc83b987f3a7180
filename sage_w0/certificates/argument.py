r"""
The argument that settles one weight, as a list of steps.

Table 1, or the table of a real form, is used to find the steps. The steps themselves do not refer
to it, so they can be checked without it. Only where that would be slow does a classical form appeal
to its family's table.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any, cast

from sage_w0.certificates.real_steps import (
    ByTheorem,
    SignBySign,
    SmallCase,
    TooManyCoordinates,
    ToStableForm,
)
from sage_w0.certificates.steps import (
    CartanProduct,
    Computation,
    FailedCongruence,
    Induction,
    Isomorphism,
    PurePower,
    Step,
)
from sage_w0.lie.algebra import HighestWeight
from sage_w0.lie.satake import Black
from sage_w0.lie.stable_range import stable_range
from sage_w0.lie.weight import Weight
from sage_w0.paper.proof.families import place
from sage_w0.paper.proof.ideal import basis_element_below
from sage_w0.paper.proof.induction import coordinates_work, is_above_base, nu
from sage_w0.paper.purity import predict
from sage_w0.paper.root_lattice import congruences
from sage_w0.paper.signature import MIXED, NO_INVARIANTS, NON_RADICAL, PURE, Verdict
from sage_w0.questions.signature import Signatures
from sage_w0.real.classical.forms import classical_form
from sage_w0.real.search.exclusions import first_excluding
from sage_w0.real.search.table_search import SEARCHED_RANK, search_for
from sage_w0.real.verdicts import of_product, verdict_for
from sage_w0.runtime.checks import check
from sage_w0.runtime.progress import Progress
from sage_w0.runtime.work import NO_LIMIT, Budget, at_least_default, try_planning

#: A signature of this much work takes under a tenth of a second, and is worth adding to a theorem.
_QUICK_SIGNATURE = 10**6

#: For some factors, by position, the steps that settle them.
Arguments = tuple[tuple[int, tuple[Step, ...]], ...]


def arguments_for(highest: HighestWeight, budget: Budget) -> Arguments:
    """Return an argument for every factor if all are pure, and else for the one that decides."""
    kind, _ = predict(*highest)
    factors = [(i, weight) for i, weight in enumerate(highest) if predict(weight)[0] == kind]
    if kind != PURE:
        factors = [min(factors, key=lambda factor: factor[1].type.rank)]
    argue = {NON_RADICAL: _non_radical, PURE: argue_pure, MIXED: _mixed}[kind]
    top = factors[0][1].type
    budget.charge(top.rank * coordinates_work(top) if kind == MIXED else 0)
    return tuple((i, argue(weight)) for i, weight in factors)


def real_arguments_for(
    highest: HighestWeight, blacks: Sequence[Black], budget: Budget
) -> tuple[Verdict, Arguments]:
    """Return the verdict on a radical weight, and an argument for each factor that it needs."""
    # If one factor has no invariants, the others need no argument, however large they are.
    verdicts = [verdict_for((weight,), [black]) for weight, black in zip(highest, blacks)]
    positions = [k for k, (kind, _) in enumerate(verdicts) if kind == NO_INVARIANTS][:1]
    arguments = []
    for k in positions or range(len(highest)):
        weight, black = highest[k], blacks[k]
        steps = _computed(weight, black, budget) or (ByTheorem(weight, *verdicts[k]),)
        check(cast(Any, steps[-1]).verdict() == verdicts[k], "a table contradicts a computation")
        arguments.append((k, steps))
    return of_product(verdicts), tuple(arguments)


def _computed(weight: Weight, black: Black, budget: Budget) -> tuple[Step, ...]:
    """Return an argument that does not rest on a family's table, unless that has no quick one."""
    if not black:
        return arguments_for((weight,), budget)[0][1]
    if stable := stable_range(weight.type, black):
        if not (small := stable.reduced(weight)):
            return (TooManyCoordinates(weight),)
        rest = _computed(small, stable.black, budget)
        return (ToStableForm(weight, small), *rest) if rest else ()
    limit, has_table = at_least_default(budget.limit), classical_form(weight.type, black)
    if not weight.support or len(black) == weight.type.rank:
        return (SmallCase(weight, Signatures(budget.limit).plan(weight, budget, black)(), limit),)
    if weight.type.rank <= SEARCHED_RANK or not has_table:
        table = search_for(weight.type, black).run(Budget(NO_LIMIT))
        pairs = [(tuple(weight.labels()), sign) for sign in (1, -1)]
        plus, minus = (first_excluding(table.exclusions, x) or table.as_sum(x) for x in pairs)
        return (SignBySign(weight, plus, minus, limit),)
    plan = partial(Signatures(_QUICK_SIGNATURE).plan, weight, black=black)
    job, _ = try_planning(plan, _QUICK_SIGNATURE)
    return (SmallCase(weight, job(), limit),) if job else ()


def argue_pure(weight: Weight) -> tuple[Step, ...]:
    """Place a weight in a family of Section 3, or else compute its signature."""
    placement = place(weight)
    if placement is None:
        return (Computation.of(weight),)
    image, power = placement
    conclusion = PurePower(image, power.family, power.degree, power.sign(image.type))
    return (conclusion,) if image == weight else (Isomorphism(weight, image), conclusion)


def _non_radical(weight: Weight) -> tuple[Step, ...]:
    residues = [rule.residue(weight) for rule in congruences(weight.type)]
    return next((FailedCongruence(weight, k, r),) for k, r in enumerate(residues) if r)


def _mixed(weight: Weight) -> tuple[Step, ...]:
    steps: list[Step] = []
    with Progress(f"{weight.type} induction") as progress:
        while is_above_base(weight.type):
            summand, row = nu(weight)
            steps.append(Induction(weight, summand, row))
            weight = summand
            progress.advance()
    element = basis_element_below(weight)
    if element != weight:
        steps.append(CartanProduct(weight, element))
    return (*steps, Computation.of(element))
