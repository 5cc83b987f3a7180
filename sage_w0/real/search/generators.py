r"""
Finitely many pairs, of which every pair of a cone that is not excluded is a sum.

Call a pair of the cone *allowed* if it is not excluded. Some pairs are examined, from the lowest
level up. One that is a generator plus an allowed pair is passed over. Otherwise it is *absent* if
it is excluded, and becomes a generator if it is not. These pairs are examined:

1. The *remainders* with both signs. They are the weights from which no generator's weight can be
   subtracted within the cone. A part of a remainder is a remainder, so each is 0, or is in the
   Hilbert basis, or is the sum of two smaller ones. All those weights are examined.
2. Each absent pair `r` plus each generator `h`, unless the exclusion of `r` holds `r + h` too.

When nothing is left to examine, every allowed pair is a sum of generators. The proof is in
:doc:`/real_proof`. It needs one property of an exclusion: if it holds `r` and each of
`r + h_1, \dots, r + h_n`, then it holds `r + h_1 + \dots + h_n`.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from heapq import heappop, heappush
from operator import add

import numpy as np

from sage_w0.real.search.cone import Cone
from sage_w0.real.search.exclusions import Exclusion, Pair, first_excluding, plus, plus_multiple
from sage_w0.runtime.progress import keep_alive
from sage_w0.runtime.work import Budget

#: Steps of work to examine a pair, and to form a sum or a difference of two.
_PAIR_WORK = 2000
_SUM_WORK = 300

#: Given a pair that would become a generator, and those so far, it may find a new exclusion of it.
Discovery = Callable[[Pair, list[Pair]], Exclusion | None]


def least_generators(
    cone: Cone, exclusions: list[Exclusion], budget: Budget, discover: Discovery | None = None
) -> list[Pair]:
    r"""
    Return the generators, in order. What is discovered is added to the list of exclusions.

    EXAMPLES:

    In `A_1`, suppose that only the adjoint representation with the sign `+1` is excluded::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.real.search.cone import Cone
        sage: from sage_w0.real.search.exclusions import Single
        sage: from sage_w0.real.search.generators import least_generators
        sage: from sage_w0.runtime.work import Budget
        sage: cone = Cone.of_all_weights(SimpleType("A", 1r), Budget(10^9))
        sage: least_generators(cone, [Single(((2r,), 1r))], Budget(10^9))
        [((2,), -1), ((4,), -1)]
    """
    zero = (0,) * cone.type.rank
    generators: list[Pair] = []
    weights = np.zeros((0, cone.type.rank), dtype=np.int64)  # Those of the generators.
    absent: list[tuple[Pair, Exclusion]] = []
    remainders: list[tuple[int, ...]] = []
    waiting: list[tuple[int, Pair]] = []
    seen: set[Pair] = set()

    def examine_later(pair: Pair, unless: Exclusion | None = None) -> None:
        budget.charge(_SUM_WORK)
        if pair not in seen and not (unless and unless.excludes(pair)):
            seen.add(pair)
            heappush(waiting, (sum(pair[0]), pair))

    @cache  # It is asked only below the current level, where nothing more will be discovered.
    def is_allowed(pair: Pair) -> bool:
        return pair[0] in cone and not first_excluding(exclusions, pair)

    for pair in [(zero, -1), *((labels, sign) for labels in cone.basis for sign in (-1, 1))]:
        examine_later(pair)
    while waiting:
        keep_alive()
        budget.charge(_PAIR_WORK)
        _, pair = heappop(waiting)
        labels, sign = pair
        below = np.flatnonzero((weights <= labels).all(axis=1)).tolist()
        differences = [plus_multiple(pair, -1, generators[k]) for k in below]
        if any(map(is_allowed, differences)):
            continue
        exclusion = first_excluding(exclusions, pair)
        if not exclusion and discover and (exclusion := discover(pair, generators)):
            exclusions.append(exclusion)
        if not exclusion:
            generators.append(pair)
            weights = np.r_[weights, [labels]]
            for other, its_exclusion in absent:
                examine_later(plus(other, pair), its_exclusion)
            continue
        absent.append((pair, exclusion))
        for generator in generators:
            examine_later(plus(pair, generator), exclusion)
        # The sign +1 comes second, so by now it is known whether this weight has a generator.
        if sign > 0 and not any(rest in cone for rest, _ in differences):
            remainders.append(labels)
            for total in (tuple(map(add, labels, other)) for other in remainders):
                examine_later((total, -1))
                examine_later((total, 1))
    return sorted(generators)
