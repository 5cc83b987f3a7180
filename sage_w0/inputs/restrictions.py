r"""Characters of `GL(2)^s`, which stand for restrictions to `A_1^s \times T^t`."""

from __future__ import annotations

from typing import Any

from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.structure.element import Element

from sage_w0.inputs.cartan_types import read_algebra, standard_components
from sage_w0.inputs.representations import read_representation
from sage_w0.inputs.scalars import describe
from sage_w0.paper.branching import summands_of
from sage_w0.paper.fold import Summands
from sage_w0.paper.listing.invariance import is_restriction
from sage_w0.paper.orthogonal_roots import orthogonal_count
from sage_w0.runtime.work import Budget, Limit

_RESTRICT = "restrict with w0_branch, or with w0_branching_rule into a ring of the default style"


def read_restriction(character: Any, cartan_type: Any, limit: Limit) -> Summands:
    """Return the summands of a restriction, which must be from this type if that is given."""
    ring = character.parent() if isinstance(character, Element) else None
    if not isinstance(ring, WeylCharacterRing):
        raise TypeError(
            f"a character of a WeylCharacterRing is needed, such as w0_branch returns, "
            f"not {describe(character)}"
        )
    if set(standard_components(ring.cartan_type()) or []) != {("A", 1)}:
        raise ValueError(
            f"a character of A1x...xA1 is needed, not one of {read_algebra(ring)}; "
            "restrict it with w0_branch first, or use w0_signature"
        )
    read_representation(character)  # It checks each term.
    has_charges, summands = ring._style != "coroots", summands_of(character)
    if cartan_type is None:
        if not has_charges:
            raise ValueError(
                "a ring with style='coroots' has lost the charges of the torus; if this was "
                f"restricted from a type with w0 = -1, pass that as cartan_type=; or {_RESTRICT}"
            )
        return summands
    algebra = read_algebra(cartan_type)
    s = sum(map(orthogonal_count, algebra.factors))
    if s != ring.rank():
        raise ValueError(
            f"a restriction from {algebra} has {s} factors A1, not {ring.rank()}; {_RESTRICT}"
        )
    if s < algebra.rank and not has_charges:
        raise ValueError(f"this character has lost the charges that {algebra} needs; {_RESTRICT}")
    if not is_restriction(summands, algebra, Budget(limit, "checking this restriction")):
        raise ValueError(
            f"this character is no restriction from {algebra} by the rule of Table 2: another rule "
            f"was used, or it has lost its charges; {_RESTRICT}"
        )
    return summands
