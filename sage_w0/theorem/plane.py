r"""The classification on the weights that have labels at two nodes only."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from itertools import product

from sage_w0.lie.algebra import Algebra, HighestWeight
from sage_w0.signature import MIXED, Verdict

#: A weight of the plane, as its two labels.
Point = tuple[int, int]


def plane_weights(
    algebra: Algebra, nodes: Sequence[Hashable], bound: int
) -> dict[Point, HighestWeight]:
    """Return the weights with labels from 0 to ``bound`` at these nodes."""
    labels = range(bound + 1)
    return {(a, b): algebra.by_name(dict(zip(nodes, (a, b)))) for a, b in product(labels, labels)}


def least_mixed(verdicts: Mapping[Point, Verdict]) -> list[Point]:
    r"""
    Return the points of the ideal's basis: whatever is below a point is in the plane too.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra
        sage: from sage_w0.theorem.plane import least_mixed, plane_weights
        sage: from sage_w0.theorem.purity import predict
        sage: weights = plane_weights(read_algebra("G2"), (1r, 2r), 5)
        sage: least_mixed({point: predict(*weight) for point, weight in weights.items()})
        [(0, 3), (1, 1), (3, 0)]
    """
    least: list[Point] = []
    for point in sorted(verdicts):
        if verdicts[point][0] == MIXED and (not least or point[1] < least[-1][1]):
            least.append(point)
    return least
