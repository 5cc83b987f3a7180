r"""
The pure faces, the other pure weights and the least mixed ones, where they tell the whole answer.

They do if every radical weight has invariants, and only finitely many pure weights lie outside the
pure faces. The mixed weights are then the least ones plus any dominant radical weight.
"""

from __future__ import annotations

from functools import lru_cache
from operator import add
from typing import NamedTuple

import numpy as np

from sage_w0.paper.signature import MIXED
from sage_w0.real.search.cone import by_level
from sage_w0.real.search.exclusions import Labels, Parity, Single, nodes_of
from sage_w0.real.search.table import RealTable
from sage_w0.runtime.progress import keep_alive
from sage_w0.runtime.work import NO_LIMIT, Budget


class ThreeLists(NamedTuple):
    """The lists in Bourbaki's numbering. A face is its nodes, and comes with its proof."""

    faces: dict[tuple[int, ...], Parity]
    isolated: dict[Labels, int]
    least_mixed: list[Labels]


@lru_cache(maxsize=4)
def three_lists(table: RealTable) -> ThreeLists | None:
    r"""
    Return the lists, or ``None`` if they would not tell the whole answer.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.real.search.table_search import search
        sage: from sage_w0.real.statement.three_lists import three_lists
        sage: from sage_w0.runtime.work import Budget
        sage: three_lists(search(SimpleType("G", 2r), (), Budget(10^9))).least_mixed
        [(0, 3), (1, 1), (3, 0)]
    """
    # The search keeps a ray only if it lies in no face.
    if not all(isinstance(each, (Parity, Single)) for each in table.exclusions):
        return None
    atoms = table.cone(Budget(NO_LIMIT)).basis
    if not set(atoms) <= {labels for labels, _ in table.generators}:
        return None
    parities = [each for each in table.exclusions if isinstance(each, Parity)]
    by_nodes = {tuple(i for i in each.nodes if not each.wall[i - 1]): each for each in parities}
    faces = {x: by_nodes[x] for x in by_nodes if not any(set(x) < set(y) for y in by_nodes)}
    singles = (each.pair for each in table.exclusions if isinstance(each, Single))
    isolated = {x: -sign for x, sign in singles if not any(y.is_on_face(x) for y in parities)}
    return ThreeLists(faces, isolated, _least_mixed(table, atoms, list(isolated)))


def _least_mixed(table: RealTable, atoms: list[Labels], isolated: list[Labels]) -> list[Labels]:
    """
    Return the least mixed weights. Each is a pure weight plus an atom.

    If that pure weight is in a face, the mixed one is a least weight outside the faces. It is then
    a sum of atoms of which each brings a new node, so only such sums are followed.
    """
    pure, mixed = [(0,) * table.type.rank, *isolated], set()
    seen = set(pure)
    for labels in pure:
        keep_alive()
        for new in {tuple(map(add, labels, atom)) for atom in atoms} - seen:
            if labels in isolated or nodes_of(new) != nodes_of(labels):
                seen.add(new)
                if table.verdict(new)[0] == MIXED:
                    mixed.add(new)
                else:
                    pure.append(new)
    least = np.zeros((0, table.type.rank), dtype=np.int64)
    for labels in sorted(mixed, key=by_level):
        if not (least <= labels).all(axis=1).any():
            least = np.r_[least, [labels]]
    return sorted(map(tuple, least.tolist()))
