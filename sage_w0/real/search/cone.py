r"""
The radical dominant weights that satisfy some inequalities, and their least set of generators.

These weights are the *cone*, and the generators are its *Hilbert basis*. With no inequality, they
are the atoms. Each inequality is brought in by Pottier's completion, which is this.

Say that a weight `a` *reduces* `b` if `b - a` is in the old cone, and the new form at `a` lies
between 0 and its value at `b`. Then `a` and `b - a` are on the side of `b`. Start from the old
basis. Add two elements from opposite sides of the new wall, and keep the sum unless a kept element
reduces it. When no sum is left, the kept elements on the allowed side generate the new
cone. The proof is in :doc:`/real_proof`.
"""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from sage_w0.lie.simple_type import SimpleType
from sage_w0.paper.proof.atoms import atoms, atoms_work
from sage_w0.real.search.exclusions import Labels, value
from sage_w0.runtime.progress import keep_alive
from sage_w0.runtime.work import Budget

#: Steps of work to form one sum, and the entries that are compared in a step.
_SUM_WORK = 1000
_ENTRIES_IN_A_STEP = 8


class Cone:
    r"""
    The weights on which none of the ``forms`` is positive. The ``basis`` is sorted by level.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.real.search.cone import Cone
        sage: from sage_w0.runtime.work import Budget
        sage: cone = Cone.of_all_weights(SimpleType("G", 2r), Budget(10^9))
        sage: cone.cut((3r, -2r))
        sage: cone.basis
        [(0, 1), (1, 2), (2, 3)]
    """

    def __init__(self, simple_type: SimpleType, budget: Budget, basis: list[Labels]) -> None:
        self.type, self._budget, self.basis = simple_type, budget, basis
        self.forms: list[Labels] = []

    @classmethod
    def of_all_weights(cls, simple_type: SimpleType, budget: Budget) -> Cone:
        """Return the cone with no inequality."""
        budget.charge(atoms_work(simple_type))
        basis = sorted((tuple(atom.labels()) for atom in atoms(simple_type)), key=by_level)
        return cls(simple_type, budget, basis)

    def __contains__(self, labels: Labels) -> bool:
        """Return whether a radical weight, which need not be dominant, is in the cone."""
        return min(labels) >= 0 and all(value(form, labels) <= 0 for form in self.forms)

    def cut(self, form: Labels) -> None:
        """Keep only the weights on which one more form is not positive."""
        kept: list[Labels] = []
        sides: dict[bool, list[Labels]] = {True: [], False: []}
        rows = np.zeros((0, len(form) + len(self.forms) + 2), dtype=np.int64)
        waiting: dict[int, set[Labels]] = defaultdict(set)
        for labels in self.basis:
            waiting[sum(labels)].add(labels)
        while waiting:
            for labels in sorted(waiting.pop(min(waiting))):
                keep_alive()
                self._budget.charge(_SUM_WORK + rows.size // _ENTRIES_IN_A_STEP)
                # One weight reduces another exactly if its row is nowhere greater.
                new = value(form, labels)
                row = [*labels, *(-value(x, labels) for x in self.forms), max(new, 0), max(-new, 0)]
                if (rows <= row).all(axis=1).any():
                    continue
                kept.append(labels)
                rows = np.r_[rows, [row]]
                if new:
                    sides[new > 0].append(labels)
                    for total in (
                        np.array(sides[new < 0]).reshape(-1, len(form)) + labels
                    ).tolist():
                        waiting[sum(total)].add(tuple(total))
        self.forms.append(form)
        self.basis = [labels for labels in kept if value(form, labels) <= 0]


def by_level(labels: Labels) -> tuple[int, Labels]:
    """Return the key that sorts weights by their *level*, the sum of their labels."""
    return sum(labels), labels
