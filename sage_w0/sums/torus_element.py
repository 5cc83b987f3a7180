r"""
The slice whose sum is the trace of an element `w` of the Weyl group.

A lift of `w` to the group is conjugate to an element `e(x)` of the torus, and the algorithm of
[AHN2019]_ finds `x` from the eigenspaces of `w`. Let `R_0` be the roots orthogonal to the fixed
space of `w`: they are the roots of `M`. Let `d_1 > \dots > d_k > 1` be the orders of the other
eigenvalues, and let `R_j` be the roots of `R_{j-1}` that are orthogonal to `\ker \Phi_{d_j}(w)`,
where `\Phi_d` is the cyclotomic polynomial.

Start from `x = 0`. For `j = k, \dots, 1`, make `x` dominant for `R_{j-1}`, and then add
`(1/d_j - 1/d_{j-1}) \rho^\vee(R_{j-1})`, where `1/d_0` means 0.

Here `w` is first conjugated so that each `R_j` is spanned by simple roots.
"""

from __future__ import annotations

from functools import lru_cache
from math import gcd, lcm

import numpy as np

from sage_w0.arithmetic.modular import cyclotomic_product
from sage_w0.lie.roots import PositiveRoots, positive_roots
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.words import Word, image_of_rho, make_dominant, matrix_of, reflect
from sage_w0.runtime.progress import keep_alive
from sage_w0.sums.elements import Element, Wanted
from sage_w0.sums.slice import IDENTITY, W0, Slice

#: To find a slice takes this many steps for each node, and a step for this many matrix entries.
_NODE_WORK = 2000
_ENTRIES_IN_A_STEP = 10


def slice_work(simple_type: SimpleType, wanted: Wanted) -> int:
    """Return the work of :func:`slice_for`."""
    return conjugation_work(simple_type) if isinstance(wanted, Element) else 0


def conjugation_work(simple_type: SimpleType) -> int:
    """Return the work of conjugating an element into the group of a Levi subalgebra."""
    return _NODE_WORK * simple_type.rank + simple_type.rank**4 // _ENTRIES_IN_A_STEP


def slice_for(simple_type: SimpleType, wanted: Wanted) -> Slice:
    """Return a sum as a slice, with its nodes and its element of the torus written out."""
    slice_sum = slice_of(simple_type, wanted.word) if isinstance(wanted, Element) else wanted
    return slice_sum.written_out(simple_type)


@lru_cache(maxsize=2048)
def slice_of(simple_type: SimpleType, word: Word) -> Slice:
    r"""
    Return the slice whose sum is the trace of a word.

    EXAMPLES:

    For a Coxeter element `x` is `\rho^\vee` over the Coxeter number::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.sums.torus_element import slice_of
        sage: slice_of(SimpleType("F", 4), (0, 1, 2, 3))
        Slice(order=12, pairings=((0, 1), (1, 1), (2, 1), (3, 1)), denominator=None)
    """
    if len(labels := set(image_of_rho(simple_type, word))) == 1:
        return IDENTITY if labels == {1} else W0
    matrix = matrix_of(simple_type, word)
    orders = _eigenvalue_orders(simple_type, matrix)
    vectors = _generic_vectors(matrix, orders)
    others = sorted(set(orders) - {1}, reverse=True)
    spans = _spans(simple_type, [vectors.get(d, [0] * simple_type.rank) for d in (1, *others)])

    simple = simple_type.sparse_simple_roots()
    coroots = [{j: simple[j][i] for j in root} for i, root in enumerate(simple)]
    roots, scale = positive_roots(simple_type), 2 * lcm(*others)
    x = [0] * simple_type.rank  # Its pairings with the simple roots, times the scale.
    for j in reversed(range(len(others))):
        make_dominant(x, coroots, spans[j])
        step = scale // others[j] - (scale // others[j - 1] if j else 0)
        x = [a + b * (step // 2) for a, b in zip(x, _twice_rho(roots, spans[j]))]
    common = gcd(scale, *(x[j] for j in spans[0]))
    return Slice(scale // common, tuple((j, x[j] % scale // common) for j in spans[0]))


def _spans(simple_type: SimpleType, vectors: list[list[int]]) -> list[list[int]]:
    r"""
    Return the indices of the simple roots that span `R_0, R_1, \dots`, once `w` is conjugated.

    The vectors move together, and each is made dominant by reflections that fix those before it.
    The roots orthogonal to a dominant vector are spanned by the simple roots at its zero labels.
    """
    simple, spans = simple_type.sparse_simple_roots(), []
    span, applied = list(range(simple_type.rank)), list[int]()
    for labels in vectors:
        for i in applied:
            reflect(labels, i, simple[i])
        applied += make_dominant(labels, simple, span)
        span = [i for i in span if labels[i] == 0]
        spans.append(span)
    return spans


def _eigenvalue_orders(simple_type: SimpleType, matrix: np.ndarray) -> list[int]:
    r"""
    Return the `d` for which `\Phi_d` divides the characteristic polynomial.

    That polynomial is `\prod (t^e - 1)^{a_e}` with `e` up to the Coxeter number, and the trace of
    the `k`-th power is the sum of `e a_e` over the divisors of `k`.
    """
    top = 2 * simple_type.positive_root_count // simple_type.rank
    power, exponents = matrix, [0]
    for k in range(1, top + 1):
        keep_alive()
        known = sum(e * exponents[e] for e in range(1, k) if k % e == 0)
        exponents.append((int(power.trace()) - known) // k)
        power = power @ matrix
    return [d for d in range(1, top + 1) if sum(exponents[d::d])]


def _generic_vectors(matrix: np.ndarray, orders: list[int]) -> dict[int, list[int]]:
    r"""Return in each `\ker \Phi_d(w)` a vector orthogonal only to the roots that all of it is."""
    projections = {d: cyclotomic_product(dict.fromkeys(set(orders) - {d}, 1)) for d in orders}
    # The image of a fundamental weight pairs with a coroot to less than half of this base, so
    # the pairing of the whole is zero only if each of its digits is.
    base = 13 * max(sum(map(abs, coefficients)) for coefficients in projections.values())
    powers = [np.array([base**i for i in range(len(matrix))], dtype=object)]
    for _ in range(max(map(len, projections.values())) - 1):
        powers.append(matrix @ powers[-1])
    return {
        d: list(np.array(coefficients, dtype=object) @ np.array(powers[: len(coefficients)]))
        for d, coefficients in projections.items()
    }


def _twice_rho(roots: PositiveRoots, span: list[int]) -> list[int]:
    """Return the pairings of the simple roots with the sum of the positive coroots in a span."""
    inside = roots.within(span)
    nodes = roots.nodes[inside]
    terms = roots.labels[inside] * roots.lengths[nodes] // roots.lengths[inside, None]
    total = np.zeros(roots.type.rank, dtype=np.int64)
    np.add.at(total, nodes, terms)
    return total.tolist()
