r"""
The forms so(p,q), su(p,q) and sp(p,q) with a large `q`, reduced to a form of rank about `p`.

Once `q` is in the *stable range*, neither `V^L` nor the action of `w_0` on it depends on `q`. A
weight has invariants only if few of its coordinates `e_i` are not zero. It then has the signature
of the weight with the same coordinates in the *least stable form*.

========  ============  ==========================================  =================
Form      Range         Non-zero coordinates                        Least stable form
========  ============  ==========================================  =================
so(p,q)   `q > 3p + 1`  at most `2p`                                so(p, 3p+1)
su(p,q)   `q > 3p`      at most `2p` of each sign, with the sum 0   su(p, 3p)
sp(p,q)   `q > 3p`      at most `4p`                                sp(p, 3p)
========  ============  ==========================================  =================

The proof is in :doc:`/classical_proof`. Here the conditions are written in Dynkin labels.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from sage_w0.lie.satake import Black
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight
from sage_w0.lie.weight_array import WeightArray
from sage_w0.runtime.checks import check


@dataclass(frozen=True)
class StableRange:
    r"""
    The reduction of a form of real rank ``p`` in the type ``large``.

    The least stable form has the type ``small`` and the black nodes ``black``. A weight with
    invariants has labels only at the nodes in ``moves``. Each moves to a node of the small type,
    and is multiplied by a factor there. If two labels move to one node they are added, and an
    ``equation``, given by its coefficients, says how the sum is shared between them.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.lie.stable_range import stable_range
        sage: _, (weight,) = read_irreducible("A9", {2: 1, 9: 2})
        sage: su19 = stable_range(weight.type, tuple(range(1r, 8r)))
        sage: su19.small, su19.reduced(weight).labels()
        (A3, [0, 1, 2])
    """

    p: int
    large: SimpleType
    small: SimpleType
    black: Black
    moves: dict[int, tuple[int, int]]
    equation: dict[int, int]

    def reduced(self, weight: Weight) -> Weight | None:
        """Return the small weight for a radical one, or ``None`` if that has no invariants."""
        labels: Counter[int] = Counter()
        for node, label in weight.support:
            if node not in self.moves:
                return None
            image, factor = self.moves[node]
            labels[image] += factor * label
        if sum(self.equation.get(node, 0) * label for node, label in weight.support):
            return None
        return Weight.from_nodes(self.small, labels)

    def reduced_rows(self, weights: WeightArray) -> tuple[WeightArray, np.ndarray]:
        """Return the same for many weights, and which of them may have invariants."""
        labels = np.zeros((len(weights), self.small.rank), np.int64)
        for node, (image, factor) in self.moves.items():
            labels[:, image - 1] += factor * weights.labels[:, node - 1]
        elsewhere = np.delete(weights.labels, [node - 1 for node in self.moves], axis=1)
        excess = sum(k * weights.labels[:, node - 1] for node, k in self.equation.items())
        is_lost = elsewhere.any(axis=1) | (excess != 0)
        return WeightArray(self.small, labels), np.logical_not(is_lost)

    def lifted(self, weight: Weight) -> Weight:
        """Return the large weight that reduces to a small one."""
        small = weight.labels()
        labels = {node: small[image - 1] // factor for node, (image, factor) in self.moves.items()}
        if self.equation:
            # These two nodes have each been given the whole sum, and have opposite coefficients.
            first, second = (node for node, (image, _) in self.moves.items() if image == 2 * self.p)
            others = sum(k * labels[node] for node, k in self.equation.items())
            labels[first] = (labels[first] - others // self.equation[first]) // 2
            labels[second] -= labels[first]
        lift = Weight.from_nodes(self.large, labels)
        is_lift = min(labels.values()) >= 0 and self.reduced(lift) == weight
        check(is_lift, "a weight of the least stable form is outside the stable range")
        return lift


def stable_range(simple_type: SimpleType, black: Black) -> StableRange | None:
    """Return the reduction for the black nodes of a real form, if it has one."""
    letter, n = simple_type.letter, simple_type.rank
    p = (n - len(black)) // (2 if letter == "A" else 1)
    if not (black and p):
        return None
    first = range(1, 2 * p + 1)
    if letter == "A" and black[0] == p and n >= 4 * p:
        moves = {i: (i, 1) for i in first} | {n + 1 - i: (4 * p - i, 1) for i in reversed(first)}
        # The positive coordinates have the same sum as the negative ones.
        balance = {i: i for i in first} | {n + 1 - i: -i for i in first}
        small, small_black = SimpleType("A", 4 * p - 1), tuple(range(p, 3 * p - 1))
        return StableRange(p, simple_type, small, small_black, moves, balance)
    if letter in "BD" and black[0] == p and n > 2 * p:
        small, small_black = SimpleType("B", 2 * p), tuple(range(p, 2 * p))
        moves = {i: (i, 1) for i in first}
        if letter == "D" and n == 2 * p + 1:  # The last coordinate is 0 if the fork's labels agree.
            moves[n] = 2 * p, 1
            return StableRange(p, simple_type, small, small_black, moves, {n - 1: 1, n: -1})
        moves[2 * p] = 2 * p, 2  # The last label in type B is twice the last coordinate.
        return StableRange(p, simple_type, small, small_black, moves, {})
    if letter == "C" and n > 4 * p:
        moves = {i: (i, 1) for i in range(1, 4 * p + 1)}
        return StableRange(p, simple_type, SimpleType("C", 4 * p), black[: 3 * p], moves, {})
    return None


def in_least_stable_form(weight: Weight, black: Black) -> tuple[Weight | None, Black]:
    """
    Return the weight and the black nodes to which a radical weight and its form reduce.

    Outside the stable range these are themselves. The weight is ``None`` if it has no invariants.
    """
    stable = stable_range(weight.type, black)
    return (stable.reduced(weight), stable.black) if stable else (weight, black)


def least_stable_form(simple_type: SimpleType, black: Black) -> tuple[SimpleType, Black]:
    """Return the form to which one reduces; outside the stable range, that is the form itself."""
    stable = stable_range(simple_type, black)
    return (stable.small, stable.black) if stable else (simple_type, black)


def adds_determinant(
    simple_type: SimpleType, black: Black, start: Sequence[int], step: Sequence[int]
) -> bool:
    """
    Return whether to add ``step`` to the labels ``start`` only tensors `V^L` with a determinant.

    That is so in so(p,3p), so(p,3p+1) and sp(p,3p), where a weight's invariants lie in a Schur
    module with as many variables as the rank. The step must add a full column to the Young diagram.
    """
    letter, n = simple_type.letter, simple_type.rank
    if letter == "C":
        is_form = n % 4 == 0 and black == (*range(0, n // 2, 2), *range(n // 2, n))
        return is_form and list(step) == [0] * (n - 1) + [1]
    if letter not in "BD" or n % 2 or black != tuple(range(n // 2, n)):
        return False
    if letter == "D" and list(step) == [0] * (n - 2) + [2, 0]:  # Its last coordinate is -1.
        return start[-1] <= start[-2]
    return list(step) == [0] * (n - 1) + [2] and (letter == "B" or start[-1] >= start[-2])
