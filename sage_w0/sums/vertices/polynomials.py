r"""
The polynomial of a vertex, after Brion and Vergne.

Give each root a generic number `c_\alpha`, and let `\xi` solve `\bar\alpha \cdot \xi = -c_\alpha`
on the basis. Any other root has `b = c_\alpha + \bar\alpha \cdot \xi` and
`\zeta = e(\text{phase})`.
The vertex adds `e(-\bar v \cdot \theta) / |\det \sigma|` times the constant term in `\epsilon` of

.. MATH::

    e^{-2\epsilon \bar v \cdot \xi} \prod \frac{1}{1 - \zeta e^{2\epsilon b}}
    = e^{\epsilon L} \prod \frac{1}{e^{-\epsilon b} - \zeta e^{\epsilon b}},
    \qquad L = -2 \bar v \cdot \xi - \sum b.

That is a polynomial in `L`, whose degree is the number of the `\zeta` that are 1. If all are
`\pm 1`, every other coefficient vanishes. Scaling `\epsilon` changes nothing, so `\xi` and `b` are
taken times the determinant.
"""

from __future__ import annotations

from functools import lru_cache
from math import factorial
from typing import NamedTuple

import numpy as np

from sage_w0.arithmetic.modular import Ring
from sage_w0.sums.vertices.cones import Cones, SimilarVertices


class Polynomials(NamedTuple):
    r"""
    The polynomials of some vertices. In each array the first axis runs over the moduli, and the
    last over the vertices.

    `L` is ``shifts`` plus the scalar product of ``slopes`` with `\bar v`. The ``coefficients`` go
    from the top degree down; if every phase is 0 or a half, those that vanish are left out.
    """

    slopes: np.ndarray
    shifts: np.ndarray
    coefficients: np.ndarray


def generic_numbers(ring: Ring, count: int) -> np.ndarray:
    """Return a number for each root. If they fail to be generic, that modulus is dropped."""
    return ring.table(lambda n, _: [pow(1_000_003, k**3 + k, n) for k in range(1, count + 1)])


def polynomials(
    ring: Ring, cones: Cones, similar: SimilarVertices, which: np.ndarray, numbers: np.ndarray
) -> Polynomials:
    """Return the polynomials of some of these vertices."""
    members, determinants, inverses = (field[similar.bases[which]] for field in cones.bases)
    # These are small multiples of residues, so they are summed as signed integers.
    c, moduli = numbers.astype(np.int64), np.array(ring.moduli)[:, None, None]
    xi = -np.einsum("vij,mvj->miv", inverses, c[:, members]) % moduli
    others, phases = similar.others[which].T, similar.phases[which].T
    b = c[:, others] * determinants + np.einsum("avi,miv->mav", cones.roots[others], xi)
    b = ring.reduce(b.astype(np.uint64, order="C"))
    slopes = ring.reduce(2 * ring.negative(xi.astype(np.uint64, order="C")))
    shifts = ring.negative(ring.reduce(b.sum(axis=1)))

    # Near 0, a factor's denominator is 1 - zeta, or else -2 b epsilon.
    one = np.uint64(1)
    leading = np.where(phases == 0, 2 * ring.negative(b), one + ring.negative(ring.powers(phases)))
    leading = np.concatenate([ring.reduce(leading), ring.of(determinants[None])], axis=1)
    series = _series(ring, similar, b, phases, ring.inverse(ring.product(leading)))
    degrees = range(similar.pole, -1, -1 - similar.is_even)
    over_factorials = ring.table(lambda n, _: [ring.invert(factorial(d), n) for d in degrees])
    return Polynomials(slopes, shifts, ring.times(series, over_factorials[:, :, None]))


def _series(
    ring: Ring, similar: SimilarVertices, b: np.ndarray, phases: np.ndarray, first: np.ndarray
) -> np.ndarray:
    r"""
    Return the coefficients of the product over the roots, as a series in `\epsilon` without its
    pole.

    The ``first`` is given. The others follow from the logarithmic derivative, which is a sum over
    the roots.
    """
    step = 1 + similar.is_even
    count = similar.pole // step
    series = np.empty((len(b), count + 1, b.shape[2]), dtype=np.uint64)
    series[:, 0] = first
    if not count:
        return series
    used = range(0, ring.order, ring.order // 2 if similar.is_even and ring.order % 2 == 0 else 1)
    by_phase = ring.table(
        lambda n, z: [_logarithmic_derivative(ring, pow(z, k, n), similar.pole, n) for k in used]
    )
    over_degrees = ring.table(lambda n, _: [ring.invert(step * m, n) for m in range(1, count + 1)])
    derivative, places = np.empty_like(series[:, 1:]), phases // used.step
    power = base = ring.times(b, b) if similar.is_even else b
    is_constant = not phases.any()
    for m in range(1, count + 1):
        power = ring.times(power, base) if m > 1 else base
        factors = by_phase[:, :, step * m]
        if is_constant:
            derivative[:, m - 1] = ring.times(ring.reduce(power.sum(axis=1)), factors[:, :1])
        else:
            derivative[:, m - 1] = ring.dot(power, factors.take(places, axis=1))
        total = ring.dot(derivative[:, :m], series[:, m - 1 :: -1])
        series[:, m] = ring.times(total, over_degrees[:, m - 1, None])
    return series


def _logarithmic_derivative(ring: Ring, zeta: int, degree: int, modulus: int) -> tuple[int, ...]:
    try:
        return _riccati_series(zeta, degree, modulus)
    except ValueError:
        ring.spoiled.add(modulus)
        return (0,) * (degree + 1)


@lru_cache(maxsize=4096)
def _riccati_series(zeta: int, degree: int, modulus: int) -> tuple[int, ...]:
    r"""Return `U = s f'/f` for `f = 1 / (e^{-s} - \zeta e^s)`, from `s U' = U + U^2 - s^2`."""
    u = [-1, 0] if zeta == 1 else [0, (1 + zeta) * pow(1 - zeta, -1, modulus)]
    for m in range(2, degree + 1):
        square = sum(u[i] * u[m - i] for i in range(1, m)) - (m == 2)
        u.append(square * pow(m - 1 - 2 * u[0], -1, modulus) % modulus)
    return tuple(x % modulus for x in u)
