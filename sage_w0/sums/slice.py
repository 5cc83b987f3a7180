r"""
The slice sum `S(J, x, c)`. Throughout, `m(\mu)` is a multiplicity and `e(t) = \exp(2 \pi i t)`.

Let `M` be the Levi subalgebra at a set of nodes `J`, let `Q_M` be its root lattice, and let `x` be
a rational coweight of `M`. A *centre* is a radical weight `\mu` that is orthogonal to the roots of
`M`. It is determined by its coefficients `c` at the simple roots outside `J`. The *slice* through
it is `\mu + Q_M`, and

.. MATH::

    S(J, x, c) = \sum_{\nu \in Q_M} m(\mu + \nu) \, e(\langle \nu, x \rangle).

The trace of an element of the Weyl group on `V^0` is one such sum, with `c = 0`. For a real form,
`p + q` and `p - q` are combinations of sums with several centres.
"""

from __future__ import annotations

from typing import NamedTuple, Protocol

import numpy as np

from sage_w0.lie.simple_type import SimpleType
from sage_w0.runtime.work import Limit


class Denominator(Protocol):
    r"""
    The coefficients `d_c` with which a real form combines the slices through several centres.

    They come from a product `\sum d_c z^c` of ``size`` binomials, each of which is also a factor of
    Weyl's denominator. The recursion needs the product multiplied out. The vertex formula only
    leaves out the positive roots whose factors it cancels.
    """

    size: int

    def __hash__(self) -> int: ...

    def estimate(self, enough: Limit) -> tuple[int, int]:
        """
        Return about how many terms must be listed, and how many of them are centres.

        The count may stop as soon as it is past ``enough``.
        """

    def centres(self) -> tuple[np.ndarray, np.ndarray]:
        """Return the centres that may be weights, as rows of root coordinates, and the `d_c`."""

    def cancelled(self) -> tuple[int, ...]:
        """Return the positive roots that it cancels, by their numbers in ``PositiveRoots``."""


class Slice(NamedTuple):
    r"""
    The sum `S(J, x, 0)`, or with a ``denominator`` the sum `\sum d_c S(J, x, c)`.

    ``order`` is the order `n` of `e(x)`. For each index `j` in `J`, ``pairings`` has `j` and the
    integer `n \langle \alpha_j, x \rangle`. The evaluators rely on the value being a trace on a
    subspace of `V^0`, hence an integer of size at most `m(0)`.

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

#: A placeholder for the slice of `w_0` in any type; ``written_out`` gives the slice itself. Some
#: evaluators have a shortcut for `w_0`, and in a huge rank its nodes are too many to list.
W0 = Slice(0, ())
