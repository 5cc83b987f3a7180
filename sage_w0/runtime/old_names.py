r"""
What it takes to load the results that earlier releases stored, where a class has since changed.

A pickle names a class by its module. Sage's ``register_unpickle_override`` will not do here, since
it acts only if the package was imported before ``load``, and never for Python's own ``pickle``. So
each old module gets a stand-in, which imports nothing until a class is asked of it.
"""

from __future__ import annotations

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

from sage_w0.runtime.work import NO_LIMIT, Limit

#: For each old name of a class, the present one. A row is never removed.
OLD_NAMES = {
    "independent.branching._Restriction": "paper.branching._Restriction",
    "independent.matrices.ZeroSpace": "matrices.zero_space.ZeroSpace",
    "results.picture_fit.Fit": "display.picture_fit.Fit",
    "signature.Signature": "paper.signature.Signature",
    "theorem.checks.Check": "paper.proof.verification.Check",
    "theorem.checks.Family": "paper.proof.verification.FamilyCheck",
    "theorem.dense_orbit.DenseOrbit": "real.search.dense_orbit.DenseOrbit",
    "theorem.exclusions.Compact": "real.search.exclusions.Compact",
    "theorem.exclusions.Inequality": "real.search.exclusions.Inequality",
    "theorem.exclusions.Parity": "real.search.exclusions.Parity",
    "theorem.exclusions.Ray": "real.search.exclusions.Ray",
    "theorem.exclusions.Single": "real.search.exclusions.Single",
    "theorem.faces.Witness": "real.search.witness.Witness",
    "theorem.real_steps.AboveMixed": "certificates.real_steps.AboveMixed",
    "theorem.real_steps.OnFace": "certificates.real_steps.OnFace",
    "theorem.real_steps.SignBySign": "certificates.real_steps.SignBySign",
    "theorem.real_steps.SmallCase": "certificates.real_steps.SmallCase",
    "theorem.real_steps.ToStableForm": "certificates.real_steps.ToStableForm",
    "theorem.real_steps.TooManyCoordinates": "certificates.real_steps.TooManyCoordinates",
    "theorem.steps.CartanProduct": "certificates.steps.CartanProduct",
    "theorem.steps.Computation": "certificates.steps.Computation",
    "theorem.steps.FailedCongruence": "certificates.steps.FailedCongruence",
    "theorem.steps.Induction": "certificates.steps.Induction",
    "theorem.steps.Isomorphism": "certificates.steps.Isomorphism",
    "theorem.steps.PurePower": "certificates.steps.PurePower",
    "w0.branching._Restriction": "paper.branching._Restriction",
    "work.WorkLimitError": "runtime.work.WorkLimitError",
}


class _OldModule(ModuleType):
    def __getattr__(self, name: str) -> Any:
        present = OLD_NAMES.get(f"{self.__name__}.{name}".removeprefix("sage_w0."))
        if not present:
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        module, _, name = present.rpartition(".")
        return getattr(import_module(f"sage_w0.{module}"), name)


def stored_limit(limit: Limit | None) -> Limit:
    """Return the limit of a stored result. Up to release 0.4.0, a lifted one was ``None``."""
    return NO_LIMIT if limit is None else limit


class KeepsALimit:
    """A dataclass that is stored with a field ``limit`` or ``_limit``."""

    def __setstate__(self, state: dict[str, Any]) -> None:
        limits = {name: stored_limit(state[name]) for name in state.keys() & {"limit", "_limit"}}
        vars(self).update(state | limits)


def without_empty_rows(state: dict[str, Any]) -> dict[str, Any]:
    """
    Return the fields of a table of signatures that was stored by release 0.5.0 or before.

    It may have rows past the limit, with no `p` or `q`. Their weights become unfinished. The
    weights that were unfinished already have lost their places, and go last.
    """
    rows, trouble = state["rows"], state.get("trouble", "")
    empty = [k for k, row in enumerate(rows) if row.p is None]
    places = (*empty, *range(len(rows), len(rows) + len(state["unfinished"])))
    is_filtered = "past the limit" in trouble
    reasons = [trouble, "the work was past the limit" if empty else ""]
    return state | {
        "rows": [row for row in rows if row.p is not None],
        "unfinished": (*(rows[k].weight for k in empty), *state["unfinished"]),
        "trouble": "; ".join(filter(None, reasons)) or ("the sweep was stopped" if places else ""),
        "_places": None if is_filtered else places,
    }


def register_old_names() -> None:
    """Make the old modules importable. Call it once the package's own folders are imported."""
    for old in OLD_NAMES:
        module = f"sage_w0.{old}"
        while module := module.rpartition(".")[0]:
            sys.modules.setdefault(module, _OldModule(module))
