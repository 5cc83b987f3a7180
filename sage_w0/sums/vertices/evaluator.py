r"""
Slice sums by Weyl's formula and the vertex formula for a partition function.

With `v = u(\lambda + \rho) - \rho`, the sum is `\sum A(\bar v) P(\bar v)`.
A *target* `\bar v` belongs to a coset of the group of `M`, and `A` is the alternating sum over that
coset: up to sign, a character of `M` at `e(x)`. `P` counts the ways to write the target as a sum of
the `\bar\alpha`, each with the factor `e(-\langle \alpha, x \rangle)`. It is a sum of *terms*: one
for each vertex whose cone holds the target. The denominator of a real form only leaves out roots.
"""

from __future__ import annotations

from functools import cached_property, partial
from math import factorial, prod

import numpy as np

from sage_w0.arrays import distinct_rows
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension
from sage_w0.modular import recover
from sage_w0.progress import Progress
from sage_w0.sums.elements import Wanted
from sage_w0.sums.offers import Cost, Evaluator
from sage_w0.sums.slice import Slice
from sage_w0.sums.torus_element import slice_for
from sage_w0.sums.vertices.cones import cones_of
from sage_w0.sums.vertices.estimate import VertexEstimate
from sage_w0.sums.vertices.terms import Numerator, contributing_elements, residues


class Vertices(Evaluator):
    r"""
    The evaluator, for a radical weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.slice import IDENTITY, W0
        sage: from sage_w0.sums.vertices.evaluator import Vertices
        sage: vertices = Vertices(*read_irreducible("G2", [3, 0])[1])
        sage: vertices.value(IDENTITY), vertices.value(W0)
        (5, -3)
    """

    name = "vertices"

    def __init__(self, highest: Weight) -> None:
        super().__init__(highest)
        self._estimate = VertexEstimate(highest)

    def estimate(self, wanted: Wanted, cost: Cost) -> None:
        self._estimate.add_sum(cost, wanted)

    def value(self, wanted: Wanted) -> int:
        each = slice_for(self._type, wanted)
        with Progress(f"{self._type} vertices", unit="vertices") as bar:
            numerator, cones = self._numerator(each), cones_of(self._type, each)
            in_rings = partial(residues, cones, numerator, bar)
            return int(recover(in_rings, cones.order, self._bound)[0])

    @cached_property
    def _bound(self) -> int:
        r"""
        A bound on `m(0)`, and so on any sum.

        How often each root that is not simple is taken is a lattice point under the height of
        `\lambda`. The unit cubes at those points lie in a simplex.
        """
        heights = positive_roots(self._type).heights[self._type.rank :].tolist()
        side = sum(self._highest.whole_root_coordinates()) + sum(heights)
        volume = side ** len(heights) // (factorial(len(heights)) * prod(heights))
        return min(volume, dimension(self._highest))

    def _numerator(self, each: Slice) -> Numerator:
        falls, signs = contributing_elements(self._highest, each.nodes).listed()
        vectors = np.array(self._highest.whole_root_coordinates(), falls.dtype) - falls
        if not each.pairings:  # Each is a target of its own.
            return Numerator(vectors, signs, np.arange(len(vectors)), vectors)
        bars = np.delete(vectors, each.nodes, axis=1)
        examples, places = distinct_rows(bars)
        return Numerator(vectors, signs, places, bars[examples])
