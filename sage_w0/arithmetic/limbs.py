r"""
Arrays of integers of any size, as lists of arrays of machine integers.

The *limbs* of a number are its digits in a base `2^b`, from the lowest up. The top one has the
sign. A linear combination of such numbers is formed limb by limb, and carried only when it is
divided. The caller chooses `b` so that nothing overflows until then.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np


def in_limbs(integers: np.ndarray, bits: int) -> list[np.ndarray]:
    """Return the limbs of some integers."""
    count = int(np.abs(integers).max(initial=0)).bit_length() // bits
    lower = [integers >> k * bits & (1 << bits) - 1 for k in range(count)]
    return [limb.astype(np.int64) for limb in (*lower, integers >> count * bits)]


def from_limbs(limbs: Sequence[np.ndarray], bits: int) -> np.ndarray:
    """Return Python's integers for some limbs, which need not be carried."""
    total = limbs[-1].astype(object)
    for limb in limbs[-2::-1]:
        total = (total << bits) + limb.astype(object)
    return total


def long_division(
    limbs: list[np.ndarray], divisors: np.ndarray, bits: int
) -> tuple[list[np.ndarray], np.ndarray]:
    r"""
    Return the limbs of some quotients, and the remainders. The given limbs are overwritten.

    These, and the divisors times `2^b`, must fit in 61 bits. The result is carried, and has as many
    more limbs as that takes.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_w0.arithmetic.limbs import from_limbs, in_limbs, long_division
        sage: limbs = in_limbs(np.array([-10r**30r, 7r]), 40r)
        sage: quotients, remainders = long_division(limbs, np.array([8r, 2r]), 40r)
        sage: from_limbs(quotients, 40r).tolist(), remainders.tolist()
        ([-125000000000000000000000000000, 3], [0, 1])
    """
    # From the top limb down. A quotient may be wider than a limb.
    for k in range(len(limbs) - 1, 0, -1):
        limbs[k], remainders = np.divmod(limbs[k], divisors)
        limbs[k - 1] += remainders << bits
    value, remainders = np.divmod(limbs[0], divisors)
    # Then the carries, from the bottom up.
    carried: list[np.ndarray] = []
    while len(carried) + 1 < len(limbs) or np.abs(value).max() >> bits:
        carried.append(value & (1 << bits) - 1)
        value = (value >> bits) + (limbs[len(carried)] if len(carried) < len(limbs) else 0)
    return [*carried, value], remainders
