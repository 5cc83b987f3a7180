r"""
The involution `w` of a real form: `w_0` times the longest element of the black nodes `\Theta`.

It acts on `V^L` as `w_0` does, and permutes the positive roots of `\Theta`. Vectors here are rows
of root coordinates, and matrices act on the right.
"""

from __future__ import annotations

from functools import cached_property, lru_cache

import numpy as np

from sage_w0.lie.algebra import Algebra
from sage_w0.lie.diagrams import components
from sage_w0.lie.orthogonal_roots import as_rows, orthogonal_coroots, orthogonal_roots
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.lie.words import Word, make_dominant
from sage_w0.progress import keep_alive

#: A simple root plus its image pairs with a coroot to less than half of this.
_GENERIC_BASE = 25


class Involution:
    r"""
    The ``matrix`` of `w`, and a ``conjugator`` to the longest element `w_M` of some ``nodes``.

    That keeps the roots of `\Theta` positive.

    EXAMPLES::

        sage: from sage_w0.lie.involution import involution_of
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: len(involution_of(SimpleType("F", 4r), (0r, 1r, 2r)).nodes)
        1
    """

    def __init__(self, simple_type: SimpleType, black: Black) -> None:
        self.type, self._black, rank = simple_type, black, simple_type.rank
        simple = simple_type.sparse_simple_roots()
        longest = self._matrix_of(make_dominant([-1] * rank, simple, black))
        self.matrix = -longest[:, simple_type.opposition()]
        # What makes a generic fixed vector dominant takes w to w_M. This one leans towards the
        # fixed vector rho - w_Theta rho, which is dominant for Theta.
        generic = np.array([_GENERIC_BASE**i for i in range(rank)], dtype=object)
        lean = self._twice_black_rho() * _GENERIC_BASE**rank
        labels = ((lean + generic + generic @ self.matrix) @ simple_type.simple_roots()).tolist()
        self.conjugator = self._matrix_of(make_dominant(labels, simple, range(rank)))
        self.nodes = tuple(i for i, label in enumerate(labels) if label == 0)

    def fixes(self, vectors: np.ndarray) -> np.ndarray:
        """Return which vectors `w` fixes."""
        return (vectors @ self.matrix == vectors).all(axis=1)

    @cached_property
    def black_roots(self) -> np.ndarray:
        r"""The numbers of the positive roots of `\Theta`."""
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
        For each black root, whether it stands for an orbit of `w` with an extra sign.

        That is where minus the sign of a lift on the orbit differs from `(-1)^{\text{size}}`.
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
