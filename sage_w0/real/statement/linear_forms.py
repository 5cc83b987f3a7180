r"""The simplest linear form that has given parities on some weights."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import count

import numpy as np

from sage_w0.runtime.checks import check
from sage_w0.runtime.progress import keep_alive

#: No sign needs a greater denominator than twice the order of P/Q, which is far below this.
_GREATEST_DENOMINATOR = 2**20


def simplest_exponent(
    weights: Sequence[Sequence[int]], signs: Sequence[int], length: int
) -> tuple[list[int], int]:
    r"""
    Return `a` and `d` such that `(-1)^{a \cdot \lambda / d}` is the sign of each weight `\lambda`.

    The denominator is the least, and then the form has the fewest terms and the smallest ones.
    Only its coefficients modulo `2d` matter, and they are found bit by bit.

    EXAMPLES::

        sage: from sage_w0.real.statement.linear_forms import simplest_exponent
        sage: simplest_exponent([(2r, 0r), (1r, 1r), (0r, 2r)], [-1r, -1r, -1r], 2r)
        ([1, 1], 2)
    """
    rows = np.array(weights, dtype=np.int64).reshape(len(weights), length)
    is_minus, bits = np.array(signs) < 0, np.arange(1 << length)[:, None] >> np.arange(length) & 1
    for power in count():
        denominator, forms = 1 << power, np.zeros((1, length), dtype=np.int64)
        check(denominator <= _GREATEST_DENOMINATOR, "the signs on a face are not multiplicative")
        for unit in (1 << k for k in range(power + 1)):
            keep_alive()
            forms = np.concatenate(forms[:, None] + unit * bits) if len(forms) else forms
            forms = forms[~((forms @ rows.T - denominator * is_minus) % (2 * unit)).any(axis=1)]
        if len(forms):
            break
    forms[forms > denominator] -= 2 * denominator
    return min(forms.tolist(), key=_complexity), denominator


def _complexity(form: list[int]) -> tuple[int, int, int, list[int]]:
    """Order forms by their terms, their size and their minus signs; then prefer early nodes."""
    return sum(map(bool, form)), sum(map(abs, form)), sum(a < 0 for a in form), [-a for a in form]
