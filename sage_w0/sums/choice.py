r"""The one place that compares the evaluators' estimates, applies the limit, and chooses."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import product_work, value_on_rho_line
from sage_w0.sums.closed_forms import plain_trace, regular_order
from sage_w0.sums.elements import Element, Wanted, cycles_of
from sage_w0.sums.recursion.estimate import WORK_OVER_TIME, RecursionEstimate
from sage_w0.sums.recursion.evaluator import Recursion
from sage_w0.sums.rows.estimate import rows_work
from sage_w0.sums.rows.evaluator import Rows
from sage_w0.sums.rows.shapes import obstacle
from sage_w0.sums.slice import IDENTITY, W0, Slice
from sage_w0.sums.torus_element import slice_of, slice_work
from sage_w0.sums.vertices.estimate import VertexEstimate
from sage_w0.sums.vertices.evaluator import Vertices
from sage_w0.work import Budget, Job, Limit, allows, capped

AUTO, FREUDENTHAL, VERTICES, ROWS = EVALUATORS = ("auto", "freudenthal", "vertices", "rows")

#: Weyl's product formula, and the closed forms that need no work. Neither can be asked for.
PRODUCT, CLOSED_FORM = "the product formula", "a closed form"

#: A slice of less work than this is listed, without an estimate for the vertices.
_WORTH_COMPARING = 10**6

#: With few rows most labels are 0, and a step of the vertices takes this many percent of the time.
_VERTEX_PACE = 55


class _Choice(NamedTuple):
    """An evaluator for each of some sums, their work, and the time that the work leaves out."""

    evaluators: list[str]
    work: int
    extra_time: int = 0

    @property
    def time(self) -> int:
        """What the choice goes by, where the limit goes by the work."""
        return self.work + self.extra_time


class Sums:
    r"""
    The slice sums for a radical weight of a simple type. Each is evaluated once.

    An evaluator that is named leaves the trace of `w_0 = -1` to the product formula, unless it is
    to work ``alone``.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.choice import Sums
        sage: from sage_w0.sums.slice import IDENTITY, W0
        sage: from sage_w0.work import Budget
        sage: sums = Sums(*read_irreducible("A2", [10^30, 10^30])[1])
        sage: [job() for job in sums.plan([IDENTITY, W0], Budget(None))]
        [1000000000000000000000000000001, 1]
    """

    def __init__(self, weight: Weight, algorithm: str = AUTO, alone: bool = False) -> None:
        if algorithm == ROWS and (reason := obstacle(weight)):
            raise ValueError(f"algorithm='rows' {reason}; leave out algorithm")
        self._weight, self._type, self._algorithm = weight, weight.type, algorithm
        self._recursion_estimate = RecursionEstimate(weight)
        self._vertex_estimate = VertexEstimate(weight)
        self._recursion, self._vertices = Recursion(weight), Vertices(weight)
        self._rows = Rows(weight)
        self._alone = alone
        self._values: dict[Wanted, int] = {}
        #: The method of each sum that has been planned.
        self.methods: dict[Wanted, str] = {}

    def plan(self, wanted: Sequence[Wanted], budget: Budget) -> list[Job[int]]:
        """Charge the work of some sums, and return a job for each."""
        evaluators, others = {}, []
        for each in dict.fromkeys(wanted):
            if each in self._values:
                continue
            if _is_trace(each) and (trace := plain_trace(self._weight, each)) is not None:
                self._values[each], self.methods[each] = trace, CLOSED_FORM
            elif choice := self._by_product(each, wanted):
                budget.charge(choice.work)
                [evaluators[each]] = choice.evaluators
            else:
                others.append(each)
        if others:
            choice = self._choose(others, budget.room)
            budget.charge(choice.work)
            evaluators.update(zip(others, choice.evaluators))
        self.methods.update(evaluators)
        return [partial(self._value, each, evaluators) for each in wanted]

    def _value(self, each: Wanted, evaluators: dict[Wanted, str]) -> int:
        if each not in self._values:
            self._values[each] = self._evaluate(each, evaluators)
        return self._values[each]

    def _evaluate(self, each: Wanted, evaluators: dict[Wanted, str]) -> int:
        if evaluators[each] == PRODUCT:
            return value_on_rho_line(self._weight, regular_order(self._type, each) or 1)
        if evaluators[each] == ROWS:
            return self._rows.value(cycles_of(self._type, each))
        if evaluators[each] == VERTICES:
            return self._vertices.value(self._slice(each))
        others = (other for other, name in evaluators.items() if name == FREUDENTHAL)
        return self._recursion.value(self._slice(each), map(self._slice, others))

    def _slice(self, each: Wanted) -> Slice:
        return slice_of(self._type, each.word) if isinstance(each, Element) else each

    def _by_product(self, each: Wanted, wanted: Sequence[Wanted]) -> _Choice | None:
        """An evaluator that is asked for by name is a second method, and takes what it can."""
        is_left = each == W0 and self._algorithm != ROWS and not self._alone
        is_open = self._algorithm in (AUTO, PRODUCT) or is_left
        if not (is_open and regular_order(self._type, each)):
            return None
        work = product_work(self._weight)
        if work > _WORTH_COMPARING and (rows := self._by_rows([each])) and rows.work < work:
            return rows
        # Beside any evaluator's m(0), the product costs nothing.
        return _Choice([PRODUCT], 0 if IDENTITY in wanted else work)

    def _choose(self, wanted: list[Wanted], room: Limit) -> _Choice:
        """Return the quickest choice that has room, or else one that has none."""
        rows = self._by_rows(wanted)
        if rows and self._algorithm == ROWS:
            return rows
        if rows and allows(room, rows.work):
            room = capped(room, WORK_OVER_TIME * rows.work)
            other = self._by_slices(wanted, room)
            time = (
                other.time if FREUDENTHAL in other.evaluators else other.time * _VERTEX_PACE // 100
            )
            return other if other.work <= room and time <= rows.work else rows
        other = self._by_slices(wanted, room)
        return rows if rows and rows.work < other.work else other

    def _by_rows(self, wanted: list[Wanted]) -> _Choice | None:
        is_served = all(serves(ROWS, self._weight, each) for each in wanted)
        if not (is_served and self._algorithm in (AUTO, ROWS)):
            return None
        work = rows_work(self._weight, [cycles_of(self._type, each) for each in wanted])
        return _Choice([ROWS] * len(wanted), work)

    def _by_slices(self, wanted: list[Wanted], room: Limit) -> _Choice:
        finding = slice_work(self._type) * sum(isinstance(each, Element) for each in wanted)
        if not allows(room, finding):
            return _Choice(
                [VERTICES if self._algorithm == VERTICES else FREUDENTHAL] * len(wanted), finding
            )
        choice = self._for_slices(list(map(self._slice, wanted)), _less(room, finding))
        return choice._replace(work=finding + choice.work)

    def _for_slices(self, slices: list[Slice], room: Limit) -> _Choice:
        if self._algorithm == VERTICES:
            return self._by_vertices(slices, room)
        if self._algorithm == FREUDENTHAL:
            return self._by_recursion(slices, room)
        # An estimate takes time too, so the first comparison is with a lower bound.
        time = self._recursion_estimate.least_time(room) if self._recursion.must_run(False) else 0
        if (vertices := self._by_vertices(slices, capped(room, time))).work <= capped(room, time):
            return vertices
        recursion = self._by_recursion(slices, room)
        vertices = self._by_vertices(slices, capped(room, recursion.time))
        if allows(room, recursion.work):
            return vertices if vertices.work <= capped(room, recursion.time) else recursion
        return vertices if vertices.work <= recursion.work else recursion

    def _by_recursion(self, slices: list[Slice], room: Limit) -> _Choice:
        """Choose the recursion, but leave to the vertices any slice that they do for less."""
        estimate, listed = self._recursion_estimate, self._recursion.to_list(slices)
        evaluators = dict.fromkeys(slices, FREUDENTHAL)
        must_run = self._recursion.must_run(bool(listed))
        total = estimate.run_work(room, bool(listed)) if must_run else 0
        works = estimate.listing_works(listed, room)
        for each in listed:
            if not allows(room, total):
                break
            work = next(works)
            if self._algorithm == AUTO and work > _WORTH_COMPARING:
                other = self._vertex_estimate.work(each, bound := capped(_less(room, total), work))
                evaluators[each], work = (
                    (VERTICES, other) if other <= bound else (FREUDENTHAL, work)
                )
            total += work
        extra_time = estimate.extra_time() if must_run and allows(room, total) else 0
        return _Choice([evaluators[each] for each in slices], total, extra_time)

    def _by_vertices(self, slices: list[Slice], room: Limit) -> _Choice:
        total = 0
        for each in slices:
            total += self._vertex_estimate.work(each, _less(room, total))
            if not allows(room, total):
                break
        return _Choice([VERTICES] * len(slices), total)


def serves(evaluator: str, weight: Weight, each: Wanted) -> bool:
    """Return whether an evaluator can give a sum, at whatever cost."""
    if evaluator == PRODUCT:
        return regular_order(weight.type, each) is not None
    return evaluator != ROWS or (_is_trace(each) and not obstacle(weight))


def _is_trace(each: Wanted) -> bool:
    """Return whether a sum is a trace on all of the zero-weight space."""
    return isinstance(each, Element) or each in (IDENTITY, W0)


def _less(room: Limit, work: int) -> Limit:
    return None if room is None else room - work
