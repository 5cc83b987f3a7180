r"""
The multiplicities of all the dominant weights, kept for look-up.

A multiplicity may have any size, so it is split into *digits* of a fixed number of bits. There is
one array for each place of a digit, with an entry for each weight.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from sage_w0.arithmetic.arrays import KeyIndex, integer_type, place_values
from sage_w0.sums.recursion.freudenthal import SlabMultiplicities

#: The bits in a digit. They are few, so that a sum of multiples of digits mostly fits in 64 bits.
_DIGIT_BITS = 22


def compact(part: SlabMultiplicities) -> tuple[np.ndarray, dict[int, np.ndarray]]:
    """
    Return a slab in little memory: its labels, a column for each weight, and its digits.

    Each array of digits is under the number of bits by which it must be shifted.
    """
    digits = {}
    for k, limb in enumerate(part.limbs):
        for shift in range(0, int(limb.max(initial=0)).bit_length(), _DIGIT_BITS):
            digits[k * part.bits + shift] = (limb >> shift & 2**_DIGIT_BITS - 1).astype(np.int32)
    return part.labels.T.astype(np.min_scalar_type(part.labels.max(initial=0))), digits


class WeightIndex:
    """It finds weights among some dominant ones. Each weight is a column of labels."""

    def __init__(self, labels: np.ndarray) -> None:
        self.size = labels.shape[1]
        self._greatest = labels.max(axis=1).astype(np.int64)[:, None]
        self._places = place_values((self._greatest[:, 0] + 1).tolist())
        self._index = KeyIndex(np.einsum("wi,in->wn", self._places, labels))

    def find(self, labels: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Return which columns of dominant labels are weights, and their rows in the table."""
        # A label past the greatest would spill into its neighbour's digit of the key.
        columns = (labels <= self._greatest.astype(labels.dtype)).all(axis=0).nonzero()[0]
        words = np.einsum("wi,in->wn", self._places, labels).take(columns, axis=1)
        rows = self._index.find(list(words))
        present = (rows != self.size).nonzero()[0]
        return columns.take(present), rows.take(present)


class MultiplicityTable(WeightIndex):
    """
    The multiplicities from one run of the recursion. Each part is a slab, from :func:`compact`.
    """

    def __init__(self, parts: Sequence[tuple[np.ndarray, dict[int, np.ndarray]]]) -> None:
        super().__init__(np.concatenate([labels for labels, _ in parts], axis=1))
        self._digits = {
            shift: np.concatenate(
                [digits.get(shift, np.zeros(x.shape[1], np.int32)) for x, digits in parts]
            )
            for shift in {shift for _, digits in parts for shift in digits}
        }

    def weighted_sum(self, rows: np.ndarray, coefficients: np.ndarray) -> int:
        """
        Return the sum of the multiplicities in some rows, each times a coefficient.

        The sum of the absolute values of the coefficients must fit in their type of integers.
        """
        if integer_type(int(np.abs(coefficients).sum()) << _DIGIT_BITS - 1).hasobject:
            coefficients = coefficients.astype(object)
        return sum(
            int(digits.take(rows).astype(coefficients.dtype) @ coefficients) << shift
            for shift, digits in self._digits.items()
        )
