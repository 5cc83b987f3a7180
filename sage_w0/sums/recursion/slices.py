r"""
A slice sum from the table of multiplicities, at the cost of the slice alone.

The group of `M` keeps the slice, so only the weights that are dominant for `M` are listed, each
with the sum over its orbit. Such a weight is a centre plus a dominant radical weight of each simple
factor, and these parts are orthogonal. Leaving out a part gives a weight again, so the list is
grown a factor at a time, within a bound on the size.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import prod
from typing import NamedTuple

import numpy as np

from sage_w0.arrays import distinct_rows, integer_type, offsets, runs, sums_by_place
from sage_w0.lie.chamber import fold
from sage_w0.lie.weight import Weight
from sage_w0.progress import keep_alive
from sage_w0.sums.recursion.dominant_weights import DominantWeights
from sage_w0.sums.recursion.gauges import Gauges, Norm
from sage_w0.sums.recursion.levi_factors import Factor, Placed, coordinate_bounds, factors_of
from sage_w0.sums.recursion.orbit_sums import orbit_sums
from sage_w0.sums.recursion.table import MultiplicityTable
from sage_w0.sums.slice import Slice

#: About the most weights that are folded in one go: what the processor's cache holds.
_BLOCK = 2**14

#: A list no longer than this costs less to carry along than to thin out.
_SHORT = 200


class _Weights(NamedTuple):
    """Some weights, as columns, with their sizes, and what each one's multiplicity is times."""

    columns: np.ndarray
    sizes: np.ndarray
    coefficients: np.ndarray

    def take(self, which: np.ndarray) -> _Weights:
        """Return the weights at some positions."""
        columns, sizes, coefficients = self
        return _Weights(columns.take(which, axis=1), sizes.take(which), coefficients.take(which))

    def plus(self, other: _Weights) -> _Weights:
        """Return the sums, one by one, with as many orthogonal weights."""
        return _Weights(self[0] + other[0], self[1] + other[1], self[2] * other[2])


def _in_blocks(count: int) -> Iterator[np.ndarray]:
    """Iterate over ranges that cover the numbers below a count; there is always one."""
    for begin in range(0, max(count, 1), _BLOCK):
        keep_alive()
        yield np.arange(begin, min(begin + _BLOCK, count))


