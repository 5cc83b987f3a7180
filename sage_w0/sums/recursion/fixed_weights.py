r"""
The trace of `w_0` in the types where it is not `-1`: `A_n`, odd `D_n` and `E_6`.

With `\theta = -w_0` and `\beta` running over the strongly orthogonal roots, the trace is
`\sum m(\nu) \, i^{\langle \nu, \sum \beta^\vee \rangle}` over the weights that `\theta` fixes. They
fall into orbits of the group `W^\theta`, the Weyl group of the folded diagram, with one
dominant weight in each. An orbit contributes its size times the mean of that sign.
"""

from __future__ import annotations

from collections import Counter
from math import comb, factorial, prod

import numpy as np

from sage_w0.arrays import distinct_rows
from sage_w0.lie.coordinates import doubled_coordinates
from sage_w0.lie.orbits import orbit_sizes
from sage_w0.lie.simple_type import SimpleType
from sage_w0.sums.recursion.freudenthal import Multiplicities


def trace_part(simple_type: SimpleType, part: Multiplicities) -> int:
    r"""
    Return what the orbits of these dominant weights add to the trace of `w_0`.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.sums.recursion.freudenthal import Freudenthal
        sage: from sage_w0.sums.recursion.fixed_weights import trace_part
        sage: _, (adjoint,) = read_irreducible("E6", {2: 1})
        sage: Freudenthal(adjoint).run(lambda part: trace_part(adjoint.type, part))
        [-2]
    """
    rows = (part.labels == part.labels[:, simple_type.opposition()]).all(axis=1).nonzero()[0]
    if not len(rows):
        return 0
    labels = part.labels[rows]
    # The size depends on which labels are zero, and the mean sign on the weight modulo twice the
    # fixed lattice. In that lattice, the label at the middle of an A diagram is always even.
    periods = np.full(simple_type.rank, 2)
    if simple_type.letter == "A" and simple_type.rank % 2:
        periods[simple_type.rank // 2] = 4
    examples, places = distinct_rows(np.where(labels, 1 + labels % periods, 0))
    totals = np.zeros(len(examples), dtype=object)
    np.add.at(totals, places, part.values(rows))
    orbit_sum = {"A": _type_a, "D": _type_d, "E": _type_e6}[simple_type.letter]
    return sum(total * orbit_sum(each) for each, total in zip(labels[examples].tolist(), totals))


def _signed_permutations(entries: list[int]) -> int:
    """Return the size of the orbit of entries that are not negative."""
    repeats = prod(map(factorial, Counter(entries).values()))
    return factorial(len(entries)) // repeats << len(entries) - entries.count(0)


def _type_a(labels: list[int]) -> int:
    """The weight is its first half and the opposite; the sign is the parity of that half's sum."""
    x = doubled_coordinates("A", labels)
    half = [(entry - x[0] // 2) // 2 for entry in x[: len(x) // 2]]
    return _signed_permutations(half) * (-1) ** (sum(half) % 2)


def _type_d(labels: list[int]) -> int:
    """
    The weight has `2k` entries and a zero; the sign counts odd entries in the `k` odd places.

    Its sum over the choices of places for the odd entries is a coefficient of `(1-t)^k (1+t)^k`.
    """
    entries = [entry // 2 for entry in doubled_coordinates("D", labels)[:-1]]
    k, odd = len(entries) // 2, sum(entry % 2 for entry in entries)
    return (
        _signed_permutations(entries) * (-1) ** (odd // 2) * comb(k, odd // 2) // comb(2 * k, odd)
    )


def _type_e6(labels: list[int]) -> int:
    """
    The fixed lattice is that of `D_4`, and the sign is the parity of the pairing with one root.

    A vector of norm 0 modulo 4 pairs evenly with all 24 roots, and any other with 8 of them.
    """
    folded = np.array([[labels[1], labels[3], labels[2], labels[0]]])
    [size] = orbit_sizes(SimpleType("F", 4), folded).tolist()
    # The weights at the two short nodes of F4 have norms 12 and 4 and pair to 6, so only the
    # long nodes count: their weights have norms 2 and 6, and pair to 3, and evenly with the others.
    return size if labels[1] % 2 == labels[3] % 2 == 0 else size * (8 - 16) // 24
