r"""The part of a table of pure weights that says where `w_0` is the identity."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from sage_w0.display.layouts import Layout
from sage_w0.display.notation import FUNDAMENTAL
from sage_w0.results.tabular import Theorem


@dataclass(frozen=True, repr=False)
class TrivialWeights(Theorem):
    r"""
    The weights `\lambda` at which `w_0` is the identity on `V_\lambda^L`.

    The first lines have the weights where that space is 0, and those marked "trivial" have the
    others. At a weight that fits no line, `w_0` negates some invariant.

    EXAMPLES::

        sage: from sage_w0 import pure_weights
        sage: pure_weights("so(1,4)").trivial().records()[-1]["weights"]
        'c2 = 0 mod 4'
    """

    #: The table of pure weights, of a form or of a family.
    _table: Any
    _basis: str = FUNDAMENTAL

    def _in_full(self, basis: str) -> Layout:
        return self._table._layout(basis, may_shorten=False, only_trivial=True)

    def _layout(self, basis: str = FUNDAMENTAL) -> Layout:
        return self._table._layout(basis, only_trivial=True)
