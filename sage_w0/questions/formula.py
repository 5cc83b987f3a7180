r"""
The signature along a ray `k\lambda`, as a quasi-polynomial in `k`.

A *quasi-polynomial* is a polynomial on each residue class of `k` modulo some period. For a radical
`\lambda \neq 0` of a simple type, `p + q` and `p - q` at `k\lambda` are quasi-polynomials from
`k = 0` on.

- The degree `d` is at most the number of positive roots not orthogonal to `\lambda`, less the rank.
- The period `n` divides the least common multiple of 2 and the coefficients of the highest root.

So each satisfies the linear recurrence with the characteristic polynomial `(1 - t^n)^{d+1}`, and
`p + q` a shorter one. Finitely many slice sums therefore determine them. Nothing is fitted.
"""

from __future__ import annotations

from functools import partial
from math import gcd, lcm, prod
from typing import Any, NamedTuple

from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from sage_w0.checks import check
from sage_w0.lie.algebra import HighestWeight
from sage_w0.lie.diagrams import components
from sage_w0.lie.root_lattice import congruences
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.modular import cyclotomic_product
from sage_w0.sums.choice import AUTO, Sums
from sage_w0.sums.slice import IDENTITY, W0, Slice
from sage_w0.work import Budget, Job, run_all

#: Values beyond those that are needed, on which a recurrence is checked. The trace has none: its
#: last value is the largest weight, and in a high rank one more would cost more than all the rest.
#: Instead, the values that the two recurrences go on to give must make whole p and q.
_SPARE = {IDENTITY: 1, W0: 0}

#: Steps of work for the polynomials of one residue class in one factor.
_RESIDUE_WORK = 1000

#: Steps of work for a node. To interpolate takes the cube of the degree, over the second number.
_NODE_WORK = 10_000
_CUBED_DEGREES_IN_A_STEP = 2


class Ray(NamedTuple):
    """The polynomials of `p` and of `q`, one for each residue of `k` modulo the least period."""

    p: list[Any]
    q: list[Any]


def ray_of(highest: HighestWeight, budget: Budget, algorithm: str = AUTO) -> Ray:
    r"""
    Return the signature of all the multiples of a highest weight.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.questions.formula import ray_of
        sage: from sage_w0.work import Budget
        sage: ray_of(read_irreducible("A2", [1, 1])[1], Budget(None))
        Ray(p=[1/2*k + 1, 1/2*k + 1/2], q=[1/2*k, 1/2*k + 1/2])
    """
    factors = {weight: _Factor(weight) for weight in highest if weight.support}
    period = lcm(*(factor.period * factor.order for factor in factors.values()))
    budget.charge(_RESIDUE_WORK * period * len(highest))
    jobs = [job for factor in factors.values() for job in factor.plan(budget, algorithm)]
    run_all(jobs, "values on the ray", "sums")
    ring = PolynomialRing(QQ, "k")

    def products(each: Slice) -> list[Any]:
        by_weight = {weight: factor.polynomials(each, ring) for weight, factor in factors.items()}
        sides = [by_weight[weight] for weight in highest if weight.support]
        return [prod((x[r % len(x)] for x in sides), start=ring.one()) for r in range(period)]

    dimensions, traces = products(IDENTITY), products(W0)
    pairs = [((a + b) / 2, (a - b) / 2) for a, b in zip(dimensions, traces)]
    for residue, pair in enumerate(pairs):
        # A polynomial is whole at every k of a class if it is at one more than its degree.
        count = max(side.degree() for side in pair) + 2
        values = [side(residue + period * k) for side in pair for k in range(count)]
        check(all(x >= 0 and x.is_integer() for x in values), "p or q on a ray is no dimension")
    divisors = (d for d in range(1, period + 1) if period % d == 0)
    least = next(d for d in divisors if pairs[d:] == pairs[: period - d])
    return Ray(*map(list, zip(*pairs[:least])))


class _Factor:
    """A ray in one simple factor. Its weight times `k` is radical if ``order`` divides `k`."""

    def __init__(self, weight: Weight) -> None:
        self._weight = weight
        rules = congruences(weight.type)
        self.order = lcm(*(x.modulus // gcd(x.modulus, x.residue(weight)) for x in rules))
        # It is the least common multiple of 2 and the coefficients of the highest root.
        exceptional = {"E6": 6, "E7": 12, "E8": 60, "F4": 12, "G2": 6}
        self.period = 2 if weight.type.is_classical else exceptional[str(weight.type)]
        self._values: dict[Slice, dict[int, int]] = {IDENTITY: {}, W0: {}}
        self._recurrences: dict[Slice, list[int]] = {}

    def plan(self, budget: Budget, algorithm: str) -> list[Job[None]]:
        """Plan the values, from the largest weight down, so that a refusal comes at once."""
        simple_type = self._weight.type
        budget.allow_chore(_NODE_WORK * simple_type.rank)
        zeros = tuple(i for i, label in enumerate(self._weight.labels()) if not label)
        orthogonal = sum(x.positive_root_count for x, _ in components(simple_type, zeros))
        self._degree = simple_type.positive_root_count - orthogonal - simple_type.rank
        budget.allow_chore(self.period * self._degree**3 // _CUBED_DEGREES_IN_A_STEP)
        divisors = [d for d in range(1, self.period + 1) if self.period % d == 0]
        self._recurrences = {
            IDENTITY: cyclotomic_product({d: k + 1 for d, k in self._degrees_by_order().items()}),
            W0: cyclotomic_product(dict.fromkeys(divisors, self._degree + 1)),
        }
        counts = {each: len(x) - 1 + _SPARE[each] for each, x in self._recurrences.items()}
        jobs: list[Job[None]] = []
        for k in reversed(range(max(counts.values()))):
            labels = {node: k * self.order * label for node, label in self._weight.support}
            slices = [each for each, count in counts.items() if k < count]
            sums = Sums(Weight.from_nodes(simple_type, labels), algorithm).plan(slices, budget)
            jobs += [partial(self._keep, each, k, job) for each, job in zip(slices, sums)]
        return jobs

    def _keep(self, each: Slice, k: int, job: Job[int]) -> None:
        self._values[each][k] = job()

    def polynomials(self, each: Slice, ring: Any) -> list[Any]:
        """Return a sum's polynomial for each residue of `k`, modulo the period times the order."""
        recurrence, count = self._recurrences[each], self.period * (self._degree + 1)
        known, values = self._values[each], []
        for k in range(max(count, len(known))):
            if k < len(recurrence) - 1:
                values.append(known[k])
                continue
            values.append(-sum(c * value for c, value in zip(recurrence[1:], reversed(values))))
            check(known.get(k, values[k]) == values[k], "a ray breaks its bounds")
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
        simple_type, degrees = self._weight.type, {1: self._degree}
        # In type A every coefficient is 1, and the rank may be too high to list the roots.
        for column in (
            positive_roots(simple_type).coefficients.T if simple_type.letter != "A" else ()
        ):
            mark = int(column.max())
            pole = min(int((column % mark == 0).sum()) - simple_type.rank, self._degree)
            degrees.update(
                {d: max(degrees.get(d, 0), pole) for d in range(2, mark + 1) if mark % d == 0}
            )
        return degrees
