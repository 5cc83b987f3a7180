r"""The finite part of the proof, run for one simple type: Table 1 against computation."""

from __future__ import annotations

from dataclasses import dataclass
from math import lcm

from sage_w0.lie.root_lattice import congruences, in_root_lattice
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.signature import MIXED, PURE, Signature, verdict_of
from sage_w0.theorem.families import place
from sage_w0.theorem.ideal import basis, basis_work
from sage_w0.theorem.purity import all_bounds, predict, pure_weights
from sage_w0.w0.methods import plan_signature
from sage_w0.work import Limit, admit, require, run_all

LEAST_MULTIPLES, PURE_SIGNS, MIXED_BASIS = "least multiples", "pure signs", "mixed basis"


@dataclass(frozen=True)
class Check:
    """One claim about a type, the number of its cases, and the weights at which it fails."""

    type: SimpleType
    claim: str
    cases: int
    failures: tuple[Weight, ...]


def check_theorem(simple_type: SimpleType, cutoff: int, limit: Limit) -> list[Check]:
    """Check the three claims, with `k` up to ``cutoff`` in the infinite families."""
    task = f"verifying the theorem for {simple_type}"
    # The basis has a signature to compute for each element, which costs more than finding it.
    require(limit, 100 * basis_work(simple_type) + 10**4 * cutoff, task)
    multiples = _check_least_multiples(simple_type)
    if multiples.failures:
        return [multiples]  # The other claims are about multiples of these.
    pure, mixed = list(pure_weights(simple_type, cutoff)), basis(simple_type)
    largest_first = sorted({*pure, *mixed}, key=_size, reverse=True)
    plans = admit((plan_signature(weight, limit) for weight in largest_first), limit, task)
    signatures = dict(zip(largest_first, run_all(plans, f"{simple_type} theorem")))
    wrong_signs = [weight for weight in pure if not _has_its_sign(weight, signatures[weight])]
    not_mixed = [weight for weight in mixed if verdict_of(signatures[weight])[0] != MIXED]
    return [
        multiples,
        Check(simple_type, PURE_SIGNS, len(pure), tuple(wrong_signs)),
        Check(simple_type, MIXED_BASIS, len(mixed), tuple(not_mixed)),
    ]


def has_infinite_family(simple_type: SimpleType) -> bool:
    """Return whether some `m_i` is infinite."""
    return any(entry.m is None for entry in all_bounds(simple_type).values())


def _size(weight: Weight) -> tuple[int, object]:
    return sum(label for _, label in weight.support), weight.support


def _check_least_multiples(simple_type: SimpleType) -> Check:
    """Check each `p_i` against the inverse of the Cartan matrix, and against Table 3."""
    failures = []
    order = max((rule.modulus for rule in congruences(simple_type)), default=1)
    for node, entry in all_bounds(simple_type).items():
        multiples = [Weight(simple_type, ((node, k),)) for k in range(1, order + 1)]
        by_matrix = lcm(*(c.denominator for c in multiples[0].root_coordinates()))
        by_table = next(k for k, weight in enumerate(multiples, 1) if in_root_lattice(weight))
        if not entry.p == by_matrix == by_table:
            failures.append(Weight(simple_type, ((node, entry.p),)))
    return Check(simple_type, LEAST_MULTIPLES, simple_type.rank, tuple(failures))


def _has_its_sign(weight: Weight, signature: Signature) -> bool:
    """Return whether Table 1, the computation, and the weight's family if it has one, agree."""
    verdict, placement = verdict_of(signature), place(weight)
    if placement is not None and verdict != (PURE, placement[1].sign(placement[0].type)):
        return False
    return verdict[0] == PURE and verdict == predict(weight)
