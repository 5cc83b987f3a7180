r"""
Freudenthal's recursion on dominant weights.

With `T(\mu, \alpha) = 2 \sum_{k \geq 1} m(\mu + k\alpha) (\mu + k\alpha, \alpha)`, it reads

.. MATH::

    (|\lambda + \rho|^2 - |\mu + \rho|^2) \, m(\mu) = \sum_{\alpha > 0} T(\mu, \alpha).

`T` does not change when the Weyl group moves `\mu` and `\alpha` together. This saves work twice.

- One root is enough for each orbit of the stabiliser of `\mu`.
- The sum over `k` is never formed. Let `(\nu, \alpha')` be the conjugate of
  `(\mu + \alpha, \alpha)` in which `\nu` is dominant. Then
  `T(\mu, \alpha) = 2 m(\nu) (\nu, \alpha') + T(\nu, \alpha')`, and both `m(\nu)` and
  `T(\nu, \alpha')` have been stored.

The *height* of a weight is the sum of its root coordinates. Weights of one height do not depend on
each other, so they are one operation on arrays. And `\nu` is higher than `\mu` by at most the
height of the highest root. So the work goes down in *slabs*, each a range of heights, and only the
last slab is kept.

Multiplicities outgrow 64 bits, so each is split into :mod:`~sage_w0.arithmetic.limbs`.

The run checks that each division is exact, and that `\sum m(\mu) |W\mu|` is Weyl's dimension.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar

import numpy as np

from sage_w0.arithmetic.arrays import offsets
from sage_w0.arithmetic.limbs import from_limbs
from sage_w0.lie.roots import PositiveRoots, positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension
from sage_w0.runtime.checks import CHECK_PRIME, check
from sage_w0.runtime.progress import Progress
from sage_w0.runtime.work import WorkLimitError
from sage_w0.sums.recursion.dominant_weights import LARGEST_COORDINATE, DominantWeights
from sage_w0.sums.recursion.slab import Limb, Slab

#: The least number of new weights in a slab.
_SLAB = 2**15

#: The most bits in a limb.
_LIMB_BITS = 61

T = TypeVar("T")


class SlabMultiplicities(NamedTuple):
    """
    The new weights of one slab, a row each, with their multiplicities.

    A weight is given both by its labels and by its root coordinates. Its multiplicity is given by
    ``limbs`` of so many ``bits``, from the lowest up.
    """

    labels: np.ndarray
    coordinates: np.ndarray
    limbs: list[np.ndarray]
    bits: int

    def values(self, rows: np.ndarray | slice) -> np.ndarray:
        """Return the multiplicities in these rows, as Python integers."""
        return from_limbs([limb[rows] for limb in self.limbs], self.bits)


class Freudenthal:
    r"""
    The recursion for a radical highest weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.recursion.freudenthal import Freudenthal
        sage: [part] = Freudenthal(*read_irreducible("G2", [2, 0])[1]).run(lambda part: part)
        sage: list(zip(part.labels.tolist(), part.values(slice(None))))
        [([2, 0], 1), ([0, 1], 1), ([1, 0], 2), ([0, 0], 3)]
    """

    def __init__(self, highest: Weight) -> None:
        self.highest, self._top = highest, highest.whole_root_coordinates()

    def run(self, keep: Callable[[SlabMultiplicities], T]) -> list[T]:
        """Run the recursion, and return what ``keep`` makes of each slab; the last ends with 0."""
        with Progress(f"{self.highest.type} multiplicities", unit="weights") as bar:
            return list(map(keep, self._slabs(bar)))

    def _slabs(self, bar: Progress) -> Iterator[SlabMultiplicities]:
        roots = positive_roots(self.highest.type)
        bits, casimir = self._constants(roots)
        weights, shortfall = DominantWeights(roots.type, self._top), dimension(self.highest)
        # The depth of a weight is the height of lambda less its height.
        counts = weights.count_by_height()[::-1]
        ends = offsets(counts)  # The weights of depth d are numbered from ends[d].
        bar.total = int(ends[-1])
        reach, height = roots.top_height, len(counts) - 1
        slab, depth = None, 0
        while depth <= height:
            # The depths from start are known from the slab above, and those up to stop are new.
            start = max(depth - reach, 0)
            stop = int(ends.searchsorted(ends[depth] + _SLAB))
            stop = min(max(stop, depth + reach), height + 1)
            known = int(ends[depth] - ends[start])
            # The recursion starts from m = 1 and T = 0 at the highest weight.
            inherited = slab.tail(known) if slab else [Limb(np.array([1]), np.array([0]))]
            slab = None  # Frees it before the next is made.
            coordinates = weights.between(height - stop + 1, height - start)
            slab = Slab(roots, coordinates, casimir, bits, inherited)
            levels = ends[depth:stop][counts[depth:stop] > 0] - ends[start]
            slab.solve(max(known, 1), levels, bar)
            shortfall -= slab.dimension_from(known)
            limbs = [m[known:-1] for m, _ in slab.limbs]
            yield SlabMultiplicities(slab.labels[known:], coordinates[known:], limbs, bits)
            depth = stop
        check(shortfall % CHECK_PRIME == 0, "the multiplicities do not add up to Weyl's dimension")

    def _constants(self, roots: PositiveRoots) -> tuple[int, int]:
        r"""
        Return the number of bits in a limb, and `|\lambda + \rho|^2 - |\rho|^2`.

        The bits are chosen so that two things fit in 61 bits, even when multiplied by a limb. The
        first is any divisor in the recursion, which is at most the second number returned. The
        second is the sum of the `T` over all roots when every limb is 1. No weight pairs with a
        root to more than `M = (\lambda, \theta)`, where `\theta` is the highest root, and the
        pairings along a string fall by 2 or more. So each such `T` is below `(M + 1)^2`.
        """
        top, labels, lengths = self._top, self.highest.labels(), roots.type.lengths()
        casimir = sum(c * d * (a + 2) for c, d, a in zip(top, lengths, labels))
        pairing = sum(top[i] * lengths[i] * label for i, label in roots.highest.items())
        bits = min(61 - max(casimir, roots.count * (pairing + 1) ** 2).bit_length(), _LIMB_BITS)
        if bits < 2 or max(top) >= LARGEST_COORDINATE:
            raise WorkLimitError(
                f"this weight of {roots.type} has too many dominant weights for the recursion, "
                "at any limit=; try algorithm='vertices'"
            )
        return bits, casimir
