r"""
The restriction to `A_1^s \times T^t`, without listing every weight.

A weight `\nu` has the labels `k_j = \langle \nu, \beta_j^\vee \rangle`. Only the weights with no
negative one are listed. Replacing `m(\nu)` by `m(\nu) - m(\nu + \beta_j)`, for each `j` in turn,
leaves the multiplicity of the summand with the highest weight `\nu`.
"""

from __future__ import annotations

from itertools import islice

import numpy as np

from sage_w0.arithmetic.arrays import with_zero
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.orbits import orbit_sizes
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.paper.listing.multiplicities import (
    MultiplicityFunction,
    Positions,
    dominant_weights,
    root_labels,
)
from sage_w0.paper.orthogonal_roots import (
    as_rows,
    orthogonal_count,
    orthogonal_roots,
    restriction_columns,
)
from sage_w0.runtime.progress import Progress
from sage_w0.runtime.work import Budget

#: Steps of work for a root at each node, and for a dominant weight.
_ROOT_NODE_WORK = 50
_DOMINANT_WORK = 4000

#: Steps of work to look up a weight, and the labels of its reflections that fit in a step.
_LOOK_UP_WORK = 6
_REFLECTED_IN_A_STEP = 20

#: Steps of work to keep a listed weight, which stands for the memory too, and for each label.
_LISTED_WORK = 150
_LISTED_LABEL_WORK = 8

#: The estimate counts this many dominant weights at a time.
_BATCH = 64


def charge_listing(highest: Weight, budget: Budget) -> int:
    """Charge the work, as far as the budget goes, and return about how many weights are listed."""
    rank, count = highest.type.rank, highest.type.positive_root_count
    # There are about as many dominant weights as the level at least, so the labels stay small.
    budget.charge(_ROOT_NODE_WORK * count * rank + _DOMINANT_WORK * highest.level // 4)
    roots, coroots = root_labels(highest), positive_roots(highest.type).coroots
    reach, s = int((coroots @ highest.labels()).max()), orthogonal_count(highest.type)
    look_up = _LOOK_UP_WORK + rank + count // _REFLECTED_IN_A_STEP
    weights, total = dominant_weights(highest, roots), 0
    # In a high rank each weight is slow to find, and the highest one alone is often too much.
    while len(batch := np.array(list(islice(weights, _BATCH if total else 1)))):
        pairings = batch @ coroots.T
        terms = int(((reach - pairings) // 2).sum())
        # A label k_j is negative about as often as a root is, on the orbit.
        sizes = orbit_sizes(highest.type, batch).tolist()
        moved = (pairings != 0).sum(axis=1).tolist()
        listed = sum(n * (2 * count - k) ** s // (2 * count) ** s + 1 for n, k in zip(sizes, moved))
        by_weight = _LISTED_WORK + _LISTED_LABEL_WORK * rank + s * look_up
        budget.charge(_DOMINANT_WORK * len(batch) + terms * look_up + listed * by_weight)
        total += listed
    return total


def list_summands(highest: Weight) -> dict[tuple[int, ...], int]:
    r"""
    Return the multiplicity of each summand, by its labels and then its charges.

    EXAMPLES::

        sage: from sage_w0.paper.listing.summands import list_summands
        sage: from sage_w0.inputs import read_irreducible
        sage: sorted(list_summands(*read_irreducible("A2", [1, 1])[1]).items())
        [((0, 0), 1), ((1, -3), 1), ((1, 3), 1), ((2, 0), 1)]
    """
    algebra = Algebra.standard([highest.type])
    columns = as_rows(restriction_columns(algebra), algebra.index_set).T
    betas = as_rows(orthogonal_roots(algebra), algebra.index_set) @ highest.type.simple_roots()
    with Progress(f"{algebra} branching"):
        m = MultiplicityFunction(highest)
        weights = _lowest(highest, m, betas, columns[:, : len(betas)])
        values = m(weights)
        for beta in betas:
            layers = [(weights, values)]
            while len(higher := layers[-1][0] + beta):
                multiplicities = m(higher)
                is_weight = multiplicities != 0
                layers.append((higher[is_weight], multiplicities[is_weight]))
            weights, values = map(np.concatenate, zip(*layers))
        positions = Positions(weights)
        for beta in betas:
            values = values - with_zero(values)[positions.of(weights + beta)]
    kept = values.nonzero()[0]
    return dict(zip(map(tuple, (weights[kept] @ columns).tolist()), values[kept].tolist()))


def _lowest(
    highest: Weight, m: MultiplicityFunction, betas: np.ndarray, coroots: np.ndarray
) -> np.ndarray:
    r"""
    Return the weights with every `k_j` equal to 0 or 1. Adding the `\beta_j` gives the others.

    There is one for each weight modulo the `\beta_j`, so simple roots lead from one to the next.
    """
    simple, found, seen = highest.type.simple_roots(), [], set[tuple[int, ...]]()
    weights = np.array([highest.labels()])
    while len(weights):
        weights -= weights @ coroots // 2 @ betas
        new = [x for x in dict.fromkeys(map(tuple, weights.tolist())) if x not in seen]
        seen.update(new)
        weights = np.array(new, dtype=np.int64).reshape(-1, len(simple))
        found.append(weights[m(weights) != 0])
        weights = (found[-1][:, None] - simple).reshape(-1, len(simple))
    return np.concatenate(found)
