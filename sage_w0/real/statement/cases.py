r"""
The exclusions of a table, rearranged as the cases of a theorem, none of which the others imply.

A case is a set of weights in the cone. It is part of a face, or a ray, or one weight. First come
the cases with no invariants, which hold all such weights of the cone. Then come the pure ones: a
weight that has invariants is pure exactly if one of its two pairs is excluded.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, count, takewhile
from operator import xor

from sage_w0.lie.weight import Weight
from sage_w0.real.search.cone import Cone
from sage_w0.real.search.exclusions import (
    Exclusion,
    Labels,
    Pair,
    Parity,
    Ray,
    Single,
    first_excluding,
    plus_multiple,
)
from sage_w0.runtime.progress import keep_alive


@dataclass(frozen=True)
class Case:
    """
    What some exclusions of one kind say. It is about ``start`` plus sums of the ``steps``.

    If ``needs_both``, it is only about the weights of which they exclude both pairs.
    """

    exclusions: tuple[Exclusion, ...]
    needs_both: bool
    start: Labels
    steps: tuple[Labels, ...]

    @classmethod
    def of(cls, cone: Cone, *exclusions: Exclusion, needs_both: bool = False) -> Case:
        """Return the case of some parities, or of rays or single pairs with the same weights."""
        first = exclusions[0]
        if isinstance(first, Single):
            return cls(exclusions, needs_both, first.pair[0], ())
        if isinstance(first, Ray):
            return cls(exclusions, needs_both, first.start[0], (first.step[0],))
        parities = [each for each in exclusions if isinstance(each, Parity)]
        steps = (x for x in cone.basis if all(each.is_on_face(x) for each in parities))
        return cls(exclusions, needs_both, (0,) * cone.type.rank, tuple(steps))

    @property
    def is_on_a_face(self) -> bool:
        """Whether the exclusions are parities."""
        return isinstance(self.exclusions[0], Parity)

    def excludes(self, pair: Pair) -> bool:
        """Return whether the case says that a pair does not occur."""
        pairs = [(pair[0], 1), (pair[0], -1)] if self.needs_both else [pair]
        return all(any(each.excludes(x) for each in self.exclusions) for x in pairs)

    def is_implied(self, others: Sequence[Case], cone: Cone) -> bool:
        """
        Return whether some other cases say all that this one does, by one of two arguments.

        A face that holds a sum holds its terms, and a phase depends only on the weight modulo twice
        the root lattice. So for the faces it is enough to try one weight of each such class, with
        every step in it. And a ray holds this case if it holds the start, and each first step.
        """
        faces = [each for each in others if each.is_on_a_face]
        inner = self._pairs_at(self.inner_weights(cone))
        if all(any(each.excludes(pair) for each in faces) for pair in inner):
            return True
        first = self._pairs_at([self.start, *(_sum(self.start, step) for step in self.steps)])
        rest = [each for each in others if not (each.is_on_a_face or self.is_on_a_face)]
        return any(all(map(each.excludes, first)) for each in rest)

    def _pairs_at(self, weights: Sequence[Labels]) -> list[Pair]:
        return [(x, sign) for x in weights for sign in (1, -1) if self.excludes((x, sign))]

    def inner_weights(self, cone: Cone) -> list[Labels]:
        """Return a weight of each class modulo twice the root lattice, with every step in it."""
        keep_alive()
        by_class = {(0,) * cone.type.rank: _sum(self.start, *self.steps)}
        for step in self.steps:
            shift = [c % 2 for c in Weight.from_labels(cone.type, step).whole_root_coordinates()]
            if tuple(shift) not in by_class:
                shifted = {tuple(map(xor, c, shift)): _sum(x, step) for c, x in by_class.items()}
                by_class.update(shifted)
        return list(by_class.values())


def irredundant(cases: Sequence[Case], cone: Cone, given: Sequence[Case] = ()) -> list[Case]:
    """Drop in turn each case that the remaining ones imply, with the help of some given ones."""
    kept = list(cases)
    for case in sorted(cases, key=lambda case: (len(case.steps), -len(case.exclusions))):
        kept.remove(case)
        if not case.is_implied([*given, *kept], cone):
            kept.append(case)
    return kept


def cases_of(exclusions: Sequence[Exclusion], cone: Cone) -> tuple[list[Case], list[Case]]:
    """Return the cases with no invariants, and the pure ones."""
    zero = Single(((0,) * cone.type.rank, -1))
    parities = [each for each in exclusions if isinstance(each, Parity)]
    twisted = [each for each in parities if each.orbit.is_twisted]
    others = [each for each in exclusions if isinstance(each, (Ray, Single))]
    both: list[tuple[Exclusion, ...]] = [(each,) for each in parities if each not in twisted]
    both += combinations(twisted, 2)
    both += [x for each in others for x in _without_invariants(each, exclusions)]
    empty = irredundant([Case.of(cone, *x, needs_both=True) for x in both], cone)
    pure = [Case.of(cone, each) for each in [*twisted, *others, zero]]
    return empty, irredundant(pure, cone, empty)


def _without_invariants(
    exclusion: Ray | Single, exclusions: Sequence[Exclusion]
) -> Iterator[tuple[Exclusion, ...]]:
    """
    Iterate over the parts of a ray, or of a single pair, where the other sign is excluded too.

    On a ray, a weight after one with invariants has them too. So this is a first stretch of the
    ray, or all of it.
    """
    labels, sign = exclusion.pair if isinstance(exclusion, Single) else exclusion.start
    stretch: Iterator[Pair] = iter([(labels, -sign)])
    if isinstance(exclusion, Ray):
        opposite = Ray((labels, -sign), exclusion.step)
        # The ray meets another ray, or a face that does not hold it, only at a small k.
        if first_excluding(exclusions, plus_multiple(opposite.start, 10**100, opposite.step)):
            yield exclusion, opposite
            return
        stretch = (plus_multiple(opposite.start, k, opposite.step) for k in count())
    for x, _ in takewhile(lambda pair: first_excluding(exclusions, pair), stretch):
        yield Single((x, 1)), Single((x, -1))


def _sum(*weights: Labels) -> Labels:
    return tuple(map(sum, zip(*weights)))
