r"""The dominant conjugates of many weights at once. A weight is a column of labels."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache
from math import isqrt

import numpy as np

from sage_w0.lie.simple_type import SimpleType


def label_type(norm: int) -> np.dtype:
    r"""Return the narrowest integers that hold the labels of any weight of at most this norm."""
    # A short root has norm 2, so by Cauchy and Schwarz a label's square is at most twice the norm.
    return np.min_scalar_type(-isqrt(2 * norm) - 2)


def into_chamber(
    simple_type: SimpleType, labels: np.ndarray, nodes: Iterable[int] | None = None
) -> None:
    r"""
    Replace each weight by its conjugate that is dominant at some indices, or by default at all.

    Colour the nodes with two colours, so that neighbours differ. The reflections of one colour
    commute, so all of them can be applied together, each to the weights whose label at its node is
    negative. The colours take turns, and as many turns as the Coxeter number are enough.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_w0.lie.chamber import into_chamber
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: roots = SimpleType("G", 2r).simple_roots().T.copy()
        sage: into_chamber(SimpleType("G", 2r), roots); roots.T.tolist()
        [[1, 0], [0, 1]]
    """
    zeros, falls = np.zeros_like(labels), np.zeros_like(labels)
    steps = [
        (
            [(labels[rows], zeros[rows], falls[rows]) for rows in reflected],
            [(falls[source], labels[target]) for source, target in bonds],
        )
        for reflected, bonds in _colours(simple_type, None if nodes is None else tuple(nodes))
    ]
    while True:
        for reflected, bonds in steps:
            for at_nodes, zero, fall in reflected:
                np.minimum(at_nodes, zero, out=fall)  # With a scalar 0 this is ten times as slow.
                np.abs(at_nodes, out=at_nodes)
            for fall, neighbour in bonds:
                neighbour += fall
        if all(at_nodes.min(initial=0) == 0 for at_nodes, _, _ in steps[0][0]):
            return


@lru_cache(maxsize=1024)
def _colours(
    simple_type: SimpleType, nodes: tuple[int, ...] | None
) -> list[tuple[list[slice], list[tuple[slice, slice]]]]:
    """Return for each colour its rows, and the rows that they act on, once for each bond."""
    colour = simple_type.colours()
    roots, result = simple_type.sparse_simple_roots(), []
    for k in (0, 1):
        of_colour = sorted(
            i for i in (range(len(colour)) if nodes is None else nodes) if colour[i] == k
        )
        acting: dict[tuple[int, int], list[int]] = {}
        for i in of_colour:
            for j, label in roots[i].items():
                for copy in range(-label):
                    acting.setdefault((j - i, copy), []).append(i)
        bonds = [
            (rows, slice(rows.start + shift, rows.stop + shift, 2))
            for (shift, _), sources in acting.items()
            for rows in _every_other(sources)
        ]
        result.append((_every_other(of_colour), bonds))
    return result


def _every_other(indices: list[int]) -> list[slice]:
    """Return increasing indices as a few slices of step 2."""
    slices: list[slice] = []
    for i in indices:
        start = slices.pop().start if slices and slices[-1].stop == i - 1 else i
        slices.append(slice(start, i + 1, 2))
    return slices
