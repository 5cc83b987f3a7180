r"""
The fold: from a restriction to `A_1^s \times T^t` to its signature, by Section 2 of [LS2018]_.

A summand is an outer tensor product, of a representation of each `A_1` and a character of each
circle of the torus. Its signature is the product of theirs, and the summands' signatures add.
"""

from __future__ import annotations

from collections import Counter
from fractions import Fraction
from math import prod
from typing import Any, NamedTuple

from sage_w0.paper.signature import Signature


def sl2_signature(k: int) -> Signature:
    r"""
    Return the `w_0`-signature of `S^k \CC^2`.

    Only an even `k` has the weight 0, on a line that `w_0` multiplies by `(-1)^{k/2}`.

    EXAMPLES::

        sage: from sage_w0.paper.fold import sl2_signature
        sage: [sl2_signature(k) for k in range(5)]
        [(1, 0), (0, 0), (0, 1), (0, 0), (1, 0)]
    """
    return Signature(int(k % 4 == 0), int(k % 4 == 2))


def torus_signature(charge: int | Fraction) -> Signature:
    r"""
    Return the signature of a character of a circle, whose Weyl group is trivial.

    EXAMPLES::

        sage: from sage_w0.paper.fold import torus_signature
        sage: torus_signature(0), torus_signature(3)
        ((1, 0), (0, 0))
    """
    return Signature(int(charge == 0), 0)


class Summand(NamedTuple):
    r"""An irreducible representation of `A_1^s \times T^t`."""

    labels: tuple[int, ...]
    charges: tuple[Any, ...]

    def signature(self) -> Signature:
        """Return the signature, by the sl2, torus and product rules."""
        factors = [*map(sl2_signature, self.labels), *map(torus_signature, self.charges)]
        return prod(factors, start=Signature(1, 0))

    def has_zero_weight(self) -> bool:
        """Return whether the signature is other than `(0, 0)`."""
        return not any(self.charges) and not any(k % 2 for k in self.labels)

    def least_alike(self) -> Summand:
        """Return a summand with the same signature, if this one has the weight 0."""
        # The rule for sl2 has the period 4, and the order of the factors does not matter.
        return Summand(tuple(sorted([k % 4 for k in self.labels])), ())


#: A restriction, as the multiplicity of each summand.
Summands = dict[Summand, int]


def fold(summands: Summands) -> Signature:
    """Return the signature of a restriction: the sum of those of its summands."""
    alike: Counter[Summand] = Counter()
    for summand, count in summands.items():
        if summand.has_zero_weight():
            alike[summand.least_alike()] += count
    return sum((each.signature() * count for each, count in alike.items()), Signature(0, 0))
