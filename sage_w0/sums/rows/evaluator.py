r"""
A trace as one coefficient of a power series, by Cauchy's and Littlewood's identities.

Let the weight have the rows `\lambda_1, \dots, \lambda_d`, with a variable `t_i` for each, and let
`h_m` be the complete symmetric polynomial. An element of the Weyl group is a signed permutation. In
the types B, C and D, its trace is the coefficient of `\prod t_i^{\lambda_i + d - i}` in the product
of

- `F(t^c)` for each positive cycle of length `c`, where `F = \sum_m h_m(t)^2`;
- `\prod_i 1 / (1 \mp t_i^{2c})` for each negative cycle of length `c`, with the lower sign in C;
- the binomials `(t_i - t_j)(1 - t_i t_j)` for `i < j`. For each `i` there is also `1 - t_i^2` in D,
  and `1 \pm t_i` in B, with the lower sign if the number of negative cycles is odd.

In type A there are variables `t_i` for the positive rows and `s_j` for the negative ones. Then
`F = \sum_m h_{m+k}(t) \, h_m(s)`, where `k` is the mean of the coordinates. The binomials are
`t_i - t_j`, `s_i - s_j` and `1 - t_i s_j`, and the trace has the factor `\operatorname{sgn}(w)^k`.

No higher exponents are needed than those of the wanted coefficient. They form the *box*.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, reduce
from itertools import combinations, product
from math import comb
from typing import Any

import numpy as np

from sage_w0.arithmetic.arrays import integer_type
from sage_w0.lie.weight import Weight
from sage_w0.runtime.checks import check
from sage_w0.runtime.progress import Progress
from sage_w0.sums.elements import Cycles, Wanted, cycles_of, halves, is_trace
from sage_w0.sums.offers import Cost, Evaluator, Question
from sage_w0.sums.rows.estimate import RowsEstimate
from sage_w0.sums.rows.series import geometric_powers, last_coefficient, power, shifted, times
from sage_w0.sums.rows.shapes import Shape, shape_of

#: The most coefficients that are kept for other elements to share.
_MOST_KEPT = 2**22


class Rows(Evaluator):
    r"""
    The evaluator that uses this formula. The highest weight must not be 0.

    EXAMPLES:

    The identity and `w_0`, on the Cartan subalgebra of `B_{1000}`::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.slice import IDENTITY, W0
        sage: from sage_w0.sums.rows.evaluator import Rows
        sage: rows = Rows(*read_irreducible("B1000", "adjoint")[1])
        sage: rows.value(IDENTITY), rows.value(W0)
        (1000, -1000)
    """

    name, named_for = "rows", {Question.SIGNATURE, Question.CHARACTER}
    scope = "the types A to D, in type D only where the last two labels are equal"

    def __init__(self, highest: Weight) -> None:
        super().__init__(highest)
        self._estimate, self._is_even = RowsEstimate(highest), highest.type.letter != "A"
        self._kept: dict[Any, np.ndarray] = {}

    def serves(self, wanted: Wanted) -> bool:
        labels, n = dict(self._highest.support), self._type.rank
        if self._type.letter == "D" and labels.get(n - 1) != labels.get(n):
            return False
        return bool(labels) and self._type.is_classical and is_trace(wanted)

    def estimate(self, wanted: Wanted, cost: Cost) -> None:
        self._estimate.add_trace(cost, cycles_of(self._type, wanted))

    def value(self, wanted: Wanted) -> int:
        # The product of the two halves is never made, since one coefficient of it is enough.
        first, second = halves(cycles := cycles_of(self._type, wanted))
        with Progress(f"{self._type} rows"):
            rest = self._keep((second,), lambda: self._with_binomials(second))
            trace = last_coefficient(self._product(first), rest)
        # In type A, W acts through SL(n), and permutation matrices differ from that by a sign.
        swaps = sum((c - 1) * k for c, k in cycles.positive)
        return -trace if swaps * self._shape.mean % 2 else trace

    @cached_property
    def _shape(self) -> Shape:
        return shape_of(self._highest)

    def _keep(self, key: Any, find: Callable[[], np.ndarray]) -> np.ndarray:
        """
        Return the series under a key, found if need be. The least recently used one makes room.
        """
        series = self._kept.pop(key) if key in self._kept else find()
        self._kept[key] = series
        if len(self._kept) * series.size > _MOST_KEPT:
            del self._kept[next(iter(self._kept))]
        return series

    def _product(self, cycles: Cycles) -> np.ndarray:
        """Return the product over some cycles, which all have one sign."""
        return self._keep(cycles, lambda: self._new_product(cycles))

    def _new_product(self, cycles: Cycles) -> np.ndarray:
        box, (positive, negative) = self._shape.box, cycles
        if negative:
            sign = -1 if self._shape.letter == "C" else 1
            one = geometric_powers([(sign, 2 * c, k) for c, k in negative], box[0])
            return reduce(np.multiply.outer, (one[:length] for length in box))
        if len(positive) > 1:
            first, second = map(self._product, halves(cycles))
            return times(first, second, self._is_even)
        series = np.zeros(box, dtype=object)
        series.flat[0] = 1
        for c, k in positive:
            # The power is taken before t^c is put in for t, in a box that is smaller by that much.
            spread = series[(slice(None, None, c),) * len(box)]
            spread[...] = power(self._f[tuple(map(slice, spread.shape))], k, self._is_even)
        return series

    @cached_property
    def _f(self) -> np.ndarray:
        """The series `F`."""
        shape = self._shape
        exponents, d = np.indices(shape.box, sparse=True), len(shape.positive)
        if shape.letter == "A":
            # A monomial occurs once, if the first variable can make up the difference of degrees.
            excess = sum(exponents[:d]) - sum(exponents[d:])
            return np.where(excess <= min(shape.mean, sum(shape.box)), 1, 0).astype(object)
        # The ways to take half the degree from the exponents, by inclusion and exclusion.
        half, odd = np.divmod(sum(exponents), 2)
        ways = [0] + [comb(m + d - 1, m) for m in range(int(half.max()) + 1)]
        table, total = np.array(ways, integer_type(ways[-1] << d, least=np.int64)), 0
        for size in range(d + 1):
            for chosen in combinations(exponents, size):
                total += (-1) ** size * table[np.maximum(half - sum(chosen) - size + 1, 0)]
        return np.where(odd, 0, total).astype(object)

    def _with_binomials(self, cycles: Cycles) -> np.ndarray:
        """
        Return the product over some cycles, times the binomials.

        The cycles must include all the negative ones, on which a sign in type B depends.
        """
        letter, series = self._shape.letter, self._product(cycles)
        t, s = range(d := len(self._shape.positive)), range(d, series.ndim)

        def by(axis: int, factor: np.ndarray) -> np.ndarray:
            """Multiply by a variable. In type A the first one has been set to 1."""
            return factor if letter == "A" and axis == 0 else shifted(factor, axis)

        for i, j in [*combinations(t, 2), *combinations(s, 2)]:
            series = by(i, series) - by(j, series)
        for i, j in product(t, s) if letter == "A" else combinations(t, 2):
            series = series - by(i, by(j, series))
        for i in t if letter == "D" else ():
            series = series - by(i, by(i, series))
        for i in t if letter == "B" else ():
            is_odd = sum(k for _, k in cycles.negative) % 2
            series = series - by(i, series) if is_odd else series + by(i, series)
        # The check: to swap two neighbouring variables changes the sign.
        for i in [*(t[1:-1] if letter == "A" else t[:-1]), *s[:-1]]:
            square = series[(slice(None),) * i + (slice(series.shape[i + 1]),)]
            check(not (square + square.swapaxes(i, i + 1)).any(), "a series is not alternating")
        return series
