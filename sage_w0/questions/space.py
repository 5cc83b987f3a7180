r"""The zero-weight space itself. A slice sum serves only to estimate the work of building it."""

from __future__ import annotations

from functools import partial
from math import prod

from sage_w0.independent.matrices import ZeroSpace
from sage_w0.lie.algebra import HighestWeight
from sage_w0.lie.root_lattice import in_root_lattice
from sage_w0.lie.weight import Weight
from sage_w0.lie.weyl_formula import dimension, product_work
from sage_w0.sums.choice import Sums
from sage_w0.sums.slice import IDENTITY
from sage_w0.work import Limit, Plan, admit, allows, require, run_all

#: Steps of work for one vector of the module, and for each node beside that.
_VECTOR_WORK = 300
_NODE_WORK = 10

#: Steps of work for one entry of a matrix: while a space is built, and in a product of types.
_BUILT_ENTRY_WORK = 36
_PRODUCT_ENTRY_WORK = 20

#: The layers for each node in which the entries grow so long that they cost twice as much.
_LAYERS_TO_DOUBLE = 25

_INSTEAD = "zero_weight_character, which gives the traces without the matrices"


def plan_space(weight: Weight, limit: Limit) -> Plan[ZeroSpace]:
    r"""
    Plan the space of a radical weight of a simple type.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.questions.space import plan_space
        sage: len(plan_space(*read_irreducible("F4", {4: 1})[1], None).run().basis)
        2
    """
    rank = weight.type.rank
    # The dimension is at least the rank plus the labels, and may itself be slow to find.
    work = product_work(weight) + _VECTOR_WORK * (rank + weight.level)
    if allows(limit, work):
        size, layers = dimension(weight), int(sum(weight.root_coordinates()))
        work += size * (_VECTOR_WORK + _NODE_WORK * rank + layers)
    if allows(limit, work):
        # The sum of the squares of the multiplicities is about size * m(0) / rank.
        entries = size * _zero_multiplicity(weight) // rank
        work += _BUILT_ENTRY_WORK * (entries + entries * layers // (_LAYERS_TO_DOUBLE * rank))
    return Plan(work, partial(ZeroSpace.build, weight))


def spaces_of(highest: HighestWeight, limit: Limit, task: str) -> tuple[ZeroSpace, ...]:
    """Return the space of each simple factor, or none at all if the weight is not radical."""
    if not in_root_lattice(*highest):
        return ()
    weights = list(dict.fromkeys(highest))
    plans = admit((plan_space(weight, limit) for weight in weights), limit, task, _INSTEAD)
    if len(highest) > 1:
        size = prod(map(_zero_multiplicity, highest))
        require(
            limit, sum(plan.work for plan in plans) + _PRODUCT_ENTRY_WORK * size**2, task, _INSTEAD
        )
    spaces = dict(zip(weights, run_all(plans, "weight spaces")))
    return tuple(spaces[weight] for weight in highest)


def _zero_multiplicity(weight: Weight) -> int:
    return Sums(weight, None).plan([IDENTITY]).run()[0]
