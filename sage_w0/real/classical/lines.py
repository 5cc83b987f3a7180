r"""
What a line of a table is made of: some conditions, and the eigenvalues where they all hold.

A table is about a few named quantities of a weight, its *reading*: numbers, diagrams and facts.
Each condition has two methods. ``filled`` puts in the sizes of a form, and returns ``True`` or
``False`` if that settles it. ``fit`` tries it on a reading, and returns the values that it finds
for the letters `j` and `k`, or ``None`` if it fails. A condition on the sizes has a third,
``among``, which solves it for the one letter of a family.
"""

from __future__ import annotations

import operator
from bisect import bisect_left
from collections.abc import Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, NamedTuple, cast

from sage_w0.paper.signature import MIXED, NO_INVARIANTS, PURE, Verdict
from sage_w0.real.classical.diagrams import YoungDiagram
from sage_w0.real.classical.expressions import (
    Value,
    evaluated,
    is_known,
    letters,
    letters_in,
    modulo,
    solved,
)
from sage_w0.runtime.checks import CheckError

Values = Mapping[str, Any]
Fit = dict[str, int] | None

_RELATIONS = {"=": operator.eq, "<": operator.lt, "<=": operator.le}


class Has(NamedTuple):
    """The reading has this fact. With sizes that meet ``given``, it goes without saying."""

    fact: str
    given: Relation | None = None

    def filled(self, sizes: Values) -> Has | bool:
        return True if self.given and self.given.filled(sizes) is True else self

    def fit(self, reading: Values) -> Fit:
        return {} if reading[self.fact] else None


class MoreThan(NamedTuple):
    """The reading has more than so many of something."""

    bound: Value
    things: str

    def filled(self, sizes: Values) -> MoreThan:
        return MoreThan(evaluated(self.bound, sizes), self.things)

    def fit(self, reading: Values) -> Fit:
        return {} if reading[self.things] > self.bound else None


class Relation(NamedTuple):
    """Two numbers are ``=``, ``<`` or ``<=``."""

    left: Value
    sign: str
    right: Value

    def filled(self, sizes: Values) -> Relation | bool:
        left, right = evaluated(self.left, sizes), evaluated(self.right, sizes)
        if is_known(difference := left + -1 * right):
            return _RELATIONS[self.sign](difference, 0)
        return Relation(left, self.sign, right)

    def fit(self, reading: Values) -> Fit:
        return {} if self.filled(reading) is True else None

    def among(self, letter: str, values: range) -> range:
        left, sign, right = self
        if sign == "=":
            at_most = Relation(left, "<=", right).among(letter, values)
            return Relation(right, "<=", left).among(letter, at_most)
        # The two sides are linear, so the answer changes at most once.
        at_first = self.filled({letter: values.start})
        change = bisect_left(values, True, key=lambda x: self.filled({letter: x}) != at_first)
        return values[:change] if at_first else values[change:]


