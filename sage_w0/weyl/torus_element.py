r"""
A torus element `e(x)` conjugate to a lift of a Weyl group element `w`, after [AHN2019]_.

Let `R_0` be the roots orthogonal to the fixed space of `w`, let `d_1 > \dots > d_k > 1` be the
orders of its other eigenvalues, and let `R_j` be the roots of `R_{j-1}` orthogonal to
`\ker \Phi_{d_j}(w)`. Starting from `x = 0`, for `j = k, \dots, 1`, make `x` dominant for `R_{j-1}`
and add `(1/d_j - 1/d_{j-1}) \rho^\vee(R_{j-1})`, where `1/d_0 = 0`.

Here `w` is first conjugated so that each `R_j` is spanned by simple roots.
"""

from __future__ import annotations

from functools import lru_cache
from math import gcd, lcm
from typing import NamedTuple

import numpy as np
from sage.rings.integer_ring import ZZ

from sage_w0.lie.roots import PositiveRoots, positive_roots
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.words import Word, make_dominant, matrix_of
from sage_w0.progress import keep_alive


class TorusElement(NamedTuple):
    r"""The pairings of `x` with the simple roots, times ``order``; ``None`` outside `R_0`."""

    order: int
    pairings: tuple[int | None, ...]


@lru_cache(maxsize=2048)
def torus_element(simple_type: SimpleType, word: Word) -> TorusElement:
    r"""
    Return the torus element of a word.

    EXAMPLES:

    For a Coxeter element it is `\rho^\vee` over the Coxeter number::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.weyl.torus_element import torus_element
        sage: torus_element(SimpleType("F", 4), (0, 1, 2, 3))
        TorusElement(order=12, pairings=(1, 1, 1, 1))
    """
    matrix = matrix_of(simple_type, word)
    orders = _eigenvalue_orders(simple_type, matrix)
    vectors = _generic_vectors(matrix, orders)
    others = sorted(set(orders) - {1}, reverse=True)
    zero = [0] * simple_type.rank
    rows = np.array([vectors.get(d, zero) for d in (1, *others)], dtype=object).T
    # Lexicographic dominance makes each vector dominant for the stabiliser of those before it.
    simple = simple_type.sparse_simple_roots()
    make_dominant(rows, simple, np.ones(simple_type.rank, dtype=bool))
    spans = np.logical_and.accumulate((rows == 0).T.astype(bool))

    roots, scale = positive_roots(simple_type), 2 * lcm(*others)
    coroots = [{j: simple[j][i] for j in root} for i, root in enumerate(simple)]
    x = np.zeros((simple_type.rank, 1), dtype=object)
    for j in reversed(range(len(others))):
        make_dominant(x, coroots, spans[j])
        step = scale // others[j] - (scale // others[j - 1] if j else 0)
        x[:, 0] += _twice_rho(roots, spans[j]).astype(object) * (step // 2)
    common = gcd(scale, *x[spans[0], 0])
    pairings = (y % scale // common if inside else None for y, inside in zip(x[:, 0], spans[0]))
    return TorusElement(scale // common, tuple(pairings))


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


def _generic_vectors(matrix: np.ndarray, orders: list[int]) -> dict[int, np.ndarray]:
    r"""Return in each `\ker \Phi_d(w)` a vector orthogonal only to the roots that all of it is."""
    factors = {d: ZZ["t"].cyclotomic_polynomial(d) for d in orders}
    projections = {}
    for d in orders:
        product = ZZ["t"].one()
        for other in set(orders) - {d}:
            product *= factors[other]
        projections[d] = [int(c) for c in product.list()]
    # The image of a fundamental weight pairs with a coroot to less than half of this base, so
    # the pairing of the whole is zero only if each of its digits is.
    base = 13 * max(sum(map(abs, coefficients)) for coefficients in projections.values())
    powers = [np.array([base**i for i in range(len(matrix))], dtype=object)]
    for _ in range(max(map(len, projections.values())) - 1):
        powers.append(matrix @ powers[-1])
    return {
        d: np.array(coefficients, dtype=object) @ np.array(powers[: len(coefficients)])
        for d, coefficients in projections.items()
    }


def _twice_rho(roots: PositiveRoots, span: np.ndarray) -> np.ndarray:
    """Return the pairings of the simple roots with the sum of the positive coroots in a span."""
    inside = roots.within(span)
    nodes = roots.nodes[inside]
    terms = roots.labels[inside] * roots.lengths[nodes] // roots.lengths[inside, None]
    total = np.zeros(len(span), dtype=np.int64)
    np.add.at(total, nodes, terms)
    return total
