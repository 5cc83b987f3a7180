r"""
The proof by a dense orbit that a whole family of weights lacks an eigenvalue.

Write `e(x) = \exp(2\pi i x)`. Take a coweight `\tau`, and an element `e(x)` of order at most 2 in
the adjoint torus. Every `v \in V_\lambda^L` has the weight 0 for `\tau`, and is fixed by `e(x)`. In
the *twisted* case `e(x)` is instead `c n c^{-1}`, for a lift `n` of `w` and the Cayley transform
`c` of :mod:`~sage_w0.questions.levi`. Then `e(x)` multiplies `cv` by the eigenvalue `s` of `w_0`.

Take `u` in the Weyl group, and put `y = u^{-1}\tau` and `z = u^{-1}x`. Let `S` be a set of nodes.
Call a positive root `\alpha` *normal* if it involves a node of `S`, and if either
`\langle \alpha, y \rangle > 0`, or else that is 0 and `e(\langle \alpha, z \rangle) = -1`.

**Theorem.** Let `g` commute with `\tau` and `e(x)`. Suppose that the Lie algebra of `L`, moved by
`g` or in the twisted case by `gc`, projects onto the root spaces of the `u\alpha` for all normal
`\alpha`. Let `\lambda` have labels only at `S`, and let `w_0` have the eigenvalue `s` on
`V_\lambda^L`. Then `\langle \lambda, y \rangle \leq 0`. If it is 0, then
`e(\langle \lambda, z \rangle)` is `s` in the twisted case, and 1 in the other.

The proof is in :doc:`/real_proof`.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sage_w0.lie.coweights import Coweights
from sage_w0.lie.words import Word
from sage_w0.questions.involution import Involution
from sage_w0.questions.levi import Levi


@dataclass(frozen=True)
class DenseOrbit:
    r"""
    The choices in the theorem.

    ``tau`` and ``twice_x`` have the pairings of `\tau` and of `2x` with the simple roots, the
    latter modulo 2. The reflections in ``word`` take them to `y` and `2z`.
    """

    tau: tuple[int, ...]
    twice_x: tuple[int, ...]
    is_twisted: bool
    word: Word

    def y_and_twice_z(self, coweights: Coweights) -> np.ndarray:
        """Return two rows: the pairings of `y`, and those of `2z` modulo 2."""
        rows = coweights.reflected(np.array([self.tau, self.twice_x]), self.word)
        rows[1] %= 2
        return rows

    def is_admissible(self, w: Involution) -> bool:
        """Return whether stored choices, which may have been edited, are ones that are allowed."""
        rank = w.type.rank
        if not len(self.tau) == len(self.twice_x) == rank:
            return False
        if not (set(self.tau) <= set(range(-2, 3)) and set(self.twice_x) <= {0, 1}):
            return False
        if not set(self.word) <= set(range(rank)):
            return False
        if self.is_twisted and not is_fixed(w, np.array(self.tau)):
            return False
        return not self.is_twisted or bool(is_lift(w, np.array(self.twice_x)))

    def is_dense(self, levi: Levi, nodes: Sequence[int]) -> bool:
        """Return whether the projection is onto, where `S` is these nodes."""
        coweights = Coweights(levi.type)
        y, twice_z = self.y_and_twice_z(coweights)
        roots = levi.involving(nodes)
        normal = roots[(roots @ y > 0) | (roots @ y == 0) & (roots @ twice_z % 2 == 1)]
        for i in reversed(self.word):
            normal[:, i] -= normal @ coweights.coroots[i]
        commutes = (levi.roots @ self.tau == 0) & (levi.roots @ self.twice_x % 2 == 0)
        return all(levi.independent(levi.moved(commutes, self.is_twisted), normal))


def is_fixed(w: Involution, coweights: np.ndarray) -> np.ndarray:
    """Return whether `w` fixes a coweight, or each of some rows."""
    return np.logical_not(coweights[..., list(w.nodes)].any(axis=-1))


def is_lift(w: Involution, twice_x: np.ndarray) -> np.ndarray:
    r"""
    Return whether the Cayley transform takes a lift of `w` to `e(x)`, for one `x` or for rows.

    It takes one lift to `e(\sum \beta^\vee/4)`. It commutes with the centre of `M`, and the
    elements of that centre give the others. So only the pairings at the nodes of `M` matter.
    """
    return is_fixed(w, (2 * twice_x - sum_of_coroots(w)) % 4)


def sum_of_coroots(w: Involution) -> np.ndarray:
    r"""Return the pairings of `\sum \beta^\vee` with the simple roots."""
    return w.type.simple_roots() @ w.orthogonal[1].sum(axis=0)
