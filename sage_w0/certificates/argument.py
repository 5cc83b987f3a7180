r"""
The argument that settles one weight, as a list of steps.

Table 1, or the table of a real form, is used to find the steps. The steps themselves do not refer
to it, so they can be checked without it.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any, cast

from sage_w0.certificates.real_steps import SignBySign, SmallCase, TooManyCoordinates, ToStableForm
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
from sage_w0.real.search.exclusions import first_excluding
from sage_w0.real.verdicts import QUICK_SEARCH, of_product, read_verdict, table_for
from sage_w0.runtime.progress import Progress
from sage_w0.runtime.work import Budget, Job, at_least_default, run_all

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
    # If one factor plainly has no invariants, the others need no argument, however large they are.
    plain = [read_verdict(weight, black, None) for weight, black in zip(highest, blacks)]
    empty = [k for k, verdict in enumerate(plain) if verdict == (NO_INVARIANTS, None)]
    positions = empty[:1] or range(len(highest))
    arguments = run_all([_plan_real(highest[k], blacks[k], budget) for k in positions], "arguments")
    verdict = of_product([cast(Any, steps[-1]).verdict() for steps in arguments])
    return verdict, tuple(zip(positions, arguments))


def _plan_real(weight: Weight, black: Black, budget: Budget) -> Job[tuple[Step, ...]]:
    if not black:
        [(_, steps)] = arguments_for((weight,), budget)
        return lambda: steps
    if stable := stable_range(weight.type, black):
        if not (small := stable.reduced(weight)):
            return lambda: (TooManyCoordinates(weight),)
        rest = _plan_real(small, stable.black, budget)
        return lambda: (ToStableForm(weight, small), *rest())
    limit = at_least_default(budget.limit)
    if table := table_for(weight, black, budget.limit, least=QUICK_SEARCH):
        pairs = [(tuple(weight.labels()), sign) for sign in (1, -1)]
        plus, minus = (first_excluding(table.exclusions, x) or table.as_sum(x) for x in pairs)
        return lambda: (SignBySign(weight, plus, minus, limit),)
    job = Signatures(budget.limit).plan(weight, budget, black)
    return lambda: (SmallCase(weight, job(), limit),)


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
