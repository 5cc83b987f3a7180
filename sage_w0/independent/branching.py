r"""
The method of Section 2 of [LS2018]_: branch to `A_1^s \times T^t`, and fold the result.

Sage has no Cartan type for a torus. But its `A_1` is `GL(2)`, and `t \leq s`, so the
`j`-th charge travels as the central coordinate of the `j`-th factor.
"""

from __future__ import annotations

from math import prod
from typing import Any

from sage.combinat.root_system.branching_rules import BranchingRule
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from sage_w0._sage import using_gap
from sage_w0.lie.algebra import Algebra, Representation
from sage_w0.lie.orthogonal_roots import Combination, orthogonal_coroots, torus_charges
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension, product_work
from sage_w0.progress import Progress
from sage_w0.signature import Signature, sl2_signature, torus_signature
from sage_w0.work import Limit, Plan, allows

#: Steps of work to set up the rings, by pair of roots, and for one weight and one root or label.
_ROOT_PAIR_WORK = 300
_WEIGHT_WORK = 100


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
    """Return the signature of a character of `GL(2)^s`, by the sl2, torus and product rules."""
    has_charges = character.parent()._style != "coroots"  # Else it is a character of SL(2)^s.
    total = Signature(0, 0)
    for weight, multiplicity in character.monomial_coefficients().items():
        x = list(weight.to_vector())
        term = Signature(multiplicity, 0)
        for a, b in zip(x[::2], x[1::2]):
            term *= sl2_signature(int(a - b)) * torus_signature(a + b if has_charges else 0)
        total += term
    return total


def plan_branching(weight: Weight, limit: Limit) -> Plan[Signature]:
    """Plan the signature of a weight, by restriction and folding."""
    representation = Representation.irreducible(Algebra.standard([weight.type]), (weight,))
    return plan_restriction(representation, limit).then(fold)


def plan_restriction(representation: Representation, limit: Limit) -> Plan[Any]:
    """Plan the restriction to `GL(2)^s` by Sage's ``branch``, which lists every weight."""
    root_count = sum(each.positive_root_count for each in representation.algebra.factors)
    work = _ROOT_PAIR_WORK * root_count**2
    for _, highest in representation.terms:
        level = sum(weight.level for weight in highest)
        work += sum(map(product_work, highest)) + level
        if allows(limit, work):
            work += _WEIGHT_WORK * prod(map(dimension, highest)) * (root_count + level)
    return Plan(work, lambda: _restrict(representation))


@using_gap()
def _restrict(representation: Representation) -> Any:
    # In Bourbaki's numbering, since Sage has no character ring for a relabelled type.
    algebra = Algebra.standard(representation.algebra.factors)
    with Progress(f"{algebra} branching") as progress, progress.ticking():
        parts = [CartanType([each.letter, each.rank]) for each in algebra.factors]
        cartan_type = CartanType(parts) if len(parts) > 1 else parts[0]
        rule = branching_rule(algebra, cartan_type)
        source = WeylCharacterRing(cartan_type, style="coroots")
        target = WeylCharacterRing(rule.Stype())
        fundamental, character = source.fundamental_weights(), source.zero()
        for count, highest in representation.terms:
            terms = (label * fundamental[node] for node, label in algebra.named_labels(highest))
            character += count * source.monomial(source.space().sum(terms))
        try:
            return character.branch(target, rule=rule) if character else target.zero()
        finally:
            # Sage keeps the weights of every irreducible character, without bound.
            for ring in (source, target):
                ring._irr_weights.clear_cache()
