r"""
The steps of an argument about one simple factor, and their check.

An argument is some reductions, each from a weight to a target, and then one conclusion. A step
is checked from its own data: nothing here asks Table 1.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from sage_w0.lie.isomorphisms import isomorphic_weights
from sage_w0.lie.root_lattice import congruences, in_root_lattice
from sage_w0.lie.weight import Weight
from sage_w0.progress import Progress
from sage_w0.signature import MIXED, NON_RADICAL, PURE, Signature, Verdict, verdict_of
from sage_w0.theorem.families import Power
from sage_w0.theorem.induction import interlaces, is_above_base, mu, smaller_type
from sage_w0.w0.methods import plan_signature
from sage_w0.work import DEFAULT_LIMIT, require


@dataclass(frozen=True)
class Isomorphism:
    """The weight becomes the target under an isomorphism, which keeps the signature."""

    weight: Weight
    target: Weight

    def holds(self) -> bool:
        """Check the step."""
        return self.target in isomorphic_weights(self.weight)


@dataclass(frozen=True)
class Induction:
    """The target is a summand in Section 5: that of the first lemma, or one that ``row`` shows."""

    weight: Weight
    target: Weight
    row: tuple[int, ...] | None

    def holds(self) -> bool:
        """Check the step."""
        simple_type = self.weight.type
        if not (is_above_base(simple_type) and in_root_lattice(self.weight, self.target)):
            return False
        if self.row is None:
            return self.target == mu(self.weight)
        return (
            simple_type.letter == "A"
            and self.target.type == smaller_type(simple_type)
            and interlaces(self.weight, self.row, self.target)
        )


@dataclass(frozen=True)
class CartanProduct:
    """The weight is the target plus a dominant radical weight, as in Section 4."""

    weight: Weight
    target: Weight

    def rest(self) -> Weight:
        """Return the weight minus the target."""
        labels = zip(self.weight.labels(), self.target.labels())
        return Weight.from_labels(self.weight.type, (a - b for a, b in labels))

    def holds(self) -> bool:
        """Check the step."""
        rest = self.rest()
        return self.weight.type == self.target.type and _is_dominant(rest) and in_root_lattice(rest)


@dataclass(frozen=True)
class FailedCongruence:
    """One of the congruences of Table 3, counted from 0, leaves a residue."""

    weight: Weight
    number: int
    residue: int

    def verdict(self) -> Verdict:
        """Return what the step concludes."""
        return NON_RADICAL, None

    def holds(self) -> bool:
        """Check the step."""
        rule = dict(enumerate(congruences(self.weight.type))).get(self.number)
        return rule is not None and rule.residue(self.weight) == self.residue != 0


@dataclass(frozen=True)
class PurePower:
    """The weight is radical, and a summand of a pure power of Section 3."""

    weight: Weight
    family: str
    degree: int
    sign: int | None

    def verdict(self) -> Verdict:
        """Return what the step concludes."""
        return PURE, self.sign

    def holds(self) -> bool:
        """Check the step."""
        power = Power(self.family, self.degree)
        return (
            self.weight in power.highest_weights(self.weight.type)
            and in_root_lattice(self.weight)
            and self.sign is not None
            and self.sign == power.sign(self.weight.type)
        )


@dataclass(frozen=True)
class Computation:
    """The weight has this signature."""

    weight: Weight
    signature: Signature

    @classmethod
    def of(cls, weight: Weight) -> Computation:
        """Compute the signature of a radical weight."""
        plan = plan_signature(weight, DEFAULT_LIMIT)
        require(DEFAULT_LIMIT, plan.work, f"a signature in this argument, in {weight.type},")
        return cls(weight, plan.run())

    def verdict(self) -> Verdict:
        """Return what the step concludes."""
        return verdict_of(Signature(*self.signature))

    def holds(self) -> bool:
        """Check the step, by computing again."""
        return in_root_lattice(self.weight) and self == Computation.of(self.weight)


Reduction = Isomorphism | Induction | CartanProduct
Conclusion = FailedCongruence | PurePower | Computation
Step = Reduction | Conclusion


def proven(weight: Weight, steps: Sequence[Step]) -> Verdict | None:
    """Return the verdict that the steps prove of a weight, or ``None`` if they prove nothing."""
    if not steps or not isinstance(conclusion := steps[-1], Conclusion):
        return None
    with Progress("checking", len(steps), "steps") as progress:
        for step in steps[:-1]:
            if not (isinstance(step, Reduction) and step.weight == weight and _is_dominant(weight)):
                return None
            # Only an isomorphism carries a verdict other than "mixed" upwards.
            carries = isinstance(step, Isomorphism) or conclusion.verdict()[0] == MIXED
            if not (carries and _is_dominant(step.target) and step.holds()):
                return None
            weight = step.target
            progress.advance()
    if conclusion.weight == weight and _is_dominant(weight) and conclusion.holds():
        return conclusion.verdict()
    return None


def _is_dominant(weight: Weight) -> bool:
    return weight == Weight.from_nodes(weight.type, dict(weight.support)) and all(
        1 <= node <= weight.type.rank and label > 0 for node, label in weight.support
    )
