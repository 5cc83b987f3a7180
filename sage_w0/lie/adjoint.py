r"""
The adjoint representation, acting on columns modulo a number.

Sage's Chevalley basis calls PARI, which crashes outside the main thread, and takes over a second in
`E_8`. So the `e_i` and `f_i` are written down in Lusztig's basis, which needs no choice of signs:
a vector `v_\gamma` for each root, and `u_j` for each node. Commutators give the other root vectors.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import lru_cache
from itertools import count

import numpy as np

from sage_w0.lie.roots import positive_roots
from sage_w0.lie.simple_type import SimpleType
from sage_w0.runtime.checks import check
from sage_w0.runtime.progress import keep_alive

#: A sparse matrix: by column, the non-zero entries by row.
_Operator = dict[int, dict[int, int]]


class AdjointAction:
    r"""
    The basis is the positive ``roots``, the negative ones, and then the `u_j`.

    EXAMPLES:

    In `\mathfrak{sl}(2)`, `\exp(3e)` takes `v_{-\alpha}` to `9v_\alpha + v_{-\alpha} + 3u`::

        sage: import numpy as np
        sage: from sage_w0.lie.adjoint import adjoint_of
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: adjoint_of(SimpleType("A", 1r)).exp(0r, 3r, np.array([[0r], [1r], [0r]]), 101r).T
        array([[9, 1, 3]])
    """

    def __init__(self, simple_type: SimpleType) -> None:
        positive, self._cartan = positive_roots(simple_type), simple_type.simple_roots()
        half, rank = positive.count, simple_type.rank
        self.roots = np.r_[positive.coefficients, -positive.coefficients].astype(np.int64)
        self.dimension = 2 * half + rank
        self._numbers = {root: a for a, root in enumerate(map(tuple, self.roots.tolist()))}
        operators = {a: self._simple(a, i) for i in range(rank) for a in (i, i + half)}
        for a in positive.heights.argsort(kind="stable")[rank:].tolist():
            i = next(i for i in range(rank) if self._moved(a, i, -1) is not None)
            b = self._moved(a, i, -1) or 0
            scale = self._reach(b, i, -1)
            operators[a] = _commutator(operators[i], operators[b], scale)
            operators[a + half] = _commutator(operators[b + half], operators[i + half], scale)
        for a, pairings in enumerate(positive.coroots @ (self.roots @ self._cartan).T):
            h = {b: {b: k} for b, k in enumerate(pairings.tolist()) if k}
            check(_commutator(operators[a], operators[a + half]) == h, "[e, f] is not the coroot")
        # By root: the rows that are not zero, where each starts, and each entry's column and value.
        self._entries = {}
        for a, operator in operators.items():
            entries = [(row, j, x) for j, column in operator.items() for row, x in column.items()]
            rows, sources, values = np.array(sorted(entries)).T
            self._entries[a] = *np.unique(rows, return_index=True), sources, values

    def numbers(self, roots: np.ndarray) -> list[int]:
        """Return the places in the basis of some roots, which are rows of coordinates."""
        return [self._numbers[tuple(root)] for root in roots.tolist()]

    def exp(self, root: int, t: int, columns: np.ndarray, modulus: int) -> np.ndarray:
        r"""Apply `\exp(t e_\alpha)` to residues. The modulus is prime to 6, and below `2^{31}`."""
        rows, starts, sources, values = self._entries[root]
        total, term = columns.copy(), columns
        for k in (1, 2, 3):  # No string of roots is longer.
            image = np.add.reduceat(values[:, None] * term[sources], starts)
            if not image.any():
                break
            term = np.zeros_like(term)
            term[rows] = image % modulus * (t * pow(k, -1, modulus) % modulus) % modulus
            total[rows] = (total[rows] + term[rows]) % modulus
        return total

    def _moved(self, a: int, i: int, times: int) -> int | None:
        """Return the place of a root plus a multiple of a simple one, if that is a root."""
        root = self.roots[a].tolist()
        root[i] += times
        return self._numbers.get(tuple(root))

    def _reach(self, a: int, i: int, sign: int) -> int:
        r"""
        Return the least `k > 0` for which root ``a`` plus `k` times `\pm\alpha_i` is no root.
        """
        return next(k for k in count(1) if self._moved(a, i, sign * k) is None)

    def _simple(self, place: int, i: int) -> _Operator:
        r"""Return `e_i` or `f_i`: the one whose root `\pm\alpha_i` has this place in the basis."""
        size, sign = len(self.roots), int(self.roots[place, i])
        images = {a: self._moved(a, i, sign) for a in range(size)}
        operator = {a: {b: self._reach(a, i, -sign)} for a, b in images.items() if b is not None}
        operator[(place + size // 2) % size] = {size + i: 1}
        labels = enumerate(self._cartan[i].tolist())
        return operator | {size + j: {place: abs(label)} for j, label in labels if label}


def _commutator(x: _Operator, y: _Operator, divisor: int = 1) -> _Operator:
    keep_alive()
    total: Counter[tuple[int, int]] = Counter()
    for left, right, sign in ((x, y, 1), (y, x, -1)):
        for j, column in right.items():
            for k, b in column.items():
                for row, a in left.get(k, {}).items():
                    total[j, row] += sign * a * b
    result: _Operator = defaultdict(dict)
    for (j, row), value in total.items():
        if value:
            result[j][row] = value // divisor
    return dict(result)


adjoint_of = lru_cache(maxsize=8)(AdjointAction)
