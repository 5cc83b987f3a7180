r"""The weights that a stopped sweep has left, and the reading of a call that takes them up."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage_w0.inputs.cartan_types import read_algebra
from sage_w0.inputs.real_forms import read_real_form, read_type_and_form
from sage_w0.inputs.representations import read_basis
from sage_w0.inputs.scalars import read_limit
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.satake import SatakeDiagram, are_one_form

#: What a table of signatures is about: its algebra, its real form if it has one, and its basis.
Setting = tuple[Algebra, SatakeDiagram | None, str]


class Unfinished(tuple):
    """The labels of the weights that a table lacks. They keep its setting, as does a slice."""

    setting: Setting

    @classmethod
    def of(cls, setting: Setting, weights: Iterable[tuple[int, ...]]) -> Unfinished:
        """Return some weights in a setting."""
        unfinished = cls(weights)
        unfinished.setting = setting
        return unfinished

    def __getitem__(self, index: Any) -> Any:
        found = super().__getitem__(index)
        return self.of(self.setting, found) if isinstance(index, slice) else found


def read_setting(cartan_type: Any, real_form: Any, basis: Any, weights: Any, limit: Any) -> Setting:
    """Return the setting of a table. Unfinished weights bring theirs, and admit no other."""
    is_resumed = isinstance(weights, Unfinished)
    if is_resumed and cartan_type is None:
        algebra = weights.setting[0]
    else:
        cartan_type, real_form = read_type_and_form(cartan_type, real_form, limit)
        algebra = read_algebra(cartan_type)
    form = read_real_form(algebra, real_form, read_limit(limit))
    basis = None if basis is None else read_basis(basis)
    if not is_resumed:
        return algebra, form, basis or "fundamental"
    own_algebra, own_form, own_basis = weights.setting
    is_own_form = form is None or are_one_form(form, own_form)
    if not (algebra == own_algebra and is_own_form and basis in (None, own_basis)):
        raise ValueError(
            f"these are the unfinished weights of a table in {own_algebra}, for "
            f"{own_form.name if own_form else 'the split form'} and with basis={own_basis!r}, and "
            "this call names something else; call completed() on that table, or for another table "
            "of the same weights pass weights=list(table.unfinished)"
        )
    return algebra, own_form or form, own_basis
