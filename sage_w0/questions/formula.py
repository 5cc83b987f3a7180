r"""
The signature along a ray, as a quasi-polynomial in `k`.

For a radical `\lambda \neq 0` of a simple type, `p + q` and `p - q` at `k\lambda` are
quasi-polynomials from `k = 0` on. Bounds on the degree and the period give each a linear
recurrence, so that finitely many slice sums determine it. Nothing is fitted.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from math import gcd, lcm, prod
from typing import Any, NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_w0.lie.algebra import HighestWeight
from sage_w0.lie.diagrams import components
from sage_w0.lie.root_lattice import congruences
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.modular import cyclotomic_product
from sage_w0.sums.choice import Sums
from sage_w0.sums.slice import IDENTITY, W0, Slice
from sage_w0.work import Limit, Plan, admit, run_all

#: Values beyond those that are needed, on which a recurrence is checked. The trace has none: its
#: last value is the largest weight, and in a high rank one more would cost more than all the rest.
_SPARE = {IDENTITY: 1, W0: 0}

#: Steps of work for the polynomials of one residue class in one factor.
_RESIDUE_WORK = 1000


class Ray(NamedTuple):
    """The polynomials of `p` and of `q`, one for each residue of `k` modulo the least period."""

    p: list[Any]
    q: list[Any]


def ray_of(highest: HighestWeight, limit: Limit, task: str) -> Ray:
    r"""
    Return the signature of all the multiples of a highest weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.questions.formula import ray_of
        sage: ray_of(read_irreducible("A2", [1, 1])[1], None, "")
        Ray(p=[1/2*k + 1, 1/2*k + 1/2], q=[1/2*k, 1/2*k + 1/2])
    """
    factors = {weight: _Factor(weight, limit) for weight in highest if weight.support}
    period = lcm(*(factor.period * factor.order for factor in factors.values()))
    finishing = Plan(_RESIDUE_WORK * period * len(highest), lambda: None)
    plans = chain([finishing], *(factor.plans() for factor in factors.values()))
    run_all(admit(plans, limit, task), "values on the ray", "weights")
    ring = PolynomialRing(QQ, "k")

    def products(each: Slice) -> list[Any]:
        own = {weight: factor.polynomials(each, ring) for weight, factor in factors.items()}
        sides = [own[weight] for weight in highest if weight.support]
        return [prod((x[r % len(x)] for x in sides), start=ring.one()) for r in range(period)]

    dimensions, traces = products(IDENTITY), products(W0)
    pairs = [((a + b) / 2, (a - b) / 2) for a, b in zip(dimensions, traces)]
    divisors = (d for d in range(1, period + 1) if period % d == 0)
    least = next(d for d in divisors if pairs[d:] == pairs[: period - d])
    return Ray(*map(list, zip(*pairs[:least])))


class _Factor:
    """A ray in a simple type, which is radical at the multiples of ``order``."""

    def __init__(self, weight: Weight, limit: Limit) -> None:
        self._weight, self._limit = weight, limit
        rules = congruences(weight.type)
        self.order = lcm(*(x.modulus // gcd(x.modulus, x.residue(weight)) for x in rules))
        # It is the least common multiple of 2 and the coefficients of the highest root.
        exceptional = {"E6": 6, "E7": 12, "E8": 60, "F4": 12, "G2": 6}
        self.period = 2 if weight.type.is_classical else exceptional[str(weight.type)]
        self._values: dict[Slice, dict[int, int]] = {IDENTITY: {}, W0: {}}
        self._recurrences: dict[Slice, list[int]] = {}

    def plans(self) -> Iterator[Plan[None]]:
        """Plan the values. The first refuses too high a rank, and the next too large a weight."""
        yield self._plan(1, [IDENTITY, W0])
        simple_type = self._weight.type
        zeros = tuple(i for i, label in enumerate(self._weight.labels()) if not label)
        orthogonal = sum(x.positive_root_count for x, _ in components(simple_type, zeros))
        self._degree = simple_type.positive_root_count - orthogonal - simple_type.rank
        divisors = [d for d in range(1, self.period + 1) if self.period % d == 0]
        self._recurrences = {
            IDENTITY: cyclotomic_product({d: k + 1 for d, k in self._degrees_by_order().items()}),
            W0: cyclotomic_product(dict.fromkeys(divisors, self._degree + 1)),
        }
        counts = {each: len(own) - 1 + _SPARE[each] for each, own in self._recurrences.items()}
        for k in [*range(max(counts.values()) - 1, 1, -1), 0]:
            yield self._plan(k, [each for each, count in counts.items() if k < count])

    def polynomials(self, each: Slice, ring: Any) -> list[Any]:
        """Return a sum's polynomial for each residue of `k`, modulo the period times the order."""
        recurrence, count = self._recurrences[each], self.period * (self._degree + 1)
        known, values = self._values[each], []
        for k in range(max(count, len(known))):
            if k < len(recurrence) - 1:
                values.append(known[k])
                continue
            values.append(-sum(c * value for c, value in zip(recurrence[1:], reversed(values))))
            if known.get(k, values[k]) != values[k]:
                raise RuntimeError(f"a ray in {self._weight.type} breaks its bounds; please report")
        result = [ring.zero()] * (self.period * self.order)
        for residue in range(self.period):
            points = [(k * self.order, values[k]) for k in range(residue, count, self.period)]
            result[residue * self.order] = ring.lagrange_polynomial(points)
        return result

    def _degrees_by_order(self) -> dict[int, int]:
        r"""
        Return bounds on the degree with which a root of unity of each order occurs in `m(0)`.

        In the vertex formula, a point `\theta` has the order of a coefficient of the highest root,
        and its pole has the order of the number of roots that are trivial on it, less the rank.
        """
        roots, rank = positive_roots(self._weight.type), self._weight.type.rank
        degrees = {1: self._degree}
        for column in roots.coefficients.T:
            mark = int(column.max())
            pole = min(int((column % mark == 0).sum()) - rank, self._degree)
            degrees.update(
                {d: max(degrees.get(d, 0), pole) for d in range(2, mark + 1) if mark % d == 0}
            )
        return degrees

    def _plan(self, k: int, slices: list[Slice]) -> Plan[None]:
        labels = {node: k * self.order * label for node, label in self._weight.support}

        def keep(values: list[int]) -> None:
            for each, value in zip(slices, values):
                self._values[each][k] = value

        return (
            Sums(Weight.from_nodes(self._weight.type, labels), self._limit).plan(slices).then(keep)
        )