class HasResidue(NamedTuple):
    """A number has a residue. By default, it is even."""

    size: Value
    residue: int = 0
    modulus: int = 2

    def filled(self, sizes: Values) -> HasResidue | bool:
        size = evaluated(self.size, sizes)
        reduced = modulo(size, self.modulus)
        return reduced == self.residue if is_known(reduced) else self._replace(size=size)

    def fit(self, reading: Values) -> Fit:
        return {} if self.filled(reading) is True else None

    def among(self, letter: str, values: range) -> range:
        period = range(self.modulus)
        found = [k for k in period if self.filled({letter: values.start + k * values.step})]
        return values[found[0] :: self.modulus // len(found)] if found else values[:0]


class Rectangle(NamedTuple):
    """The diagram with so many equal rows of one length. It is empty if either number is 0."""

    length: Value
    rows: Value

    def fit(self, diagram: YoungDiagram) -> Fit:
        """Return the value of the letter for which this is the diagram."""
        if len(diagram.columns) > 1:
            return None
        length, rows = solved(self.length, diagram.row(1)), solved(self.rows, diagram.rows)
        if not diagram.columns:
            return rows if length is None else length
        return None if length is None or rows is None else length | rows


class IsOneOf(NamedTuple):
    """A diagram of the reading is one of some rectangles."""

    diagram: str
    rectangles: Sequence[Rectangle]

    def filled(self, sizes: Values) -> IsOneOf:
        filled = (Rectangle(*(evaluated(x, sizes) for x in each)) for each in self.rectangles)
        return IsOneOf(self.diagram, tuple(dict.fromkeys(filled)))

    def fit(self, reading: Values) -> Fit:
        fits = (each.fit(reading[self.diagram]) for each in self.rectangles)
        return next((found for found in fits if found is not None), None)


SizeCondition = Relation | HasResidue
Condition = Has | MoreThan | IsOneOf | SizeCondition


class TableLine(NamedTuple):
    """
    Some conditions, and their verdict: a kind, or else the exponent of -1 in a pure sign.

    The other fields are not printed. The line decides some weight only if the sizes meet all of
    ``needs``, and do not meet all of ``unless``. For any other form it is left out.
    """

    conditions: Sequence[Condition]
    verdict: str | Value
    needs: Sequence[SizeCondition] = ()
    unless: Sequence[SizeCondition] = ()

    def filled(self, sizes: Values) -> TableLine | None:
        """Return the line for some sizes, or ``None`` if they rule it out."""
        conditions, needs, unless = (
            [found for each in x if (found := each.filled(sizes)) is not True]
            for x in (self.conditions, self.needs, self.unless)
        )
        if False in conditions + needs or (self.unless and not unless):
            return None
        is_pure = not isinstance(self.verdict, str)
        verdict = modulo(evaluated(self.verdict, sizes), 2) if is_pure else self.verdict
        fields: Any = conditions, verdict, needs, () if False in unless else unless
        return TableLine(*fields)

    def rectangles(self) -> list[Rectangle]:
        """Return the shapes that it lists."""
        return [y for x in self.conditions if isinstance(x, IsOneOf) for y in x.rectangles]

    def fit(self, reading: Values) -> Fit:
        """Return the values of `j` and `k` if every condition holds."""
        found: dict[str, int] = {}
        for condition in self.conditions:
            if (values := condition.fit(reading)) is None:
                return None
            found |= values
        return found


def trivial_lines(lines: Sequence[TableLine]) -> Iterator[TableLine]:
    r"""
    Iterate over the lines with no invariants, and the parts of the pure ones that have the sign +1.

    Two pure lines agree wherever both fit, except where a mixed line between them fits too. So one
    can be cut down without regard to the others, if it still gives way to the mixed lines above it.
    """
    for line in lines:
        conditions, exponent = line.conditions, line.verdict
        if exponent in (NO_INVARIANTS, 0):
            yield line
        elif exponent != MIXED and not is_known(exponent):
            line, [name, *_] = TableLine(conditions, 0), letters_in([exponent])
            # If the exponent is just the letter of the shapes, then that letter is doubled.
            if [exponent] == letters(name) and name in letters_in(chain(*line.rectangles())):
                yield cast(TableLine, line.filled({name: 2 * exponent}))
            else:
                yield TableLine([*conditions, HasResidue(exponent)], 0)


class Decision(NamedTuple):
    """The first line of a table that fits a reading, and the reading with its `j` and `k`."""

    line: TableLine
    reading: Values

    @classmethod
    def of(cls, lines: Sequence[TableLine], reading: Values) -> Decision:
        """Go down the lines."""
        for line in lines:
            if (found := line.fit(reading)) is not None:
                return cls(line, {**reading, **found})
        raise CheckError("no line of a table fits a weight")

    @property
    def verdict(self) -> Verdict:
        """What the line says."""
        if isinstance(self.line.verdict, str):
            return self.line.verdict, None
        return PURE, -1 if evaluated(self.line.verdict, self.reading) % 2 else 1
