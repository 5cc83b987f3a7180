r"""
The argument that settles one weight, as a list of steps.

Table 1, or the table of a real form, is used to find the steps. The steps themselves do not refer
to it, so they can be checked without it.
"""

from __future__ import annotations

from collections.abc import Sequence

from sage_w0.lie.algebra import HighestWeight
from sage_w0.lie.root_lattice import congruences
from sage_w0.lie.satake import Black
from sage_w0.lie.weight import Weight
from sage_w0.progress import Progress
from sage_w0.questions.signature import Signatures, simple_signature
from sage_w0.signature import MIXED, NON_RADICAL, PURE, Verdict, verdict_of
from sage_w0.theorem.atoms import in_atoms
from sage_w0.theorem.families import place
from sage_w0.theorem.ideal import basis_element_below
from sage_w0.theorem.induction import coordinates_work, is_above_base, nu
from sage_w0.theorem.purity import predict
from sage_w0.theorem.real_steps import AboveMixed, OnFace, RealStep, SmallCase
from sage_w0.theorem.steps import (
    CartanProduct,
    Computation,
    FailedCongruence,
    Induction,
    Isomorphism,
    PurePower,
    Step,
)
from sage_w0.theorem.verdicts import of_product, table_for
from sage_w0.work import Budget, Job, at_least_default, run_all

#: For some factors, by position, the steps that settle them.
Arguments = tuple[tuple[int, tuple[Step | RealStep, ...]], ...]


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
    # If a compact factor acts, there are no invariants, however large the other factors are.
    compact = [i for i, x in enumerate(highest) if x.support and len(blacks[i]) == x.type.rank]
    positions = compact[:1] or range(len(highest))
    jobs = [_plan_real(highest[i], blacks[i], budget) for i in positions]
    verdicts, steps = zip(*run_all(jobs, "arguments"))
    return of_product(verdicts), tuple(zip(positions, steps))


def _plan_real(
    weight: Weight, black: Black, budget: Budget
) -> Job[tuple[Verdict, tuple[Step | RealStep, ...]]]:
    if not black:
        [(_, steps)] = arguments_for((weight,), budget)
        return lambda: (predict(weight), steps)
    table, labels = table_for(weight, black, budget.limit), tuple(weight.labels())
    if table and (nodes := table.face_of(dict(weight.support))):
        verdict = table.verdict(weight)
        step = OnFace(weight, in_atoms(weight), nodes, table.faces[nodes][1], verdict[1] or 0)
        return lambda: (verdict, (step,))
    if table and (least := table.mixed_below(labels) or labels) != labels:
        target = Weight.from_labels(weight.type, least)
        parts = in_atoms(CartanProduct(weight, target).rest())
        above = AboveMixed(weight, parts, target, simple_signature(target, black))
        return lambda: ((MIXED, None), (above,))
    job = Signatures(budget.limit).plan(weight, budget, black)

    def compute() -> tuple[Verdict, tuple[SmallCase]]:
        case = SmallCase(weight, job(), at_least_default(budget.limit))
        return verdict_of(case.signature, is_radical=True), (case,)

    return compute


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
