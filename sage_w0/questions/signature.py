r"""The signature: two slice sums for each simple factor, and then the sum and product rules."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from operator import mul
from typing import Any

from sage_w0.independent.branching import fold, plan_summands
from sage_w0.lie.algebra import Representation
from sage_w0.lie.root_lattice import radical_terms
from sage_w0.lie.satake import Black, SatakeDiagram, blacks_of
from sage_w0.lie.weight import Weight
from sage_w0.questions.real_form import fixed_space_sums
from sage_w0.questions.space import plan_space
from sage_w0.signature import Signature, from_traces
from sage_w0.sums.choice import AUTO, EVALUATORS, Sums
from sage_w0.sums.slice import IDENTITY, W0
from sage_w0.sums.torus_element import slice_work
from sage_w0.work import CLASSIFY, DEFAULT_LIMIT, Budget, Job, Limit, run_all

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

    def plan(self, weight: Weight, budget: Budget, black: Black = ()) -> Job[Signature]:
        """Plan the signature of a radical weight of a simple type."""
        if not self._is_independent(weight):
            dimension, trace = self._plan_sums(weight, budget, black, with_dimension=True)
            return lambda: from_traces(dimension(), trace())
        if self.algorithm == BRANCHING:
            summands = plan_summands(weight, budget)
            return lambda: fold(summands())
        space = plan_space(weight, budget)
        return lambda: space().signature(black)

    def _plan_trace(self, weight: Weight, budget: Budget, black: Black) -> Job[int]:
        if self._is_independent(weight):
            signature = self.plan(weight, budget, black)
            return lambda: signature().trace
        return self._plan_sums(weight, budget, black, with_dimension=False)[0]

    def _is_independent(self, weight: Weight) -> bool:
        if self.algorithm in EVALUATORS or not weight.support:
            return False
        return weight.type.rank > 1 or weight.level <= _LARGEST_SL2_LABEL

    def _plan_sums(
        self, weight: Weight, budget: Budget, black: Black, with_dimension: bool
    ) -> list[Job[int]]:
        """Plan `p + q` if it is wanted, and then `p - q`."""
        wanted = IDENTITY, W0
        if black and weight.support:
            if len(black) == weight.type.rank:  # In a compact form, L is the whole group.
                return [lambda: 0] * (1 + with_dimension)
            budget.charge(slice_work(weight.type))
            wanted = fixed_space_sums(weight, black)
        sums = Sums(weight, self.algorithm if self.algorithm in EVALUATORS else AUTO)
        return sums.plan(wanted[not with_dimension :], budget)

    def _total(
        self, representation: Representation, plan: _Planner, what: str, instead: str = ""
    ) -> Any:
        """Return the sum over the terms of the product of their factors' values."""
        terms, blacks = radical_terms(representation), blacks_of(representation.algebra, self.form)
        factors = list(dict.fromkeys(pair for each in terms for pair in zip(each, blacks)))
        budget = Budget(self.limit, f"this {what} in {representation.algebra}", instead)
        jobs = [plan(weight, budget, black) for weight, black in factors]
        values = dict(zip(factors, run_all(jobs, "zero weights")))
        return sum(
            reduce(mul, (values[pair] for pair in zip(highest, blacks))) * count
            for highest, count in terms.items()
        )


def simple_signature(weight: Weight, black: Black = (), limit: Limit = DEFAULT_LIMIT) -> Signature:
    """Return the signature of one radical weight of a simple type."""
    budget = Budget(limit, f"this signature in {weight.type}")
    return Signatures(limit).plan(weight, budget, black)()


_Planner = Callable[[Weight, Budget, Black], Job[Any]]
