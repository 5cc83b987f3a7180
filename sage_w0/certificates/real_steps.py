r"""
The steps of an argument that are for a real form. :mod:`~sage_w0.certificates.steps` joins them.

As there, a step is checked from its fields alone. Only :class:`ByTheorem` consults a table.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from sage_w0.lie.satake import Black
from sage_w0.lie.stable_range import stable_range
from sage_w0.lie.weight import Weight
from sage_w0.paper.root_lattice import in_root_lattice
from sage_w0.paper.signature import (
    MIXED,
    NO_INVARIANTS,
    PURE,
    Signature,
    Verdict,
    verdict_of,
    verdict_of_signs,
)
from sage_w0.questions.signature import simple_signature
from sage_w0.real.classical.forms import classical_form
from sage_w0.real.search.exclusions import Exclusion, Facts, Pair, Parity, plus_multiple
from sage_w0.real.search.table import SumOfPairs
from sage_w0.real.search.witness import Witness
from sage_w0.runtime.old_names import KeepsALimit
from sage_w0.runtime.work import DEFAULT_LIMIT, Budget, Limit


@dataclass(frozen=True)
class ToStableForm:
    """The weight has the signature that the target has in the least stable form."""

    weight: Weight
    target: Weight

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check the step."""
        stable = stable_range(self.weight.type, black)
        return stable is not None and stable.reduced(self.weight) == self.target


@dataclass(frozen=True)
class TooManyCoordinates:
    """The form is in the stable range, and the weight has too many non-zero coordinates."""

    weight: Weight

    def verdict(self) -> Verdict:
        """Return what the step concludes."""
        return NO_INVARIANTS, None

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check the step."""
        stable = stable_range(self.weight.type, black)
        return stable is not None and stable.reduced(self.weight) is None


@dataclass(frozen=True)
class SignBySign(KeepsALimit):
    """
    For each of the two signs, a sum of pairs that occur, or else an exclusion.

    The signatures and the ranks that it needs can be computed within ``limit``.
    """

    weight: Weight
    plus: SumOfPairs | Exclusion
    minus: SumOfPairs | Exclusion
    limit: Limit = field(default=DEFAULT_LIMIT, compare=False)

    def verdict(self) -> Verdict:
        """Return what the step concludes."""
        return verdict_of_signs(isinstance(self.plus, tuple), isinstance(self.minus, tuple))

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check the sums and the exclusions."""
        facts = Facts(self.weight.type, black, Budget(limit, "checking this certificate"))
        labels = tuple(self.weight.labels())
        return all(
            _adds_up(reason, pair, facts)
            if isinstance(reason, tuple)
            else reason.holds(facts) and reason.excludes(pair)
            for pair, reason in (((labels, 1), self.plus), ((labels, -1), self.minus))
        )


def _adds_up(terms: SumOfPairs, pair: Pair, facts: Facts) -> bool:
    """Return whether some pairs occur, and have this sum."""
    for term, count in terms:
        if count < 0 or not (facts.is_pair(term) and facts.occurs(term)):
            return False
        pair = plus_multiple(pair, -count, term)
    return pair[1] == 1 and not any(pair[0])


@dataclass(frozen=True)
class SmallCase(KeepsALimit):
    """The weight has this signature on `V^L`, which can be computed within ``limit``."""

    weight: Weight
    signature: Signature
    limit: Limit = field(default=DEFAULT_LIMIT, compare=False)

    def verdict(self) -> Verdict:
        """Return what the step concludes."""
        return verdict_of(Signature(*self.signature), is_radical=True)

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check the step, by computing again."""
        return self.signature == simple_signature(self.weight, black, limit)


@dataclass(frozen=True)
class ByTheorem:
    """The first line that fits, in the table of a classical form, gives this verdict."""

    weight: Weight
    kind: str
    sign: int | None

    def verdict(self) -> Verdict:
        """Return what the step concludes."""
        return self.kind, self.sign

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check that the line fits. The rest is the theorem of :doc:`/classical_proof`."""
        form = classical_form(self.weight.type, black) if black else None
        return form is not None and form.verdict(self.weight) == self.verdict()


# The next two steps are no longer made. Certificates from release 0.3.0 have them.

#: Weights that have invariants, each with its multiplicity in a sum.
Parts = tuple[tuple[Weight, int], ...]


@dataclass(frozen=True)
class OnFace:
    """The weight is the sum of the parts, and lies in the pure face of these nodes."""

    weight: Weight
    parts: Parts
    nodes: tuple[int, ...]
    witness: Witness
    sign: int

    def verdict(self) -> Verdict:
        """Return what the step concludes."""
        return PURE, self.sign

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check the parts, and that the face excludes the other sign."""
        facts = Facts(self.weight.type, black, Budget(limit, "checking this face"))
        face = Parity.of(facts.type, self.nodes, self.witness.orbit(facts.levi.w))
        if self.sign not in (1, -1) or not face.excludes((tuple(self.weight.labels()), -self.sign)):
            return False
        return face.holds(facts) and _has_invariants(self.weight, self.parts, black, limit)


@dataclass(frozen=True)
class AboveMixed:
    """The weight is the sum of the parts and of a target, whose signature is mixed."""

    weight: Weight
    parts: Parts
    target: Weight
    signature: Signature

    def verdict(self) -> Verdict:
        """Return what the step concludes."""
        return MIXED, None

    def holds(self, black: Black, limit: Limit) -> bool:
        """Check the parts and the target."""
        if not _has_invariants(self.weight, (*self.parts, (self.target, 1)), black, limit):
            return False
        signature = simple_signature(self.target, black, limit)
        return self.signature == signature and signature.is_mixed()


def _has_invariants(weight: Weight, parts: Parts, black: Black, limit: Limit) -> bool:
    total: Counter[int] = Counter()
    for part, count in parts:
        if part.type != weight.type or count < 0 or not in_root_lattice(part):
            return False
        if not simple_signature(part, black, limit).dimension:
            return False
        total.update({node: count * label for node, label in part.support})
    return Weight.from_nodes(weight.type, total) == weight


RealStep = (
    ByTheorem | ToStableForm | TooManyCoordinates | SignBySign | SmallCase | OnFace | AboveMixed
)
