r"""
Two ways to find the right side of the recursion in the highest weight, for a block of columns.

A *term* is a weight `\nu` with a positive root `\alpha`. It adds
`\operatorname{sgn}(u_\alpha) \, (\nu, \alpha) \, A(\nu)` to its string. And `T(\nu, \alpha)` is
`\operatorname{sgn}(u_\alpha)` times what the earlier terms of that string have added.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from sage_w0.arithmetic.arrays import offsets, runs
from sage_w0.sums.recursion.strings import Strings


class Terms(NamedTuple):
    """The terms at some ``rows`` of the list of weights, by root and by row."""

    rows: np.ndarray
    numbers: np.ndarray
    pairings: np.ndarray

    def at(self, places: np.ndarray) -> Terms:
        """Return those of some of the rows."""
        return Terms(*(each.take(places, axis=-1) for each in self))


class RunningSums:
    """
    One running sum is kept for each string. So a term costs the same however long its string is.

    ``limbs`` has what is kept: an array for each limb, with ``size`` rows of the block's columns.
    """

    def __init__(self, strings: Strings) -> None:
        self._strings, self.limbs = strings, list[np.ndarray]()

    @property
    def size(self) -> int:
        """The number of rows that are needed so far."""
        return self._strings.count

    def start(self, limbs: int, columns: int) -> None:
        """Forget the last block, and begin another."""
        self.limbs = [np.zeros((0, columns), np.int64) for _ in range(limbs)]

    def right_sides(self, terms: Terms) -> list[np.ndarray]:
        """Return the limbs of the right side at some weights of one height."""
        self._sums, even = [x.take(terms.numbers, axis=0) for x in self.limbs], self._strings.even
        return [2 * (x[:even].sum(axis=0) - x[even:].sum(axis=0)) for x in self._sums]

    def record(self, terms: Terms, values: Sequence[np.ndarray]) -> None:
        """Keep the values at the same weights."""
        numbers, pairings = terms.numbers.astype(np.intp), terms.pairings.astype(np.int64)
        for k, (limb, value) in enumerate(zip(self.limbs, values)):
            sums = np.einsum("aw,wc->awc", pairings, value)
            sums += self._sums[k] if k < len(self._sums) else 0
            limb[numbers] = sums


class ShortSums(RunningSums):
    """
    Only the values at the weights are kept, and each sum along a string is formed anew.

    In `E_8` there are about twenty times as many strings as weights, and each has few terms. Many
    columns are then quicker this way, since far less is moved to and from memory.
    """

    def __init__(self, strings: Strings, slabs: Sequence[Terms]) -> None:
        super().__init__(strings)
        numbers = np.hstack([each.numbers for each in slabs]).T.copy()  # By row and by root.
        order, dtype = numbers.ravel().argsort(kind="stable"), np.min_scalar_type(-numbers.size)
        # These two list the terms string after string, from the lowest up.
        self._rows = (order // numbers.shape[1]).astype(dtype)
        self._pairings = np.concatenate([each.pairings.T for each in slabs]).take(order)
        # There each string has a start, and each term a place.
        self._starts, self._places = offsets(np.bincount(numbers.ravel())), numbers.astype(dtype)
        self._places.put(order, np.arange(len(order), dtype=dtype))
        self._factors = np.where(np.arange(numbers.shape[1]) < strings.even, 2, -2)

    @property
    def size(self) -> int:
        return len(self._places)

    def start(self, limbs: int, columns: int) -> None:
        super().start(limbs, columns)
        self._is_recorded = np.zeros(self.size, bool)  # At any other weight the block is 0.

    def right_sides(self, terms: Terms) -> list[np.ndarray]:
        starts = self._starts.take(terms.numbers.T)
        counts = self._places.take(terms.rows, axis=0) - starts
        earlier = runs(starts.ravel(), counts.ravel())
        factors = np.tile(self._factors, len(counts)).repeat(counts.ravel())
        kept = np.flatnonzero(self._is_recorded.take(rows := self._rows.take(earlier)))
        rows, factors = rows.take(kept), (factors * self._pairings.take(earlier)).take(kept)
        cuts = kept.searchsorted(offsets(counts.sum(axis=1))).tolist()
        by_weight = [(factors[a:b], rows[a:b]) for a, b in zip(cuts, cuts[1:])]
        return [
            np.array([np.einsum("e,ec->c", x, limb.take(k, axis=0)) for x, k in by_weight])
            for limb in self.limbs
        ]

    def record(self, terms: Terms, values: Sequence[np.ndarray]) -> None:
        self._is_recorded[terms.rows] = True
        for limb, value in zip(self.limbs, values):
            limb[terms.rows] = value
