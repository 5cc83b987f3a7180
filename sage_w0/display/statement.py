r"""
The table of a real form, written as a theorem: lines of which the first that fits decides.

The lines give the root lattice, then the weights with no invariants, then the pure ones. Each is
written as simply as the lines above it allow.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from math import lcm
from typing import NamedTuple

from sage_w0.display.linear_notation import (
    ELLIPSIS,
    Term,
    compared,
    congruent,
    divided,
    joined,
    label,
    linear,
    power_of_minus_one,
    separated,
    symbols,
)
from sage_w0.display.notation import AMBIENT, FUNDAMENTAL, Formula, Line, Piece, ambient_coordinates
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.coordinates import Coordinate
from sage_w0.lie.stable_range import StableRange
from sage_w0.lie.weight import Weight
from sage_w0.paper.root_lattice import congruences, in_root_lattice
from sage_w0.paper.signature import MIXED, NO_INVARIANTS, NON_RADICAL
from sage_w0.real.search.exclusions import Labels, Ray, nodes_of, primitive, value
from sage_w0.real.search.table import RealTable
from sage_w0.real.statement.cases import Case, cases_of
from sage_w0.real.statement.linear_forms import simplest_exponent
from sage_w0.runtime.work import NO_LIMIT, Budget

#: A weight or a linear form in the user's type: its entries that are not 0, by Bourbaki's node.
_Sparse = Mapping[int, int]

#: A weight that depends on variables: the weight that each multiplies, and under ``None`` the rest.
_Pattern = Mapping[Formula | None, _Sparse]

#: Families of one sign share a line up to this many letters.
_WIDTH = 60

#: Above this rank, a run of labels that are 0 in every line is shortened.
_SHOWN_RANK = 10

_K = symbols("k")


class _Family(NamedTuple):
    """Some weights, as a pattern of labels and conditions on it, and their sign if it is pure."""

    pattern: Formula | None
    conditions: list[Formula]
    sign: Formula | None = None

    def written(self) -> Piece:
        conditions = separated(self.conditions, " and ")
        if not self.pattern:
            return conditions if self.conditions else "all others"
        return joined(self.pattern, " with ", conditions) if self.conditions else self.pattern


class Statement:
    """
    The lines for a simple algebra. In the stable range, ``table`` is of the reduced form.

    The lists are in the ``basis``, and the conditions are always on the labels. With
    ``may_shorten``, a long sum or list that follows a plain rule has an ellipsis.
    """

    def __init__(
        self,
        algebra: Algebra,
        table: RealTable,
        stable: StableRange | None,
        basis: str = FUNDAMENTAL,
        may_shorten: bool = True,
    ) -> None:
        self._in_coordinates, self._may_shorten = basis == AMBIENT, may_shorten
        self._algebra, self._table, self._stable = algebra, table, stable
        [self._type], [self._names] = algebra.factors, algebra.nodes
        self._order = [algebra.locate(name)[1] for name in algebra.index_set]
        self._cone = table.cone(Budget(NO_LIMIT))
        self._basis = {labels: self._lifted(labels) for labels in self._cone.basis}
        #: The nodes at which a weight with invariants can have a label.
        self._live = set[int]().union(*self._basis.values())
        self._uses_k = False

    def rows_and_notes(self) -> tuple[list[Line], list[Line]]:
        """Return the lines, each as some weights and their verdict, and notes on reading them."""
        rows: list[Line] = []
        for rule in congruences(self._type):
            terms = self._terms({node: rule.coefficient(node) for node in self._order})
            total = linear(terms, self._may_shorten and self._algebra.is_standard)
            rows.append([congruent(total, 0, rule.modulus, holds=False), NON_RADICAL])
        rows += [[condition, NO_INVARIANTS] for condition in self._outside_the_cone()]
        empty, pure = (
            sorted(x, key=_by_size) for x in cases_of(self._table.exclusions, self._cone)
        )
        rows += [[self._family(x).written(), NO_INVARIANTS] for x in empty if self._is_needed(x)]
        families = _merged([self._family(case) for case in pure])
        rows += [[x.written(), joined("pure of sign ", x.sign or "")] for x in families]
        if rows[-1][0] != "all others":
            rows.append(["all others", MIXED])
        k: Line = [", and ", _K, " is any of 0, 1, 2, ..."] if self._uses_k else ["."]
        labels: Line = [symbols("ci", "c_i"), " is the Dynkin label at node ", symbols("i"), *k]
        notes: list[Line] = [["The first line that fits decides."], labels]
        if self._in_coordinates:
            notes.append(["A list gives the coordinates in the basis ", symbols("ei", "e_i"), "."])
        return rows, notes + self._other_forms()

    def _outside_the_cone(self) -> Iterator[Formula]:
        """Iterate over the conditions under which a weight is outside the cone."""
        if dead := {node: 1 for node in self._order if node not in self._live}:
            is_run = self._algebra.is_standard and max(dead) - min(dead) < len(dead)
            yield joined(linear(self._terms(dead), self._may_shorten and is_run), symbols(" > 0"))
        everything = frozenset(self._basis)
        forms = [x for x in self._cone.forms if self._wall(x) == everything]
        equations = [*map(self._pulled_back, forms), self._stable.equation if self._stable else {}]
        written = (self._equation(form, self._live, "!=") for form in equations)
        yield from dict.fromkeys(filter(None, written))
        # An inequality is needed if its wall is a facet, and is not where one label vanishes.
        walls = [
            frozenset(x for x in self._basis if node not in self._basis[x]) for node in self._live
        ]
        for form in sorted(self._cone.forms, key=lambda form: (-len(self._wall(form)), form)):
            if self._wall(form) != everything and not any(self._wall(form) <= x for x in walls):
                walls.append(self._wall(form))
                yield compared(self._terms(self._on(self._pulled_back(form), self._live)), ">")

    def _is_needed(self, case: Case) -> bool:
        """Return whether a case with no invariants has a radical weight, for this `q` or others."""
        if self._other_forms() or not case.is_on_a_face:
            return True
        lifts = {x: Weight.from_nodes(self._type, dict(self._basis[x])) for x in case.steps}
        return any(case.excludes((x, 1)) == in_root_lattice(lift) for x, lift in lifts.items())

    def _family(self, case: Case) -> _Family:
        if not case.is_on_a_face:
            first = case.exclusions[0]
            step = first.step if isinstance(first, Ray) else ((0,) * len(case.start), 1)
            return self._ray(case, *step)
        if len(case.steps) == 1 < len(self._basis[case.steps[0]]) and not case.needs_both:
            return self._ray(case, case.steps[0], _sign_left(case, case.steps[0]))
        return self._face(case)

    def _face(self, case: Case) -> _Family:
        """Write a face as its nodes and its equations. Its phase is a condition, or the sign."""
        support = set[int]().union(*(self._basis[x] for x in case.steps))
        nodes = [node for node in self._order if node in support]
        left = {x for x, lift in self._basis.items() if lift.keys() <= support}
        equations = []
        for form in self._cone.forms:
            if set(case.steps) <= (wall := self._wall(form)) and not left <= wall:
                left &= wall
                equations.append(self._equation(self._pulled_back(form), support, "="))
        conditions = list(filter(None, equations))
        if case.needs_both:
            signs = {x: -1 if case.excludes((x, 1)) else 1 for x in case.steps}
        else:  # Only the weights with invariants get as far as this line.
            signs = {x: sign for x, sign in self._table.generators if case.excludes((x, -sign))}
        weights = [[self._lifted(x).get(node, 0) for node in nodes] for x in signs]
        exponent, denominator = simplest_exponent(weights, list(signs.values()), len(nodes))
        terms = self._terms(dict(zip(nodes, exponent)))
        variables: _Pattern = {label(self._names[node - 1]): {node: 1} for node in nodes}
        pattern = None if support == self._live else self._pattern(variables)
        if case.needs_both:
            return _Family(pattern, [*conditions, congruent(divided(terms, denominator), 1, 2)])
        return _Family(pattern, conditions, power_of_minus_one(1, terms, denominator))

    def _ray(self, case: Case, small_step: Labels, step_sign: int) -> _Family:
        """Write a ray or one weight. Along one node the label is the variable, and else `k`."""
        start, step = self._lifted(case.start), self._lifted(small_step)
        parts: _Pattern = {_K: step, None: start}
        sign, variable, conditions, denominator = _sign_left(case, case.start), _K, [], 1
        if not step and not self._live:
            return _Family(None, [], power_of_minus_one(sign))
        (node, size), *others = step.items() or [(0, 0)]
        first = start.get(node, 0)
        if not others and first < size and (step_sign > 0 or not first):
            variable = label(self._names[node - 1])
            parts = {variable: {node: 1}, None: {**start, node: 0}}
            denominator = 1 if size % 2 else size
            if size > 1 and self._skips_a_radical_weight(small_step):
                conditions.append(congruent(variable, first, size))
        else:
            self._uses_k |= bool(step)
        written = power_of_minus_one(sign, [(int(step_sign < 0), variable)], denominator)
        return _Family(self._pattern(parts), conditions, None if case.needs_both else written)

    def _skips_a_radical_weight(self, step: Labels) -> bool:
        """Return whether there is one between two weights of a ray along one node."""
        [node] = nodes_of(step)
        shifts = (Weight(self._table.type, ((node, k),)) for k in range(1, step[node - 1]))
        return any(map(in_root_lattice, shifts))

    def _other_forms(self) -> list[Line]:
        """Return the note on the other `q` for which the lines hold, if there are any."""
        stable, letter = self._stable, self._type.letter
        if not stable or (letter == "D" and stable.equation):
            return []
        p, family = stable.p, {"A": "su", "C": "sp"}.get(letter, "so")
        least = 3 * p + (3 if family == "so" else 1)
        kept = f"{2 * p} and the last {2 * p}" if letter == "A" else len(stable.moves)
        order = "" if self._algebra.is_standard else " in Bourbaki's order"
        name = Formula(f"{family}({p},q)", rf"\mathfrak{{{family}}}({p},q)")
        bound = Formula(f"q >= {least}", rf"q \geq {least}")
        return [
            ["This holds for the radical weights of ", name, " for every ", bound, ":"],
            [f"read the first {kept} labels{order} as here, and all others must be 0."],
        ]

    def _lifted(self, labels: Labels) -> _Sparse:
        weight = Weight.from_labels(self._table.type, labels)
        return dict((self._stable.lifted(weight) if self._stable else weight).support)

    def _pulled_back(self, form: Labels) -> _Sparse:
        if not self._stable:
            return dict(enumerate(form, 1))
        return {i: form[image - 1] * factor for i, (image, factor) in self._stable.moves.items()}

    def _wall(self, form: Labels) -> frozenset[Labels]:
        """Return the elements of the basis on which a form vanishes."""
        return frozenset(x for x in self._basis if not value(form, x))

    def _on(self, form: _Sparse, nodes: set[int]) -> _Sparse:
        """Return a form without its terms outside some nodes, and with no common factor."""
        return dict(zip(nodes, primitive([form.get(node, 0) for node in nodes])))

    def _equation(self, form: _Sparse, nodes: set[int], relation: str) -> Formula | None:
        """Compare a form with 0 on some nodes, with its first term on the left, if it has one."""
        if not (terms := self._terms(self._on(form, nodes))):
            return None
        return compared([(k if terms[0][0] > 0 else -k, x) for k, x in terms], relation)

    def _terms(self, form: _Sparse) -> list[Term]:
        return [(form[i], label(self._names[i - 1])) for i in self._order if form.get(i)]

    def _pattern(self, parts: _Pattern) -> Formula:
        """Return the list of the labels of a weight, or of its coordinates."""
        order = self._order
        lists: list[Sequence[Coordinate]] = [[x.get(i, 0) for i in order] for x in parts.values()]
        if self._in_coordinates:
            order = sorted(order)
            lists = [ambient_coordinates(self._algebra, [*map(int, x)]) for x in lists]
        entries = []
        for coefficients in zip(*lists):
            below = lcm(*(x.denominator for x in coefficients))
            entries.append(
                divided([(int(x * below), y) for x, y in zip(coefficients, parts)], below)
            )
        # Along a run of labels that are 0, the coordinates are equal too.
        dead = [k for k, node in enumerate(order) if node not in self._live]
        is_long = len(entries) > _SHOWN_RANK and self._may_shorten
        if is_long and 3 < len(dead) == dead[-1] - dead[0] + 1:
            entries[dead[1] : dead[-1]] = [ELLIPSIS]
        return joined(symbols("("), separated(entries, symbols(", ")), symbols(")"))


def _sign_left(case: Case, labels: Labels) -> int:
    """Return the sign that a pure case does not exclude at one of its weights."""
    return -1 if case.excludes((labels, 1)) else 1


def _by_size(case: Case) -> tuple[object, ...]:
    """Put the faces before the rays, and those before single weights; then go by the labels."""
    steps = sorted([-a for a in step] for step in case.steps)
    return not case.is_on_a_face, not steps, sum(case.start), [-a for a in case.start], steps


def _merged(families: list[_Family]) -> list[_Family]:
    """Put on one line the families that have the same sign and no condition, as far as they fit."""
    lines: list[_Family] = []
    for new in families:
        for k, line in enumerate(lines):
            is_alike = line.sign == new.sign and not (line.conditions or new.conditions)
            both = joined(line.pattern or "", symbols(", ", r",\ "), new.pattern or "")
            if is_alike and len(both.text) <= _WIDTH:
                lines[k] = line._replace(pattern=both)
                break
        else:
            lines.append(new)
    # The pure lines are true in any order, so those of one sign can stand together.
    kinds = [(line.sign, not line.conditions) for line in lines]
    return sorted(lines, key=lambda line: kinds.index((line.sign, not line.conditions)))
