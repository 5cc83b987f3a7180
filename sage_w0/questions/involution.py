r"""
The element `w` of the Weyl group that acts on `V^L` as the restricted longest element does.

Let `\Theta` be the black nodes of a real form, and `w_\Theta` the longest element of their Weyl
group. Then `w = w_0 w_\Theta`. The group of `\Theta` fixes `V^L`, so there `w` acts as `w_0` does.
Unlike `w_0`, it permutes the positive roots of `\Theta`.

`w` is an involution, and hence conjugate to the longest element `w_M` of a Levi subalgebra `M` on
which it is `-1`. Slice sums need it in that form. Table 2 then writes `w_M` as the product of the
reflections in strongly orthogonal roots `\beta`.

A vector here is a row of root coordinates, and matrices act on the right.
"""

from __future__ import annotations

from functools import cached_property, lru_cache

import numpy as np

from sage_w0.lie.algebra import Algebra
from sage_w0.lie.diagrams import components
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.lie.words import Word, make_dominant
from sage_w0.paper.orthogonal_roots import as_rows, orthogonal_coroots, orthogonal_roots
from sage_w0.runtime.progress import keep_alive

#: A simple root plus its image under w pairs with a coroot to less than half of this. So in a sum
#: of those vectors times distinct powers of it, no pairings can cancel.
_GENERIC_BASE = 25


class Involution:
    r"""
    The involution `w` for some black nodes, and its conjugate `w_M`.

    - ``matrix`` is the matrix of `w`.
    - ``nodes`` are the indices of the simple roots of `M`.
    - ``conjugator`` is the matrix of an element that takes the fixed space of `w` to that of `w_M`.
      It takes the positive roots of `\Theta` to positive roots.

    EXAMPLES::

        sage: from sage_w0.questions.involution import involution_of
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: len(involution_of(SimpleType("F", 4r), (0r, 1r, 2r)).nodes)
        1
    """

    def __init__(self, simple_type: SimpleType, black: Black) -> None:
        self.type, self._black, rank = simple_type, black, simple_type.rank
        simple = simple_type.sparse_simple_roots()
        longest = self._matrix_of(make_dominant([-1] * rank, simple, black))
        self.matrix = -longest[:, simple_type.opposition()]
        # Take a vector that w fixes, and that is orthogonal to as few roots as can be. Whatever
        # makes it dominant takes w to w_M, and the nodes of M are where its labels then vanish.
        generic = np.array([_GENERIC_BASE**i for i in range(rank)], dtype=object)
        fixed = generic + generic @ self.matrix
        # w also fixes the sum of the black roots. A large multiple of that is added, so that the
        # black roots pair positively with the vector, and hence stay positive.
        fixed += self._twice_black_rho() * _GENERIC_BASE**rank
        labels = (fixed @ simple_type.simple_roots()).tolist()
        self.conjugator = self._matrix_of(make_dominant(labels, simple, range(rank)))
        self.nodes = tuple(i for i, label in enumerate(labels) if label == 0)

    def fixes(self, vectors: np.ndarray) -> np.ndarray:
        """Return which vectors `w` fixes."""
        return (vectors @ self.matrix == vectors).all(axis=1)

    @cached_property
    def black_roots(self) -> np.ndarray:
        r"""The positive roots of `\Theta`, by their numbers in ``PositiveRoots``."""
        return positive_roots(self.type).within(self._black).nonzero()[0]

    @cached_property
    def orthogonal(self) -> tuple[np.ndarray, np.ndarray]:
        r"""The strongly orthogonal roots `\beta` of `w_M`, and their coroots."""
        factors, nodes = zip(*components(self.type, self.nodes))
        levi = Algebra.relabelled(factors, nodes, ())
        indices = range(self.type.rank)
        return as_rows(orthogonal_roots(levi), indices), as_rows(orthogonal_coroots(levi), indices)

    @cached_property
    def is_twisted(self) -> np.ndarray:
        r"""
        For each positive root `\alpha` of `\Theta`, whether it is *twisted*.

        The denominator for the trace has a factor `1 - \epsilon z^{\bar\alpha}` for each root that
        `w` fixes, and `1 - \epsilon z^{2\bar\alpha}` for each pair of roots that it swaps. In
        Weyl's denominator, one root comes with the sign `-1`, and the sum of two roots with `+1`.
        An orbit is twisted if `-\epsilon` is the opposite of that sign.

        - A fixed root is twisted if `\alpha + \beta` is a root for an odd number of the `\beta`.
        - A pair is twisted if `\langle \alpha, \sum \beta^\vee \rangle` is even. Only one of its
          two roots is then marked.
        """
        roots, (betas, coroots) = positive_roots(self.type), self.orthogonal
        is_root = set(map(bytes, roots.coefficients))
        alphas = roots.coefficients[self.black_roots].astype(np.int64)
        at_coroots = self.type.simple_roots() @ coroots.sum(axis=0)
        result = []
        for alpha, image, moved in zip(alphas, alphas @ self.matrix, alphas @ self.conjugator):
            if (alpha == image).all():
                sums = map(bytes, (moved + betas).astype(np.int8))
                result.append(sum(each in is_root for each in sums) % 2 == 1)
            else:
                result.append(alpha.tolist() < image.tolist() and moved @ at_coroots % 2 == 0)
        return np.array(result, dtype=bool)

    def _twice_black_rho(self) -> np.ndarray:
        r"""Return the sum of the positive roots of `\Theta`."""
        total = np.zeros(self.type.rank, dtype=object)
        for factor, nodes in components(self.type, self._black):
            total[list(nodes)] = Weight.from_labels(factor, [2] * factor.rank).root_coordinates()
        return total

    def _matrix_of(self, reflections: Word) -> np.ndarray:
        """Return the matrix that applies some simple reflections, from the first to the last."""
        simple = self.type.sparse_simple_roots()
        columns = list(np.eye(self.type.rank, dtype=np.int64))
        for i in reflections:
            keep_alive()
            column = -columns[i]
            for j in simple[i].keys() - {i}:
                column -= columns[j] * simple[j][i]
            columns[i] = column
        return np.array(columns).T


involution_of = lru_cache(maxsize=32)(Involution)
