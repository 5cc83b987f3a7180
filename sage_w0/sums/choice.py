r"""The one place that compares the evaluators' estimates, and chooses."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import product_work, value_at_half_rho
from sage_w0.sums.recursion.evaluator import Recursion
from sage_w0.sums.slice import IDENTITY, W0, Slice
from sage_w0.sums.vertices.evaluator import Vertices
from sage_w0.work import Limit, Plan, allows

AUTO, FREUDENTHAL, VERTICES = EVALUATORS = ("auto", "freudenthal", "vertices")

#: A slice of less work than this is listed, without an estimate for the vertices.
_WORTH_COMPARING = 10**6


class Sums:
    r"""
    The slice sums for a radical weight of a simple type. Each is evaluated once.

    Past the limit an estimate may be a quick lower bound, and its plan must not be run.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.choice import Sums
        sage: from sage_w0.sums.slice import IDENTITY, W0
        sage: sums = Sums(*read_irreducible("A2", [10^30, 10^30])[1], None)
        sage: sums.plan([IDENTITY, W0]).run()
        [1000000000000000000000000000001, 1]
    """

    def __init__(self, weight: Weight, limit: Limit, algorithm: str = AUTO) -> None:
        self._weight, self._limit, self._algorithm = weight, limit, algorithm
        self._recursion, self._vertices = Recursion(weight, limit), Vertices(weight)
        self._values: dict[Slice, int] = {}

    def plan(self, slices: Sequence[Slice]) -> Plan[list[int]]:
        """Plan some sums together."""
        plans = self.plans(slices)
        return Plan(sum(plan.work for plan in plans), lambda: [plan.run() for plan in plans])

    def plans(self, slices: Sequence[Slice]) -> list[Plan[int]]:
        """Plan some sums, to be run one by one. Work that they share is charged to one of them."""
        chosen = {each: plan for each in slices if (plan := self._shortcut(each, slices))}
        others = [each for each in dict.fromkeys(slices) if each not in chosen]
        chosen.update(zip(others, self._choose(others) if others else []))
        return [
            Plan(chosen[each].work, partial(self._keep, each, chosen[each].run)) for each in slices
        ]

    def _keep(self, each: Slice, evaluate: Callable[[], int]) -> int:
        if each not in self._values:
            self._values[each] = evaluate()
        return self._values[each]

    def _shortcut(self, each: Slice, slices: Sequence[Slice]) -> Plan[int] | None:
        """Plan a sum that is known, or has a closed form."""
        weight = self._weight
        if each in self._values:
            return Plan(0, lambda: self._values[each])
        if each.centres:
            return None
        if not weight.support or (weight.type.rank == 1 and each == IDENTITY):
            return Plan(0, lambda: 1)
        if weight.type.rank == 1:
            return Plan(0, lambda: -1 if weight.labels()[0] % 4 else 1)
        if each == W0 and weight.type.w0_is_minus_one:
            # Beside any evaluator's m(0), the product costs nothing.
            return Plan(
                0 if IDENTITY in slices else product_work(weight), lambda: value_at_half_rho(weight)
            )
        return None

    def _choose(self, slices: list[Slice]) -> list[Plan[int]]:
        if self._algorithm == VERTICES:
            return [self._by_vertices(each, self._limit) for each in slices]
        if self._algorithm == FREUDENTHAL:
            return self._by_recursion(slices)
        # An estimate takes time too, so the first comparison is with a lower bound.
        if plans := self._by_vertices_within(slices, self._capped(self._recursion.least_time())):
            return plans
        plans = self._by_recursion(slices)
        budget = work = sum(plan.work for plan in plans)
        if allows(self._limit, work):
            budget = self._capped(work + self._recursion.extra_time())
        return self._by_vertices_within(slices, budget) or plans

    def _capped(self, work: int) -> int:
        return work if self._limit is None else min(work, self._limit)

    def _by_recursion(self, slices: list[Slice]) -> list[Plan[int]]:
        """Plan the recursion, and leave to the vertices any slice that they do for less."""
        shared, plans = self._recursion.shared_work(slices), []
        works = self._recursion.works(slices) if allows(self._limit, shared) else [0] * len(slices)
        for each, work in zip(slices, works):
            is_open = self._algorithm == AUTO and work > _WORTH_COMPARING
            cheaper = self._by_vertices_within([each], work) if is_open else []
            plans += cheaper or [Plan(work, partial(self._recursion.value, each, slices))]
        return [Plan(shared + plans[0].work, plans[0].run), *plans[1:]]

    def _by_vertices_within(self, slices: list[Slice], budget: int) -> list[Plan[int]]:
        """Plan the vertices, or return no plans if their work is past the budget."""
        plans = []
        for each in slices:
            plans.append(self._by_vertices(each, self._capped(budget)))
            budget -= plans[-1].work
            if budget < 0:
                return []
        return plans

    def _by_vertices(self, each: Slice, enough: Limit) -> Plan[int]:
        return Plan(self._vertices.work(each, enough), partial(self._vertices.value, each))
