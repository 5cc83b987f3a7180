r"""
Whether a character of `A_1^s \times T^t` is a restriction by the rule of Table 2.

The subalgebra has the full rank. So each of its weights is, by the inverse of the restriction
matrix, at most one weight of the whole algebra. The character is a restriction, of a representation
or of a difference of two, just if all its weights are such and the Weyl group keeps their
multiplicities.

As in :mod:`~sage_w0.paper.listing.summands`, only the weights with no negative label `k_j` are
listed. The others are their images under the Weyl group of `A_1^s`.
"""

from __future__ import annotations

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from sage_w0.arithmetic.arrays import distinct_rows, integer_array, offsets, runs
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.chamber import into_chamber
from sage_w0.lie.orbits import orbit_sizes
from sage_w0.lie.simple_type import SimpleType
from sage_w0.paper.fold import Summands
from sage_w0.paper.orthogonal_roots import as_rows, orthogonal_count, restriction_columns
from sage_w0.runtime.progress import keep_alive
from sage_w0.runtime.work import Budget

#: Steps of work for a label of a weight that is listed. They stand for the memory too.
_LABEL_WORK = 10


def is_restriction(summands: Summands, algebra: Algebra, budget: Budget) -> bool:
    r"""
    Return whether some summands, with a charge for each `A_1`, make a restriction from an algebra.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra
        sage: from sage_w0.paper.fold import Summand
        sage: from sage_w0.paper.listing.invariance import is_restriction
        sage: from sage_w0.runtime.work import Budget
        sage: G2, budget, none = read_algebra("G2"), Budget(10^9), (0r, 0r)
        sage: [is_restriction({Summand((1r, 1r), none): 1r, Summand(x, none): 1r}, G2, budget)
        ....:  for x in [(2r, 0r), (0r, 2r)]]
        [True, False]
    """
    s = sum(map(orthogonal_count, algebra.factors))
    t = algebra.rank - s
    if any(any(x[t:]) or any(charge != int(charge) for charge in x[:t]) for _, x in summands):
        return False
    if not summands:
        return True
    # A row for each summand, with a column for each of the restriction matrix.
    rows = integer_array([[*labels, *map(int, charges[:t])] for labels, charges in summands])
    counts = np.array(list(summands.values()), object)
    label_columns, charge_columns = iter(range(s)), iter(range(s, s + t))
    for factor in algebra.factors:
        own = [next(label_columns) for _ in range(orthogonal_count(factor))]
        own += [next(charge_columns) for _ in range(factor.rank - len(own))]
        if factor.rank > 1:  # The Weyl group of A1 is that of the subalgebra.
            # A large entry needs about as many weights. So what is admitted fits machine integers.
            budget.foresee(int(abs(rows[:, own]).max()))
            _, others = distinct_rows(np.delete(rows, own, axis=1))
            own_rows = np.c_[rows[:, own].astype(np.int64), others]
            if not _is_invariant(factor, own_rows, counts, budget):
                return False
    return True


def _is_invariant(factor: SimpleType, rows: np.ndarray, counts: np.ndarray, budget: Budget) -> bool:
    """Test one simple factor. The last column numbers what a summand has in the other factors."""
    s, algebra = orthogonal_count(factor), Algebra.standard([factor])
    for j in range(s):
        rows, counts = _lowered(rows, counts, j, budget)
    budget.charge(_LABEL_WORK * rows.size)
    columns = as_rows(restriction_columns(algebra), algebra.index_set)
    inverse = matrix(ZZ, columns.tolist()).inverse()
    scale = int(inverse.denominator())
    scaled = np.array([[int(x * scale) for x in row] for row in inverse]) @ rows[:, :-1].T
    if (scaled % scale).any():
        return False
    labels = scaled // scale
    into_chamber(factor, labels)
    examples, orbits = distinct_rows(np.c_[labels.T, rows[:, -1]])
    is_constant = (counts == counts[examples][orbits]).all()
    # No orbit has a weight missing, if there are as many weights as the orbits have together.
    weight_count = sum(1 << k for k in np.count_nonzero(rows[:, :s], axis=1).tolist())
    return is_constant and weight_count == sum(orbit_sizes(factor, labels.T[examples]).tolist())


def _lowered(
    rows: np.ndarray, counts: np.ndarray, j: int, budget: Budget
) -> tuple[np.ndarray, np.ndarray]:
    """Replace the label `k` in one column by the weights `k, k - 2, ...` down to 0 or 1."""
    keep_alive()
    halves, bottoms = rows[:, j] // 2, rows.copy()
    bottoms[:, j] %= 2
    examples, strings = distinct_rows(bottoms)
    tops = np.zeros(len(examples), np.int64)
    np.maximum.at(tops, strings, halves)
    budget.foresee(_LABEL_WORK * rows.shape[1] * sum((tops + 1).tolist()))
    # Each string is laid out from its top down, and a multiplicity is a running sum along it.
    starts = offsets(tops + 1)
    sums = np.zeros(starts[-1] + 1, object)
    sums[1 + starts[strings] + tops[strings] - halves] = counts
    sums = sums.cumsum()
    weights = bottoms[examples].repeat(tops + 1, axis=0)
    weights[:, j] -= 2 * runs(-tops, tops + 1)
    return weights, sums[1:] - sums[starts[:-1]].repeat(tops + 1)
