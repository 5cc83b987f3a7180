r"""
The cosets by which an orbit of the Weyl group splits into smaller orbits.

The nodes are taken off the diagram one at a time. A *layer* is the nodes that are still there; let
`W'` be their group, and `W''` that of the next layer. Each coset `W'' u` in `W'` has a unique
shortest element `u`, and the orbit `W' \nu` is the union of the orbits `W'' u \nu`.

Within a layer, an index counts its nodes in the order in which they are taken off.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from sage_w0.lie.roots import LARGEST_CACHED_RANK
from sage_w0.lie.simple_type import SimpleType
from sage_w0.runtime.progress import keep_alive


class Layer(NamedTuple):
    r"""
    The ``nodes`` of a layer, their simple ``roots`` as labels by index, and the cosets.

    The first `u` is 1. Each pair `(k, j)` in ``steps`` gives the next: it is the `k`-th one times
    the reflection `s_j`. For each `u`, a row of ``descents`` has the indices `j` for which `u s_j`
    is shorter, padded with -1. If a dominant `\nu` has a zero label at one of them, then `u\nu` has
    already come from a shorter element, and must not be counted again.
    """

    nodes: list[int]
    roots: list[dict[int, int]]
    steps: list[tuple[int, int]]
    descents: np.ndarray

    def moved(self, form: list[int], x: Sequence[int]) -> list[list[int]]:
        r"""
        Return for each `u` the linear form `\nu \mapsto f(u\nu) + \langle u\nu - \nu, x \rangle`.

        A form, such as the given `f`, is its coefficients on the labels. `x` is given by its
        pairings with the simple roots.
        """
        keep_alive()
        forms = [form]
        for earlier, j in self.steps:
            form, fall = forms[earlier].copy(), x[j]
            for i, label in self.roots[j].items():
                fall += form[i] * label
            form[j] -= fall
            forms.append(form)
        return forms


def layers_of(simple_type: SimpleType) -> list[Layer]:
    r"""
    Return the layers, from a bounded cache.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.sums.recursion.cosets import layers_of
        sage: [len(layer.descents) for layer in layers_of(SimpleType("E", 8r))]
        [240, 56, 27, 10, 8, 6, 2, 2]
    """
    return (_cached_layers if simple_type.rank <= LARGEST_CACHED_RANK else _layers)(simple_type)


def _layers(simple_type: SimpleType) -> list[Layer]:
    # In this order each node splits an orbit into few parts.
    orders = {"E": [*range(simple_type.rank - 1, 4, -1), 0, 2, 3, 1, 4], "F": [0, 3, 2, 1]}
    order = orders.get(simple_type.letter, list(range(simple_type.rank)))
    simple = simple_type.sparse_simple_roots()
    return [_layer(simple, order[k:]) for k in range(len(order))]


_cached_layers = lru_cache(maxsize=64)(_layers)


def _layer(simple: list[dict[int, int]], nodes: list[int]) -> Layer:
    keep_alive()
    place = {node: k for k, node in enumerate(nodes)}
    roots = [{place[j]: a for j, a in simple[i].items() if j in place} for i in nodes]
    # A coset is known by the pairings of the simple roots with the first fundamental coweight,
    # moved by the inverse of u. Where one is positive, u times that reflection is a longer one.
    names, steps = [(1,) + (0,) * (len(nodes) - 1)], []
    seen = set(names)
    for earlier, name in enumerate(names):
        for j in [j for j, pairing in enumerate(name) if pairing > 0]:
            longer = list(name)
            for i in roots[j]:
                longer[i] -= name[j] * roots[i][j]
            if tuple(longer) not in seen:
                seen.add(tuple(longer))
                names.append(tuple(longer))
                steps.append((earlier, j))
    descents = [[j for j, pairing in enumerate(name) if pairing < 0] for name in names]
    width = max(map(len, descents))
    return Layer(nodes, roots, steps, np.array([x + [-1] * (width - len(x)) for x in descents]))
