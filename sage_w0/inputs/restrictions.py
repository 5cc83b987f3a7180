r"""Characters of `GL(2)^s`, which stand for restrictions to `A_1^s \times T^t`."""

from __future__ import annotations

from typing import Any

from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.structure.element import Element

from sage_w0.inputs.cartan_types import read_algebra, standard_components
from sage_w0.inputs.representations import read_representation
from sage_w0.inputs.scalars import describe
from sage_w0.paper.orthogonal_roots import orthogonal_count
from sage_w0.runtime.progress import warn

_KEEP_THEM = "branch into a ring of the default style, as w0_branch does"


def read_restriction(character: Any, cartan_type: Any) -> Any:
    """Return an argument that must be a restriction, and one from this type if that is given."""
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
    if cartan_type is not None:
        _require_charges(character, cartan_type)
    elif ring._style == "coroots":
        warn(
            "a ring with style='coroots' has no torus charges, so this signature is right only "
            f"where w0 = -1; pass cartan_type= to have that checked, or {_KEEP_THEM}"
        )
    return character


def _require_charges(character: Any, cartan_type: Any) -> None:
    algebra, ring = read_algebra(cartan_type), character.parent()
    if (s := sum(map(orthogonal_count, algebra.factors))) != ring.rank():
        raise ValueError(f"a restriction from {algebra} has {s} factors A1, not {ring.rank()}")
    has_charges, weights = ring._style != "coroots", character.support()
    is_labelled = [any(x[2 * j] != x[2 * j + 1] for x in weights) for j in range(s)]
    is_charged = [has_charges and any(x[2 * j] + x[2 * j + 1] for x in weights) for j in range(s)]
    # A simple factor that acts at all acts faithfully, so each of its charges then occurs.
    needed: list[bool] = []
    for factor in algebra.factors:
        count = orthogonal_count(factor)
        needed += [any(is_labelled[:count]) or not has_charges] * (factor.rank - count)
        del is_labelled[:count]
    if any(need and not has for need, has in zip(needed, is_charged)):
        raise ValueError(f"this character has lost the charges that {algebra} needs; {_KEEP_THEM}")
    if any(is_charged[len(needed) :]):
        raise ValueError(
            f"this character has more charges than the {len(needed)} of a restriction from "
            f"{algebra}; restrict by w0_branch or w0_branching_rule"
        )
