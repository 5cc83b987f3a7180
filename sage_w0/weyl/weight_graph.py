r"""
All the weights of a representation, as the paths of a small layered graph.

Take the nodes off the Dynkin diagram one at a time. An orbit of the group of the nodes that
remain splits into a few orbits of the next group, and on each of those the coefficient `c` of
the node's simple root is constant. So an orbit is a vertex, a smaller orbit in it is an edge
marked `c`, and a weight is a path that spells its coefficients. Orbits that agree on the
remaining nodes have the same future and are one vertex, which keeps the graph far smaller than
the set of weights.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count
from math import gcd
from typing import NamedTuple

import numpy as np

from sage_w0.lie.simple_type import SimpleType
from sage_w0.multiplicities.arrays import distinct_rows, offsets
from sage_w0.multiplicities.freudenthal import Freudenthal
from sage_w0.progress import Progress, keep_alive
from sage_w0.weyl.torus_element import TorusElement

#: Edges are summed in blocks of about this many, so that Ctrl-C is never kept waiting.
_BLOCK = 2**18


class _Layer(NamedTuple):
    """The edges for one node, in order of their targets, which begin at ``starts``."""

    node: int
    sources: np.ndarray
    marks: np.ndarray  # the coefficient, minus the lowest
    lowest: int
    spread: int  # the greatest mark
    starts: np.ndarray


class WeightGraph:
    r"""
    The graph of the weights for a radical highest weight.

    EXAMPLES:

    At `x = 0`, the sum over all weights is the dimension::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.multiplicities.freudenthal import Freudenthal
        sage: from sage_w0.weyl.torus_element import TorusElement
        sage: from sage_w0.weyl.weight_graph import WeightGraph
        sage: graph = WeightGraph(Freudenthal(*read_irreducible("E8", {4: 1})[1]))
        sage: graph.sum_at(TorusElement(1r, (0r,) * 8), bound=10^10)
        6899079264
    """

    def __init__(self, recursion: Freudenthal) -> None:
        simple_type = recursion.highest.type
        parts = recursion.run(lambda part: part)
        self._multiplicities = np.concatenate([part.values(slice(None)) for part in parts])
        self.zero_multiplicity = int(self._multiplicities[-1])
        labels = np.concatenate([part.labels for part in parts])
        coordinates = np.concatenate([part.coordinates for part in parts])
        order = _removal_order(simple_type)
        cartan = simple_type.simple_roots()[np.ix_(order, order)]
        # Coordinates are below 2^24 in size, so they and the labels fit in 32 bits.
        vertices = np.stack([labels[:, order], coordinates[:, order]], axis=1).astype(np.int32)
        self._layers = []
        with Progress(f"{simple_type} orbits", len(order), "nodes") as progress:
            for k, node in enumerate(order):
                layer, vertices = _split(node, cartan[k:, k:], vertices)
                self._layers.append(layer)
                progress.advance()

    def sum_at(self, x: TorusElement, bound: int) -> int:
        r"""
        Return `\sum m(\nu) e(\langle \nu, x \rangle)` over the weights in the span of `R_0`.

        The sum must be an integer of size at most ``bound``. It is then determined by its images
        in rings `\ZZ/N` that have a root of the cyclotomic polynomial, once the `N` are coprime
        and their product is above twice the bound.
        """
        total, product = 0, 1
        for modulus, root in _roots_of_unity(x.order):
            if gcd(modulus, product) == 1:
                residue = self._sum_modulo(x, modulus, root)
                total += product * ((residue - total) * pow(product, -1, modulus) % modulus)
                product *= modulus
            if product > 2 * bound:
                break
        return total if total <= bound else total - product

    def _sum_modulo(self, x: TorusElement, modulus: int, root: int) -> int:
        # Below 2^31, a product of two residues and a sum of 2^32 of them fit in 64 bits.
        dtype = np.int64 if modulus < 2**31 else object
        values = (self._multiplicities % modulus).astype(dtype)
        for layer in self._layers:
            pairing = x.pairings[layer.node]
            coefficients = range(layer.lowest, layer.lowest + layer.spread + 1)
            factors = [
                int(c == 0) if pairing is None else pow(root, c * pairing % x.order, modulus)
                for c in coefficients
            ]
            values = _carry(layer, values, np.array(factors, dtype), modulus)
        return int(values[0])


def graph_work(simple_type: SimpleType, weight_count: int) -> int:
    """Return the work of building the graph, from the most that its first two layers can hold."""
    n = simple_type.rank
    splits = {"G2": 6 * 2, "F4": 24 * 6, "E6": 27 * 10, "E7": 56 * 27, "E8": 240 * 56}
    edges = splits.get(str(simple_type)) or (n + 1) * n * (1 if simple_type.letter == "A" else 4)
    return weight_count * min(edges, 60 * n + edges // 8) * (n + 40) + n**4 // 10


def _removal_order(simple_type: SimpleType) -> list[int]:
    """Return the indices in an order in which each splits an orbit into few parts."""
    if simple_type.letter == "E":
        return [*range(simple_type.rank - 1, 4, -1), 0, 2, 3, 1, 4]
    return [0, 3, 2, 1] if simple_type.letter == "F" else list(range(simple_type.rank))


def _cosets(cartan: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    r"""
    Iterate over the shortest elements `u` of the cosets of the group of all nodes but the first.

    For a dominant `\nu`, the weights `u\nu` are dominant for that group, one in each of its orbits
    if `u` has no descent where `\nu` has a zero label. Each `u` comes as its descents, and the
    matrix that takes the labels of `\nu` to the coefficients of `\nu - u\nu`.
    """
    size = len(cartan)
    # A coset is known by the image of the first fundamental coweight under the inverse of u.
    level = {(1,) + (0,) * (size - 1): np.zeros((size, size), dtype=np.int64)}
    while level:
        following = {}
        for key, drop in level.items():
            coweight = np.array(key)
            yield (coweight < 0).nonzero()[0], drop
            for j in (coweight > 0).nonzero()[0]:
                longer = drop.copy()
                longer[j] -= cartan[j] @ drop
                longer[j, j] += 1
                following[tuple((coweight - coweight[j] * cartan[:, j]).tolist())] = longer
        level = following


def _split(node: int, cartan: np.ndarray, vertices: np.ndarray) -> tuple[_Layer, np.ndarray]:
    """Return the edges for the first remaining node, and their targets: labels and coefficients."""
    parts = []
    for descents, drop in _cosets(cartan):
        keep_alive()
        sources = np.flatnonzero(vertices[:, 0, descents].all(axis=1))
        if len(sources):
            images = vertices[sources]
            fall = images[:, 0] @ drop
            images[:, 0] -= fall @ cartan
            images[:, 1] -= fall
            parts.append(
                (sources.astype(np.int32), images[:, 1, 0].copy(), images[:, :, 1:].copy())
            )
    sources, marks, images = map(np.concatenate, zip(*parts))
    del parts
    if len(cartan) > 1:
        examples, targets = distinct_rows(images.reshape(len(images), -1))
        order = targets.argsort()
        sources, marks, images = sources[order], marks[order], images[examples]
        starts = offsets(np.bincount(targets))
    else:
        starts = np.array([0, len(sources)])
    lowest = int(marks.min())
    return _Layer(node, sources, marks - lowest, lowest, int(marks.max()) - lowest, starts), images


def _carry(layer: _Layer, values: np.ndarray, factors: np.ndarray, modulus: int) -> np.ndarray:
    """Return at each target the sum, over its edges, of the source's value times the factor."""
    totals = np.zeros(len(layer.starts) - 1, dtype=values.dtype)
    for begin in range(0, len(layer.sources), _BLOCK):
        keep_alive()
        block = slice(begin, begin + _BLOCK)
        terms = values.take(layer.sources[block]) * factors.take(layer.marks[block])
        terms -= terms // modulus * modulus  # NumPy divides much faster than it reduces.
        first = layer.starts.searchsorted(begin, side="right") - 1
        stop = layer.starts.searchsorted(begin + len(terms))
        totals[first:stop] += np.add.reduceat(
            terms, np.maximum(layer.starts[first:stop] - begin, 0)
        )
    return totals % modulus


def _roots_of_unity(order: int) -> Iterator[tuple[int, int]]:
    r"""
    Iterate over moduli `N` above `2^{30}`, each with a root of `\Phi_n`, where `n` is the order.

    If `z^n = 1` and each `z^{n/q} - 1` is a unit, then `\Phi_n(z) = 0`, even if `N` is not prime.
    """
    primes, rest = [], order
    for q in count(2):
        if rest == 1:
            break
        while rest % q == 0:
            primes.append(q)
            rest //= q
    for multiple in count(2**30 // order + 1):
        modulus = multiple * order + 1
        for base in range(2, 40):
            root = pow(base, multiple, modulus)
            if pow(root, order, modulus) != 1:
                break
            if all(gcd(pow(root, order // q, modulus) - 1, modulus) == 1 for q in primes):
                yield modulus, root
                break
