r"""The report on the theorem for one type."""

from __future__ import annotations

from dataclasses import dataclass

from sage_w0.lie.algebra import Algebra
from sage_w0.results.formulas import Formula, Line, simple_module, type_name
from sage_w0.results.layouts import Paragraph
from sage_w0.theorem.checks import (
    LEAST_MULTIPLES,
    MIXED_BASIS,
    PURE_SIGNS,
    Check,
    has_infinite_family,
)

_CLAIMS: dict[str, Line] = {
    LEAST_MULTIPLES: ["each ", Formula("p_i", "p_i"), " is least"],
    PURE_SIGNS: ["each pure weight has its sign"],
    MIXED_BASIS: ["each element of the ideal's basis is mixed"],
}


@dataclass(frozen=True, repr=False)
class Report(Paragraph):
    r"""
    The checks of the theorem for one type; true if all of them hold.

    Infinite families were computed as far as ``bound``.

    EXAMPLES::

        sage: from sage_w0 import verify_theorem
        sage: report = verify_theorem("B3", bound=10)
        sage: bool(report), report.bound
        (True, 10)
    """

    algebra: Algebra
    bound: int
    checks: tuple[Check, ...]

    def __bool__(self) -> bool:
        return not any(check.failures for check in self.checks)

    def _lines(self) -> list[Line]:
        verdict = "holds" if self else "FAILS"
        lines: list[Line] = [["The theorem ", verdict, " for ", type_name(self.algebra), "."]]
        lines += [["Computed:"], *map(self._check_line, self.checks), ["Taken from the paper:"]]
        lines.append(["- a weight outside the root lattice has no zero weight (Remark 1)"])
        if any(map(has_infinite_family, self.algebra.factors)):
            lines.append(["- an infinite family stays pure past ", self._last_k(), " (Section 3)"])
        lines.append(["- a mixed weight plus a dominant radical one is mixed (Lemma 4.2)"])
        if len(self.algebra.factors) > 1:
            lines.append(["- the signature of a product follows from its factors (Section 2)"])
        return lines

    def _last_k(self) -> Formula:
        return Formula(f"k = {self.bound}", f"k = {self.bound}")

    def _check_line(self, check: Check) -> Line:
        line = ["- ", *_CLAIMS[check.claim]]
        if len(self.algebra.factors) > 1:
            line += [" in ", type_name(check.type)]
        line.append(f" ({check.cases} case{'s' * (check.cases != 1)}")
        if check.claim == PURE_SIGNS and has_infinite_family(check.type):
            line += [", infinite families up to ", self._last_k()]
        line.append("): FAILS at" if check.failures else "): yes")
        for weight in check.failures:
            line += [" ", simple_module(weight)]
        return line
