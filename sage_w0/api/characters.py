r"""The action of the whole Weyl group."""

from __future__ import annotations

from typing import Any

from sage_w0.inputs import read_limit, read_representation
from sage_w0.lie.root_lattice import radical_terms
from sage_w0.results.character import ZeroWeightCharacter
from sage_w0.w0.methods import plan_signature
from sage_w0.work import admit


def zero_weight_character(
    cartan_type: Any, weight: Any = None, *, basis: str = "fundamental", limit: Any = None
) -> ZeroWeightCharacter:
    r"""
    Return the character of the Weyl group on the zero-weight space.

    INPUT: a representation and a limit, as for :func:`w0_signature`. What that refuses is refused
    here at once; the limit then applies to each trace, table and decomposition.

    OUTPUT: a :class:`~sage_w0.results.character.ZeroWeightCharacter`

    EXAMPLES::

        sage: from sage_w0 import zero_weight_character
        sage: chi = zero_weight_character("E6", [0, 0, 0, 1, 0, 0])
        sage: chi([]), chi([1, 3, 4]), chi(WeylGroup("E6").long_element())
        (45, 1, -11)
        sage: chi.decomposition()
        phi_{30,3} + phi_{15,5}

    For a partition of `n`, the `\mathfrak{sl}(n)`-module gives the conjugate Specht module::

        sage: zero_weight_character("A4", (3, 2, 0, 0, 0), basis="ambient").decomposition()
        [2, 2, 1]
    """
    representation, limit = read_representation(cartan_type, weight, basis), read_limit(limit)
    weights = dict.fromkeys(w for highest in radical_terms(representation) for w in highest)
    task = f"this character in {representation.algebra}"
    admit((plan_signature(each, limit) for each in weights), limit, task)
    return ZeroWeightCharacter(representation, limit, {})
