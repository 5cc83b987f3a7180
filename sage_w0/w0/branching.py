r"""
The method of Section 2 of [LS2018]_: branch to `A_1^s \times T^t`, and fold the result.

Sage has no Cartan type for a torus. But its `A_1` is `GL(2)`, and `t \leq s`, so the
`j`-th charge travels as the central coordinate of the `j`-th factor.
"""

from __future__ import annotations

from typing import Any

from sage.combinat.root_system.branching_rules import BranchingRule
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from sage_w0.lie.algebra import Algebra
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension, product_work
from sage_w0.progress import Progress
from sage_w0.signature import Signature, sl2_signature, torus_signature
from sage_w0.w0.orthogonal_roots import Combination, orthogonal_coroots, torus_charges
from sage_w0.work import Limit, Plan, allows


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
    factors = [CartanType(["A", 1])] * (len(rows) // 2)
    target = CartanType(factors) if len(factors) > 1 else factors[0]
    return BranchingRule(cartan_type, target, _Restriction(matrix(QQ, rows)), "w0")


def fold(character: Any) -> Signature:
    r"""
    Return the signature of a character of `GL(2)^s`, by the sl2, torus and product rules.

    EXAMPLES::

        sage: from sage_w0.w0.branching import fold
        sage: GL2 = WeylCharacterRing("A1")
        sage: fold(GL2(1, -1)), fold(GL2(2, 0))
        ((0, 1), (0, 0))
    """
    total = Signature(0, 0)
    for weight, multiplicity in character.monomial_coefficients().items():
        x = list(weight.to_vector())
        term = Signature(multiplicity, 0)
        for a, b in zip(x[::2], x[1::2]):
            term *= sl2_signature(int(a - b)) * torus_signature(int(a + b))
        total += term
    return total


def plan_branching(weight: Weight, limit: Limit) -> Plan[Signature]:
    """Plan the signature of a weight by Sage's ``branch``, which lists every weight."""
    root_count = weight.type.positive_root_count
    work = product_work(weight) + 300 * root_count**2
    if allows(limit, work):
        work += 100 * dimension(weight) * (root_count + sum(weight.labels()))
    return Plan(work, lambda: _branch(weight))


def _branch(weight: Weight) -> Signature:
    with Progress(f"{weight.type} branching") as progress, progress.ticking():
        cartan_type = CartanType([weight.type.letter, weight.type.rank])
        rule = branching_rule(Algebra.standard([weight.type]), cartan_type)
        source = WeylCharacterRing(cartan_type, style="coroots")
        target = WeylCharacterRing(rule.Stype())
        fundamental = source.fundamental_weights()
        highest = source.space().sum(label * fundamental[node] for node, label in weight.support)
        try:
            return fold(source.monomial(highest).branch(target, rule=rule))
        finally:
            # Sage keeps the weights of every irreducible character, without bound.
            for ring in (source, target):
                ring._irr_weights.clear_cache()
