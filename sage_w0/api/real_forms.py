r"""Real forms, and their pure weights."""

from __future__ import annotations

from itertools import product
from math import prod
from typing import Any

from sage_w0.inputs import (
    forms_work,
    public,
    read_algebra,
    read_limit,
    read_real_form,
    read_type_and_form,
    require_simple_type,
    warn_of_split_form,
)
from sage_w0.lie.satake import forms_of, parts_of
from sage_w0.real.search.table_search import search_for
from sage_w0.results.pure_weights import PureWeights
from sage_w0.results.real_form import RealForm, RealForms
from sage_w0.runtime.work import Budget, at_least_default, require

#: Steps of work to list a form, which stand for the memory too: for each factor, and for each node.
_FORM_WORK = 100
_NODE_WORK = 10


@public
def real_forms(cartan_type: Any, *, limit: Any = None) -> list[Any]:
    r"""
    Return the real forms of a type, from the split one to the compact one.

    A product of types has the products of its factors' forms. A complex algebra seen as a real one
    has no black nodes, and so has the signatures of the split form.

    OUTPUT: a list of :class:`~sage_w0.results.real_form.RealForm`

    EXAMPLES::

        sage: from sage_w0 import real_forms
        sage: [(form.name, form.black_nodes, form.real_rank) for form in real_forms("A3")]
        [('sl(4,R)', (), 3),
         ('sl(2,H)', (1, 3), 1),
         ('su(2,2)', (), 2),
         ('su(1,3)', (2,), 1),
         ('su(4)', (1, 2, 3), 0)]
        sage: real_forms("F4")[:2]
        FI, of real rank 4
        O---O=>=O---O
        1   2   3   4
        <BLANKLINE>
        FII, of real rank 1
        *---*=>=*---O
        1   2   3   4
    """
    algebra, limit = read_algebra(cartan_type), read_limit(limit)
    task, parts = f"listing the real forms of {algebra}", parts_of(algebra)
    require(limit, forms_work(algebra), task)
    choices = [[(part, form) for form in forms_of(part.letter, part.rank)] for part in parts]
    by_form = _FORM_WORK * len(parts) + _NODE_WORK * algebra.rank
    require(at_least_default(limit), by_form * prod(map(len, choices)), task, is_all=True)
    return RealForms(RealForm.of(algebra, forms) for forms in product(*choices))


@public
def pure_weights(cartan_type: Any, *, real_form: Any = None, limit: Any = None) -> PureWeights:
    r"""
    Find and prove which weights are pure for a real form, as Table 1 of [LS2018]_ does if it is split.

    It answers for every real form up to rank 8, and in a higher rank within the limit.
    For so(p,q), su(p,q) and sp(p,q) with a large `q`, only `p` matters. The argument is in
    :doc:`/real_proof`.

    INPUT: a simple type and a real form, by default the split one, or the name of a real form
    alone; and a limit on the whole search

    OUTPUT: a :class:`~sage_w0.results.pure_weights.PureWeights`

    EXAMPLES::

        sage: from sage_w0 import pure_weights
        sage: P = pure_weights("so(2,5)"); P
        Pure weights in B3, for so(2,5)
        weights                  verdict
        -----------------------  --------------------
        c3 odd                   non-radical
        (c1, c2, 0) with c1 odd  no invariants
        (c1, 0, 0), (0, 0, c3)   pure of sign +1
        (0, c2, 0), (0, c2, 2)   pure of sign (-1)^c2
        (c1, 0, 2) with c1 even  pure of sign +1
        all others               mixed
        The first line that fits decides.
        ci is the Dynkin label at node i.
        sage: P.generators[:3], P.verify()
        ([((0, 0, 2), 1), ((0, 1, 0), -1), ((0, 1, 4), 1)], True)
        sage: pure_weights("F4", real_form="FII").faces
        [(1, 2, 3), (1, 2, 4)]
    """
    cartan_type, real_form = read_type_and_form(cartan_type, real_form, limit)
    algebra, limit = read_algebra(cartan_type), read_limit(limit)
    form = read_real_form(algebra, "split" if real_form is None else real_form, limit)
    require_simple_type(form)
    if real_form is None:
        warn_of_split_form(cartan_type, form)
    budget = Budget(limit, f"the search for the pure weights of {form.name}")
    table = search_for(algebra.factors[0], form.by_factor()[0]).run(budget)
    return PureWeights._of(form, table, at_least_default(limit))
