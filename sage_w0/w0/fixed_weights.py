r"""
The trace of `w_0` in the types where it is not `-1`: `A_n`, odd `D_n` and `E_6`.

With `\theta = -w_0` and `\beta` running over the strongly orthogonal roots, the trace is
`\sum m(\nu) \, i^{\langle \nu, \sum \beta^\vee \rangle}` over the weights that `\theta` fixes. They
fall into orbits of the group `W^\theta`, the Weyl group of the folded diagram, with one
dominant weight in each. An orbit contributes its size times the mean of that sign.
"""

from __future__ import annotations

from fractions import Fraction
from math import comb

import numpy as np

from sage_w0.lie.coordinates import coordinates_of
from sage_w0.lie.roots import PositiveRoots, positive_roots
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.multiplicities.arrays import distinct_rows
from sage_w0.multiplicities.freudenthal import Multiplicities
from sage_w0.progress import keep_alive


def trace_part(simple_type: SimpleType, part: Multiplicities) -> int:
    r"""
    Return what the orbits of these dominant weights add to the trace of `w_0`.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.multiplicities.freudenthal import Freudenthal
        sage: from sage_w0.w0.fixed_weights import trace_part
        sage: _, (adjoint,) = read_irreducible("E6", {2: 1})
        sage: sum(trace_part(adjoint.type, part) for part in Freudenthal(adjoint))
        -2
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
    folded, indices = _fold(simple_type)
    trace = 0
    for example, total in zip(labels[examples], totals):
        keep_alive()
        sign = _mean_sign(Weight.from_labels(simple_type, example.tolist()))
        trace += total * int(sign * folded.orbit_size(example[indices]))
    return trace


def _fold(simple_type: SimpleType) -> tuple[PositiveRoots, list[int]]:
    r"""Return a root system of `W^\theta`, and an index of the unfolded diagram for each node."""
    if simple_type.letter == "E":
        return positive_roots(SimpleType("F", 4)), [1, 3, 2, 0]
    rank = (simple_type.rank + 1) // 2 if simple_type.letter == "A" else simple_type.rank - 1
    return positive_roots(SimpleType("B" if rank > 1 else "A", rank)), list(range(rank))


def _mean_sign(weight: Weight) -> Fraction:
    """Return the mean of the sign over the orbit of a fixed radical weight."""
    x, rank = coordinates_of(weight), weight.type.rank
    if weight.type.letter == "A":
        # The sign is that of the sum of the first half, which signed permutations keep.
        return Fraction(-1 if sum(x[: (rank + 1) // 2]) % 2 else 1)
    if weight.type.letter == "D":
        # The sign counts the odd entries that fall on the k odd places out of 2k. Its sum over
        # the choices of places is a coefficient of (1 - t)^k (1 + t)^k.
        k, odd = rank // 2, sum(1 for entry in x if entry % 2)
        return Fraction((-1) ** (odd // 2) * comb(k, odd // 2), comb(2 * k, odd))
    # The fixed lattice is that of D4, and the sign is the parity of the pairing with one of its
    # 24 roots. A vector of norm 0 mod 4 pairs evenly with all of them, any other with 8.
    return Fraction(1) if sum(entry * entry for entry in x) % 4 == 0 else Fraction(8 - 16, 24)
