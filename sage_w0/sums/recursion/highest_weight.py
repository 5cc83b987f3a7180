r"""
The recursion in the highest weight: `m_\lambda(\mu)` for a fixed `\mu`, from lower `\lambda`.

For any weight `\nu` put `A(\nu) = \operatorname{sgn}(u) \, m_\lambda(\mu)` if
`u\nu = \lambda + \rho` for a dominant `\lambda`, and `A(\nu) = 0` if `\nu` is on a wall. Then, at
`\nu = \lambda + \rho`,

.. MATH::

    (|\lambda|^2 - |\mu|^2) \, m_\lambda(\mu) = 2 \sum_{\alpha > 0} T(\nu, \alpha), \qquad
    T(\nu, \alpha) = \sum_k (\nu - k\alpha, \alpha) \, A(\nu - k\alpha),

where `k` runs over the positive integers with `(\nu - k\alpha, \alpha) > 0`.

**The sums along strings.** `T(u\nu, u\alpha) = \operatorname{sgn}(u) \, T(\nu, \alpha)`, so what
matters is the class of the string under the Weyl group; see :mod:`~sage_w0.sums.recursion.strings`.
The weights are taken by rising height. Each reads the sums of the strings through it, and then adds
its own term to them. Those of one height share no string, so they are one operation on arrays.

**One column for each norm.** The recursion knows `\mu` only by its norm. So a combination
`\sum c(\mu) \, m_\lambda(\mu)` over dominant `\mu` is the sum of *columns*, one for each norm `n`
at which `c` is not always 0. That column is 0 where `|\lambda|^2 < n`, is `c(\lambda)` where
`|\lambda|^2 = n`, and follows the recursion above that. If there are too many columns for the
memory, they are taken in blocks.

The numbers are split into :mod:`~sage_w0.arithmetic.limbs`. Every division is checked to be exact.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property

import numpy as np

from sage_w0.arithmetic.limbs import from_limbs, in_limbs, long_division
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight_array import WeightArray
from sage_w0.runtime.checks import check
from sage_w0.runtime.progress import keep_alive
from sage_w0.sums.recursion.string_sums import RunningSums, ShortSums, Terms
from sage_w0.sums.recursion.strings import Strings

#: The strings are numbered for at least this many terms in one go, which is a *slab*.
_SLAB = 2**17

#: About the most numbers that are worked on in one go: what the processor's cache holds.
_CHUNK = 2**16

#: The most bytes that are kept for a block, unless it has only one column.
BLOCK_BYTES = 10**8

#: Sums are formed anew for at least so many columns, if the strings have so few terms on average.
_MANY_COLUMNS, SHORT_STRING = 12, 10

#: The most bits in a limb.
_LIMB_BITS = 61


class Ascent:
    r"""
    The recursion on a list of weights, by rising height, that has all the weights below each.

    EXAMPLES:

    The multiplicity of 0 in the first four representations of `G_2`::

        sage: import numpy as np
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.lie.weight_array import WeightArray
        sage: from sage_w0.sums.recursion.highest_weight import Ascent
        sage: labels = np.array([[0r, 0r], [1r, 0r], [0r, 1r], [2r, 0r]])
        sage: ascent = Ascent(WeightArray(SimpleType("G", 2r), labels))
        sage: [(rows, sums)] = ascent.sums(np.array([1r, 0r, 0r, 0r]), np.arange(4r), 27r)
        sage: sums.tolist()
        [1, 1, 2, 3]
    """

    def __init__(self, weights: WeightArray) -> None:
        self._type, self._roots = weights.type, positive_roots(weights.type)
        self._shifted, self._norms = weights.labels + 1, weights.norms
        self._heights = weights.heights
        self._reach = int((self._shifted @ self._roots.highest_coroot[0]).max())
        # Along a string the pairings fall by 2 or more, from at most lacing * reach. That bounds
        # the right side if every limb is 1. A divisor, like the number of columns, is below a norm.
        right_side = self._roots.count * (self._roots.lacing * self._reach + 1) ** 2
        self._bits = min(61 - max(right_side, int(self._norms.max())).bit_length(), _LIMB_BITS)
        check(self._bits > 1, "the weights are too large for the limbs of the recursion")

    def sums(
        self, coefficients: np.ndarray, wanted: np.ndarray, size: int
    ) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        r"""
        Iterate over `\sum c(\mu) \, m_\lambda(\mu)` for the `\lambda` in the ``wanted`` rows.

        Each item has some positions in ``wanted``, and their sums, as soon as those are finished.
        ``size`` is about the greatest number that will occur, and decides only the blocks.
        """
        norms = np.array(sorted(set(self._norms[coefficients != 0].tolist())) or [0])
        seeds, (slabs, store) = in_limbs(coefficients, self._bits), self._prepare(len(norms))
        totals, is_open = np.zeros(len(wanted), object), np.ones(len(wanted), bool)
        order, limb_count = wanted.argsort(kind="stable"), size.bit_length() // self._bits + 1
        in_order = wanted[order]
        while len(norms):
            width = max(BLOCK_BYTES // (8 * limb_count * store.size + 1), 1)
            block, norms = norms[:width], norms[width:]
            store.start(len(seeds), len(block))
            for slab in slabs:
                here = order[slice(*in_order.searchsorted([slab.rows[0], slab.rows[-1] + 1]))]
                limbs, rows = self._solve(slab, block, seeds, store), wanted[here]
                totals[here] += from_limbs([x[rows - slab.rows[0]] for x in limbs], self._bits)
                # The blocks still to come are 0 at the weights that are shorter than their norms.
                is_done = self._norms[rows] < norms[0] if len(norms) else True
                if len(done := here[is_open[here] & is_done]):
                    is_open[done] = False
                    yield done, totals[done]
            limb_count = len(store.limbs)

    def _prepare(self, columns: int) -> tuple[Iterable[Terms], RunningSums]:
        """Return the slabs, and the way to sum along strings. One column needs a slab only once."""
        if columns == 1:
            strings = Strings(self._type, self._reach)
            return self._slabs(strings), RunningSums(strings)
        (strings, slabs), terms = self._kept, len(self._norms) * self._roots.count
        is_short = columns >= _MANY_COLUMNS and terms <= SHORT_STRING * strings.count
        return slabs, self._short_sums if is_short else RunningSums(strings)

    @cached_property
    def _kept(self) -> tuple[Strings, list[Terms]]:
        strings = Strings(self._type, self._reach)
        return strings, list(self._slabs(strings))

    @cached_property
    def _short_sums(self) -> ShortSums:
        return ShortSums(*self._kept)

    def _slabs(self, strings: Strings) -> Iterator[Terms]:
        start = 0
        while start < len(self._norms):
            keep_alive()
            # Each slab copies the list of strings, so the slabs grow with that list.
            stop = start + max(_SLAB, strings.count // 8) // self._roots.count + 1
            weights = self._shifted[start:stop]
            rows = np.arange(start, start + len(weights))
            yield Terms(rows, strings.numbers(weights), strings.pairings(weights))
            start = stop

    def _solve(
        self, slab: Terms, block: np.ndarray, seeds: list[np.ndarray], store: RunningSums
    ) -> list[np.ndarray]:
        """
        Run a block of columns through a slab, and return the limbs of their sum at each weight.

        ``block`` has the norms of the columns, and ``seeds`` the limbs of `c`.
        """
        for k, limb in enumerate(store.limbs):
            if len(limb) < store.size:
                size = max(store.size, 3 * len(limb) // 2)
                store.limbs[k] = np.zeros((size, len(block)), np.int64)
                store.limbs[k][: len(limb)] = limb
        totals = [np.zeros(len(slab.rows), np.int64) for _ in store.limbs]
        places = np.flatnonzero(self._norms[slab.rows] >= block[0])
        starts = np.diff(self._heights[slab.rows[places]], prepend=-1) != 0
        starts[:: _CHUNK // (self._roots.count * min(len(block), _MANY_COLUMNS)) + 1] = True
        for chunk in np.split(places, np.flatnonzero(starts))[1:]:
            keep_alive()
            terms = slab.at(chunk)
            sides, divisors = store.right_sides(terms), self._norms[terms.rows, None] - block
            if divisors.min() <= 0:  # There the right side is 0, and c may take its place.
                for side, seed in zip(sides, seeds):
                    side += (divisors == 0) * seed[terms.rows, None]
            values, remainders = long_division(sides, np.maximum(divisors, 1), self._bits)
            check(not remainders.any(), "the recursion in the highest weight leaves a remainder")
            while len(totals) < len(values):
                store.limbs.append(np.zeros(store.limbs[0].shape, np.int64))
                totals.append(np.zeros_like(totals[0]))
            store.record(terms, values)
            for total, value in zip(totals, values):
                total[chunk] = value.sum(axis=1)
        return totals
