r"""The verdict of the classification."""

from __future__ import annotations

from dataclasses import dataclass, replace

from sage.rings.integer import Integer

from sage_w0.display.layouts import Paragraph
from sage_w0.display.notation import Line, listing, verdict_words
from sage_w0.paper.signature import NO_INVARIANTS, Signature, verdict_of
from sage_w0.runtime.checks import check


@dataclass(frozen=True, repr=False)
class Classification(Paragraph):
    r"""
    What the theorem says of an irreducible representation.

    - ``kind`` -- ``"non-radical"``, ``"pure"`` or ``"mixed"``; for a real form also
      ``"no invariants"``
    - ``sign`` -- `1` or `-1` if it is pure, and otherwise ``None``
    - ``signature`` -- the computed signature with ``check=True``, and otherwise ``None``

    EXAMPLES::

        sage: from sage_w0 import classify
        sage: c = classify("G2", [0, 1], check=True); c
        pure of sign -1, with signature (0, 2)
        sage: latex(classify("G2", [0, 1]))
        \text{pure of sign }-1
    """

    kind: str
    sign: Integer | None
    signature: Signature | None = None

    def _lines(self) -> list[Line]:
        checked: Line = [", with signature ", listing(self.signature)] if self.signature else []
        return [[*verdict_words(self.kind, self.sign), *checked]]


def checked(verdict: Classification, signature: Signature) -> Classification:
    """Return a verdict with a computed signature, which must bear it out."""
    result = replace(verdict, signature=signature)
    agrees = verdict_of(signature, verdict.kind == NO_INVARIANTS) == (verdict.kind, verdict.sign)
    check(agrees, f"the classification and the computation disagree: {result}")
    return result
