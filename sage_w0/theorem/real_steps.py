r"""
The steps of an argument about a simple factor that has black nodes, and their check.

To call a weight pure or mixed, one must know that it has invariants: that `V^L \neq 0`. By the
Cartan product, a sum of weights that have invariants has them too. So a step may carry ``parts``:
small weights with multiplicities, whose signatures are computed to show this.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from sage_w0.lie.root_lattice import in_root_lattice
from sage_w0.lie.satake import Black
from sage_w0.lie.weight import Weight
from sage_w0.questions.signature import simple_signature
from sage_w0.signature import MIXED, PURE, Signature, Verdict, verdict_of
from sage_w0.theorem.faces import Faces, Witness, sign_at
from sage_w0.work import DEFAULT_LIMIT, Budget, Limit

Parts = tuple[tuple[Weight, int], ...]


@dataclass(frozen=True)
class SmallCase:
    """The weight has this signature on `V^L`, which can be computed within ``limit``."""

    weight: Weight
    signature: Signature
    limit: Limit = field(default=DEFAULT_LIMIT, compare=False)

    def proves(self, black: Black, limit: Limit) -> Verdict | None:
        """Compute it again."""
        if self.signature != simple_signature(self.weight, black, limit):
            return None
        return verdict_of(Signature(*self.signature), is_radical=True)


@dataclass(frozen=True)
class OnFace:
    """The weight is the sum of the parts, and lies in the pure face of these nodes."""

    weight: Weight
    parts: Parts
    nodes: tuple[int, ...]
    witness: Witness
    sign: int

    def proves(self, black: Black, limit: Limit) -> Verdict | None:
        """Check the parts, the rank and the sign."""
        if not _has_invariants(self.weight, self.parts, black, limit) or min(self.nodes) < 1:
            return None
        faces = Faces(self.weight.type, black, Budget(limit, "checking this face"))
        exponents = faces.exponents(self.nodes, self.witness)
        if exponents is None or self.sign != sign_at(self.nodes, exponents, self.weight):
            return None
        return PURE, self.sign


@dataclass(frozen=True)
class AboveMixed:
    """The weight is the sum of the parts and of a target, whose signature is mixed."""

    weight: Weight
    parts: Parts
    target: Weight
    signature: Signature

    def proves(self, black: Black, limit: Limit) -> Verdict | None:
        """Check the parts and the target."""
        if not _has_invariants(self.weight, (*self.parts, (self.target, 1)), black, limit):
            return None
        if SmallCase(self.target, self.signature).proves(black, limit) != (MIXED, None):
            return None
        return MIXED, None


RealStep = SmallCase | OnFace | AboveMixed


def _has_invariants(weight: Weight, parts: Parts, black: Black, limit: Limit) -> bool:
    total: Counter[int] = Counter()
    for part, count in parts:
        if part.type != weight.type or count < 0 or not in_root_lattice(part):
            return False
        if not simple_signature(part, black, limit).dimension:
            return False
        total.update({node: count * label for node, label in part.support})
    return Weight.from_nodes(weight.type, total) == weight
