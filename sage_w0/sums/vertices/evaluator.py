r"""
Slice sums by Weyl's character formula, and the vertex formula for a partition function.

Write `\bar\nu` for the coefficients of a weight `\nu` at the simple roots outside `J`. For `u` in
the Weyl group put `v = u(\lambda + \rho) - \rho`, and call `\bar v` a *target*. It depends only on
the coset of `u` under the group of `M`. Then

.. MATH::

    S(J, x, 0) = \sum_{\bar v} A(\bar v) \, P(\bar v).

- `A(\bar v)` is the part of Weyl's formula that comes from that coset. Up to sign, it is the value
  at `e(x)` of an irreducible character of `M`.
- `P(\bar v)` counts the ways to write the target as a sum of the `\bar\alpha`, for positive roots
  `\alpha` outside `M`. Each root that is used gives a factor `e(-\langle \alpha, x \rangle)`.

The vertex formula gives `P(\bar v)` as a sum of *terms*, one for each vertex whose cone holds the
target; :mod:`~sage_w0.sums.vertices.cones` defines these. For a real form, the roots that its
denominator cancels are left out of `P`.
"""

from __future__ import annotations

from functools import cached_property, partial
from math import factorial, prod

import numpy as np

from sage_w0.arithmetic.arrays import distinct_rows
from sage_w0.arithmetic.modular import recover
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension
from sage_w0.runtime.progress import Progress
from sage_w0.sums.elements import Wanted
from sage_w0.sums.offers import Cost, Evaluator
from sage_w0.sums.slice import Slice
from sage_w0.sums.torus_element import slice_for
from sage_w0.sums.vertices.cones import cones_of
from sage_w0.sums.vertices.estimate import VertexEstimate
from sage_w0.sums.vertices.terms import Numerator, contributing_elements, residues


class Vertices(Evaluator):
    r"""
    The evaluator that uses the vertex formula.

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
        slice_sum = slice_for(self._type, wanted)
        with Progress(f"{self._type} vertices", unit="vertices") as bar:
            numerator, cones = self._numerator(slice_sum), cones_of(self._type, slice_sum)
            in_rings = partial(residues, cones, numerator, bar)
            return int(recover(in_rings, cones.order, self._bound)[0])

    @cached_property
    def _bound(self) -> int:
        r"""
        A bound on `m(0)`, and so on any slice sum.

        `m(0)` is at most the number of ways to write `\lambda` as a sum of positive roots. Such a
        way is determined by how often it takes each root that is not simple, and the heights of
        those roots add up to at most that of `\lambda`. So the ways are lattice points, and the
        unit cubes at them lie in a simplex, whose volume is the bound.
        """
        heights = positive_roots(self._type).heights[self._type.rank :].tolist()
        side = sum(self._highest.whole_root_coordinates()) + sum(heights)
        volume = side ** len(heights) // (factorial(len(heights)) * prod(heights))
        return min(volume, dimension(self._highest))

    def _numerator(self, slice_sum: Slice) -> Numerator:
        """Return the terms of the numerator of Weyl's formula, grouped by their targets."""
        falls, signs, _ = contributing_elements(self._highest, slice_sum.nodes).listed()
        vectors = np.array(self._highest.whole_root_coordinates(), falls.dtype) - falls
        if not slice_sum.pairings:  # With no nodes in J, each v is its target.
            return Numerator(vectors, signs, np.arange(len(vectors)), vectors)
        bars = np.delete(vectors, slice_sum.nodes, axis=1)
        examples, places = distinct_rows(bars)
        return Numerator(vectors, signs, places, bars[examples])
