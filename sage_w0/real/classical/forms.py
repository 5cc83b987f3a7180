r"""A family's table with its sizes filled in: by numbers for one form, or by a user's letters."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.paper.root_lattice import in_root_lattice
from sage_w0.paper.signature import NON_RADICAL, Verdict
from sage_w0.real.classical.diagrams import YoungDiagram
from sage_w0.real.classical.expressions import (
    Value,
    evaluated,
    half_rounded_down,
    letters,
    letters_in,
    solved,
)
from sage_w0.real.classical.lines import Decision, HasResidue, Relation, SizeCondition, TableLine
from sage_w0.real.classical.tables import FAMILIES, Family

#: The letters of a table that a user's letter may clash with, and those that then stand in.
_OWN_LETTERS, _SPARE_LETTERS = "cdjkrs", "tu"

#: A letter takes the values below this, which is far past every number in the name of a family.
_ENDLESS = 2**60


@dataclass(frozen=True)
class ClassicalForm:
    r"""
    The ``name`` of a family in :data:`~sage_w0.real.classical.tables.FAMILIES`, and its sizes.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.real.classical.forms import ClassicalForm
        sage: _, (weight,) = read_irreducible("B11", Partition([1] * 6))
        sage: ClassicalForm("so(p,q)", (5r, 18r)).verdict(weight)
        ('pure', -1)
    """

    name: str
    sizes: tuple[Value, ...]

    @property
    def family(self) -> Family:
        """The family, with its table."""
        return FAMILIES[self.name]

    def _sizes_by_letter(self) -> dict[str, Value]:
        return dict(zip(self.family.size_letters, self.sizes))

    def values(self) -> dict[str, Value]:
        """Return what each letter of the family's table stands for here."""
        values, taken = self._sizes_by_letter(), letters_in(self.sizes)
        spare = (x for x in _SPARE_LETTERS if x not in taken)
        values |= {x: letters(next(spare) if x in taken else x)[0] for x in _OWN_LETTERS}
        if "n" in values and (half := half_rounded_down(values["n"])) is not None:
            values["r"] = half
        return values

    def lines(self) -> list[TableLine]:
        """Return the lines that can decide a weight."""
        return _filled_lines(self)

    def arguments(self) -> list[Value | str]:
        """Return what stands between the brackets of its name."""
        values = self.values()
        return [x if isinstance(x, str) else evaluated(x, values) for x in self.family.arguments]

    def takes_in(self, sizes: tuple[int, ...]) -> bool:
        """Return whether some values of the letters give these sizes."""
        found: dict[str, int] = {}
        for size, target in zip(self.sizes, sizes):
            if (values := solved(evaluated(size, found), target)) is None:
                return False
            found |= values
        return True

    def is_covered(self) -> bool:
        """Return whether the table holds for one form."""
        sizes = self._sizes_by_letter()
        is_within = all(bound.filled(sizes) for bound in self.family.bounds)
        return is_within and self.sizes not in self.family.small

    def decision(self, diagram: YoungDiagram) -> Decision:
        """Return the line that decides a diagram."""
        return Decision.of(self.lines(), self.family.read(diagram, *self.sizes))

    def verdict(self, weight: Weight) -> Verdict:
        """Return the verdict on a weight."""
        if not in_root_lattice(weight):
            return NON_RADICAL, None
        return self.decision(YoungDiagram.of_weight(weight)).verdict


@lru_cache(maxsize=128)
def _filled_lines(form: ClassicalForm) -> list[TableLine]:
    values, names = form.values(), letters_in(form.sizes)
    lines = [x for line in form.family.lines if (x := line.filled(values))]
    if len(names) == 1:
        lines = [x for line in lines if (x := _solved_line(line, form, *names))]
    return lines


def _solved_line(line: TableLine, form: ClassicalForm, letter: str) -> TableLine | None:
    """
    Return a line of a family in one letter, saying for which values it applies, if there are any.
    """

    def solutions(conditions: Iterable[Any], values: range) -> range:
        for each in conditions:
            values = values if each is True else each.among(letter, values)
        return values

    def is_needed(value: int) -> bool:
        sizes = tuple(evaluated(size, {letter: value}) for size in form.sizes)
        return ClassicalForm(form.name, sizes).is_covered() and bool(line.filled({letter: value}))

    on_sizes = [
        each
        for each in line.conditions
        if isinstance(each, SizeCondition) and each.filled({letter: 0}) in (True, False)
    ]
    whole = solutions((x.filled(form.values()) for x in form.family.bounds), range(_ENDLESS))
    stated = solutions(on_sizes, whole)
    found = solutions(line.needs, stated)
    # Past the small forms, what is left to ask depends only on a parity.
    if not any(map(is_needed, found[: 2 * len(form.family.small) + 2])):
        return None
    others = [each for each in line.conditions if each not in on_sizes]
    in_words = [] if stated == whole else _conditions_for(letters(letter)[0], found, whole)
    return TableLine([*in_words, *others], line.verdict)


def _conditions_for(letter: Value, found: range, whole: range) -> list[SizeCondition]:
    """Return the conditions that choose some of the values of a letter."""
    first, last, step = found[0], found[-1], found.step
    if first == last:
        return [Relation(letter, "=", first)]
    conditions: list[SizeCondition] = (
        [Relation(first, "<=", letter)] if first - step in whole else []
    )
    conditions += [Relation(letter, "<=", last)] if last + step in whole else []
    return conditions + ([HasResidue(letter, first % step, step)] if step > 1 else [])


def classical_form(
    simple_type: SimpleType, black: Black, has_arrows: bool = False
) -> ClassicalForm | None:
    r"""
    Return the form with this Satake diagram, if its family's table covers it.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.real.classical.forms import classical_form
        sage: classical_form(SimpleType("C", 9r), (0r, 2r, 4r, 5r, 6r, 7r, 8r))
        ClassicalForm(name='sp(p,q)', sizes=(2, 7))
    """
    letter, n = simple_type.letter, simple_type.rank
    white = n - len(black)
    if letter == "A" and not (black or has_arrows):
        form = ClassicalForm("sl(n,R)", (n + 1,))
    elif letter == "A" and black[:1] == (0,):
        form = ClassicalForm("sl(n,H)", (white + 1,))
    elif letter == "A":
        p = (white + 1) // 2
        form = with_two_sizes("su", p, n + 1 - p)
    elif letter == "C":
        form = with_two_sizes("sp", white, n - white) if black else ClassicalForm("sp(2n,R)", (n,))
    elif letter == "D" and black[:1] == (0,):
        # In rank 4 a triality can move any diagram to this shape, but no such rank is covered.
        form = ClassicalForm("so*(2n)", (n,))
    elif letter in "BD":
        p = n - 1 if has_arrows and not black else white
        form = with_two_sizes("so", p, 2 * n + (letter == "B") - p)
    else:
        return None
    return form if white and form.is_covered() else None


def with_two_sizes(prefix: str, p: Value, q: Value) -> ClassicalForm:
    """Return so(p,q), su(p,q) or sp(p,q). The first two have another table if the sizes agree."""
    if p == q and prefix != "sp":
        return ClassicalForm({"so": "so(n,n)", "su": "su(p,p)"}[prefix], (p,))
    return ClassicalForm(f"{prefix}(p,q)", (p, q))
