r"""
The steps of an argument about one simple factor, and their check.

An argument is some *reductions* and then one *conclusion*. A reduction passes from a weight to a
target, such that the verdict on the target gives the verdict on the weight. A conclusion settles a
weight outright.

A step is checked from its fields alone, once :mod:`~sage_w0.certificates.soundness` has found them
well formed. Nothing here consults Table 1. The steps in this module are the paper's, and those for
a factor with black nodes are in :mod:`~sage_w0.certificates.real_steps`. One checker serves both.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, cast

from sage_w0.certificates.real_steps import RealStep, ToStableForm
from sage_w0.lie.isomorphisms import isomorphic_weights
from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.stable_range import least_stable_form
from sage_w0.lie.weight import Weight
from sage_w0.paper.proof.families import Power
from sage_w0.paper.proof.induction import coordinates_work, interlaces, is_above_base, mu
from sage_w0.paper.root_lattice import congruences, in_root_lattice
from sage_w0.paper.signature import MIXED, NON_RADICAL, PURE, Signature, Verdict, verdict_of
from sage_w0.questions.signature import simple_signature
from sage_w0.runtime.progress import Progress
from sage_w0.runtime.work import Limit, require


@dataclass(frozen=True)
class Isomorphism:
    """The weight becomes the target under an isomorphism, which keeps the signature."""

    weight: Weight
    target: Weight

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check the step."""
        return self.target in isomorphic_weights(self.weight)


@dataclass(frozen=True)
class Induction:
    """
    The target is a summand in the sense of Section 5, so the weight is mixed if the target is.

    With no ``row`` it is the summand of Lemma 5.1. Otherwise the row interlaces the two weights.
    """

    weight: Weight
    target: Weight
    row: tuple[int, ...] | None

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check the step."""
        simple_type = self.weight.type
        require(limit, coordinates_work(simple_type), f"checking a step in {simple_type}")
        if not is_above_base(simple_type):
            return False
        if self.row is None:
            return self.target == mu(self.weight)
        if self.target.type != SimpleType("A", simple_type.rank - 2):
            return False
        return interlaces(self.weight, self.row, self.target)


@dataclass(frozen=True)
class CartanProduct:
    """The weight is the target plus a dominant radical weight, as in Section 4."""

    weight: Weight
    target: Weight

    def rest(self) -> Weight:
        """Return the weight minus the target."""
        labels = Counter(dict(self.weight.support))
        labels.subtract(dict(self.target.support))
        return Weight.from_nodes(self.weight.type, labels)

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check the step."""
        if self.weight.type != self.target.type:
            return False
        return all(label > 0 for _, label in self.rest().support)


@dataclass(frozen=True)
class FailedCongruence:
    """One of the congruences of Table 3, counted from 0, leaves a residue."""

    weight: Weight
    number: int
    residue: int

    def verdict(self) -> Verdict:
        """Return what the step concludes."""
        return NON_RADICAL, None

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check the step."""
        if not self.residue:
            return False
        return congruences(self.weight.type)[self.number].residue(self.weight) == self.residue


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

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check the step."""
        power = Power(self.family, self.degree)
        if self.weight not in power.highest_weights(self.weight.type):
            return False
        if self.sign is None:
            return False
        return self.sign == power.sign(self.weight.type)


@dataclass(frozen=True)
class Computation:
    """The weight has this signature."""

    weight: Weight
    signature: Signature

    @classmethod
    def of(cls, weight: Weight) -> Computation:
        """Compute the signature of a radical weight."""
        return cls(weight, simple_signature(weight))

    def verdict(self) -> Verdict:
        """Return what the step concludes."""
        return verdict_of(Signature(*self.signature))

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check the step, by computing again."""
        return self.signature == simple_signature(self.weight, (), limit)


PaperStep = Isomorphism | Induction | CartanProduct | FailedCongruence | PurePower | Computation
Step = PaperStep | RealStep


def proven(weight: Weight, black: Black, steps: Sequence[Step], limit: Limit) -> Verdict | None:
    """Return the verdict that the steps prove of a weight, or ``None`` if they prove nothing."""
    conclusion: Any = steps[-1]
    verdict = conclusion.verdict()  # Only a conclusion has one.
    with Progress("checking", len(steps), "steps") as progress:
        for step, source in zip(steps, [weight, *(cast(Any, x).target for x in steps[:-1])]):
            if step.weight != source:
                return None
            if isinstance(step, (Induction, CartanProduct)) and verdict[0] != MIXED:
                return None
            # The paper's lemmas are about V^0. Only the root lattice is the same for every form.
            if black and isinstance(step, PaperStep) and verdict[0] != NON_RADICAL:
                return None
            # The lemmas and the computation are about radical weights only.
            if verdict[0] != NON_RADICAL and not in_root_lattice(step.weight):
                return None
            if not step.holds(black, limit):
                return None
            if isinstance(step, ToStableForm):
                _, black = least_stable_form(step.weight.type, black)
            progress.advance()
    return verdict
