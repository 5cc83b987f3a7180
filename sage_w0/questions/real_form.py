r"""
The slice sums for `V^L`, the part of `V^0` that the black nodes `\Theta` kill.

Both are a Weyl denominator of `\Theta` applied to slices, so their centres are the
`\mu = \rho - u\rho` for `u` in the group of `\Theta`. Those longer than `\lambda` add nothing.

For the dimension, `J` is empty and the coefficient is the sign of `u`.

For the trace, `w` is `w_0` times the longest element of `\Theta`, conjugated so that it is the
longest element of a Levi subalgebra `M`. The denominator has a factor `1 - \epsilon z^\alpha` for
each orbit of `w` on the positive roots of `\Theta`. It keeps the `\mu` that `w` fixes, and the
coefficient is the product of the `-\epsilon` over the orbits that add up to `\mu`.
"""

from __future__ import annotations

from functools import cached_property, lru_cache

import numpy as np

from sage_w0.lie.algebra import Algebra
from sage_w0.lie.descent import Descent, descend
from sage_w0.lie.diagrams import components
from sage_w0.lie.orthogonal_roots import Combination, orthogonal_coroots, orthogonal_roots
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.lie.words import Word, longest_word, word_of_image
from sage_w0.sums.slice import Centres, Slice
from sage_w0.work import Limit

#: Steps of work for one coordinate of one centre.
_CENTRE_WORK = 3

#: A simple root plus its image pairs with a coroot to less than half of this.
_GENERIC_BASE = 25


class FixedSpace:
    r"""
    The two sums for a radical weight, and the ``work`` of listing their centres.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.questions.real_form import FixedSpace
        sage: from sage_w0.sums.choice import Sums
        sage: _, (adjoint,) = read_irreducible("E7", "adjoint")
        sage: EVI = FixedSpace(adjoint, (1r, 4r, 6r))
        sage: Sums(adjoint, None).plan([EVI.dimension(), EVI.trace()]).run()
        [4, -4]
    """

    def __init__(self, weight: Weight, black: Black, limit: Limit = None) -> None:
        self._type, self._black = weight.type, black
        self._norm = min(weight.norm(), 2**62)
        self._involution = _involution(weight.type, black)
        centre_work = _CENTRE_WORK * weight.type.rank
        self._sample = self._descend(sample=True, enough=limit and limit // centre_work)
        self.work = centre_work * self._sample.total

    def dimension(self) -> Slice:
        """Return the sum that is `p + q`."""
        return Slice(
            1, (), Centres(self._sample.total, lambda: (self._terms.falls, self._terms.signs))
        )

    def trace(self) -> Slice:
        """Return the sum that is `p - q`."""
        w, sample = self._involution, self._sample
        count = int(w.fixes(sample.falls).sum()) * sample.total // len(sample.falls)
        centres = Centres(count, lambda: w.twisted(self._terms))
        return Slice(2, tuple((node, 1) for node in w.nodes), centres)

    @cached_property
    def _terms(self) -> Descent:
        return self._sample if self._sample.is_whole() else self._descend(sample=False)

    def _descend(self, sample: bool, enough: int | None = None) -> Descent:
        # As u rho is as long as rho, the norm of mu is twice its pairing with rho.
        twice_rho, rho = 2 * np.array(self._type.lengths()), np.ones(self._type.rank, np.int64)
        return descend(
            self._type, rho, self._black, lambda x: x @ twice_rho <= self._norm, sample, enough
        )


class _Involution:
    """The element `w`. Vectors here are rows of root coordinates, and matrices act on the right."""

    def __init__(self, simple_type: SimpleType, black: Black) -> None:
        self._type, self._cartan = simple_type, simple_type.simple_roots()
        self._matrix = -self._acting(longest_word(simple_type, black))[:, simple_type.opposition()]
        generic = np.array([_GENERIC_BASE**i for i in range(simple_type.rank)], dtype=object)
        fixed = generic + generic @ self._matrix
        # What makes a generic fixed vector dominant takes w to the longest element of M.
        self._conjugator = self._acting(word_of_image(simple_type, fixed @ self._cartan))
        labels = fixed @ self._conjugator @ self._cartan
        self.nodes = tuple((labels == 0).nonzero()[0].tolist())
        self._twisting_coroots = self._twisting(black)

    def fixes(self, vectors: np.ndarray) -> np.ndarray:
        """Return which vectors `w` fixes."""
        return (vectors @ self._matrix == vectors).all(axis=1)

    def twisted(self, terms: Descent) -> tuple[np.ndarray, np.ndarray]:
        """Return the centres and the coefficients for the trace, from those for the dimension."""
        kept = self.fixes(terms.falls)
        centres = terms.falls[kept]
        # mu is the sum of the positive roots that pair negatively with rho - mu.
        twists = ((1 - centres @ self._cartan) @ self._twisting_coroots.T < 0).sum(axis=1)
        return centres @ self._conjugator, terms.signs[kept] * (1 - twists % 2 * 2)

    def _acting(self, word: Word) -> np.ndarray:
        """Return the matrix of the reflections of a word, applied from its first to its last."""
        matrix = np.eye(self._type.rank, dtype=np.int64)
        for i in word:
            matrix[:, i] -= matrix @ self._cartan[:, i]
        return matrix

    def _twisting(self, black: Black) -> np.ndarray:
        r"""Return a coroot of each orbit whose `-\epsilon` differs from `(-1)^{\text{size}}`."""
        roots = positive_roots(self._type)
        is_root = set(map(tuple, roots.coefficients.tolist()))
        own = roots.within(np.isin(np.arange(self._type.rank), black)).nonzero()[0]
        alphas = roots.coefficients[own].astype(np.int64)
        factors, nodes = zip(*components(self._type, self.nodes))
        levi = Algebra.relabelled(factors, nodes, ())
        betas, coroots = map(self._as_rows, (orthogonal_roots(levi), orthogonal_coroots(levi)))
        at_coroots = self._cartan @ coroots.sum(axis=0)
        twisting = []
        for a, alpha, image, moved in zip(
            own, alphas, alphas @ self._matrix, alphas @ self._conjugator
        ):
            if (alpha == image).all():
                # It is orthogonal to each beta, so its sign does not matter.
                sums = map(tuple, (np.abs(moved) + betas).tolist())
                twisting += [a] * (sum(each in is_root for each in sums) % 2)
            elif alpha.tolist() < image.tolist() and moved @ at_coroots % 2 == 0:
                twisting.append(a)
        return roots.coroots[twisting]

    def _as_rows(self, combinations: list[Combination]) -> np.ndarray:
        return np.array([[each.get(i, 0) for i in range(self._type.rank)] for each in combinations])


_involution = lru_cache(maxsize=32)(_Involution)
