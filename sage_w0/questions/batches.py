r"""
The signatures of many irreducible representations of one algebra.

A *batch* is a set of radical weights whose sums are computed together, by the array evaluators. The
weights are sorted by length. A batch is a stretch of them, less the few longest if those would make
it much dearer. Whatever is in no batch is left to be computed by itself.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from math import prod

import numpy as np

from sage_w0.lie.algebra import Algebra
from sage_w0.lie.satake import Black, SatakeDiagram, black_nodes_by_factor
from sage_w0.lie.weight_array import LARGEST_LABEL, WeightArray, split_rows
from sage_w0.paper.root_lattice import congruences
from sage_w0.paper.signature import eigenspace_dimensions
from sage_w0.questions.signature import Signatures, sums_for
from sage_w0.runtime.checks import check
from sage_w0.runtime.progress import keep_alive
from sage_w0.runtime.work import DEFAULT_LIMIT, NO_LIMIT, Budget, Job, Limit, try_planning
from sage_w0.sums.choice import Sums, plan_for_array

#: No batch is tried for fewer weights.
_FEWEST_IN_A_BATCH = 16

#: Above this rank of a simple factor, the table and the Weyl group are too large to be of use.
_HIGHEST_RANK = 6

#: More weights than this are cut into stretches, each about as long as all before it. So an
#: interrupt leaves many finished rows, and the earlier tables add little to the cost of the last.
_FIRST_STRETCH = 2048

#: Steps of work to plan and to finish a weight by itself, besides those of its sums.
_SINGLE_WORK = 10**4


@dataclass(frozen=True)
class Batch:
    r"""
    Some radical weights, by their ``positions`` in a list, and by their parts in each factor.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra
        sage: from sage_w0.questions.batches import find_batches
        sage: weights = [(k, 0r) for k in range(20r)] + [(1000r, 1000r)]
        sage: [batch] = find_batches(read_algebra("G2"), weights, None, 10^9)
        sage: len(batch), [side[:5].tolist() for side in batch.signatures()]
        (20, [[1, 0, 3, 1, 7], [0, 1, 0, 4, 1]])
    """

    positions: np.ndarray
    factors: tuple[WeightArray, ...]
    blacks: tuple[Black, ...]

    #: The estimate of its work.
    work: int = 0

    def __len__(self) -> int:
        return len(self.positions)

    def at(self, rows: slice | np.ndarray) -> Batch:
        """Return a part of the batch."""
        factors = tuple(WeightArray(each.type, each.labels[rows]) for each in self.factors)
        return Batch(self.positions[rows], factors, self.blacks)

    def dimensions(self) -> np.ndarray:
        """Return the dimensions of the whole representations."""
        return np.prod([each.dimensions for each in self.factors], axis=0)

    def signatures(self) -> tuple[np.ndarray, np.ndarray]:
        """Return `p` and `q` for each weight."""
        traces = [job() for job in self.plan(Budget(NO_LIMIT))]
        # Traces multiply in a tensor product.
        return eigenspace_dimensions(*(prod(each) for each in zip(*traces)))

    def plan(self, budget: Budget) -> list[Job[list[np.ndarray]]]:
        """Plan `p + q` and `p - q` in each factor."""
        return [_plan_factor(*pair, budget) for pair in zip(self.factors, self.blacks)]

    def plan_alone(self, row: int, budget: Budget) -> list[Job]:
        """Plan one of the weights by itself."""
        plan = Signatures(budget.limit).plan
        return [plan(x.weight(row), budget, black) for x, black in zip(self.factors, self.blacks)]


def are_radical(factors: Sequence[WeightArray]) -> np.ndarray:
    """Return which weights of a product are in the root lattice."""
    result = np.ones(len(factors[0]), dtype=bool)
    for each in factors:
        nodes = range(1, each.type.rank + 1)
        for coefficient, modulus in congruences(each.type):
            result &= each.labels @ np.array(list(map(coefficient, nodes))) % modulus == 0
    return result


def find_batches(
    algebra: Algebra, weights: Iterable[Sequence[int]], form: SatakeDiagram | None, limit: Limit
) -> list[Batch]:
    """
    Return batches for some weights, given by their labels, where that is cheaper than one by one.

    The limit is for each weight: one that would be refused by itself is not meant to be in a batch.
    """
    if max(x.rank for x in algebra.factors) > _HIGHEST_RANK:
        return []
    blacks = black_nodes_by_factor(algebra, form)
    if any(len(black) == factor.rank for black, factor in zip(blacks, algebra.factors)):
        return []  # A compact factor answers at once.
    small = {k: labels for k, labels in enumerate(weights) if sum(labels) < LARGEST_LABEL}
    if len(small) < _FEWEST_IN_A_BATCH:
        return []
    factors = split_rows(algebra, np.array(list(small.values()), np.int64))
    rest = Batch(np.array(list(small)), factors, blacks)
    rest = rest.at(are_radical(rest.factors))
    rest = rest.at(np.sum([each.norms for each in rest.factors], axis=0).argsort(kind="stable"))
    batches = []
    while len(rest):
        start = len(rest) // 2 if len(rest) > _FIRST_STRETCH else 0
        batches.append(_cheapest_part(rest.at(slice(start, None)), min(limit, DEFAULT_LIMIT)))
        rest = rest.at(slice(start))
    return [batch for batch in reversed(batches) if batch]


def _cheapest_part(stretch: Batch, limit: int) -> Batch | None:
    """Return the batch that makes a stretch cheapest, of those that leave out 0, 1, 5, 21, ..."""
    _, typical = try_planning(partial(stretch.plan_alone, len(stretch) // 2), limit)
    single = _SINGLE_WORK + min(typical, limit)
    # A batch must also make up for the two weights that are computed again.
    best, least, left_out = None, (len(stretch) - 2) * single, 0
    while 2 * left_out * single < least and len(stretch) - left_out >= _FEWEST_IN_A_BATCH:
        keep_alive()
        batch = stretch.at(slice(len(stretch) - left_out))
        jobs, work = try_planning(batch.plan, least - left_out * single)
        if jobs and (work <= limit or try_planning(partial(batch.plan_alone, -1), limit)[0]):
            best, least = replace(batch, work=work), work + left_out * single
        left_out = 4 * left_out + 1
    return best


def _plan_factor(weights: WeightArray, black: Black, budget: Budget) -> Job[list[np.ndarray]]:
    wanted = sums_for(weights.longest(), black, budget)
    jobs, methods = plan_for_array(weights, wanted, budget)

    def confirmed() -> list[np.ndarray]:
        dimensions, traces = (job() for job in jobs)
        # The greatest answer, and a middling one of those that are not 0, are computed again.
        ranked = dimensions.argsort(kind="stable")
        for row in {ranked[-1 - np.count_nonzero(dimensions) // 2], ranked[-1]}:
            _confirm(weights, row, black, methods[0], [dimensions[row], traces[row]])
        return [dimensions, traces]

    return confirmed


def _confirm(weights: WeightArray, row: int, black: Black, method: str, found: list[int]) -> None:
    """Compare the traces of one weight with those by another method, if one is within the limit."""
    weight = weights.weight(row)

    def plan(budget: Budget) -> list[Job[int]]:
        wanted = sums_for(weight, black, budget)
        return Sums(weight).plan(wanted, budget, avoid=dict.fromkeys(wanted, method))

    if jobs := try_planning(plan, DEFAULT_LIMIT)[0]:
        failure = f"{method} and a second method differ at the labels {weight.labels()}"
        check([job() for job in jobs] == found, failure)
