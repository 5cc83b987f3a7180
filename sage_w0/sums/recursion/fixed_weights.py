r"""
The trace of `w_0` in the types where it is not `-1`: `A_n`, odd `D_n` and `E_6`.

Let `\theta = -w_0` be the symmetry of the diagram, and let `\beta` run over the strongly orthogonal
roots of Table 2. Summing over the weights `\nu` that `\theta` fixes,

.. MATH::

    p - q = \sum m(\nu) \, i^{\langle \nu, \sum \beta^\vee \rangle}.

The power of `i` is `\pm 1`, and is called the *sign* of `\nu` here. The fixed weights fall into
orbits of `W^\theta`, the Weyl group of the folded diagram, with one dominant weight in each. So
each dominant fixed weight contributes its multiplicity times the sum of the signs over its orbit,
and in each type that sum has a closed form.

Listing the slice would give the same number, and up to about rank 30 takes little longer. But it
goes through the simple factors of `M` one by one, and so in a high rank it is many times as slow:
see `\varpi_{200} + \varpi_{201}` of `D_{201}` in the benchmark.
"""

from __future__ import annotations

from collections import Counter
from math import comb, factorial, prod

import numpy as np

from sage_w0.arithmetic.arrays import distinct_rows
from sage_w0.lie.coordinates import doubled_coordinates
from sage_w0.lie.orbits import orbit_sizes
from sage_w0.lie.simple_type import SimpleType
from sage_w0.sums.recursion.freudenthal import SlabMultiplicities


def trace_part(simple_type: SimpleType, part: SlabMultiplicities) -> int:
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
    """Return how many distinct signed permutations a list has, if no entry is negative."""
    repeats = prod(map(factorial, Counter(entries).values()))
    return factorial(len(entries)) // repeats << len(entries) - entries.count(0)


def _type_a(labels: list[int]) -> int:
    r"""
    Return the sum of the signs in type A.

    A fixed weight has the coordinates `(x_1, \dots, x_k, -x_k, \dots, -x_1)`, perhaps with a 0 in
    the middle. Its orbit is the signed permutations of `x`, and all have the sign
    `(-1)^{\sum x_i}`.
    """
    x = doubled_coordinates("A", labels)
    half = [(entry - x[0] // 2) // 2 for entry in x[: len(x) // 2]]
    return _signed_permutations(half) * (-1) ** (sum(half) % 2)


def _type_d(labels: list[int]) -> int:
    r"""
    Return the sum of the signs in `D_{2k+1}`.

    A fixed weight has `2k` coordinates and then a 0, and its orbit is their signed permutations.
    The sign is `-1` to the number of odd coordinates in the places `1, 3, \dots, 2k - 1`. If `j`
    coordinates are odd, the sum of that over all choices of their places is the coefficient of
    `t^j` in `(1-t)^k (1+t)^k`.
    """
    entries = [entry // 2 for entry in doubled_coordinates("D", labels)[:-1]]
    k, odd = len(entries) // 2, sum(entry % 2 for entry in entries)
    return (
        _signed_permutations(entries) * (-1) ** (odd // 2) * comb(k, odd // 2) // comb(2 * k, odd)
    )


def _type_e6(labels: list[int]) -> int:
    """
    Return the sum of the signs in `E_6`, where the folded diagram is `F_4`.

    The fixed weights form the root lattice of `D_4`, and the sign is the parity of the pairing with
    one of its 24 roots. So the mean over an orbit is the mean over those roots. A vector whose norm
    is 0 modulo 4 pairs evenly with all of them, and any other vector with 8.
    """
    folded = np.array([[labels[1], labels[3], labels[2], labels[0]]])
    [size] = orbit_sizes(SimpleType("F", 4), folded).tolist()
    # The weights at the two short nodes of F4 have norms 12 and 4 and pair to 6, so only the
    # long nodes count: their weights have norms 2 and 6, and pair to 3, and evenly with the others.
    return size if labels[1] % 2 == labels[3] % 2 == 0 else size * (8 - 16) // 24
