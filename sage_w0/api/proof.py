r"""The paper's proof, run by machine."""

from __future__ import annotations

from typing import Any

from sage.rings.integer import Integer

from sage_w0.certificates.argument import arguments_for, real_arguments_for
from sage_w0.inputs import (
    public,
    read_algebra,
    read_count,
    read_irreducible,
    read_limit,
    read_real_form,
    read_type_and_form,
)
from sage_w0.lie.satake import black_nodes_by_factor
from sage_w0.paper.proof.verification import check_families, check_theorem
from sage_w0.paper.purity import predict
from sage_w0.paper.root_lattice import in_root_lattice
from sage_w0.results.certificate import Certificate
from sage_w0.results.report import Report
from sage_w0.runtime.work import Budget


@public
def explain(
    cartan_type: Any,
    weight: Any = None,
    *,
    basis: str = "fundamental",
    real_form: Any = None,
    limit: Any = None,
) -> Certificate:
    r"""
    Return the argument for the verdict on an irreducible representation.

    With no black nodes it is the paper's. For any other classical form, it names the line of the
    table that decides, and the lemma of :doc:`/classical_proof` behind it.

    Where that is quick, and for the forms that no family covers, it has a proof by computation. Up to
    rank 8, each eigenvalue that occurs is shown by a sum of generators from :func:`pure_weights`, and
    each that does not by an exclusion; see :doc:`/real_proof`. Above that it is a small signature.

    INPUT: an irreducible representation, a real form and a limit, as for :func:`w0_signature`

    OUTPUT: a :class:`~sage_w0.results.certificate.Certificate`

    EXAMPLES:

    A mixed weight goes down in rank, and then down to a weight small enough to compute::

        sage: from sage_w0 import explain
        sage: certificate = explain("B7", [10^9, 1, 0, 0, 0, 0, 0]); certificate
        B7 (1000000000, 1, 0, 0, 0, 0, 0) is mixed.
        1. B7 (1000000000, 1, 0, 0, 0, 0, 0) is mixed if its summand B5 (1000000000, 1, 0, 0, 0) is (Lemma 5.1).
        2. B5 (1000000000, 1, 0, 0, 0) is mixed if its summand B3 (1000000000, 1, 0) is (Lemma 5.1).
        3. B3 (1000000000, 1, 0) is mixed if B3 (1, 1, 0) is: it adds the radical (999999999, 0, 0) (Lemma 4.2).
        4. B3 (1, 1, 0) has the signature (3, 2), by computation.
        sage: certificate.verify()
        True

    A pure weight is placed in a family, and a non-radical one fails a congruence::

        sage: explain("D4", [0, 0, 6, 0])
        D4 (0, 0, 6, 0) is pure of sign +1.
        1. D4 (0, 0, 6, 0) is D4 (6, 0, 0, 0), by an isomorphism of diagrams.
        2. D4 (6, 0, 0, 0) lies in S^6 of the defining representation, which is pure of sign +1 (Section 3).
        sage: explain("E6", {1: 1})
        E6 (1, 0, 0, 0, 0, 0) is non-radical.
        1. E6 (1, 0, 0, 0, 0, 0) has the labels c with c1 - c3 + c5 - c6 = 1 mod 3, not 0 (Table 3).

    For a real form::

        sage: explain("so(5,18)", Partition([1000, 1000, 2]))
        B11 {2: 998, 3: 2}, for so(5,18), is mixed.
        1. In the table for so(5,18), B11 {2: 998, 3: 2} fits the line [all others: mixed].
        2. Two or three of its columns are mixed, by induction from computed cases (Lemma D).
        3. verify() checks that the line fits. The rest is the theorem, proved in the manual.
        sage: explain("sp(2,2)", [0, 10^9, 0, 1])
        C4 (0, 1000000000, 0, 1), for sp(2,2), is mixed.
        1. C4 (0, 1000000000, 0, 1) has the eigenvalue +1: it is (0, 0, 0, 1)[+1] + 1000000000 times (0, 1, 0, 0)[+1].
        2. C4 (0, 1000000000, 0, 1) has the eigenvalue -1: it is 999999998 times (0, 1, 0, 0)[+1] + (0, 2, 0, 1)[-1].
        3. Each term has the eigenvalue that is shown after it, by computation, and these multiply (Cartan product).
    """
    cartan_type, real_form = read_type_and_form(cartan_type, real_form, limit)
    algebra, highest = read_irreducible(cartan_type, weight, basis)
    budget = Budget(read_limit(limit), f"this argument in {algebra}")
    form = read_real_form(algebra, real_form, budget.limit)
    if any(blacks := black_nodes_by_factor(algebra, form)) and in_root_lattice(*highest):
        (kind, sign), arguments = real_arguments_for(highest, blacks, budget)
    else:
        (kind, sign), arguments = predict(*highest), arguments_for(highest, budget)
    return Certificate(algebra, highest, kind, sign and Integer(sign), arguments, form)


@public
def verify_theorem(cartan_type: Any, *, bound: Any = 4, limit: Any = None) -> Report:
    r"""
    Check the classification for one type, by computation.

    INPUT:

    - ``cartan_type`` -- a finite crystallographic Cartan type
    - ``bound`` -- the last `k` to compute one by one in an infinite family `k p_i \varpi_i`. Up to
      rank 8 the family is also proved for all `k`, from its formula.
    - ``limit`` -- the most work to take on for a simple factor, as for :func:`w0_signature`

    OUTPUT: a :class:`~sage_w0.results.report.Report`, true if every check holds

    EXAMPLES::

        sage: from sage_w0 import verify_theorem
        sage: verify_theorem("C3")
        The theorem holds for C3.
        Computed:
        - each p_i is least (3 cases): yes
        - each pure weight has its sign (7 cases, infinite families up to k = 4): yes
        - each element of the ideal's basis is mixed (5 cases): yes
        - the multiples of C3 (2, 0, 0) are pure with their signs for all k, by their formula: yes
        Taken from the paper:
        - a weight outside the root lattice has no zero weight (Remark 1)
        - a mixed weight plus a dominant radical one is mixed (Lemma 4.2)
    """
    algebra = read_algebra(cartan_type)
    bound, limit = read_count(bound, "bound", least=1), read_limit(limit)
    checks = [
        check
        for factor in dict.fromkeys(algebra.factors)
        for check in check_theorem(factor, bound, limit)
    ]
    types = [] if any(check.failures for check in checks) else dict.fromkeys(algebra.factors)
    families = [family for factor in types for family in check_families(factor, limit)]
    return Report(algebra, bound, tuple(checks), tuple(families))
