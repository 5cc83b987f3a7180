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
        self.type, rank = simple_type, simple_type.rank
        self._is_black = np.zeros(rank, dtype=bool)
        self._is_black[list(black)] = True
        longest, _ = self._to_dominant(np.full(rank, -1, dtype=object), self._is_black)
        self.matrix = -longest[:, simple_type.opposition()]
        # What makes a generic fixed vector dominant takes w to w_M. This one leans towards the
        # fixed vector rho - w_Theta rho, which is dominant for Theta.
        generic = np.array([_GENERIC_BASE**i for i in range(rank)], dtype=object)
        cartan = simple_type.simple_roots()
        lean = self._twice_black_rho() * _GENERIC_BASE**rank
        fixed = (lean + generic + generic @ self.matrix) @ cartan
        self.conjugator, labels = self._to_dominant(fixed, np.ones(rank, dtype=bool))
        self.nodes = tuple((labels == 0).nonzero()[0].tolist())

    def fixes(self, vectors: np.ndarray) -> np.ndarray:
        """Return which vectors `w` fixes."""
        return (vectors @ self.matrix == vectors).all(axis=1)

    @cached_property
    def black_roots(self) -> np.ndarray:
        r"""The numbers of the positive roots of `\Theta`."""
        return positive_roots(self.type).within(self._is_black).nonzero()[0]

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
        for factor, nodes in components(self.type, tuple(self._is_black.nonzero()[0].tolist())):
            total[list(nodes)] = Weight.from_labels(factor, [2] * factor.rank).root_coordinates()
        return total

    def _to_dominant(
        self, labels: np.ndarray, allowed: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Reflect until no allowed label is negative; return the matrix of that, and the labels."""
        roots, own = self.type.sparse_simple_roots(), labels.tolist()
        columns = list(np.eye(self.type.rank, dtype=np.int64))
        waiting = set(allowed.nonzero()[0].tolist())
        while waiting:
            keep_alive()
            if (label := own[i := waiting.pop()]) < 0:
                column = -columns[i]
                for j, a in roots[i].items():
                    own[j] -= a * label
                    if j != i:
                        column -= columns[j] * roots[j][i]
                        waiting.update([j] * bool(allowed[j]))
                columns[i] = column
        return np.array(columns).T, np.array(own, dtype=object)


involution_of = lru_cache(maxsize=32)(Involution)
