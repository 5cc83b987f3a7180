r"""
The strings `\nu + \ZZ\alpha` through dominant weights with no zero label, up to the Weyl group.

Let `\theta` be the dominant root that is conjugate to a positive root `\alpha`, and let `u_\alpha`
be the shortest element that takes `\alpha` to `\theta`. The stabiliser of `\theta` is the Weyl
group of the nodes where `\theta` has the label 0. Since `u_\alpha` is the shortest in its coset,
`u_\alpha\nu` has positive labels at those nodes. So `u_\alpha\nu + \ZZ\theta` is the only conjugate
of the string that is parallel to `\theta` and has positive labels there.

Hence two strings are conjugate just if they have the same `\theta`, and the same `u_\alpha\nu`
modulo `\theta`. That is a linear function of `\nu`, so no string has to be walked, and no weight
has to be reflected into the dominant chamber.
"""

from __future__ import annotations

import numpy as np

from sage_w0.arithmetic.arrays import place_values
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.simple_type import SimpleType


class Strings:
    r"""
    It numbers the classes of strings as it meets them; ``count`` says how many it has met.

    No `\nu` may pair with a coroot to more than ``reach``. The positive roots come in an order of
    their own here: the first ``even`` of them are those whose `u_\alpha` has the sign `+1`.

    EXAMPLES:

    In `A_2`, the nine strings through three weights fall into seven classes. The weights `(4, 1)`
    and `(1, 4)` both have a string that is conjugate to one through `\rho`::

        sage: import numpy as np
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.sums.recursion.strings import Strings
        sage: strings = Strings(SimpleType("A", 2r), 5r)
        sage: rho, *others = map(set, strings.numbers(np.array([[1r, 1r], [4r, 1r], [1r, 4r]])).T)
        sage: strings.count, [len(rho & each) for each in others]
        (7, [1, 1])
    """

    def __init__(self, simple_type: SimpleType, reach: int) -> None:
        roots, simple = positive_roots(simple_type), simple_type.simple_roots()
        labels, rank = roots.coefficients @ simple, simple_type.rank
        # A key packs some digits into words. The first digit tells the two lengths of roots apart.
        # The others are labels; but in type A theta has two, and their difference stands for both.
        is_wide = (labels[roots.heights.argmax()] > 0) & (roots.lacing == 1)
        places = place_values([2, *np.where(is_wide, 4 * reach + 1, reach + 1).tolist()])
        # By root: the words as linear forms in the labels of nu, and the sign of u_alpha.
        forms = np.zeros((roots.count, len(places), rank), np.int64)
        signs = np.ones(roots.count, int)
        for a in np.argsort(-roots.heights):
            k = roots.labels[a].argmin()
            if roots.labels[a, k] < 0:  # u_alpha is a reflection, and then the u of a higher root.
                node, higher = roots.nodes[a, k], roots.raised[a, k]
                forms[a], signs[a] = forms[higher], -signs[higher]
                forms[a, :, node] -= forms[higher] @ simple[node]
            else:
                forms[a], node = places[:, 1:], labels[a].argmax()
                forms[a, :, node] -= places[:, 1:] @ (labels[a] > 0)
        order = np.argsort(-signs, kind="stable")
        self.count, self.even = 0, int((signs > 0).sum())
        self._forms = forms[order]
        self._constants = np.outer(roots.lengths[order] > 1, places[:, 0])
        self._pairings = (roots.coefficients * simple_type.lengths() * signs[:, None])[order]
        self._pairing_type = np.min_scalar_type(-roots.lacing * reach - 1)
        # The keys that have been met, in order, and their numbers.
        self._known, self._numbers = self._keys(np.zeros((0, rank), int)), np.zeros(0, np.int32)

    def pairings(self, weights: np.ndarray) -> np.ndarray:
        r"""Return `\operatorname{sgn}(u_\alpha) (\nu, \alpha)`, by root and by row of labels."""
        return (self._pairings @ weights.T).astype(self._pairing_type)

    def numbers(self, weights: np.ndarray) -> np.ndarray:
        """Return the number of each string, by root and by row of labels."""
        keys, terms = np.unique(self._keys(weights), return_inverse=True)
        places = self._known.searchsorted(keys)
        is_known = places < self.count
        is_known[is_known] = self._known[places[is_known]] == keys[is_known]
        new = np.flatnonzero(~is_known)
        numbers = np.empty(len(keys), np.int32 if self.count + len(new) < 2**31 else np.int64)
        numbers[is_known] = self._numbers[places[is_known]]
        numbers[new] = np.arange(self.count, self.count + len(new))
        self._known = np.insert(self._known, places[new], keys[new])
        self._numbers = self._numbers.astype(numbers.dtype, copy=False)
        self._numbers = np.insert(self._numbers, places[new], numbers[new])
        self.count += len(new)
        return numbers[terms].reshape(len(self._forms), -1)

    def _keys(self, weights: np.ndarray) -> np.ndarray:
        """Return the key of each string: one word, or else the bytes of several."""
        # A word is below 2^62, so it is exact even if a sum on the way to it wraps.
        words = weights @ self._forms.transpose(0, 2, 1) + self._constants[:, None]
        count = words.shape[2]
        return words.ravel() if count == 1 else words.ravel().view(f"S{8 * count}")
