r"""
The verdict on a weight for any real form.

A factor with no black nodes has the paper's Table 1. Any other has its own table if the search for
that closes, and else a signature is computed.
"""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from math import prod

from sage_w0.lie.algebra import HighestWeight
from sage_w0.lie.root_lattice import in_root_lattice
from sage_w0.lie.satake import Black
from sage_w0.lie.weight import Weight
from sage_w0.questions.signature import Signatures
from sage_w0.signature import MIXED, NO_INVARIANTS, NON_RADICAL, PURE, Verdict, verdict_of
from sage_w0.theorem.ideal import basis_element_below
from sage_w0.theorem.purity import predict
from sage_w0.theorem.real_table import RealTable, known_table
from sage_w0.work import Budget, Limit, WorkLimitError, at_least_default, run_all

#: Above this rank a search may be long, and a signature of no more work than this is computed.
_QUICK_SEARCH_RANK = 8
_QUICK_SIGNATURE = 10**7


def table_for(weight: Weight, black: Black, limit: Limit) -> RealTable | None:
    """Return the table from which to read a radical weight, if there is one."""
    if not weight.support or len(black) == weight.type.rank:
        return None
    if weight.type.rank > _QUICK_SEARCH_RANK:
        with suppress(WorkLimitError):
            work = _QUICK_SIGNATURE if limit is None else min(limit, _QUICK_SIGNATURE)
            Signatures(work).plan(weight, Budget(work), black)
            return None
    return known_table(weight.type, black, at_least_default(limit))


def read_verdict(weight: Weight, black: Black, limit: Limit) -> Verdict | None:
    """Return the verdict on a radical weight of a simple type, if it takes no signature."""
    if not (black and weight.support):
        return predict(weight)
    if len(black) == weight.type.rank:
        return NO_INVARIANTS, None
    table = table_for(weight, black, limit)
    return table.verdict(weight) if table else None


def verdict_for(highest: HighestWeight, blacks: Sequence[Black], budget: Budget) -> Verdict:
    r"""
    Return the verdict on a highest weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.theorem.verdicts import verdict_for
        sage: from sage_w0.work import Budget
        sage: verdict_for(read_irreducible("B2", [1, 0])[1], [(1r,)], Budget(None))
        ('no invariants', None)
    """
    if not any(blacks) or not in_root_lattice(*highest):
        return predict(*highest)
    pairs = list(zip(highest, blacks))
    read = [read_verdict(weight, black, budget.limit) for weight, black in pairs]
    if (NO_INVARIANTS, None) in read:
        return NO_INVARIANTS, None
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


def is_least_mixed(highest: HighestWeight, blacks: Sequence[Black], limit: Limit) -> bool:
    """Return whether a mixed weight is known to be in the basis of the ideal."""
    (weight, black), *others = (pair for pair in zip(highest, blacks) if pair[0].support)
    if others or not black:
        return not others and basis_element_below(weight) == weight
    table = known_table(weight.type, black, at_least_default(limit))
    return table is not None and tuple(weight.labels()) in table.least_mixed
