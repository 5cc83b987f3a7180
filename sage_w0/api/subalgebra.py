r"""The subalgebra `A_1^s \times T^t` to which the paper branches."""

from __future__ import annotations

from typing import Any

from sage.combinat.root_system.branching_rules import BranchingRule
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from sage_w0.independent.branching import branching_rule, fold, plan_restriction
from sage_w0.inputs import (
    read_algebra,
    read_limit,
    read_representation,
    read_restriction,
    sage_cartan_type,
)
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.orthogonal_roots import (
    orthogonal_coroots,
    orthogonal_roots,
    subalgebra_work,
    torus_charges,
)
from sage_w0.signature import Signature
from sage_w0.work import require


def strongly_orthogonal_roots(cartan_type: Any, *, limit: Any = None) -> list[Any]:
    r"""
    Return the roots of Table 2 of [LS2018]_, in Sage's ambient space.

    They are positive and strongly orthogonal, and their reflections multiply to `w_0`.

    EXAMPLES::

        sage: from sage_w0 import strongly_orthogonal_roots
        sage: strongly_orthogonal_roots("B3")
        [(1, 1, 0), (1, -1, 0), (0, 0, 1)]

    For `G_2` Sage has another chamber than the paper, so the same roots have other coordinates::

        sage: strongly_orthogonal_roots("G2")
        [(0, 1, -1), (2, -1, -1)]
    """
    algebra = _admit(cartan_type, limit)
    space = sage_cartan_type(cartan_type).root_system().ambient_space()
    simple = {name: space.simple_root(name) for name in algebra.index_set}
    return [
        space.linear_combination((simple[name], c) for name, c in root.items())
        for root in orthogonal_roots(algebra)
    ]


def w0_branching_rule(cartan_type: Any, *, limit: Any = None) -> BranchingRule:
    r"""
    Return Sage's ``BranchingRule`` to `A_1^s \times T^t`.

    Its target is `A_1^s`. In a ring of the default style each `A_1` is `GL(2)`, with weights
    `(a, b)`: there `a - b` is the label, and in the first `t` factors `a + b` is a charge of the
    torus. A ring with ``style="coroots"`` forgets the charges.

    EXAMPLES::

        sage: from sage_w0 import w0_branching_rule
        sage: rule = w0_branching_rule("G2")
        sage: G2 = WeylCharacterRing("G2", style="coroots")
        sage: G2(1, 0).branch(WeylCharacterRing(rule.Stype(), style="coroots"), rule=rule)
        A1xA1(1,1) + A1xA1(2,0)

    The adjoint representation of `A_2` has two summands of charge 0, and two of charge `\pm 3`::

        sage: rule = w0_branching_rule("A2")
        sage: A2 = WeylCharacterRing("A2", style="coroots")
        sage: restriction = A2(1, 1).branch(WeylCharacterRing(rule.Stype()), rule=rule)
        sage: sorted((w[0] - w[1], w[0] + w[1]) for w in restriction.support())
        [(0, 0), (1, -3), (1, 3), (2, 0)]
    """
    return branching_rule(_admit(cartan_type, limit), sage_cartan_type(cartan_type))


def w0_branch(
    cartan_type: Any, weight: Any = None, *, basis: str = "fundamental", limit: Any = None
) -> Any:
    r"""
    Return the restriction to `A_1^s \times T^t`, as a character of `GL(2)^s`.

    In a factor with the weight `(a, b)` the label is `a - b`, and in the first `t` factors `a + b`
    is a charge of the torus. For a product or a relabelled type, the roots are those of the
    factors in turn, in Bourbaki's numbering.

    INPUT: a representation and a limit, as for :func:`w0_signature`

    EXAMPLES::

        sage: from sage_w0 import w0_branch
        sage: b = w0_branch("A2", [3, 0])
        sage: sorted((x[0] - x[1], x[0] + x[1]) for x in b.support())
        [(0, -6), (1, -3), (2, 0), (3, 3)]
    """
    representation, limit = read_representation(cartan_type, weight, basis), read_limit(limit)
    plan = plan_restriction(representation, limit)
    require(limit, plan.work, f"this restriction in {representation.algebra}")
    return plan.run()


def fold_signature(character: Any) -> Signature:
    r"""
    Return the signature of a restriction, by the rules of Section 2 of [LS2018]_.

    A summand counts if its labels `k_j` are even and its charges are 0, and then has the sign
    `(-1)^{\sum k_j / 2}`.

    INPUT: a character of `GL(2)^s`, such as :func:`w0_branch` returns. A ring with
    ``style="coroots"`` has no charges, so it will do only where `w_0 = -1`.

    EXAMPLES::

        sage: from sage_w0 import fold_signature, w0_branch, w0_signature
        sage: b = w0_branch("A2", [3, 0])
        sage: fold_signature(b)
        (0, 1)

    :func:`w0_signature` would answer for `\mathfrak{sl}(2)^s`, without the torus::

        sage: w0_signature(b)
        (1, 1)
    """
    return fold(read_restriction(character))


def restriction_matrix(cartan_type: Any, *, limit: Any = None) -> Any:
    r"""
    Return the matrix that restricts weights to `A_1^s \times T^t`, as LiE's ``branch`` takes it.

    Row `i` is the restriction of `\varpi_i`. The first `s` columns are its labels for the roots
    of :func:`strongly_orthogonal_roots`, as in Appendix B of [LS2018]_. The last `t` are
    charges: the differences of the labels at two nodes that `-w_0` exchanges.

    EXAMPLES::

        sage: from sage_w0 import restriction_matrix
        sage: restriction_matrix("A3")
        [ 1  0  1]
        [ 1  1  0]
        [ 1  0 -1]
    """
    algebra = _admit(cartan_type, limit)
    columns = orthogonal_coroots(algebra) + torus_charges(algebra)
    return matrix(ZZ, [[column.get(name, 0) for column in columns] for name in algebra.index_set])


def _admit(cartan_type: Any, limit: Any) -> Algebra:
    algebra = read_algebra(cartan_type)
    require(read_limit(limit), subalgebra_work(algebra), f"listing the subalgebra of {algebra}")
    return algebra
