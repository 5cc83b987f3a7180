r"""
The simple factors of the Levi subalgebra `M` of a slice.

A weight in the slice is a centre plus one *part* for each factor: a weight in the root lattice of
that factor. Factors that are conjugate under the Weyl group have the same parts, so these are
listed only once, for a *model*.
"""

from __future__ import annotations

from functools import lru_cache
from math import gcd
from typing import NamedTuple

import numpy as np

from sage_w0.lie.chamber import into_chamber
from sage_w0.lie.diagrams import components
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight, fundamental_coordinates


class Factor(NamedTuple):
    """
    A simple factor of `M`, with the restriction of `x` to it.

    ``nodes`` are its indices, in Bourbaki's order for its type. ``order`` and ``pairings`` are as
    in a ``Slice``.
    """

    type: SimpleType
    nodes: tuple[int, ...]
    order: int
    pairings: tuple[int, ...]


class Placed(NamedTuple):
    """A factor that lies at these ``nodes``, with the conjugate of it that is its ``model``."""

    nodes: tuple[int, ...]
    model: Factor


@lru_cache(maxsize=2048)
def levi_factors(
    simple_type: SimpleType, order: int, pairings: tuple[tuple[int, int], ...]
) -> list[Placed]:
    r"""
    Return the factors of a slice, from the last nodes to the first.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.sums.recursion.levi_factors import levi_factors
        sage: pairings = (0r, 3r), (2r, 2r), (3r, 2r)
        sage: [x.model for x in levi_factors(SimpleType("A", 4r), 6r, pairings)]
        [Factor(type=A2, nodes=(0, 1), order=3, pairings=(1, 1)),
         Factor(type=A1, nodes=(0,), order=2, pairings=(1,))]
    """
    x, factors = dict(pairings), []
    chain_end = simple_type.rank - (simple_type.letter != "A") if simple_type.is_classical else 0
    for factor, nodes in components(simple_type, tuple(x)):
        common = gcd(order, *(x[i] for i in nodes))
        # In the chain of a classical type, a factor is conjugate to the one that begins the chain.
        first = tuple(range(len(nodes))) if max(nodes) < chain_end else nodes
        model = Factor(factor, first, order // common, tuple(x[i] // common for i in nodes))
        factors.append(Placed(nodes, model))
    return sorted(factors, key=lambda factor: -max(factor.nodes))


def coordinate_bounds(highest: Weight, factor: Factor) -> list[int]:
    r"""
    Return upper bounds on the root coordinates of a factor's part, in any weight of the
    representation.

    Up to a scale, a coordinate is the pairing with a fundamental weight `\xi` of the factor. No
    weight pairs with `\xi` to more than the highest weight does with the dominant conjugate of
    `\xi`.
    """
    forms, scale = _dominant_forms(highest.type, factor.type, factor.nodes)
    lengths = highest.type.lengths()
    pairings = (np.array(highest.whole_root_coordinates(), dtype=object) * lengths) @ forms
    return [int(value) // (scale * lengths[i]) for value, i in zip(pairings, factor.nodes)]


@lru_cache(maxsize=256)
def _dominant_forms(
    whole: SimpleType, factor: SimpleType, nodes: tuple[int, ...]
) -> tuple[np.ndarray, int]:
    r"""
    Return the dominant conjugates of those `\xi`, and a common denominator of their labels.

    Each is a column of labels, multiplied by that denominator.
    """
    coordinates, scale = fundamental_coordinates(factor)
    labels = (coordinates @ whole.simple_roots()[list(nodes)]).T.copy()
    into_chamber(whole, labels)
    return labels, scale
