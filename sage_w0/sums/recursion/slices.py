r"""
A slice sum, from the table of multiplicities.

The Weyl group of `M` permutes the slice and keeps the multiplicities. So only the weights that are
dominant for `M` are listed, each with the sum of `e(\langle \nu, x \rangle)` over its orbit. Such a
weight is a centre `\mu` plus a dominant radical *part* `\nu_i` for each simple factor of `M`, and
its orbit sum is the product of those of the parts:

.. MATH::

    S(J, x, c) = \sum_{\nu_1, \dots, \nu_k} m(\mu + \nu_1 + \dots + \nu_k) \prod_i O_i(\nu_i).

If a part is left out of a weight of the representation, the rest is again a weight. So the list
grows by one factor at a time, and any partial sum that is no weight, or is larger than `\lambda`,
is dropped at once.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import prod
from typing import NamedTuple

import numpy as np

from sage_w0.arithmetic.arrays import distinct_rows, integer_type, offsets, runs, sums_by_place
from sage_w0.lie.chamber import into_chamber
from sage_w0.lie.weight import Weight
from sage_w0.runtime.progress import keep_alive
from sage_w0.sums.recursion.dominant_weights import DominantWeights
from sage_w0.sums.recursion.levi_factors import Factor, Placed, coordinate_bounds, levi_factors
from sage_w0.sums.recursion.orbit_sums import orbit_sums
from sage_w0.sums.recursion.table import MultiplicityTable, WeightIndex
from sage_w0.sums.recursion.weight_sizes import Norm, SizeMeasures
from sage_w0.sums.slice import Slice

#: About the most weights that are made dominant in one go: what the processor's cache holds.
_BLOCK = 2**14

#: A list of at most this many weights is carried along as it is: to shorten it would cost more.
_SHORT = 200


class _Weights(NamedTuple):
    """Some weights, as columns, each with its size and the coefficient of its multiplicity."""

    columns: np.ndarray
    sizes: np.ndarray
    coefficients: np.ndarray

    def take(self, which: np.ndarray) -> _Weights:
        """Return the weights at some positions."""
        columns, sizes, coefficients = self
        return _Weights(columns.take(which, axis=1), sizes.take(which), coefficients.take(which))

    def plus(self, other: _Weights) -> _Weights:
        """Return each weight plus the corresponding other one, which is orthogonal to it."""
        coefficients = self.coefficients * other.coefficients
        return _Weights(self.columns + other.columns, self.sizes + other.sizes, coefficients)


def _in_blocks(count: int) -> Iterator[np.ndarray]:
    """Iterate over ranges that cover the numbers below a count; there is always one."""
    for begin in range(0, max(count, 1), _BLOCK):
        keep_alive()
        yield np.arange(begin, min(begin + _BLOCK, count))


class Slices:
    """The slices of one representation. Lists of parts are kept, since many slices share them."""

    def __init__(self, highest: Weight) -> None:
        self._highest, self._type = highest, highest.type
        self._roots, self._measures = self._type.simple_roots(), SizeMeasures(highest)
        self._boxes: dict[tuple[int, ...], DominantWeights] = {}
        self._parts: dict[tuple[Factor, bool, Norm], tuple[_Weights, int]] = {}
        self._placed: dict[tuple[Placed, bool, Norm], tuple[_Weights, int]] = {}

    def value(self, slice_sum: Slice, table: MultiplicityTable) -> int:
        """Return a sum."""
        return sum(table.weighted_sum(*block) for block in self.terms(slice_sum, table))

    def terms(
        self, slice_sum: Slice, table: WeightIndex
    ) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """
        Iterate over the terms of a sum in blocks: rows of the table, and their coefficients.

        With any dominant weight, the table must have all those below it. A row may recur.
        """
        factors = levi_factors(self._type, slice_sum.order, slice_sum.pairings)
        measure, is_central = self._measures.of(slice_sum), not slice_sum.denominator
        parts = [self._placed_parts(factor, is_central, measure, table) for factor in factors]
        first, size = parts.pop(0) if is_central and parts else self._centres(slice_sum, measure)
        # No coefficient, and no sum of them, is greater than this.
        greatest = size * prod(total for _, total in parts)
        if integer_type(greatest).hasobject:
            first = first._replace(coefficients=first.coefficients.astype(object))
        blocks: Iterable[_Weights] = (first.take(x) for x in _in_blocks(len(first.sizes)))
        for k, (addends, _) in enumerate(parts, len(factors) - len(parts)):
            blocks = self._sums(self._merged(list(blocks), factors[k:], table), addends, measure)
        for block in blocks:
            into_chamber(self._type, block.columns)
            present, rows = table.find(block.columns)
            yield rows, block.coefficients.take(present)

    def _centres(self, slice_sum: Slice, measure: Norm) -> tuple[_Weights, int]:
        """Return the centres, and the sum of their absolute coefficients."""
        coordinates, coefficients = np.zeros((1, self._type.rank), np.int64), np.ones(1, np.int64)
        if slice_sum.denominator:
            coordinates, coefficients = slice_sum.denominator.centres()
        short = self._within(coordinates, range(self._type.rank), measure)
        centres = short._replace(coefficients=coefficients[short.coefficients])
        return centres, int(np.abs(coefficients).sum())

    def _placed_parts(
        self, factor: Placed, is_central: bool, measure: Norm, table: WeightIndex
    ) -> tuple[_Weights, int]:
        """
        Return the same as :meth:`_parts_of`, with each part as its labels in the whole algebra.
        """
        if (factor, is_central, measure) in self._placed:
            return self._placed[factor, is_central, measure]
        parts, size = self._parts_of(factor.model, is_central, measure, table)
        labels = (self._roots[list(factor.nodes)].T @ parts.columns).astype(measure.dtype)
        if len(parts.sizes) <= _SHORT:
            self._placed[factor, is_central, measure] = parts._replace(columns=labels), size
        return parts._replace(columns=labels), size

    def _box(self, factor: Factor) -> DominantWeights:
        """Return the dominant weights of a factor, within the bounds on their coordinates."""
        if factor.nodes not in self._boxes:
            bounds = coordinate_bounds(self._highest, factor)
            self._boxes[factor.nodes] = DominantWeights(factor.type, bounds)
        return self._boxes[factor.nodes]

    def _within(self, coordinates: np.ndarray, nodes: Sequence[int], measure: Norm) -> _Weights:
        """
        Return those of some weights that are within the bound.

        They are given by their root coordinates at some nodes, a row each. In the result, each has
        the number of its row in place of a coefficient.
        """
        nodes = list(nodes)
        labels = self._roots[nodes].T @ coordinates.T
        sizes = measure.of(coordinates, labels, nodes)
        short = (sizes <= measure.bound).nonzero()[0]
        return _Weights(labels.take(short, axis=1).astype(measure.dtype), sizes[short], short)

    def _parts_of(
        self, factor: Factor, is_central: bool, measure: Norm, table: WeightIndex
    ) -> tuple[_Weights, int]:
        """
        Return a factor's parts by increasing size, and the sum of the absolute values of their
        orbit sums.

        Here a column has the root coordinates within the factor, which are the same for its
        conjugates. The slice ``is_central`` if its only centre is 0.
        """
        if (factor, is_central, measure) not in self._parts:
            found = []
            for coordinates in self._box(factor).in_blocks(_BLOCK):
                keep_alive()
                block = self._within(coordinates, factor.nodes, measure)
                if is_central:  # Around the centre 0, a part must be a weight by itself.
                    block = self._present(block, table)
                kept = coordinates[block.coefficients].T.astype(np.int32)
                found.append((kept, block.sizes, block.columns[list(factor.nodes)]))
            columns, sizes, labels = (np.concatenate(each, axis=-1) for each in zip(*found))
            sums = orbit_sums(factor.type, factor.order, factor.pairings, labels)
            size = int(np.abs(sums).sum())
            sums = sums.astype(integer_type(size, least=np.int64))
            order = sizes.argsort(kind="stable")
            parts = _Weights(columns, sizes, sums).take(order[sums[order] != 0])
            self._parts[factor, is_central, measure] = parts, size
        return self._parts[factor, is_central, measure]

    def _present(self, weights: _Weights, table: WeightIndex) -> _Weights:
        """Return those of some vectors that are weights of the representation."""
        dominant = weights.columns.copy()
        into_chamber(self._type, dominant)
        return weights.take(table.find(dominant)[0])

    def _sums(self, first: _Weights, second: _Weights, measure: Norm) -> Iterator[_Weights]:
        """Iterate over the sums of orthogonal weights within the bound; ``second`` is sorted."""
        room = measure.bound - first.sizes
        if len(room) * len(second.sizes) <= _BLOCK:
            in_first, in_second = (second.sizes <= room[:, None]).nonzero()
            yield first.take(in_first).plus(second.take(in_second))
            return
        # The pairs are numbered through, and each of the first has a range of those numbers.
        starts = offsets(second.sizes.searchsorted(room, side="right"))
        for begin in range(0, max(starts[-1], 1), _BLOCK):
            keep_alive()
            low, high = starts.searchsorted([begin, begin + _BLOCK], side="right") - [1, 0]
            edges = starts[low : high + 1].clip(begin, begin + _BLOCK)
            counts, rows = edges[1:] - edges[:-1], slice(low, low + len(edges) - 1)
            repeated = _Weights(*(field[..., rows].repeat(counts, axis=-1) for field in first))
            yield repeated.plus(second.take(runs(edges[:-1] - starts[rows], counts)))

    def _merged(
        self, blocks: list[_Weights], remaining: list[Placed], table: WeightIndex
    ) -> _Weights:
        """
        Shorten a list before the ``remaining`` factors are added to it.

        Vectors that are no weights are dropped. Weights that are conjugate, by reflections that fix
        the remaining factors, will lead to the same multiplicities; they become one, with the sum
        of their coefficients.
        """
        if len(blocks) == 1 and len(blocks[0].sizes) <= _SHORT:
            return blocks[0]
        touched = self._roots[[i for factor in remaining for i in factor.nodes]].any(axis=0)
        blocks = [self._present(block, table) for block in blocks]
        for block in blocks:
            keep_alive()
            into_chamber(self._type, block.columns, np.flatnonzero(~touched).tolist())
        weights = _Weights(*(np.concatenate(each, axis=-1) for each in zip(*blocks)))
        if not len(weights.sizes):
            return weights
        examples, places = distinct_rows(weights.columns.T)
        totals = sums_by_place(weights.coefficients, places)
        return weights.take(examples)._replace(coefficients=totals).take(totals.nonzero()[0])
