r"""The radical weights up to a level, or up to a dimension, as rows of labels."""

from __future__ import annotations

from collections.abc import Hashable
from math import comb

import numpy as np

from sage_w0.arithmetic.arrays import exact_product, integer_type, runs
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.weight_array import labels_up_to, split_rows
from sage_w0.questions.batches import are_radical
from sage_w0.questions.sweep import row_work
from sage_w0.runtime.progress import keep_alive
from sage_w0.runtime.work import Limit, require

#: A dimension takes a step for each positive root, but at most this many for each node.
_NODE_WORK = 200

#: No limit admits a list of more steps. That keeps its labels far inside 64 bits.
_MOST_WORK = 10**14


def radical_weights(algebra: Algebra, level: int, limit: Limit) -> np.ndarray:
    r"""
    Return the radical weights whose labels sum to at most ``level``, by sum and then by labels.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra
        sage: from sage_w0.questions.weight_lists import radical_weights
        sage: radical_weights(read_algebra("A2"), 3, 10^9).tolist()
        [[0, 0], [1, 1], [0, 3], [3, 0]]
    """
    # With both above 30 the count is far past any limit, and need not be exact.
    count = comb(level + algebra.rank, min(level, algebra.rank, 30))
    task = f"listing the weights of this level in {algebra}"
    require(limit, count * row_work(algebra), task, is_all=True)
    return _radical(algebra, labels_up_to(algebra.rank, level)).astype(integer_type(level))


def smallest_weights(algebra: Algebra, most: int, limit: Limit) -> np.ndarray:
    r"""
    Return the radical weights of dimension at most ``most``, by dimension and then by labels.

    The dimension rises with each label. So the dominant weights are listed one node at a time:
    each of those so far takes every label there up to a greatest, which is found by bisection.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra
        sage: from sage_w0.questions.weight_lists import smallest_weights
        sage: smallest_weights(read_algebra("A2"), 27r, 10^9).tolist()
        [[0, 0], [1, 1], [0, 3], [3, 0], [2, 2]]
    """
    task = f"listing the weights up to this dimension in {algebra}"
    by_dimension = sum(min(x.positive_root_count, _NODE_WORK * x.rank) for x in algebra.factors)
    columns: list[int] = []

    def admit(count: int) -> None:
        by_weight = row_work(algebra) + by_dimension * len(columns)
        require(min(limit, _MOST_WORK), count * by_weight, task)

    def fit(rows: np.ndarray, column: int, labels: np.ndarray) -> np.ndarray:
        keep_alive()
        rows[:, column] = labels
        return _dimensions(algebra, rows) <= most

    admit(1)  # A huge rank is refused before its nodes are read.
    weights = np.zeros((1, algebra.rank), np.int64)
    columns += [k for k, x in enumerate(algebra.index_set) if _may_have_a_label(algebra, x, most)]
    for column in columns:
        # For each weight the label ``low`` fits, and ``high`` does not once it has been doubled.
        low, high = np.zeros(len(weights), np.int64), np.ones(len(weights), np.int64)
        k = np.arange(len(weights))
        while len(k := k[fit(weights[k], column, high[k])]):
            low[k], high[k] = high[k], 2 * high[k]
            admit(len(weights) + int(low.sum()))
        while len(k := np.flatnonzero(high - low > 1)):
            fits = fit(weights[k], column, middle := (low[k] + high[k]) // 2)
            low[k[fits]], high[k[~fits]] = middle[fits], middle[~fits]
        admit(int(high.sum()))
        weights = weights.repeat(high, axis=0)
        weights[:, column] = runs(np.zeros_like(high), high)
    weights = _radical(algebra, weights)  # They are in the order of their labels.
    order = _dimensions(algebra, weights).argsort(kind="stable")
    return weights[order] if most else weights[:0]


def _may_have_a_label(algebra: Algebra, name: Hashable, most: int) -> bool:
    """Rule out most nodes of a high rank, by two lower bounds on the size of an orbit."""
    k, node = algebra.locate(name)
    letter, rank = algebra.factors[k].letter, algebra.factors[k].rank
    depth = min(node, rank + 1 - node) if letter == "A" else node
    return letter not in "ABCD" or (depth <= most.bit_length() and comb(rank, depth) <= most)


def _dimensions(algebra: Algebra, labels: np.ndarray) -> np.ndarray:
    return exact_product([each.dimensions for each in split_rows(algebra, labels)])


def _radical(algebra: Algebra, labels: np.ndarray) -> np.ndarray:
    return labels.compress(are_radical(split_rows(algebra, labels)), axis=0)
