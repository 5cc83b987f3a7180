r"""
The weights of a representation by Freudenthal's recursion, just as the formula reads:

.. MATH::

    (|\lambda + \rho|^2 - |\mu + \rho|^2) \, m(\mu)
    = 2 \sum_{\alpha > 0} \sum_{j \geq 1} m(\mu + j\alpha) \, (\mu + j\alpha, \alpha).

Only the paper's method uses this, so that it shares no multiplicity with the evaluators. A weight
is a row of Dynkin labels.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from sage_w0.arithmetic.arrays import KeyIndex, place_values, runs, with_zero
from sage_w0.lie.chamber import into_chamber
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight import Weight, fundamental_coordinates
from sage_w0.runtime.checks import check
from sage_w0.runtime.progress import Progress, keep_alive


class Positions:
    """Finds rows among some distinct ones. For an absent row it gives their number."""

    def __init__(self, rows: np.ndarray) -> None:
        self._count, self._least, self._greatest = len(rows), rows.min(axis=0), rows.max(axis=0)
        self._places = place_values((self._greatest - self._least + 1).tolist())
        self._index = KeyIndex(self._places @ (rows - self._least).T)

    def of(self, rows: np.ndarray) -> np.ndarray:
        """Return the position of each row."""
        is_inside = ((rows >= self._least) & (rows <= self._greatest)).all(axis=1)
        keys = self._places @ ((rows - self._least).T * is_inside)
        return np.where(is_inside, self._index.find(list(keys)), self._count)


def root_labels(highest: Weight) -> np.ndarray:
    """Return the positive roots."""
    roots = positive_roots(highest.type)
    labels = np.zeros((roots.count, highest.type.rank), dtype=np.int64)
    np.add.at(labels, (np.arange(roots.count)[:, None], roots.nodes), roots.labels)
    return labels


def dominant_weights(highest: Weight, roots: np.ndarray) -> Iterator[tuple[int, ...]]:
    """Iterate over the dominant weights: subtracting positive roots reaches all (Stembridge)."""
    found = [tuple(highest.labels())]
    seen = set(found)
    for mu in found:
        yield mu
        below = np.array(mu) - roots
        new = [nu for nu in map(tuple, below[below.min(axis=1) >= 0].tolist()) if nu not in seen]
        seen.update(new)
        found += new


class MultiplicityFunction:
    r"""
    The function `m`, on any weights that differ from the highest by roots.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_w0.paper.listing.multiplicities import MultiplicityFunction
        sage: from sage_w0.inputs import read_irreducible
        sage: m = MultiplicityFunction(*read_irreducible("G2", [2, 0])[1])
        sage: m(np.array([[0r, 0r], [-1r, 0r], [3r, 0r]])).tolist()
        [3, 2, 0]
    """

    def __init__(self, highest: Weight) -> None:
        self._type, roots, alphas = highest.type, positive_roots(highest.type), root_labels(highest)
        lengths = np.array(self._type.lengths())
        inverse, scale = fundamental_coordinates(self._type)
        with_roots = roots.coefficients * lengths  # The inner products, where a short root has 2.
        weights = np.array(list(dominant_weights(highest, alphas)))
        falls = (weights[0] - weights) @ inverse // scale
        order = falls.sum(axis=1).argsort(kind="stable")
        weights, falls = weights[order], falls[order]
        self._positions = Positions(weights)
        self._values = with_zero(np.zeros(len(weights), dtype=object))
        self._values[0] = 1
        # No weight pairs with a root to more than the highest weight does with the highest root.
        reach = (with_roots @ weights[0]).max()
        with Progress(f"{self._type} multiplicities", len(weights), "weights") as progress:
            for k, mu in enumerate(weights[1:], 1):
                # The terms mu + j alpha, for j >= 1, and their inner products with alpha.
                start = with_roots @ mu
                counts = (reach - start) // (2 * roots.lengths)
                a, j = np.arange(roots.count).repeat(counts), runs(np.ones_like(counts), counts)
                above, products = mu + j[:, None] * alphas[a], start[a] + 2 * j * roots.lengths[a]
                right = 2 * np.dot(self(above), products.astype(object))
                left = int(falls[k] * lengths @ (weights[0] + mu + 2))
                self._values[k], remainder = divmod(right, left)
                check(not remainder, "a division in the plain recursion is not exact")
                progress.advance()

    def __call__(self, weights: np.ndarray) -> np.ndarray:
        keep_alive()
        dominant = weights.T.copy()
        into_chamber(self._type, dominant)
        return self._values[self._positions.of(dominant.T)]
