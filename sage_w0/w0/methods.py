r"""From a simple factor to any representation, by the sum and product rules."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import reduce
from operator import mul
from typing import Any

from sage_w0.lie.algebra import Algebra, HighestWeight, Representation
from sage_w0.lie.root_lattice import radical_terms
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import product_work, value_at_half_rho
from sage_w0.signature import Signature, sl2_signature
from sage_w0.w0.branching import plan_branching
from sage_w0.w0.recursion import plan_recursion
from sage_w0.work import Limit, Plan, admit, run_all

ALGORITHMS = {"freudenthal": plan_recursion, "branching": plan_branching}


def plan_signature(weight: Weight, limit: Limit, algorithm: str = "freudenthal") -> Plan[Signature]:
    """Plan the signature of a radical weight of a simple type."""
    if not weight.support:
        return Plan(0, lambda: Signature(1, 0))
    if weight.type.rank == 1:
        return Plan(0, lambda: sl2_signature(*weight.labels()))
    return ALGORITHMS[algorithm](weight, limit)


def signatures_of(
    algebra: Algebra, weights: Sequence[HighestWeight], limit: Limit, algorithm: str = "freudenthal"
) -> list[Signature]:
    """Return the signatures of radical highest weights, with one limit for them all."""
    task = f"this signature in {algebra}"
    return _products(weights, lambda each: plan_signature(each, limit, algorithm), limit, task)


def signature_of(
    representation: Representation, limit: Limit, algorithm: str = "freudenthal"
) -> Signature:
    """Return the signature of a representation."""
    terms = radical_terms(representation)
    signatures = signatures_of(representation.algebra, list(terms), limit, algorithm)
    return sum((each * count for each, count in zip(signatures, terms.values())), Signature(0, 0))


def trace_of(representation: Representation, limit: Limit) -> int:
    r"""Return the trace of `w_0`, which where it is `-1` is that of `\exp(i\pi\rho^\vee)`."""

    def plan_trace(weight: Weight) -> Plan[int]:
        if weight.type.w0_is_minus_one and weight.type.rank > 1:
            return Plan(product_work(weight), lambda: value_at_half_rho(weight))
        signature = plan_signature(weight, limit)
        return Plan(signature.work, lambda: signature.run().trace)

    terms = radical_terms(representation)
    traces = _products(list(terms), plan_trace, limit, f"this trace in {representation.algebra}")
    return sum(each * count for each, count in zip(traces, terms.values()))


def _products(
    weights: Sequence[HighestWeight], plan: Callable[[Weight], Plan[Any]], limit: Limit, task: str
) -> list[Any]:
    """Return for each highest weight the product of its factors' values, finding each once."""
    factors = list(dict.fromkeys(factor for highest in weights for factor in highest))
    values = dict(zip(factors, run_all(admit(map(plan, factors), limit, task), "zero weights")))
    return [reduce(mul, (values[factor] for factor in highest)) for highest in weights]
