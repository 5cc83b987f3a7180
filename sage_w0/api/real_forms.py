r"""Real forms."""

from __future__ import annotations

from itertools import product
from math import prod
from typing import Any

from sage_w0.inputs import forms_work, read_algebra, read_limit
from sage_w0.lie.satake import forms_of, parts_of
from sage_w0.results.real_form import RealForm
from sage_w0.work import require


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
    require(limit, forms_work(algebra) * prod(map(len, choices)) // len(choices[0]), task)
    return [RealForm.of(algebra, forms) for forms in product(*choices)]
