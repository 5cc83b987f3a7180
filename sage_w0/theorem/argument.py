r"""The paper's argument for one weight. Table 1 guides the search, and is no part of the result."""

from __future__ import annotations

from sage_w0.lie.algebra import HighestWeight
from sage_w0.lie.root_lattice import congruences
from sage_w0.lie.weight import Weight
from sage_w0.progress import Progress
from sage_w0.signature import MIXED, NON_RADICAL, PURE
from sage_w0.theorem.families import place
from sage_w0.theorem.ideal import basis_element_below
from sage_w0.theorem.induction import coordinates_work, is_above_base, nu
from sage_w0.theorem.purity import predict
from sage_w0.theorem.steps import (
    CartanProduct,
    Computation,
    FailedCongruence,
    Induction,
    Isomorphism,
    PurePower,
    Step,
)
from sage_w0.work import Plan

#: For some factors, by position, the steps that settle them.
Arguments = tuple[tuple[int, tuple[Step, ...]], ...]


def plan_arguments(highest: HighestWeight) -> Plan[Arguments]:
    """Plan an argument for every factor if all are pure, and else for the one that decides."""
    kind, _ = predict(*highest)
    factors = [(i, weight) for i, weight in enumerate(highest) if predict(weight)[0] == kind]
    if kind != PURE:
        factors = [min(factors, key=lambda factor: factor[1].type.rank)]
    argue = {NON_RADICAL: _non_radical, PURE: argue_pure, MIXED: _mixed}[kind]
    top = factors[0][1].type
    work = top.rank * coordinates_work(top) if kind == MIXED else 0
    return Plan(work, lambda: tuple((i, argue(weight)) for i, weight in factors))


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
