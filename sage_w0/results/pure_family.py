r"""Table 1 for a family of real forms, and the report on its proof."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from sage_w0.display.family_notation import classical_name, family_layout, family_title
from sage_w0.display.family_proof import report_lines
from sage_w0.display.layouts import Layout, Paragraph
from sage_w0.display.notation import FUNDAMENTAL, Line
from sage_w0.display.statement import WHERE_TRIVIAL
from sage_w0.inputs import public, read_limit
from sage_w0.real.classical.forms import ClassicalForm
from sage_w0.real.classical.verification import Comparisons, compare_family
from sage_w0.results.tabular import Theorem
from sage_w0.results.trivial_weights import TrivialWeights
from sage_w0.runtime.interrupts import interruptible
from sage_w0.runtime.work import Budget


@dataclass(frozen=True, repr=False)
class PureFamily(Theorem):
    r"""
    The eigenvalues of `w_0` on `V_\lambda^L`, for every form of a family and every weight.

    It prints as a theorem in Young diagrams, whatever ``basis`` is asked for.

    EXAMPLES::

        sage: from sage_w0 import pure_weights
        sage: line = pure_weights("sp(1,n)").records()[2]
        sage: line["weights"], line["verdict"]
        ('two equal rows among the first four', 'pure of sign (-1)^d')
        sage: print(line["notes"])
        Pure weights for sp(1,n), with n >= 1. The ... Let d be (l1 - l2 + l3 - l4)/2. ...
    """

    _family: ClassicalForm

    @interruptible
    def trivial(self) -> TrivialWeights:
        r"""
        Return the table of the weights at which `w_0` is the identity on the invariants.

        EXAMPLES::

            sage: from sage_w0 import pure_weights
            sage: pure_weights("sp(2n,R)").trivial()
            Where w0 is trivial for sp(2n,R), with n >= 5
            weights                   verdict
            ------------------------  -------------
            outside the root lattice  no invariants
            mu = (4k)                 trivial
            mu = (1^(2j)) or (2, 2)   trivial
            ...
        """
        return TrivialWeights(self)

    @public
    def verify(self, *, limit: Any = None) -> FamilyReport:
        r"""
        Run the finite part of the proof in :doc:`/classical_proof`. It takes a few seconds.

        OUTPUT: a :class:`FamilyReport`, true if every check holds

        EXAMPLES::

            sage: from sage_w0 import pure_weights
            sage: pure_weights("so*(2n)").verify()
            The theorem holds for so*(2n), with n >= 7.
            Computed:
            - the pieces of the induction have invariants, in so*(8) (... cases): yes
            - the table is that of the search, in so*(14), so*(16), so*(18), so*(20) (...): yes
            Taken from the manual's proof for the classical forms, which is not refereed:
            - an induction in steps of four leads down to the computed cases (Lemma F)
        """
        budget = Budget(read_limit(limit), "checking this table")
        return FamilyReport(self._family, compare_family(self._family, budget))

    def _made_by(self) -> str:
        return f"pure_weights({classical_name(self._family).text!r})"

    def _layout(
        self, basis: str = FUNDAMENTAL, may_shorten: bool = True, only_trivial: bool = False
    ) -> Layout:
        title = [*(WHERE_TRIVIAL if only_trivial else ["Pure weights"]), " for "]
        return family_layout(self._family, [*title, *family_title(self._family)], only_trivial)


@dataclass(frozen=True, repr=False)
class FamilyReport(Paragraph):
    r"""
    What was computed of the proof of a family's table, and what was not; true if all of it holds.

    EXAMPLES::

        sage: from sage_w0 import pure_weights
        sage: bool(pure_weights("su(1,n)").verify())
        True
    """

    _family: ClassicalForm
    _comparisons: tuple[Comparisons, ...]

    def __bool__(self) -> bool:
        return not any(each.failed for each in self._comparisons)

    def _lines(self) -> list[Line]:
        verdict = "holds" if self else "FAILS"
        first: Line = [f"The theorem {verdict} for ", *family_title(self._family), "."]
        return [first, *report_lines(self._family, self._comparisons)]
