r"""The signature: two slice sums for each simple factor, and then the sum and product rules."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import attrgetter, mul
from typing import Any

from sage_w0.independent.branching import plan_branching
from sage_w0.lie.algebra import Algebra, HighestWeight, Representation
from sage_w0.lie.root_lattice import radical_terms
from sage_w0.lie.satake import Black, SatakeDiagram
from sage_w0.lie.weight import Weight
from sage_w0.questions.real_form import FixedSpace
from sage_w0.questions.space import plan_space
from sage_w0.signature import Signature
from sage_w0.sums.choice import AUTO, EVALUATORS, Sums
from sage_w0.sums.slice import IDENTITY, W0
from sage_w0.sums.torus_element import slice_work
from sage_w0.work import CLASSIFY, Limit, Plan, admit, allows, run_all

BRANCHING, MATRICES = "branching", "matrices"
ALGORITHMS = (*EVALUATORS, BRANCHING, MATRICES)

#: Above this label, every algorithm answers for `A_1` by the rule for sl2.
_LARGEST_SL2_LABEL = 100


@dataclass(frozen=True)
class Signatures:
    r"""
    Signatures and traces of `w_0`: within a limit, by an algorithm, and for a real form on `V^L`.

    EXAMPLES::

        sage: from sage_w0.inputs import read_representation
        sage: from sage_w0.questions.signature import Signatures
        sage: Signatures(None).of(read_representation("G2", [3, 0]))
        (1, 4)
    """

    limit: Limit
    algorithm: str = AUTO
    form: SatakeDiagram | None = None

    def of(self, representation: Representation) -> Signature:
        """Return the signature of a representation."""
        is_classified = representation.is_irreducible() and not (
            self.form and self.form.black_nodes
        )
        total = self._total(representation, self.plan, "signature", CLASSIFY * is_classified)
        return total + Signature(0, 0)

    def trace_of(self, representation: Representation) -> int:
        """Return the trace of `w_0`, which may cost far less."""
        return self._total(representation, self._plan_trace, "trace")

    def of_each(self, algebra: Algebra, weights: Sequence[HighestWeight]) -> list[Signature]:
        """Return the signatures of radical highest weights, with one limit for them all."""
        return self._products(algebra, weights, self.plan, "signature")

    def plan(self, weight: Weight, black: Black = ()) -> Plan[Signature]:
        """Plan the signature of a radical weight of a simple type."""
        if self._is_independent(weight):
            if self.algorithm == BRANCHING:
                return plan_branching(weight, self.limit)
            return plan_space(weight, self.limit).then(lambda space: space.signature(black))
        sums = self._plan_sums(weight, black, with_dimension=True)
        return sums.then(lambda x: Signature((x[0] + x[1]) // 2, (x[0] - x[1]) // 2))

    def _plan_trace(self, weight: Weight, black: Black) -> Plan[int]:
        if self._is_independent(weight):
            return self.plan(weight, black).then(attrgetter("trace"))
        return self._plan_sums(weight, black, with_dimension=False).then(sum)

    def _is_independent(self, weight: Weight) -> bool:
        if self.algorithm in EVALUATORS or not weight.support:
            return False
        return weight.type.rank > 1 or weight.support[0][1] <= _LARGEST_SL2_LABEL

    def _plan_sums(self, weight: Weight, black: Black, with_dimension: bool) -> Plan[list[int]]:
        """Plan `p + q` if it is wanted, and then `p - q`."""
        sums = Sums(weight, self.limit, self.algorithm if self.algorithm in EVALUATORS else AUTO)
        if not (black and weight.support):
            return sums.plan([IDENTITY] * with_dimension + [W0])
        if len(black) == weight.type.rank:  # In a compact form, L is the whole group.
            return Plan(0, lambda: [0] * (with_dimension + 1))
        work = slice_work(weight.type)
        if allows(self.limit, work):
            space = FixedSpace(weight, black, self.limit)
            work += space.work
        if not allows(self.limit, work):
            return Plan(work, list)
        plan = sums.plan([space.dimension()] * with_dimension + [space.trace()])
        return Plan(work + plan.work, plan.run)

    def _total(
        self, representation: Representation, plan: _Planner, what: str, instead: str = ""
    ) -> Any:
        terms = radical_terms(representation)
        values = self._products(representation.algebra, list(terms), plan, what, instead)
        return sum(value * count for value, count in zip(values, terms.values()))

    def _products(
        self,
        algebra: Algebra,
        weights: Sequence[HighestWeight],
        plan: _Planner,
        what: str,
        instead: str = "",
    ) -> list[Any]:
        """Return for each highest weight the product of its factors' values, finding each once."""
        blacks = self.form.by_factor() if self.form else [()] * len(algebra.factors)
        factors = list(dict.fromkeys(pair for each in weights for pair in zip(each, blacks)))
        task = f"this {what} in {algebra}"
        plans = admit((plan(*pair) for pair in factors), self.limit, task, instead)
        values = dict(zip(factors, run_all(plans, "zero weights")))
        return [reduce(mul, (values[pair] for pair in zip(each, blacks))) for each in weights]


_Planner = Callable[[Weight, Black], Plan[Any]]
