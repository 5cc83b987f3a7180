r"""The subalgebra `A_1^s \times T^t` to which the paper branches."""

from __future__ import annotations

from typing import Any

from sage.combinat.root_system.branching_rules import BranchingRule
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from sage_w0.inputs import read_algebra, read_limit, sage_cartan_type
from sage_w0.lie.algebra import Algebra
from sage_w0.w0.branching import branching_rule
from sage_w0.w0.orthogonal_roots import (
    orthogonal_coroots,
    orthogonal_roots,
    subalgebra_work,
    torus_charges,
)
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
