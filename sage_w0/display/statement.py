r"""The wording of the table of a real form: a row for each of its sets of weights."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import lcm
from typing import cast

from sage_w0.display.linear_notation import (
    ELLIPSIS,
    Term,
    compared,
    congruent,
    divided,
    joined,
    label,
    power_of_minus_one,
    separated,
    symbols,
)
from sage_w0.display.notation import AMBIENT, FUNDAMENTAL, Formula, Line, Piece, ambient_coordinates
from sage_w0.lie.coordinates import Coordinate
from sage_w0.paper.signature import MIXED, NO_INVARIANTS, NON_RADICAL
from sage_w0.real.statement.weight_sets import (
    Comparison,
    K,
    LinearForm,
    Pattern,
    Residue,
    Sign,
    WeightSet,
    WeightSets,
)

#: Patterns of one sign share a row up to this many letters.
_WIDTH = 60

#: Above this rank, a run of labels that are 0 in every row is shortened.
_SHOWN_RANK = 10

_THE_REST = "all others"


@dataclass(frozen=True)
class Statement:
    """
    The rows and the notes. A list is in the ``basis``, and a condition is always on the labels.

    With ``may_shorten``, a long sum or list that follows a plain rule has an ellipsis.
    """

    sets: WeightSets
    basis: str = FUNDAMENTAL
    may_shorten: bool = True

    def rows(self) -> list[Line]:
        """Return the rows, each as some weights and their verdict."""
        rows: list[Line] = [[self._weights(x), NON_RADICAL] for x in self.sets.non_radical]
        rows += [[self._weights(x), NO_INVARIANTS] for x in self.sets.empty]
        rows += self._pure_rows()
        return rows if rows[-1][0] == _THE_REST else [*rows, [_THE_REST, MIXED]]

    def notes(self) -> list[Line]:
        """Return the notes on how to read the rows."""
        uses_k = any(x.pattern and x.pattern.get(K) for x in (*self.sets.empty, *self.sets.pure))
        k: Line = [", and ", self._variable(K), " is any of 0, 1, 2, ..."] if uses_k else ["."]
        labels: Line = [symbols("ci", "c_i"), " is the Dynkin label at node ", symbols("i"), *k]
        notes: list[Line] = [["The first line that fits decides."], labels]
        if self.basis == AMBIENT:
            notes.append(["A list gives the coordinates in the basis ", symbols("ei", "e_i"), "."])
        return notes + self._other_q()

    def _other_q(self) -> list[Line]:
        """Return the note on the other `q` for which the rows hold, if there are any."""
        algebra, stable = self.sets.algebra, self.sets.stable
        if not (stable and self.sets.holds_for_other_q):
            return []
        p, family = stable.p, {"A": "su", "C": "sp"}.get(algebra.factors[0].letter, "so")
        least = 3 * p + (3 if family == "so" else 1)
        kept = f"{2 * p} and the last {2 * p}" if family == "su" else len(stable.moves)
        order = "" if algebra.is_standard else " in Bourbaki's order"
        name = Formula(f"{family}({p},q)", rf"\mathfrak{{{family}}}({p},q)")
        bound = Formula(f"q >= {least}", rf"q \geq {least}")
        return [
            ["This holds for the radical weights of ", name, " for every ", bound, ":"],
            [f"read the first {kept} labels{order} as here, and all others must be 0."],
        ]

    def _pure_rows(self) -> list[Line]:
        """Put into one row the sets that have one sign and no condition, as far as they fit."""
        by_kind: dict[tuple[Formula, bool], list[Piece]] = {}
        for each in self.sets.pure:
            factor, exponent = cast(Sign, each.sign)
            sign = power_of_minus_one(factor, self._terms(exponent), exponent.denominator)
            # The pure rows are true in any order, so those of one sign can stand together.
            cells, new = by_kind.setdefault((sign, not each.conditions), []), self._weights(each)
            for k, cell in enumerate([] if each.conditions else cells):
                if len((both := joined(cell, symbols(", ", r",\ "), new)).text) <= _WIDTH:
                    cells[k] = both
                    break
            else:
                cells.append(new)
        return [[x, joined("pure of sign ", sign)] for (sign, _), xs in by_kind.items() for x in xs]

    def _weights(self, weights: WeightSet) -> Piece:
        conditions = separated(map(self._condition, weights.conditions), " and ")
        if weights.pattern is None:
            return conditions if weights.conditions else _THE_REST
        pattern = self._pattern(weights.pattern)
        return joined(pattern, " with ", conditions) if weights.conditions else pattern

    def _condition(self, condition: Comparison | Residue) -> Formula:
        terms, may_shorten = (
            self._terms(condition.form),
            self.may_shorten and condition.form.is_regular,
        )
        if isinstance(condition, Comparison):
            return compared(terms, condition.relation, may_shorten)
        total = divided(terms, condition.form.denominator, may_shorten)
        return congruent(total, condition.residue, condition.modulus, condition.holds)

    def _terms(self, form: LinearForm) -> list[Term]:
        return [(coefficient, self._variable(x)) for coefficient, x in form.terms]

    def _variable(self, variable: int) -> Formula:
        return symbols("k") if variable == K else label(self.sets.algebra.nodes[0][variable - 1])

    def _pattern(self, pattern: Pattern) -> Formula:
        """Return the list of the labels of a weight, or of its coordinates."""
        order, variables = (
            self.sets.order,
            [x if x is None else self._variable(x) for x in pattern],
        )
        lists: list[Sequence[Coordinate]] = [[x.get(i, 0) for i in order] for x in pattern.values()]
        if self.basis == AMBIENT:
            order = sorted(order)
            lists = [ambient_coordinates(self.sets.algebra, [*map(int, x)]) for x in lists]
        entries = []
        for coefficients in zip(*lists):
            below = lcm(*(x.denominator for x in coefficients))
            terms = [(int(x * below), y) for x, y in zip(coefficients, variables)]
            entries.append(divided(terms, below))
        # Along a run of labels that are 0, the coordinates are equal too.
        dead = [k for k, node in enumerate(order) if node not in self.sets.live]
        is_long = len(entries) > _SHOWN_RANK and self.may_shorten
        if is_long and 3 < len(dead) == dead[-1] - dead[0] + 1:
            entries[dead[1] : dead[-1]] = [ELLIPSIS]
        return joined(symbols("("), separated(entries, symbols(", ")), symbols(")"))
