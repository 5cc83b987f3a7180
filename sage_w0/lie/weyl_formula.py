r"""
Weyl's character formula where it is a product: on the line through `\rho^\vee`.

Each positive coroot contributes `a = \langle\lambda+\rho, \alpha^\vee\rangle` above and
`b = \langle\rho, \alpha^\vee\rangle` below. Coroots orthogonal to `\lambda` cancel.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

import numpy as np
from sage.misc.misc_c import prod
from sage.rings.integer import Integer

from sage_w0.lie.coordinates import doubled_coordinates
from sage_w0.lie.roots import positive_roots
from sage_w0.lie.weight import Weight
from sage_w0.progress import Progress

#: Steps of work for a node, and for a factor while the labels' sum is small; else one for each bit.
_NODE_WORK = 400
_SMALL_FACTOR_WORK = 8
_SMALL = 10**6


def dimension(weight: Weight) -> int:
    r"""
    Return the dimension of the irreducible representation.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.lie.weyl_formula import dimension
        sage: dimension(*read_irreducible("E8", [2] * 8)[1]) == 3^120
        True
    """
    return _product(_exponents(weight))


def value_at_half_rho(weight: Weight) -> int:
    r"""
    Return the character of a radical weight at `\exp(i\pi\rho^\vee)`.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.lie.weyl_formula import value_at_half_rho
        sage: value_at_half_rho(*read_irreducible("G2", [3, 0])[1])
        -3
    """
    exponents = _exponents(weight)
    even = {a: exponent for a, exponent in exponents.items() if a % 2 == 0}
    if sum(even.values()) > 0:
        return 0
    height = sum(a * exponent for a, exponent in exponents.items()) // 2
    return -_product(even) if height % 2 else _product(even)


def product_work(weight: Weight) -> int:
    """Return the work of either product, in the steps of :mod:`sage_w0.work`."""
    if not weight.support:
        return 0
    rank, rows = weight.type.rank, weight.support[-1][0]
    if weight.type.letter == "A":
        rows = min(rows, rank + 1 - weight.support[0][0])
    # Small labels leave few distinct factors, and counting them is all the work.
    size = weight.level
    return rank * (_NODE_WORK + rows * (_SMALL_FACTOR_WORK if size < _SMALL else size.bit_length()))


def _product(exponents: dict[int, int]) -> int:
    above = prod([Integer(a) ** k for a, k in exponents.items() if k > 0])
    below = prod([Integer(b) ** -k for b, k in exponents.items() if k < 0])
    return int(above // below)


def _exponents(weight: Weight) -> dict[int, int]:
    """Return how many more times each number occurs as an `a` than as a `b`."""
    above: Counter[int] = Counter()
    below: Counter[int] = Counter()
    with Progress(f"{weight.type} product formula") as progress:
        for a, b in _pairings(weight):
            above.update(a.tolist())
            below.update(b.tolist())
            progress.advance()
    above.subtract(below)
    return above


def _pairings(weight: Weight) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Iterate over arrays of `a` and of `b` that cover the coroots not orthogonal to the weight."""
    if not weight.support:
        return
    letter, rank, labels = weight.type.letter, weight.type.rank, weight.labels()
    # No pairing, even doubled, is above 64 * rank times the greatest shifted label.
    dtype = np.int64 if 64 * rank * (max(labels) + 1) < 2**63 else object
    if rank <= 8:  # Beyond, the type is classical, and its roots need not be listed.
        coroots = positive_roots(weight.type).coroots
        yield coroots @ (np.array(labels, dtype) + 1), coroots.sum(axis=1)
        return
    if letter == "A" and weight.support[0][0] + weight.support[-1][0] > rank + 1:
        labels.reverse()  # The dual has the same pairings, and fewer non-zero coordinates.
    rho = np.array(doubled_coordinates(letter, [1] * rank), dtype)
    shifted = rho + np.array(doubled_coordinates(letter, labels), dtype)
    for i in range(np.count_nonzero(shifted != rho)):
        yield _classical_row(letter, shifted[i:]), _classical_row(letter, rho[i:])


def _classical_row(letter: str, x: np.ndarray) -> np.ndarray:
    """Return the pairings of ``x / 2`` with the positive coroots that involve its first place."""
    parts = [x[0] - x[1:]]
    if letter != "A":
        parts.append(x[0] + x[1:])
    if letter in "BC":
        parts.append(x[:1] * (2 if letter == "B" else 1))
    return np.concatenate(parts) // 2
