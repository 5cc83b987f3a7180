r"""Real forms, and their pure weights."""

from __future__ import annotations

from itertools import product
from math import prod
from typing import Any

from sage_w0.inputs import forms_work, public, read_algebra, read_limit, read_real_form
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.satake import forms_of, parts_of
from sage_w0.lie.weight import Weight
from sage_w0.results.notation import listing
from sage_w0.results.pure_weights import PureWeights
from sage_w0.results.real_form import RealForm
from sage_w0.theorem.real_table import Unsettled, search
from sage_w0.work import Budget, at_least_default, require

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
        sage: real_forms("F4")[1]
        FII, of real rank 1
        *---*=>=*---O
        1   2   3   4
    """
    algebra, limit = read_algebra(cartan_type), read_limit(limit)
    task, parts = f"listing the real forms of {algebra}", parts_of(algebra)
    require(limit, forms_work(algebra), task)
    choices = [[(part, form) for form in forms_of(part.letter, part.rank)] for part in parts]
    by_form = _FORM_WORK * len(parts) + _NODE_WORK * algebra.rank
    require(at_least_default(limit), by_form * prod(map(len, choices)), task)
    return [RealForm.of(algebra, forms) for forms in product(*choices)]


@public
def pure_weights(cartan_type: Any, *, real_form: Any = None, limit: Any = None) -> PureWeights:
    r"""
    Find and prove which weights are pure for a real form, as Table 1 of [LS2018]_ does if it is split.

    The search closes for every split form and every exceptional one that is not compact, and for
    many others. It raises ``ValueError`` if a radical weight has no invariants, or if a ray of
    weights stays pure and lies in no pure face. See :doc:`/real_forms` for the argument.

    INPUT: a simple type; a real form, by default the split one; and a limit on the whole search

    OUTPUT: a :class:`~sage_w0.results.pure_weights.PureWeights`

    EXAMPLES::

        sage: from sage_w0 import pure_weights
        sage: P = pure_weights("F4", real_form="FII"); P
        Pure weights in F4, for FII
        weights          kind         sign
        ---------------  -----------  -------------------
        (c1, c2, c3, 0)  pure         (-1)^(c1 + c2 + c3)
        (c1, c2, 0, c4)  pure         (-1)^(c1 + c2)
        (0, 0, 1, 1)     least mixed
        Every other radical weight but 0 is mixed.
        sage: P.verify()
        True

    What was only observed is never given as a result::

        sage: pure_weights("C4", real_form="sp(2,2)")
        Traceback (most recent call last):
        ...
        ValueError: the search does not close for sp(2,2): the ray (0, 1, 0, k) stays open, ...
    """
    algebra, limit = read_algebra(cartan_type), read_limit(limit)
    if len(algebra.factors) > 1:
        raise ValueError(
            f"pure_weights needs a simple type, not {algebra}; pass its factors one by one, or use "
            "classify, which takes products"
        )
    form = read_real_form(algebra, "split" if real_form is None else real_form, limit)
    budget = Budget(limit, f"the search for the pure weights of {form.name}")
    try:
        table = search(algebra.factors[0], form.by_factor()[0], budget)
    except Unsettled as error:
        raise ValueError(
            f"the search does not close for {form.name}: {_obstacle(algebra, error)}; "
            "classify and signature_table compute single weights"
        ) from None
    return PureWeights._of(form, table, at_least_default(limit))


def _obstacle(algebra: Algebra, error: Unsettled) -> str:
    start, step = (
        algebra.join((Weight.from_labels(algebra.factors[0], x),))
        for x in (error.start, error.step or ())
    )
    if not error.step:
        return f"the radical weight {listing(start)} has no invariants"
    ray = list(map(_linear_in_k, start, step))
    return (
        f"the ray ({', '.join(ray)}) stays open, being pure as far as computed but in no pure face"
    )


def _linear_in_k(constant: int, slope: int) -> str:
    multiple = f"{slope}k" if slope > 1 else "k"
    if not slope:
        return str(constant)
    return f"{constant} + {multiple}" if constant else multiple
