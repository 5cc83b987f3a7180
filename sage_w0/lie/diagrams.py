r"""Recognise the simple factors of a Dynkin diagram, and Bourbaki's order of their nodes."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import lru_cache
from numbers import Rational
from typing import Any

from sage_w0.lie.simple_type import SimpleType

_Graph = dict[int, dict[int, int]]


def recognise(cartan_type: Any) -> Iterator[tuple[SimpleType, tuple[Hashable, ...]]]:
    r"""
    Iterate over the factors, each with its nodes in Bourbaki's order.

    Where a symmetry leaves a choice, the nodes keep the order of the index set.

    EXAMPLES::

        sage: from sage_w0.lie.diagrams import recognise
        sage: list(recognise(CartanType("F4").dual()))
        [(F4, (4, 3, 2, 1))]
    """
    names = [plain_name(name) for name in cartan_type.index_set()]
    position = {name: i for i, name in enumerate(names)}
    graph: _Graph = {i: {} for i in range(len(names))}
    for source, target, bonds in cartan_type.dynkin_diagram().edge_iterator():
        graph[position[source]][position[target]] = int(bonds)  # Over 1 from long to short.
    for factor, order in _factors(graph):
        yield factor, tuple(names[i] for i in order)


@lru_cache(maxsize=4096)
def components(
    simple_type: SimpleType, nodes: tuple[int, ...]
) -> tuple[tuple[SimpleType, tuple[int, ...]], ...]:
    """
    Return the simple factors of the Levi subalgebra at some indices.

    Each comes with its indices, in Bourbaki's order for its type.
    """
    roots, inside = simple_type.sparse_simple_roots(), set(nodes)
    graph = {i: {j: -a for j, a in roots[i].items() if a < 0 and j in inside} for i in nodes}
    return tuple(_factors(graph))


def _factors(graph: _Graph) -> Iterator[tuple[SimpleType, tuple[int, ...]]]:
    placed: set[int] = set()
    for start in graph:
        if start not in placed:
            letter, order = _shape(graph, _component(graph, start))
            placed.update(order)
            yield SimpleType(letter, len(order)), tuple(order)


def plain_name(name: Any) -> Hashable:
    """Return the name of a node, with any kind of integer as a Python one."""
    if type(name) is int:
        return name
    is_number: bool = isinstance(name, Rational)
    return int(name) if is_number and name == int(name) else name


def _component(graph: _Graph, start: int) -> list[int]:
    nodes, seen = [start], {start}
    for node in nodes:
        nodes += graph[node].keys() - seen
        seen.update(graph[node])
    return sorted(nodes)


def _path(graph: _Graph, previous: int, start: int) -> list[int]:
    """Return the nodes from ``start`` to the end of an unbranched path, away from ``previous``."""
    path = [previous, start]
    while following := graph[path[-1]].keys() - {path[-2]}:
        path += following
    return path[1:]


def _shape(graph: _Graph, nodes: list[int]) -> tuple[str, list[int]]:
    for fork in nodes:
        if len(graph[fork]) == 3:
            return _forked_shape(fork, [_path(graph, fork, node) for node in sorted(graph[fork])])
    path = _path(graph, -1, next(node for node in nodes if len(graph[node]) < 2))
    for k, (a, b) in enumerate(zip(path, path[1:])):
        if 3 in (graph[a][b], graph[b][a]):
            return "G", [b, a] if graph[a][b] == 3 else [a, b]
        if 2 in (graph[a][b], graph[b][a]):
            if k == len(path) - 2:
                return "B" if graph[a][b] == 2 else "C", path
            if k == 0:
                return "B" if graph[b][a] == 2 else "C", path[::-1]
            return "F", path if graph[a][b] == 2 else path[::-1]
    return "A", path


def _forked_shape(fork: int, arms: list[list[int]]) -> tuple[str, list[int]]:
    if sorted(map(len, arms))[1] == 1:
        long, first, second = sorted(arms, key=len, reverse=True)
        return "D", [*long[::-1], fork, *first, *second]
    short, middle, long = sorted(arms, key=len)
    return "E", [middle[1], short[0], middle[0], fork, *long]
