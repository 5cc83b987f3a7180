r"""
The slice sum `S(J, x, c)`.

Let `M` be the Levi subalgebra at a set of nodes `J`, and `Q_M` its root lattice. A *centre* is a
radical weight `\mu` orthogonal to `M`, and its coefficients at the other nodes are `c`. Then

.. MATH::

    S(J, x, c) = \sum_{\nu \in Q_M} m(\mu + \nu) \, e(\langle \nu, x \rangle).
"""

from __future__ import annotations

from typing import NamedTuple, Protocol

import numpy as np

from sage_w0.lie.simple_type import SimpleType
from sage_w0.work import Limit


class Denominator(Protocol):
    r"""
    A product `\sum d_c z^c` of ``size`` factors, each of which cancels a positive root.

    The recursion takes it multiplied out, and the vertex formula as it is.
    """

    size: int

    def __hash__(self) -> int: ...

    def estimate(self, enough: Limit) -> tuple[int, int]:
        """Return about how many terms are listed, up to ``enough``, and how many are centres."""

    def centres(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the centres that may be weights, as rows of root coordinates, and the `d_c`."""

    def cancelled(self) -> tuple[int, ...]:
        """Return the numbers of the roots that it cancels."""


class Slice(NamedTuple):
    r"""
    The sum `S(J, x, 0)`, or with a ``denominator`` the sum of its `d_c S(J, x, c)`.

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
    denominator: Denominator | None = None

    @property
    def nodes(self) -> tuple[int, ...]:
        """The indices in `J`."""
        return tuple(node for node, _ in self.pairings)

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
