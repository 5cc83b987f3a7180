r"""
Table 1 for a real form: its pure faces, its other pure weights, and its least mixed ones.

If `w_0` has the eigenvalue `s` on `V_\lambda^L` and `t` on `V_\mu^L`, it has `st` on
`V_{\lambda + \mu}^L`. So once every atom has invariants, every radical weight has, and the mixed
weights are an ideal. The weights outside the faces are an ideal too. If finitely many of them are
above no mixed weight, then the lists are complete. Nothing here reads the paper's Table 1.
"""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import permutations
from operator import add, le, sub

import numpy as np

from sage_w0.checks import check
from sage_w0.lie.root_lattice import in_root_lattice
from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.progress import Progress
from sage_w0.questions.signature import Signatures
from sage_w0.signature import MIXED, NO_INVARIANTS, PURE, Signature, Verdict, verdict_of
from sage_w0.theorem.atoms import atoms, atoms_work
from sage_w0.theorem.faces import Exponents, Faces, Witness, sign_at
from sage_w0.work import Budget, Job, WorkLimitError, allows

Labels = tuple[int, ...]

#: The search gives up on a ray that has this many pure weights outside the faces.
_OPEN_RAY = 6

#: The least steps of work for one signature, for one sum of two weights, and for one of the
#: `2^r` conjugates that the search for a face may meet.
_SIGNATURE_WORK = 100_000
_SUM_WORK = 100
_CONJUGATE_WORK = 5000

#: The first atom often ends the search, but past this much work the smaller ones go before it.
_QUICK_FIRST_ATOM = 2 * 10**7


class Unsettled(Exception):
    """The search does not close: ``start`` has no invariants, or the ray by ``step`` is open."""

    def __init__(self, start: Labels, step: Labels | None = None) -> None:
        self.start, self.step = start, step


@dataclass
class RealTable:
    """The three lists, in Bourbaki's numbering. Each face has its sign and its witness."""

    type: SimpleType
    black: Black
    faces: dict[tuple[int, ...], tuple[Exponents, Witness]] = field(default_factory=dict)
    isolated: dict[Labels, int] = field(default_factory=dict)
    least_mixed: list[Labels] = field(default_factory=list)

    def face_of(self, nodes: Iterable[int]) -> tuple[int, ...] | None:
        """Return the first face that has these nodes."""
        return next(filter(set(nodes).issubset, self.faces), None)

    def mixed_below(self, labels: Labels) -> Labels | None:
        """Return the first least mixed weight that is nowhere greater."""
        return next((each for each in self.least_mixed if all(map(le, each, labels))), None)

    def verdict(self, weight: Weight) -> Verdict:
        """Return what a complete table says of a radical weight."""
        if face := self.face_of(dict(weight.support)):
            return PURE, sign_at(face, self.faces[face][0], weight)
        sign = self.isolated.get(tuple(weight.labels())) if weight.support else 1
        return (PURE, sign) if sign else (MIXED, None)

    def left_out(self, steps: list[Labels], budget: Budget) -> list[Labels]:
        """
        Return the weights that are in no list, and one atom past a pure weight.

        A least weight outside the faces is a sum of atoms, each of which brings a new node. So
        inside the faces only such sums are followed.
        """
        inside, outside = [(0,) * self.type.rank], set()
        seen = set(inside)
        for labels in inside:
            budget.charge(_SUM_WORK * len(steps))
            for new in {tuple(map(add, labels, step)) for step in steps} - seen:
                if _nodes(new) != _nodes(labels):
                    seen.add(new)
                    if self.face_of(_nodes(new)):
                        inside.append(new)
                    else:
                        outside.add(new)
        budget.charge(_SUM_WORK * len(steps) * len(self.isolated))
        outside |= {tuple(map(add, labels, step)) for labels in self.isolated for step in steps}
        rows = np.array(sorted(outside - self.isolated.keys())).reshape(-1, self.type.rank)
        for least in self.least_mixed:
            rows = rows[(rows < least).any(axis=1)]
        return list(map(tuple, rows.tolist()))


def search(simple_type: SimpleType, black: Black, budget: Budget) -> RealTable:
    r"""
    Return the table, from the lowest weights up, or raise :class:`Unsettled`.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.theorem.real_table import search
        sage: from sage_w0.work import Budget
        sage: search(SimpleType("G", 2r), (), Budget(None)).least_mixed
        [(0, 3), (1, 1), (3, 0)]
    """
    table, computed, failed = (
        RealTable(simple_type, black),
        _Computed(simple_type, black, budget),
        set(),
    )
    with Progress(f"{simple_type} pure weights"):
        steps = computed.atoms(ahead=_CONJUGATE_WORK << min(simple_type.rank, 100))
        faces = Faces(simple_type, black, budget)
        while waiting := table.left_out(steps, budget):
            level = min(map(sum, waiting))
            for labels in (each for each in waiting if sum(each) == level):
                if table.face_of(nodes := _nodes(labels)):
                    continue
                if not (sign := computed.verdict(labels)[1]):
                    table.least_mixed.append(labels)
                elif nodes not in failed and (witness := faces.find(nodes)):
                    exponents = faces.exponents(nodes, witness) or ()
                    weight = Weight.from_labels(simple_type, labels)
                    check(sign_at(nodes, exponents, weight) == sign, "a face has the wrong sign")
                    smaller = list(filter(set(nodes).issuperset, table.faces))
                    table.faces = {x: y for x, y in table.faces.items() if x not in smaller}
                    table.faces[nodes] = exponents, witness
                else:
                    failed.add(nodes)
                    table.isolated[labels] = sign
                    _give_up_on_rays(labels, steps, table)
    isolated = [item for item in table.isolated.items() if not table.face_of(_nodes(item[0]))]
    faces_in_order = dict(sorted(table.faces.items()))
    return RealTable(
        simple_type, black, faces_in_order, dict(sorted(isolated)), sorted(table.least_mixed)
    )


