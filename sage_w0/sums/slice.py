r"""
The slice sum `S(J, x, c)`.

Let `M` be the Levi subalgebra at a set of nodes `J`, and `Q_M` its root lattice. A *centre* is a
radical weight `\mu` orthogonal to `M`, and its coefficients at the other nodes are `c`. Then

.. MATH::

    S(J, x, c) = \sum_{\nu \in Q_M} m(\mu + \nu) \, e(\langle \nu, x \rangle).
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from sage_w0.lie.simple_type import SimpleType


@dataclass(eq=False)
class Centres:
    r"""
    About ``count`` centres with whole coefficients, which are listed only when they are needed.

    ``find`` gives their coordinates in the simple roots, a row each, and the coefficients.
    """

    count: int
    find: Callable[[], tuple[np.ndarray, np.ndarray]]

    @cached_property
    def listed(self) -> tuple[np.ndarray, np.ndarray]:
        """The coordinates and the coefficients."""
        return self.find()


class Slice(NamedTuple):
    r"""
    The sum `S(J, x, 0)`, or with ``centres`` a combination of the sums at those.

    ``pairings`` has each index `j` in `J`, with ``order`` times `\langle \alpha_j, x \rangle`. The
    value must be a trace on a subspace of `V^0`, hence an integer of size at most `m(0)`.

    EXAMPLES:

    A simple reflection on the Cartan subalgebra of `E_8`::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.recursion.evaluator import Recursion
        sage: from sage_w0.sums.slice import Slice
        sage: Recursion(*read_irreducible("E8", "adjoint")[1]).value(Slice(2r, ((0r, 1r),)))
        6
    """

    order: int
    pairings: tuple[tuple[int, int], ...]
    centres: Centres | None = None

    @property
    def nodes(self) -> tuple[int, ...]:
        """The indices in `J`."""
        return tuple(node for node, _ in self.pairings)

    @property
    def centre_count(self) -> int:
        """About how many sums are combined."""
        return self.centres.count if self.centres else 1

    def listed_centres(self, rank: int) -> tuple[np.ndarray, np.ndarray]:
        """Return the coordinates of the centres, and their coefficients."""
        if self.centres is None:
            return np.zeros((1, rank), dtype=np.int64), np.ones(1, dtype=np.int64)
        return self.centres.listed

    def written_out(self, simple_type: SimpleType) -> Slice:
        r"""Return the slice itself, or for :data:`W0` the one with `x = \rho^\vee(M) / 2`."""
        if self != W0:
            return self
        nodes = range(simple_type.rank)
        if not simple_type.w0_is_minus_one:
            nodes = {"A": nodes[::2], "D": nodes[1:], "E": nodes[1:5]}[simple_type.letter]
        return Slice(2, tuple((node, 1) for node in nodes))


#: The slice of the identity, whose sum is `m(0)`.
IDENTITY = Slice(1, ())

#: It stands for the slice of `w_0` in any type. That has shortcuts, and may be too long to write.
W0 = Slice(0, ())
