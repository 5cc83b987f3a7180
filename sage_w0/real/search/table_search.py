r"""
The search for the table of a real form. It does not read the paper's Table 1.

First the inequalities are found, from the elements of the Hilbert basis that have no invariants.
Then the generators are listed from the lowest level up, and the signature of each is computed. If
one does not occur, an exclusion is found for it: a parity if there is one, or else a ray, or else
the single pair. Nothing shows that this must end, but when it does the table is proved.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache, partial

from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.stable_range import least_stable_form
from sage_w0.paper.signature import verdict_of
from sage_w0.real.search.cone import Cone
from sage_w0.real.search.exclusions import (
    Compact,
    Exclusion,
    Facts,
    Inequality,
    Labels,
    Pair,
    Ray,
    Single,
    plus_multiple,
)
from sage_w0.real.search.generators import least_generators
from sage_w0.real.search.orbit_search import OrbitSearch
from sage_w0.real.search.table import RealTable
from sage_w0.real.statement.cases import Case, irredundant
from sage_w0.runtime.checks import check
from sage_w0.runtime.progress import Progress
from sage_w0.runtime.work import Budget

#: Up to this rank, the search of any form takes about a second at most.
SEARCHED_RANK = 8

#: Up to this level, the signatures of a weight's multiples cost less than a search for a parity.
_LOW_LEVEL = 6


def search(simple_type: SimpleType, black: Black, budget: Budget) -> RealTable:
    r"""
    Return the table. The work is charged as it is done.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.real.search.table_search import search
        sage: from sage_w0.runtime.work import Budget
        sage: search(SimpleType("G", 2r), (), Budget(10^9)).generators
        (((0, 1), -1), ((0, 3), 1), ((1, 0), -1), ((1, 1), -1), ((3, 0), 1))
    """
    if len(black) == simple_type.rank:
        return RealTable(simple_type, black, (), (Compact(),))
    with Progress(f"{simple_type} pure weights"):
        facts = Facts(simple_type, black, budget)
        orbits, cone = OrbitSearch(facts), Cone.of_all_weights(simple_type, budget)
        # With no black node the whole basis is needed, so a refusal can come before any work.
        for labels in () if black else cone.basis:
            facts.plan(labels)
        walls = list(_find_inequalities(facts, orbits, cone))
        found: list[Exclusion] = []
        generators = least_generators(cone, found, budget, partial(_exclude, facts, orbits, cone))
        cases = irredundant([Case.of(cone, each) for each in found], cone)
    exclusions = (*walls, *(case.exclusions[0] for case in cases))
    table = RealTable(simple_type, black, tuple(generators), exclusions)
    # Many of these signatures were computed only to guide the search, and prove nothing.
    for labels, signature in facts.signatures.items():
        agrees = table.verdict(labels) == verdict_of(signature, is_radical=True)
        check(agrees, "the table of a real form contradicts a signature")
    return table


def _find_inequalities(facts: Facts, orbits: OrbitSearch, cone: Cone) -> Iterator[Inequality]:
    """Cut the cone, until no inequality is found for any element of its basis."""
    tried: set[Labels] = set()
    while labels := next((each for each in cone.basis if each not in tried), None):
        tried.add(labels)
        if not facts.has_invariants(labels) and (inequality := orbits.inequality(labels)):
            cone.cut(inequality.form)
            yield inequality


def _exclude(
    facts: Facts, orbits: OrbitSearch, cone: Cone, pair: Pair, generators: list[Pair]
) -> Exclusion | None:
    """Return an exclusion for a pair, or ``None`` if the pair occurs."""
    if facts.occurs(pair):
        return None
    for twisted in (False, True):
        if _may_have_parity(facts, pair, twisted) and (parity := orbits.parity(pair, twisted)):
            return parity
    for step in generators:
        # If a pair does not occur, neither does that pair less one that occurs.
        start = pair
        while (lower := plus_multiple(start, -1, step))[0] in cone:
            start = lower
        later = (plus_multiple(pair, k, step) for k in (1, 2))
        if start != pair and not any(map(facts.occurs, later)) and Ray(start, step).holds(facts):
            return Ray(start, step)
    return Single(pair)


def _may_have_parity(facts: Facts, pair: Pair, is_twisted: bool) -> bool:
    """Try some other pairs that a parity would exclude. If they are small, that saves a search."""
    labels, sign = pair
    if not is_twisted and facts.has_invariants(labels):
        return False
    if sum(labels) > _LOW_LEVEL:
        return True
    twice, thrice = (tuple(k * a for a in labels) for k in (2, 3))
    if is_twisted:
        return not (facts.occurs((twice, -1)) or facts.occurs((thrice, sign)))
    return not facts.has_invariants(thrice)


@dataclass
class Search:
    """The search for one form, which remembers its table."""

    type: SimpleType
    black: Black
    table: RealTable | None = None
    #: The work that finding the table took.
    work: int = 0

    def run(self, budget: Budget) -> RealTable:
        """Return the table. The work is charged to a new budget, even if it was done before."""
        if self.table:
            budget.charge(self.work)
            return self.table
        table = search(self.type, self.black, budget)
        self.work, self.table = budget.spent, table
        return table


_searches = lru_cache(maxsize=128)(Search)


def search_for(simple_type: SimpleType, black: Black) -> Search:
    """Return the search for a form; in the stable range, that for the least stable form."""
    return _searches(*least_stable_form(simple_type, black))