def _give_up_on_rays(labels: Labels, steps: list[Labels], table: RealTable) -> None:
    for step in steps:
        start, count = labels, 1
        while min(lower := tuple(map(sub, start, step))) >= 0:
            start, count = lower, count + (lower in table.isolated)
        if count >= _OPEN_RAY:
            raise Unsettled(start, step)


@dataclass
class Search:
    """The search for one form, which remembers how far it has been tried."""

    type: SimpleType
    black: Black
    #: The table once it is found. It is shared, and is never edited.
    table: RealTable | None = None
    #: The work that finding it took, or until then a lower bound for that.
    work: int = 0
    is_unsettled: bool = False

    def table_within(self, allowance: int) -> RealTable | None:
        """Return the table if it takes no more work than this, however often it was asked for."""
        if not (self.table or self.is_unsettled) and self.work <= allowance:
            budget = Budget(allowance)
            try:
                table = search(self.type, self.black, budget)
                self.work, self.table = budget.spent, table
            except Unsettled:
                self.is_unsettled = True
            except WorkLimitError:
                self.work = allowance + 1
        return self.table if self.work <= allowance else None


search_for = lru_cache(maxsize=64)(Search)


def is_proved(table: RealTable, budget: Budget) -> bool:
    """Return whether a table is true and complete, with no search."""
    listed = [*table.isolated, *table.least_mixed]
    computed = _Computed(table.type, table.black, budget)
    try:
        steps = computed.atoms()
    except Unsettled:
        return False
    if not all(in_root_lattice(Weight.from_labels(table.type, x)) and any(x) for x in listed):
        return False
    faces = Faces(table.type, table.black, budget)
    if any(faces.exponents(x, witness) != sign for x, (sign, witness) in table.faces.items()):
        return False
    if any(set(x) < set(other) for x in table.faces for other in table.faces):
        return False
    if any(table.face_of(_nodes(labels)) for labels in table.isolated):
        return False
    if any(computed.verdict(x) != (PURE, sign) for x, sign in table.isolated.items()):
        return False
    if any(computed.verdict(labels) != (MIXED, None) for labels in table.least_mixed):
        return False
    if any(all(map(le, *pair)) for pair in permutations(table.least_mixed, 2)):
        return False
    return not table.left_out(steps, budget)


class _Computed:
    """The verdicts that signatures give, each found once."""

    def __init__(self, simple_type: SimpleType, black: Black, budget: Budget) -> None:
        self._type, self._black, self._budget = simple_type, black, budget
        self._jobs: dict[Labels, Job[Signature]] = {}
        self._known: dict[Labels, Verdict] = {}

    def verdict(self, labels: Labels) -> Verdict:
        if labels not in self._known:
            self._known[labels] = verdict_of(self._job(labels)(), is_radical=True)
            del self._jobs[labels]
        return self._known[labels]

    def _job(self, labels: Labels) -> Job[Signature]:
        if labels not in self._jobs:
            weight, budget = Weight.from_labels(self._type, labels), self._budget
            self._jobs[labels] = Signatures(budget.limit).plan(weight, budget, self._black)
        return self._jobs[labels]

    def atoms(self, ahead: int = 0) -> list[Labels]:
        """Return the atoms, which must have invariants. In any rank, the first can be tried."""
        self._budget.charge(_SUM_WORK * self._type.rank**2)
        first, work = tuple(next(atoms(self._type)).labels()), ahead + atoms_work(self._type)
        self._job(first)
        if self._budget.spent <= _QUICK_FIRST_ATOM or not allows(self._budget.room, work):
            self._require_invariants(first)
        self._budget.charge(work)
        steps = [tuple(atom.labels()) for atom in atoms(self._type)]
        self._budget.charge(_SIGNATURE_WORK * len(steps))
        # With no black node every atom will be needed, so all are charged before any is computed.
        for labels in () if self._black else steps:
            self._job(labels)
        for labels in sorted(steps, key=lambda labels: (sum(labels), labels[::-1])):
            self._require_invariants(labels)
        return steps

    def _require_invariants(self, labels: Labels) -> None:
        if self.verdict(labels)[0] == NO_INVARIANTS:
            raise Unsettled(labels)


def _nodes(labels: Labels) -> tuple[int, ...]:
    return tuple(node for node, label in enumerate(labels, 1) if label)
