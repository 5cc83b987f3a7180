r"""
The classification: Theorem 1.3 and Table 1 of [LS2018]_.

A radical weight is pure, of sign `\sigma_i^k`, if it is `k p_i \varpi_i` with `k \leq m_i`.
Every other radical weight is mixed.
"""

from __future__ import annotations

from collections.abc import Iterator
from math import gcd, prod
from typing import NamedTuple

from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.paper.root_lattice import in_root_lattice
from sage_w0.paper.signature import MIXED, NON_RADICAL, PURE, Verdict

#: The value of `m_i` for an infinite family.
UNBOUNDED = None


class Bounds(NamedTuple):
    r"""An entry `(p_i, m_i, \sigma_i)` of Table 1; there is no sign where `m_i = 0`."""

    p: int
    m: int | None
    sigma: int | None


def _sign(exponent: int) -> int:
    return -1 if exponent % 2 else 1


# fmt: off
def _type_a(r: int, i: int) -> Bounds:
    p = (r + 1) // gcd(i, r + 1)
    if i in (1, r):        return Bounds(p, UNBOUNDED, _sign((r + 1) // 2))
    if r == 3:             return Bounds(p, UNBOUNDED, +1)
    return                        Bounds(p, 0,         None)


def _type_b(r: int, i: int) -> Bounds:
    sigma = _sign(r * i - i // 2)
    if i == 1:             return Bounds(1, UNBOUNDED, sigma)
    if i == 2 < r:         return Bounds(1, 2,         sigma)
    if i < r:              return Bounds(1, 1,         sigma)
    if r == 2:             return Bounds(2, UNBOUNDED, sigma)
    return                        Bounds(2, 1,         sigma)


def _type_c(r: int, i: int) -> Bounds:
    if i == 1:             return Bounds(2, UNBOUNDED, -1)
    if i == 2 == r:        return Bounds(1, UNBOUNDED, +1)
    if i == 2:             return Bounds(1, 2,         +1)
    if i == 3 == r:        return Bounds(2, 1,         -1)
    if i % 2:              return Bounds(2, 0,         None)
    if i == 4 == r:        return Bounds(1, 2,         +1)
    return                        Bounds(1, 1,         +1)


def _type_d_odd(r: int, i: int) -> Bounds:
    if i == 1:             return Bounds(2, UNBOUNDED, +1)
    if i < r - 1 and i % 2 == 0: return Bounds(1, 0,   None)
    if i < r - 1:          return Bounds(2, 0,         None)
    if r == 3:             return Bounds(4, UNBOUNDED, +1)
    return                        Bounds(4, 0,         None)


def _type_d_even(r: int, i: int) -> Bounds:
    if i == 1:             return Bounds(2, UNBOUNDED, +1)
    if i == 2:             return Bounds(1, 2,         -1)
    if i < r - 1 and i % 2: return Bounds(2, 0,        None)
    if i < r - 1:          return Bounds(1, 1,         _sign(i // 2))
    if r == 4:             return Bounds(2, UNBOUNDED, _sign(r // 2))
    return                        Bounds(2, 1,         _sign(r // 2))


_EXCEPTIONAL: dict[str, dict[tuple[int, ...], Bounds]] = {
    "E6": {(1, 3, 5, 6):       Bounds(3, 0, None),
           (2, 4):             Bounds(1, 0, None)},
    "E7": {(1,):               Bounds(1, 2, -1),
           (2, 5):             Bounds(2, 0, None),
           (3, 4):             Bounds(1, 0, None),
           (6,):               Bounds(1, 1, +1),
           (7,):               Bounds(2, 1, -1)},
    "E8": {(1,):               Bounds(1, 1, +1),
           (2, 3, 4, 5, 6, 7): Bounds(1, 0, None),
           (8,):               Bounds(1, 2, -1)},
    "F4": {(1,):               Bounds(1, 2, -1),
           (2, 3):             Bounds(1, 0, None),
           (4,):               Bounds(1, 2, +1)},
    "G2": {(1, 2):             Bounds(1, 2, -1)},
}
# fmt: on


def bounds(simple_type: SimpleType, node: int) -> Bounds:
    """Return the entry of Table 1."""
    if not simple_type.is_classical:
        return next(row for nodes, row in _EXCEPTIONAL[str(simple_type)].items() if node in nodes)
    type_d = _type_d_odd if simple_type.rank % 2 else _type_d_even
    rows = {"A": _type_a, "B": _type_b, "C": _type_c, "D": type_d}
    return rows[simple_type.letter](simple_type.rank, node)


def all_bounds(simple_type: SimpleType) -> dict[int, Bounds]:
    """Return the entries of Table 1 by node."""
    return {node: bounds(simple_type, node) for node in range(1, simple_type.rank + 1)}


def predict(*weights: Weight) -> Verdict:
    r"""
    Return what the theorem says of a highest weight, given by its simple factors.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.paper.purity import predict
        sage: predict(*read_irreducible("A1xG2", [2, 1, 0])[1])
        ('pure', 1)
    """
    if not in_root_lattice(*weights):
        return NON_RADICAL, None
    sign = prod(map(_pure_sign, weights))
    return (PURE, sign) if sign else (MIXED, None)


def _pure_sign(weight: Weight) -> int:
    """Return the sign of a radical weight, or 0 if it is mixed."""
    if len(weight.support) != 1:
        return 0 if weight.support else 1
    [(node, label)] = weight.support
    p, m, sigma = bounds(weight.type, node)
    if sigma is None or (m is not UNBOUNDED and label // p > m):
        return 0
    return sigma if label // p % 2 else 1


def pure_multiples(simple_type: SimpleType, cutoff: int) -> Iterator[Weight]:
    """Iterate over the non-zero pure weights, with `k` up to ``cutoff`` in an infinite family."""
    for node, (p, m, _) in all_bounds(simple_type).items():
        for k in range(1, (cutoff if m is None else m) + 1):
            yield Weight(simple_type, ((node, k * p),))
