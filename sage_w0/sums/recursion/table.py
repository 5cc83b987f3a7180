r"""The multiplicities of all the dominant weights, kept for look-up."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from sage_w0.arrays import KeyIndex, integer_type, place_values
from sage_w0.sums.recursion.freudenthal import Multiplicities

#: A multiplicity is kept in digits of this many bits, so that sums of multiples fit in 64.
_DIGIT_BITS = 22


def compact(part: Multiplicities) -> tuple[np.ndarray, dict[int, np.ndarray]]:
    """Return a slab's labels as narrow columns, and its digits by the bit at which each begins."""
    digits = {}
    for k, limb in enumerate(part.limbs):
        for shift in range(0, int(limb.max(initial=0)).bit_length(), _DIGIT_BITS):
            digits[k * part.bits + shift] = (limb >> shift & 2**_DIGIT_BITS - 1).astype(np.int32)
    return part.labels.T.astype(np.min_scalar_type(part.labels.max(initial=0))), digits


class MultiplicityTable:
    """The slabs of one run of the recursion, each as :func:`compact` returns it."""

    def __init__(self, parts: Sequence[tuple[np.ndarray, dict[int, np.ndarray]]]) -> None:
        labels = np.concatenate([labels for labels, _ in parts], axis=1)
        self.size = labels.shape[1]
        self._greatest = labels.max(axis=1).astype(np.int64)[:, None]
        self._places = place_values((self._greatest[:, 0] + 1).tolist())
        self._index = KeyIndex(np.einsum("wi,in->wn", self._places, labels))
        self._digits = {
            shift: np.concatenate(
                [own.get(shift, np.zeros(x.shape[1], np.int32)) for x, own in parts]
            )
            for shift in {shift for _, own in parts for shift in own}
        }

    def find(self, labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return which columns of dominant labels are weights, and their rows in the table."""
        # A label past the greatest would spill into its neighbour's digit of the key.
        columns = (labels <= self._greatest.astype(labels.dtype)).all(axis=0).nonzero()[0]
        words = np.einsum("wi,in->wn", self._places, labels).take(columns, axis=1)
        rows = self._index.find(list(words))
        present = (rows != self.size).nonzero()[0]
        return columns.take(present), rows.take(present)

    def weighted_sum(self, rows: np.ndarray, weights: np.ndarray) -> int:
        """Return the sum of multiplicities times weights, whose own sum must not overflow."""
        if integer_type(int(np.abs(weights).sum()) << _DIGIT_BITS - 1).hasobject:
            weights = weights.astype(object)
        return sum(
            int(digits.take(rows).astype(weights.dtype) @ weights) << shift
            for shift, digits in self._digits.items()
        )
