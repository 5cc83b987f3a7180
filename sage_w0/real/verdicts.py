r"""
The verdict on a weight for any real form.

A factor with no black nodes has the paper's Table 1. For any other, the verdict is read from the
form's table or from the weight's signature, whichever is cheaper.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from math import prod

from sage_w0.lie.algebra import HighestWeight
from sage_w0.lie.satake import Black
from sage_w0.lie.stable_range import in_least_stable_form
from sage_w0.lie.weight import Weight
from sage_w0.paper.proof.ideal import basis_element_below
from sage_w0.paper.purity import predict
from sage_w0.paper.root_lattice import in_root_lattice
from sage_w0.paper.signature import MIXED, NO_INVARIANTS, NON_RADICAL, PURE, Verdict, verdict_of
from sage_w0.questions.signature import Signatures
from sage_w0.real.search.table import RealTable
from sage_w0.real.search.table_search import search_for
from sage_w0.runtime.work import Budget, Limit, rising_limits, run_all, try_planning

#: A search of this much work takes a tenth of a second, and is always tried first.
_INSTANT_SEARCH = 10**7

#: This much is allowed at any limit. It is enough for every form up to rank 8.
QUICK_SEARCH = 10**8


def table_for(
    weight: Weight, black: Black, limit: Limit, copies: int = 1, least: int = _INSTANT_SEARCH
) -> RealTable | None:
    """
    Return the table of a real form, or ``None`` if it is cheaper to compute the weight's signature.

    The length of the search for a table is not known beforehand. So the search may take as much
    work as the signatures that it would replace, which are so many ``copies`` of this one. It may
    always take ``least``. In the stable range, the table is that of the least stable form.
    """
    if not (black and weight.support) or len(black) == weight.type.rank:
        return None
    search = search_for(weight.type, black)
    if table := search.within(least):
        return table
    for cap in rising_limits(limit):
        job, work = try_planning(partial(Signatures(cap).plan, weight, black=black), cap)
        if job and work * copies <= cap:
            return search.within(work * copies)
        if table := search.within(max(cap, QUICK_SEARCH)):
            return table
    return None


def read_verdict(weight: Weight, black: Black, table: RealTable | None) -> Verdict | None:
    """Return the verdict on a radical weight of a simple type, if it takes no signature."""
    if not (black and weight.support):
        return predict(weight)
    small, _ = in_least_stable_form(weight, black)
    if len(black) == weight.type.rank or not small:
        return NO_INVARIANTS, None
    return table.verdict(tuple(small.labels())) if table else None


def verdict_for(highest: HighestWeight, blacks: Sequence[Black], budget: Budget) -> Verdict:
    r"""
    Return the verdict on a highest weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.real.verdicts import verdict_for
        sage: from sage_w0.runtime.work import Budget
        sage: verdict_for(read_irreducible("B2", [1, 0])[1], [(1r,)], Budget(10^9))
        ('no invariants', None)
    """
    if not any(blacks) or not in_root_lattice(*highest):
        return predict(*highest)
    pairs = list(zip(highest, blacks))
    if any(read_verdict(*pair, None) == (NO_INVARIANTS, None) for pair in pairs):
        return NO_INVARIANTS, None
    # A verdict, unlike a certificate, is the same either way. So it takes any table at hand.
    tables = [
        search_for(x.type, black).table or table_for(x, black, budget.limit) for x, black in pairs
    ]
    read = [read_verdict(*pair, table) for pair, table in zip(pairs, tables)]
    others = [pair for pair, verdict in zip(pairs, read) if verdict is None]
    jobs = [Signatures(budget.limit).plan(weight, budget, black) for weight, black in others]
    computed = [verdict_of(each, is_radical=True) for each in run_all(jobs, "signatures")]
    return of_product([*filter(None, read), *computed])


def of_product(verdicts: Sequence[Verdict]) -> Verdict:
    """Return the verdict on a product, from those on all its factors."""
    for kind in (NON_RADICAL, NO_INVARIANTS, MIXED):
        if (kind, None) in verdicts:
            return kind, None
    return PURE, prod(sign or 0 for _, sign in verdicts)


def is_least_mixed(
    highest: HighestWeight, blacks: Sequence[Black], tables: Sequence[RealTable | None]
) -> bool:
    """Return whether a mixed weight is known to be in the basis of the ideal."""
    (weight, black, table), *others = (x for x in zip(highest, blacks, tables) if x[0].support)
    if others or not black:
        return not others and basis_element_below(weight) == weight
    small, _ = in_least_stable_form(weight, black)
    return bool(table and small and table.is_least_mixed(tuple(small.labels())))
