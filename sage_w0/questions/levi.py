r"""
The Lie algebra `\mathfrak{l}` of `L`, moved by elements of the group.

Whether an orbit of `L` is dense in a flag variety, or how large it is, is the rank of one matrix:
that of a conjugate of `\mathfrak{l}`, projected to some root spaces. The rank is found modulo a
prime, and for one conjugate. Both can only lower it. So what is found is a proved lower bound, and
an unlucky choice can make a proof fail but never make a false one.

`L` is taken in the position of :mod:`~sage_w0.questions.involution`, where `w` is the longest
element of a Levi subalgebra `M`.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from sage_w0.lie.adjoint import adjoint_of
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType
from sage_w0.questions.involution import involution_of
from sage_w0.runtime.checks import CHECK_PRIME
from sage_w0.runtime.progress import keep_alive
from sage_w0.runtime.work import Budget

#: Steps of work to build the adjoint representation, for each pair of roots.
_ROOT_PAIR_WORK = 200

#: A row of an elimination, or an exponential, costs so many steps, and a step for so many entries.
_ROW_WORK = 1000
_ENTRIES_IN_A_STEP = 2


def parameters(count: int) -> tuple[int, ...]:
    """Return some residues with no evident relation. Stored proofs rely on these very ones."""
    return tuple(pow(1_000_003, j**3 + j, CHECK_PRIME) for j in range(1, count + 1))


class Levi:
    r"""
    The Lie algebra of `L` in the adjoint representation, modulo a prime.

    A root is a row of root coordinates. ``positive`` has the positive roots, ``roots`` all of them,
    and ``levi_roots`` those of `L`.

    EXAMPLES:

    For FII the group `L` has the dimension 22, and so have its generic orbits in `G/B`::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.questions.levi import Levi
        sage: from sage_w0.runtime.work import Budget
        sage: FII = Levi(SimpleType("F", 4r), (0r, 1r, 2r), Budget(10^9))
        sage: FII.orbit_codimension([1r, 2r, 3r, 4r]), len(FII.positive)
        (2, 24)
    """

    def __init__(self, simple_type: SimpleType, black: Black, budget: Budget) -> None:
        budget.charge(_ROOT_PAIR_WORK * simple_type.positive_root_count**2)
        self.type, self.black, self.budget = simple_type, black, budget
        self.w = involution_of(simple_type, black)
        self.positive = positive_roots(simple_type).coefficients.astype(np.int64)
        self.roots = np.r_[self.positive, -self.positive]  # As in the adjoint representation.
        black_roots = self.positive[self.w.black_roots] @ self.w.conjugator
        self.levi_roots = np.r_[black_roots, -black_roots]
        self._moved: dict[tuple[bytes, bool], np.ndarray] = {}

    def involving(self, nodes: Sequence[int]) -> np.ndarray:
        """Return the positive roots that involve one of some nodes, which are counted from 1."""
        return self.positive[self.positive[:, [node - 1 for node in nodes]].any(axis=1)]

    def moved(self, is_acting: np.ndarray, by_cayley: bool = False) -> np.ndarray:
        r"""
        Return a basis of `\operatorname{Ad}(g) \, \mathfrak{l}`, as columns.

        Here `g` is a product of `\exp(t e_\alpha)`, over the roots that ``is_acting`` marks. With
        ``by_cayley``, the Cayley transform `c = \prod \exp(-f_\beta/2) \exp(e_\beta)` is applied
        first, where the `\beta` are the strongly orthogonal roots of `w`.
        """
        if (key := (is_acting.tobytes(), by_cayley)) not in self._moved:
            rank, acting = self.type.rank, is_acting.nonzero()[0].tolist()
            entries = (len(self.roots) + rank) * (len(self.levi_roots) + rank)
            self.budget.charge((len(acting) + 2 * rank) * (_ROW_WORK + 2 * entries))
            adjoint, factors = adjoint_of(self.type), []  # A factor is a root and a parameter.
            if by_cayley:
                betas, _ = self.w.orthogonal
                for e, f in zip(adjoint.numbers(betas), adjoint.numbers(-betas)):
                    factors += [(e, 1), (f, -pow(2, -1, CHECK_PRIME))]
            factors += zip(acting, parameters(len(acting)))
            cartan_subalgebra = range(len(self.roots), adjoint.dimension)
            basis = [*adjoint.numbers(self.levi_roots), *cartan_subalgebra]
            columns = np.eye(adjoint.dimension, dtype=np.int64)[:, basis]
            for root, t in factors:
                keep_alive()
                columns = adjoint.exp(root, t, columns, CHECK_PRIME)
            self._moved[key] = columns
        return self._moved[key]

    def independent(self, columns: np.ndarray, roots: np.ndarray) -> Iterator[bool]:
        """Say of the row of each root in turn whether it is independent of those before it."""
        rows = columns[adjoint_of(self.type).numbers(roots)]
        # Sage's finite fields call PARI, which crashes outside the main thread.
        while len(rows):
            self.budget.charge(_ROW_WORK + rows.size // _ENTRIES_IN_A_STEP)
            row, rows, column = rows[0], rows[1:], rows[0].argmax()
            yield bool(pivot := int(row[column]))
            if pivot:
                row = row * pow(pivot, -1, CHECK_PRIME) % CHECK_PRIME
                rows = (rows - rows[:, column, None] * row) % CHECK_PRIME

    def orbit_codimension(self, nodes: Sequence[int]) -> int:
        """Bound the codimension of a generic orbit from above, in the flag variety of the nodes."""
        tangent, generic = self.involving(nodes), self.moved(np.ones(len(self.roots), dtype=bool))
        return len(tangent) - sum(self.independent(generic, tangent))
