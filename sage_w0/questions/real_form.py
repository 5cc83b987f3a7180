r"""
The slice sums for `V^L`: the part of `V^0` that the `e_j` kill, for `j` among the black nodes
`\Theta`.

**The dimension.** It is the multiplicity of the trivial representation of the Levi subalgebra of
`\Theta`. By Weyl's denominator formula, with `u` running over the Weyl group of `\Theta`,

.. MATH::

    p + q = \sum_u \operatorname{sgn}(u) \, m(\rho - u\rho).

These are slice sums with no nodes in `J`, and the centres `\mu = \rho - u\rho`. A centre that is
longer than `\lambda` is no weight, and is not listed.

**The trace.** Let `w` be the involution of :mod:`~sage_w0.questions.involution`, conjugated so that
it is the longest element of a Levi subalgebra `M` at the nodes `J`. Each orbit of `w` on the
positive roots of `\Theta` gives a factor `1 - \epsilon z^c`. Here `c` is the sum of the orbit, and
`\epsilon` is a sign; see ``Involution.is_twisted``. If the product of these factors is `\sum d_c
z^c`, then

.. MATH::

    p - q = \sum_c d_c \, S(J, \rho^\vee(M)/2, c).

The centres are those `\rho - u\rho` that `w` fixes. Each is a sum of whole orbits, and `d_c` is the
product of their `-\epsilon`.

**By vertices.** Each factor of either product is also a factor of Weyl's denominator for the whole
algebra, or for a pair of roots the product of two. So the vertex formula need not multiply them
out: it leaves out those roots.
"""

from __future__ import annotations

from collections import Counter
from functools import cached_property

import numpy as np

from sage_w0.lie.descent import Descent
from sage_w0.lie.diagrams import components
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.satake import Black
from sage_w0.lie.weight import Weight
from sage_w0.questions.involution import involution_of
from sage_w0.runtime.checks import check
from sage_w0.runtime.work import Limit
from sage_w0.sums.slice import Slice


def fixed_space_sums(weight: Weight, black: Black) -> tuple[Slice, Slice]:
    r"""
    Return the sums that are `p + q` and `p - q`, for a radical weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.questions.real_form import fixed_space_sums
        sage: from sage_w0.sums.choice import Sums
        sage: from sage_w0.runtime.work import Budget
        sage: _, (adjoint,) = read_irreducible("E7", "adjoint")
        sage: EVI = fixed_space_sums(adjoint, (1r, 4r, 6r))
        sage: [job() for job in Sums(adjoint).plan(EVI, Budget(10^9))]
        [4, -4]
    """
    for_dimension = _ForDimension(weight, black)
    pairings = tuple((node, 1) for node in for_dimension.w.nodes)
    return Slice(1, (), for_dimension), Slice(2, pairings, _ForTrace(for_dimension))


class _ForDimension:
    """The denominator for the dimension."""

    def __init__(self, weight: Weight, black: Black) -> None:
        self._weight, self._black = weight, black
        self.w = involution_of(weight.type, black)
        self.size = sum(x.positive_root_count for x, _ in components(weight.type, black))
        self._counts: tuple[int, int] | None = None

    def counts(self, enough: Limit) -> tuple[int, int]:
        """Return about how many terms there are, and how many of them `w` fixes."""
        counts = self._counts or self._descent().estimate(enough, self.w.fixes)
        if counts[0] <= enough:  # Otherwise the count was cut short.
            self._counts = counts
        return counts

    def estimate(self, enough: Limit) -> tuple[int, int]:
        terms, _ = self.counts(enough)
        return terms, terms

    def centres(self) -> tuple[np.ndarray, np.ndarray]:
        return self._terms

    def cancelled(self) -> tuple[int, ...]:
        return tuple(self.w.black_roots.tolist())

    @cached_property
    def _terms(self) -> tuple[np.ndarray, np.ndarray]:
        return self._descent().listed()[:2]

    def _descent(self) -> Descent:
        # As u rho is as long as rho, the norm of mu is twice its pairing with rho.
        simple_type, norm = self._weight.type, min(self._weight.norm(), 2**62)
        twice_rho = 2 * np.array(simple_type.lengths())
        rho = np.ones((1, simple_type.rank), np.int64)
        return Descent(simple_type, rho, self._black, lambda x, _: x @ twice_rho <= norm)


class _ForTrace:
    """The denominator for the trace."""

    def __init__(self, for_dimension: _ForDimension) -> None:
        self._for_dimension, self._w, self.size = for_dimension, for_dimension.w, for_dimension.size

    def estimate(self, enough: Limit) -> tuple[int, int]:
        return self._for_dimension.counts(enough)

    def centres(self) -> tuple[np.ndarray, np.ndarray]:
        w, (falls, signs) = self._w, self._for_dimension.centres()
        kept = w.fixes(falls)
        coroots = positive_roots(w.type).coroots[w.black_roots[w.is_twisted]]
        # mu is the sum of the positive roots that pair negatively with rho - mu.
        twists = ((1 - falls[kept] @ w.type.simple_roots()) @ coroots.T < 0).sum(axis=1)
        return falls[kept] @ w.conjugator, signs[kept] * (1 - twists % 2 * 2)

    def cancelled(self) -> tuple[int, ...]:
        w, roots = self._w, positive_roots(self._w.type).coefficients.astype(np.int64)
        alphas = roots[w.black_roots]

        def kinds(vectors: np.ndarray, flips: np.ndarray | int) -> list[tuple[int, ...]]:
            """Return for each vector its phase, and its coordinates outside the Levi subalgebra."""
            phases = (vectors[:, w.nodes].sum(axis=1) + flips) % 2
            return list(map(tuple, np.c_[phases, np.delete(vectors, w.nodes, axis=1)].tolist()))

        # Moved to M's place, the two roots of a pair have one phase just if one of them is twisted.
        wanted, chosen = Counter(kinds(alphas @ w.conjugator, w.is_twisted)), []
        for number, kind in enumerate(kinds(roots, 0)):
            if wanted[kind]:
                wanted[kind] -= 1
                chosen.append(number)
        check(len(chosen) == self.size, "the black roots do not cancel in the vertex formula")
        return tuple(chosen)
