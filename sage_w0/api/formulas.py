r"""Signatures as formulas."""

from __future__ import annotations

from typing import Any

from sage_w0.inputs import (
    public,
    read_algorithm,
    read_irreducible,
    read_limit,
    read_real_form,
    read_type_and_form,
)
from sage_w0.lie.satake import black_nodes_by_factor
from sage_w0.questions.formula import quasi_polynomials
from sage_w0.results.signature_formula import SignatureFormula
from sage_w0.runtime.work import DEFAULT_LIMIT, Budget

#: A formula takes dozens of signatures. This admits the rays of `F_4` with labels near `10^9`.
_DEFAULT_LIMIT = 4 * DEFAULT_LIMIT


@public
def signature_formula(
    cartan_type: Any,
    weight: Any = None,
    *,
    basis: str = "fundamental",
    algorithm: str = "auto",
    real_form: Any = None,
    limit: Any = None,
) -> SignatureFormula:
    r"""
    Return the signature of `k\lambda` as a formula in `k`, valid for every `k \geq 0`.

    It is determined by finitely many signatures, through bounds on its degree and period. For a form
    with black nodes, the bounds are proved only for large `k`, and are
    :ref:`assumed <assumed>` to hold from `k = 1` on.

    INPUT: an irreducible representation, a real form and a limit, as for :func:`w0_signature`.
    The limit is for all those signatures together, and by default `2 \cdot 10^9`. The
    ``algorithm`` is ``"auto"``, or one of the :ref:`methods <algorithms>` for slice sums.

    OUTPUT: a :class:`~sage_w0.results.signature_formula.SignatureFormula`

    EXAMPLES::

        sage: from sage_w0 import signature_formula
        sage: signature_formula("C3", [0, 0, 1])
        The signature of k times (0, 0, 1) in C3:
        p = (k + 2)*(k + 4)*(k + 6)/48 if k = 0 mod 4
        p = (k^3 - 4*k)/48 if k = 2 mod 4
        p = 0 otherwise
        q = (k^3 - 4*k)/48 if k = 0 mod 4
        q = (k + 2)*(k + 4)*(k + 6)/48 if k = 2 mod 4
        q = 0 otherwise

    For a real form, where it can happen that no positive multiple has invariants::

        sage: signature_formula("so(2,5)", [0, 1, 0])
        The signature of k times (0, 1, 0) in B3, for so(2,5):
        p = (k + 2)^2/4 if k is even
        p = 0 otherwise
        q = (k + 1)*(k + 3)/4 if k is odd
        q = 0 otherwise
        sage: signature_formula("so(1,100)", {3: 1})
        The signature of k times {3: 1} in B50, for so(1,100):
        p = 1 if k = 0
        p = 0 otherwise
        q = 0
    """
    cartan_type, real_form = read_type_and_form(cartan_type, real_form, limit)
    algebra, highest = read_irreducible(cartan_type, weight, basis)
    budget = Budget(read_limit(limit, _DEFAULT_LIMIT), f"this formula in {algebra}")
    form = read_real_form(algebra, real_form, budget.limit)
    algorithm = read_algorithm(algorithm, "formula", highest, form)
    sides = quasi_polynomials(highest, black_nodes_by_factor(algebra, form), budget, algorithm)
    return SignatureFormula._of(algebra, highest, sides, form)
