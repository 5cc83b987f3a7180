r"""
The ideal of mixed weights: Section 4 of [LS2018]_.

The dominant radical weights form a monoid under addition. A mixed weight plus any of them is mixed
(Lemma 4.2), so the mixed weights are an ideal. Its *basis* is the mixed weights that are not
another mixed weight plus a dominant radical one.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.paper.proof.atoms import atom_below, atoms
from sage_w0.paper.purity import all_bounds, bounds, predict
from sage_w0.paper.signature import MIXED
from sage_w0.runtime.progress import Progress, keep_alive


def basis(simple_type: SimpleType) -> list[Weight]:
    """
    Return the basis of the ideal. :func:`~sage_w0.mixed_ideal_basis` shows that none is missed.
    """
    with Progress(f"{simple_type} ideal basis"):
        return list(_basis_elements(simple_type))


def _basis_elements(simple_type: SimpleType) -> Iterator[Weight]:
    yield from (atom for atom in atoms(simple_type) if predict(atom)[0] == MIXED)
    pure = {node: entry for node, entry in all_bounds(simple_type).items() if entry.m != 0}
    for node, (p, m, _) in pure.items():
        if m is not None:
            yield Weight(simple_type, ((node, (m + 1) * p),))
    for i, j in combinations(pure, 2):
        keep_alive()
        if _atom_between(simple_type, i, j) is None:
            yield Weight(simple_type, ((i, pure[i].p), (j, pure[j].p)))


def basis_element_below(weight: Weight) -> Weight:
    r"""
    Return a basis element `b` below a mixed `\lambda`: `\lambda - b` is dominant and radical.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.paper.proof.ideal import basis_element_below
        sage: basis_element_below(*read_irreducible("C200", {1: 10^9, 200: 3})[1]).support
        ((1, 2), (200, 1))
    """
    labels = dict(weight.support)
    pure_nodes: list[int] = []
    while len(pure_nodes) < 2 and (atom := atom_below(weight.type, labels)):
        if predict(atom)[0] == MIXED:
            return atom
        [(node, p)] = atom.support
        pure_nodes.append(node)
        labels[node] %= p
    entries = {node: bounds(weight.type, node) for node in pure_nodes}
    if len(entries) == 1:
        [(node, (p, m, _))] = entries.items()
        return Weight(weight.type, ((node, ((m or 0) + 1) * p),))
    return _atom_between(weight.type, *pure_nodes) or Weight.from_nodes(
        weight.type, {node: entry.p for node, entry in entries.items()}
    )


def _atom_between(simple_type: SimpleType, i: int, j: int) -> Weight | None:
    r"""Return an atom below `p_i \varpi_i + p_j \varpi_j` other than those two, if there is one."""
    return atom_below(simple_type, {node: bounds(simple_type, node).p - 1 for node in (i, j)})
