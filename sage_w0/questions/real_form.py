r"""
The slice sums for `V^L`, the part of `V^0` that the black nodes `\Theta` kill.

Both are a Weyl denominator of `\Theta` applied to slices, so their centres are the
`\mu = \rho - u\rho` for `u` in the group of `\Theta`. Those longer than `\lambda` add nothing.

For the dimension, `J` is empty and the coefficient is the sign of `u`.

For the trace, `w` is `w_0` times the longest element of `\Theta`, conjugated so that it is the
longest element of a Levi subalgebra `M`. The denominator has a factor `1 - \epsilon z^\alpha` for
each orbit of `w` on the positive roots of `\Theta`. It keeps the `\mu` that `w` fixes, and the
coefficient is the product of the `-\epsilon` over the orbits that add up to `\mu`.

Each factor is also one of Weyl's denominator for the whole algebra, or for a pair of roots two
with opposite phases. So the vertex formula need not multiply them out: it cancels those roots.
"""

from __future__ import annotations

from collections import Counter
from functools import cached_property

import numpy as np

from sage_w0.checks import check
from sage_w0.lie.descent import Descent
from sage_w0.lie.diagrams import components
from sage_w0.lie.involution import involution_of
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.satake import Black
from sage_w0.lie.weight import Weight
from sage_w0.sums.slice import Slice
from sage_w0.work import Limit, allows


def fixed_space_sums(weight: Weight, black: Black) -> tuple[Slice, Slice]:
    r"""
    Return the sums that are `p + q` and `p - q`, for a radical weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.questions.real_form import fixed_space_sums
        sage: from sage_w0.sums.choice import Sums
        sage: from sage_w0.work import Budget
        sage: _, (adjoint,) = read_irreducible("E7", "adjoint")
        sage: EVI = fixed_space_sums(adjoint, (1r, 4r, 6r))
        sage: [job() for job in Sums(adjoint).plan(EVI, Budget(None))]
        [4, -4]
    """
    plain = _Plain(weight, black)
    pairings = tuple((node, 1) for node in plain.w.nodes)
    return Slice(1, (), plain), Slice(2, pairings, _Twisted(plain))


class _Plain:
    """The denominator for the dimension."""

    def __init__(self, weight: Weight, black: Black) -> None:
        self._weight, self._black = weight, black
        self.w = involution_of(weight.type, black)
        self.size = sum(x.positive_root_count for x, _ in components(weight.type, black))
        self._counts: tuple[int, int] | None = None

    def counts(self, enough: Limit) -> tuple[int, int]:
        """Return about how many terms there are, and how many of them `w` fixes."""
        counts = self._counts or self._descent().estimate(enough, self.w.fixes)
        if allows(enough, counts[0]):  # Otherwise the count was cut short.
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
        return self._descent().listed()

    def _descent(self) -> Descent:
        # As u rho is as long as rho, the norm of mu is twice its pairing with rho.
        simple_type, norm = self._weight.type, min(self._weight.norm(), 2**62)
        twice_rho, rho = 2 * np.array(simple_type.lengths()), np.ones(simple_type.rank, np.int64)
        return Descent(simple_type, rho, self._black, lambda x: x @ twice_rho <= norm)


class _Twisted:
    """The denominator for the trace."""

    def __init__(self, plain: _Plain) -> None:
        self._plain, self._w, self.size = plain, plain.w, plain.size

    def estimate(self, enough: Limit) -> tuple[int, int]:
        return self._plain.counts(enough)

    def centres(self) -> tuple[np.ndarray, np.ndarray]:
        w, (falls, signs) = self._w, self._plain.centres()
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