class Slices:
    """The slices of one representation. Lists of parts are kept, since many slices share them."""

    def __init__(self, highest: Weight) -> None:
        self._highest, self._type = highest, highest.type
        self._roots, self._gauges = self._type.simple_roots(), Gauges(highest)
        self._boxes: dict[tuple[int, ...], DominantWeights] = {}
        self._parts: dict[tuple[Factor, bool, Norm], tuple[_Weights, int]] = {}
        self._placed: dict[tuple[Placed, bool, Norm], tuple[_Weights, int]] = {}

    def value(self, each: Slice, table: MultiplicityTable) -> int:
        """Return a sum."""
        factors = factors_of(self._type, each.order, each.pairings)
        gauge, is_central = self._gauges.of(each), not each.denominator
        parts = [self._placed_parts(factor, is_central, gauge, table) for factor in factors]
        first, size = parts.pop(0) if is_central and parts else self._centres(each, gauge)
        # No coefficient, and no sum of them, is greater than this.
        greatest = size * prod(own for _, own in parts)
        if integer_type(greatest).hasobject:
            first = first._replace(coefficients=first.coefficients.astype(object))
        blocks: Iterable[_Weights] = (first.take(x) for x in _in_blocks(len(first.sizes)))
        for k, (own, _) in enumerate(parts, len(factors) - len(parts)):
            blocks = self._sums(self._merged(list(blocks), factors[k:], table), own, gauge)
        total = 0
        for block in blocks:
            fold(self._type, block.columns)
            present, rows = table.find(block.columns)
            total += table.weighted_sum(rows, block.coefficients.take(present))
        return total

    def _centres(self, each: Slice, gauge: Norm) -> tuple[_Weights, int]:
        """Return the centres, and the sum of their absolute coefficients."""
        coordinates, coefficients = np.zeros((1, self._type.rank), np.int64), np.ones(1, np.int64)
        if each.denominator:
            coordinates, coefficients = each.denominator.centres()
        short = self._within(coordinates, range(self._type.rank), gauge)
        centres = short._replace(coefficients=coefficients[short.coefficients])
        return centres, int(np.abs(coefficients).sum())

    def _placed_parts(
        self, factor: Placed, is_central: bool, gauge: Norm, table: MultiplicityTable
    ) -> tuple[_Weights, int]:
        """Return the parts of a factor's model, as labels at the factor's own place."""
        if (factor, is_central, gauge) in self._placed:
            return self._placed[factor, is_central, gauge]
        own, size = self._parts_of(factor.model, is_central, gauge, table)
        labels = (self._roots[list(factor.nodes)].T @ own.columns).astype(gauge.dtype)
        if len(own.sizes) <= _SHORT:
            self._placed[factor, is_central, gauge] = own._replace(columns=labels), size
        return own._replace(columns=labels), size

    def _box(self, factor: Factor) -> DominantWeights:
        if factor.nodes not in self._boxes:
            bounds = coordinate_bounds(self._highest, factor)
            self._boxes[factor.nodes] = DominantWeights(factor.type, bounds)
        return self._boxes[factor.nodes]

    def _within(self, coordinates: np.ndarray, nodes: Sequence[int], gauge: Norm) -> _Weights:
        """Return the labels of the rows of coordinates that are short enough, and their numbers."""
        nodes = list(nodes)
        labels = self._roots[nodes].T @ coordinates.T
        sizes = gauge.of(coordinates, labels, nodes)
        short = (sizes <= gauge.bound).nonzero()[0]
        return _Weights(labels.take(short, axis=1).astype(gauge.dtype), sizes[short], short)

    def _parts_of(
        self, factor: Factor, is_central: bool, gauge: Norm, table: MultiplicityTable
    ) -> tuple[_Weights, int]:
        """
        Return a factor's parts by increasing size, and the sum of their absolute orbit sums.

        Here the columns are the factor's own root coordinates, which its conjugates share.
        """
        if (factor, is_central, gauge) not in self._parts:
            found = []
            for coordinates in self._box(factor).in_blocks(_BLOCK):
                keep_alive()
                block = self._within(coordinates, factor.nodes, gauge)
                if is_central:  # Around the centre 0, a part must be a weight by itself.
                    block = self._present(block, table)
                own = coordinates[block.coefficients].T.astype(np.int32)
                found.append((own, block.sizes, block.columns[list(factor.nodes)]))
            own, sizes, labels = (np.concatenate(each, axis=-1) for each in zip(*found))
            sums = orbit_sums(factor.type, factor.order, factor.pairings, labels)
            size = int(np.abs(sums).sum())
            sums = sums.astype(integer_type(size, least=np.int64))
            order = sizes.argsort(kind="stable")
            parts = _Weights(own, sizes, sums).take(order[sums[order] != 0])
            self._parts[factor, is_central, gauge] = parts, size
        return self._parts[factor, is_central, gauge]

    def _present(self, weights: _Weights, table: MultiplicityTable) -> _Weights:
        dominant = weights.columns.copy()
        fold(self._type, dominant)
        return weights.take(table.find(dominant)[0])

    def _sums(self, first: _Weights, second: _Weights, gauge: Norm) -> Iterator[_Weights]:
        """Iterate over the sums of orthogonal weights within the bound; ``second`` is sorted."""
        room = gauge.bound - first.sizes
        if len(room) * len(second.sizes) <= _BLOCK:
            own, other = (second.sizes <= room[:, None]).nonzero()
            yield first.take(own).plus(second.take(other))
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
        self, blocks: list[_Weights], remaining: list[Placed], table: MultiplicityTable
    ) -> _Weights:
        """Drop what is no weight, and merge conjugates under a group that fixes what remains."""
        if len(blocks) == 1 and len(blocks[0].sizes) <= _SHORT:
            return blocks[0]
        touched = self._roots[[i for factor in remaining for i in factor.nodes]].any(axis=0)
        blocks = [self._present(block, table) for block in blocks]
        for block in blocks:
            keep_alive()
            fold(self._type, block.columns, np.flatnonzero(~touched).tolist())
        weights = _Weights(*(np.concatenate(each, axis=-1) for each in zip(*blocks)))
        if not len(weights.sizes):
            return weights
        examples, places = distinct_rows(weights.columns.T)
        totals = sums_by_place(weights.coefficients, places)
        return weights.take(examples)._replace(coefficients=totals).take(totals.nonzero()[0])
