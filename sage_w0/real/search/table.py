r"""
Table 1 for a real form: the pairs that occur, as generators and as exclusions.

Pairs and exclusions are defined in :mod:`~sage_w0.real.search.exclusions`. Suppose that no excluded
pair occurs, that every generator occurs, and that every pair that is not excluded is a sum of
generators. A sum of pairs that occur occurs. So a pair occurs exactly if it is not excluded.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType
from sage_w0.paper.signature import Verdict, verdict_of_signs
from sage_w0.real.search.cone import Cone
from sage_w0.real.search.exclusions import (
    Compact,
    Exclusion,
    Facts,
    Inequality,
    Labels,
    Pair,
    first_excluding,
    plus_multiple,
    value,
)
from sage_w0.real.search.generators import least_generators
from sage_w0.runtime.checks import check
from sage_w0.runtime.work import Budget

#: A pair as a sum: some generators, each with its multiplicity.
SumOfPairs = tuple[tuple[Pair, int], ...]


@dataclass(frozen=True)
class RealTable:
    r"""
    The table of a simple type, in Bourbaki's numbering. Its methods take radical weights.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.real.search.table_search import search
        sage: from sage_w0.runtime.work import Budget
        sage: so14 = search(SimpleType("B", 2r), (1r,), Budget(10^9))
        sage: so14.generators, so14.verdict((1r, 2r))
        ((((0, 2), -1), ((2, 0), 1)), ('no invariants', None))
        sage: so14.as_sum(((100r, 6r), -1r))
        ((((0, 2), -1), 3), (((2, 0), 1), 50))
    """

    type: SimpleType
    black: Black
    generators: tuple[Pair, ...]
    exclusions: tuple[Exclusion, ...]

    def allows(self, pair: Pair) -> bool:
        """Return whether a pair occurs. Its weight need not be dominant."""
        return min(pair[0]) >= 0 and not first_excluding(self.exclusions, pair)

    def verdict(self, labels: Labels) -> Verdict:
        """Return the verdict on a weight."""
        return verdict_of_signs(self.allows((labels, 1)), self.allows((labels, -1)))

    def as_sum(self, pair: Pair) -> SumOfPairs:
        """
        Write a pair that occurs as a sum of generators.

        Each generator in turn is subtracted as often as leaves a pair that occurs. It can then
        never be subtracted again, so at the end nothing is left.
        """
        terms, forms = [], inequalities(self.exclusions)
        for generator in self.generators:
            if self.allows(plus_multiple(pair, -1, generator)):
                sizes = [*zip(pair[0], generator[0])]
                sizes += [(-value(x, pair[0]), -value(x, generator[0])) for x in forms]
                # That many stay in the cone. Only the last few can lead to an excluded pair.
                count = min(a // b for a, b in sizes if b)
                while not self.allows(rest := plus_multiple(pair, -count, generator)):
                    count -= 1
                terms.append((generator, count))
                pair = rest
        check(not any(pair[0]), "a pair that is not excluded is no sum of the generators")
        return tuple(terms)

    def cone(self, budget: Budget) -> Cone:
        """Return the weights that no inequality excludes; for a compact form, 0 alone."""
        if Compact() in self.exclusions:
            return Cone(self.type, budget, [])
        cone = Cone.of_all_weights(self.type, budget)
        for form in inequalities(self.exclusions):
            cone.cut(form)
        return cone

    def is_proved(self, budget: Budget) -> bool:
        """Check the three suppositions with no search, and that no generator can be spared."""
        facts = Facts(self.type, self.black, budget)
        if not all(each.holds(facts) for each in self.exclusions):
            return False

        def require_listed(pair: Pair, _: object) -> None:
            if pair not in self.generators:  # Going on with a false generator might never end.
                raise ValueError("a pair is neither excluded nor a sum of the generators")

        found = least_generators(self.cone(budget), list(self.exclusions), budget, require_listed)
        return tuple(found) == self.generators and all(map(facts.occurs, found))


def inequalities(exclusions: Sequence[Exclusion]) -> list[Labels]:
    """Return the linear forms of the inequalities among some exclusions."""
    return [each.form for each in exclusions if isinstance(each, Inequality)]
