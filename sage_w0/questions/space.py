r"""
The zero-weight space itself, with its matrices. Here `m(0)` is computed only for the estimate.
"""

from __future__ import annotations

from functools import partial
from math import prod

from sage_w0.lie.algebra import HighestWeight
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension, product_work
from sage_w0.matrices.zero_space import ZeroSpace
from sage_w0.paper.root_lattice import in_root_lattice
from sage_w0.runtime.work import NO_LIMIT, Budget, Job, Limit, run_all
from sage_w0.sums.choice import Sums
from sage_w0.sums.slice import IDENTITY

#: Steps of work for one vector of the module, and for each node beside that.
_VECTOR_WORK = 300
_NODE_WORK = 10

#: Steps of work for one entry of a matrix: while a space is built, and in a product of types.
_BUILT_ENTRY_WORK = 36
_PRODUCT_ENTRY_WORK = 20

#: The entries grow longer from layer to layer. This many layers per node double their cost.
_LAYERS_TO_DOUBLE = 25

_INSTEAD = "zero_weight_character, which gives the traces without the matrices"


def plan_space(weight: Weight, budget: Budget) -> Job[ZeroSpace]:
    r"""
    Plan the space of a radical weight of a simple type.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.questions.space import plan_space
        sage: from sage_w0.runtime.work import Budget
        sage: len(plan_space(*read_irreducible("F4", {4: 1})[1], Budget(10^9))().basis)
        2
    """
    rank = weight.type.rank
    # The dimension is at least the rank plus the labels, and may itself be slow to find.
    budget.charge(product_work(weight) + _VECTOR_WORK * (rank + weight.level))
    budget.foresee(_least_dimension(weight) * (_VECTOR_WORK + _NODE_WORK * rank))
    size, layers = dimension(weight), sum(weight.whole_root_coordinates())
    budget.charge(size * (_VECTOR_WORK + _NODE_WORK * rank + layers))
    # The sum of the squares of the multiplicities is about size * m(0) / rank.
    entries = size * _zero_multiplicity(weight) // rank
    budget.charge(_BUILT_ENTRY_WORK * (entries + entries * layers // (_LAYERS_TO_DOUBLE * rank)))
    return partial(ZeroSpace.build, weight)


def spaces_of(highest: HighestWeight, limit: Limit, task: str) -> tuple[ZeroSpace, ...]:
    """Return the space of each simple factor, or none at all if the weight is not radical."""
    if not in_root_lattice(*highest):
        return ()
    weights, budget = list(dict.fromkeys(highest)), Budget(limit, task, _INSTEAD)
    jobs = [plan_space(weight, budget) for weight in weights]
    if len(highest) > 1:
        budget.charge(_PRODUCT_ENTRY_WORK * prod(map(_zero_multiplicity, highest)) ** 2)
    spaces = dict(zip(weights, run_all(jobs, "weight spaces")))
    return tuple(spaces[weight] for weight in highest)


def _least_dimension(weight: Weight) -> int:
    """Return a lower bound for the size of the highest weight's orbit, found at once."""
    letter, rank, nodes = weight.type.letter, weight.type.rank, dict(weight.support)
    # A fundamental weight is a choice of coordinates, and in B, C and D of their signs too.
    bits = (i - 1 if letter in "BCD" else min(i, rank + 1 - i) for i in nodes)
    return max(2 ** min(max(bits, default=0), 100), rank ** min(len(nodes), 2))


def _zero_multiplicity(weight: Weight) -> int:
    return Sums(weight).plan([IDENTITY], Budget(NO_LIMIT))[0]()
