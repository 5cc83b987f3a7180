r"""Many dominant weights of one simple type, as the rows of an array."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from sage_w0.lie.algebra import Algebra
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight, fundamental_coordinates
from sage_w0.lie.weyl_formula import weyl_products

#: An array holds machine integers only if its labels are below this. Their pairings, root
#: coordinates and norms are then far inside 64 bits, in any rank for which they can be listed.
LARGEST_LABEL = 2**20


@dataclass(frozen=True, eq=False)
class WeightArray:
    r"""
    Some weights. ``labels``, like every array here, has a row for each weight.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.lie.weight_array import WeightArray
        sage: weights = WeightArray(SimpleType("A", 2r), np.array([[1r, 1r], [3r, 0r]]))
        sage: weights.dimensions.tolist(), weights.root_coordinates.tolist()
        ([8, 10], [[1, 1], [2, 1]])
    """

    type: SimpleType
    labels: np.ndarray

    @classmethod
    def of(cls, weight: Weight) -> WeightArray:
        """Return the array with one weight, of any size."""
        dtype = np.int64 if weight.level < LARGEST_LABEL else object
        return cls(weight.type, np.array([weight.labels()], dtype))

    def __len__(self) -> int:
        return len(self.labels)

    def weight(self, row: int) -> Weight:
        """Return one of the weights."""
        return Weight.from_labels(self.type, self.labels[row])

    @cached_property
    def root_coordinates(self) -> np.ndarray:
        """The coefficients of the simple roots. The weights must be radical."""
        coordinates, scale = fundamental_coordinates(self.type)
        return self.labels @ coordinates // scale

    @cached_property
    def norms(self) -> np.ndarray:
        """The squared lengths, as in :meth:`Weight.norm`. The weights must be radical."""
        return (self.root_coordinates * self.labels) @ np.array(self.type.lengths())

    def longest(self) -> Weight:
        """Return a weight with the greatest norm."""
        return self.weight(int(self.norms.argmax()))

    @cached_property
    def dimensions(self) -> np.ndarray:
        """The dimensions of the irreducible representations, as Python's integers."""
        return weyl_products(self.labels + 1, positive_roots(self.type).coroots, 1)


def split_rows(algebra: Algebra, labels: np.ndarray) -> tuple[WeightArray, ...]:
    """Return the parts of some weights in each factor. The labels are in the user's order."""
    column = {name: k for k, name in enumerate(algebra.index_set)}
    parts = (labels[:, [column[name] for name in nodes]] for nodes in algebra.nodes)
    return tuple(map(WeightArray, algebra.factors, parts))
