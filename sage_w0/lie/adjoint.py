r"""The adjoint representation in Sage's Chevalley basis, acting on columns modulo a number."""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache
from typing import Any

import numpy as np
from sage.combinat.root_system.cartan_type import CartanType
from sage.rings.rational_field import QQ

from sage_w0._sage import using_gap
from sage_w0.checks import check
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.simple_type import SimpleType


class Adjoint:
    r"""
    The basis is the positive ``roots``, the negative ones, and then the simple coroots.

    EXAMPLES:

    In `\mathfrak{sl}(2)`, `\exp(3e)` takes `f` to `-9e + f + 3h`::

        sage: import numpy as np
        sage: from sage_w0.lie.adjoint import adjoint_of
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: adjoint_of(SimpleType("A", 1r)).exp(0r, 3r, np.array([[0r], [1r], [0r]]), 101r).T
        array([[92,  1,  3]])
    """

    def __init__(self, simple_type: SimpleType) -> None:
        from sage.algebras.lie_algebras.classical_lie_algebra import LieAlgebraChevalleyBasis

        positive = positive_roots(simple_type)
        self.roots = np.concatenate([positive.coefficients, -positive.coefficients]).astype(
            np.int64
        )
        self.dimension = len(self.roots) + simple_type.rank
        self._numbers = {root: a for a, root in enumerate(map(tuple, self.roots.tolist()))}
        with using_gap():
            algebra = LieAlgebraChevalleyBasis(
                QQ, CartanType([simple_type.letter, simple_type.rank])
            )
            brackets = algebra.structure_coefficients()
        place = {key: self._place(key, algebra) for key in algebra.basis().keys()}  # noqa: SIM118
        # By basis vector x: the row, the column and the value of each entry of ad(x).
        entries = defaultdict(list)
        for x, y in brackets.keys():  # noqa: SIM118  (A family iterates over its values.)
            for z, c in brackets[x, y].monomial_coefficients().items():
                entries[place[x]].append((place[z], place[y], int(c)))
                entries[place[y]].append((place[z], place[x], -int(c)))
        self._entries = [np.array(entries[a]).T for a in range(len(self.roots))]
        for a, coroot in enumerate(positive.coroots):
            rows, columns, values = self._entries[a]
            h = np.zeros(self.dimension, dtype=np.int64)
            h[rows[columns == a + positive.count]] = values[columns == a + positive.count]
            check((h[len(self.roots) :] == coroot).all(), "Sage's [e, f] is not the coroot")

    def numbers(self, roots: np.ndarray) -> list[int]:
        """Return the places in the basis of some roots, which are rows of coordinates."""
        return [self._numbers[tuple(root)] for root in roots.tolist()]

    def exp(self, root: int, t: int, columns: np.ndarray, modulus: int) -> np.ndarray:
        r"""Apply `\exp(t e_\alpha)`. The modulus is prime to 6, and below `2^{31}`."""
        rows, sources, values = self._entries[root]
        total, term = columns.copy(), columns
        for k in (1, 2, 3):  # No string of roots is longer.
            image = np.zeros_like(term)
            np.add.at(image, rows, values[:, None] * term[sources])
            if not image.any():
                break
            term = image % modulus * (t * pow(k, -1, modulus) % modulus) % modulus
            total += term
        return total % modulus

    def _place(self, key: Any, algebra: Any) -> int:
        coordinates = tuple(map(int, key.to_vector()))
        if key.parent() is algebra.cartan_type().root_system().root_lattice():
            return self._numbers[coordinates]
        return len(self.roots) + coordinates.index(1)


adjoint_of = lru_cache(maxsize=8)(Adjoint)
