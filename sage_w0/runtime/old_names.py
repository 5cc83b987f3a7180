r"""
The names under which earlier releases stored classes that have since moved.

A pickle names a class by its module. Sage's ``register_unpickle_override`` will not do here, since
it acts only if the package was imported before ``load``, and never for Python's own ``pickle``. So
each old module gets a stand-in, which imports nothing until a class is asked of it.
"""

from __future__ import annotations

import sys
from importlib import import_module
from types import ModuleType
from typing import Any

#: For each old name of a class, the present one. A row is never removed.
OLD_NAMES = {
    "w0.branching._Restriction": "independent.branching._Restriction",
}


class _OldModule(ModuleType):
    def __getattr__(self, name: str) -> Any:
        present = OLD_NAMES.get(f"{self.__name__}.{name}".removeprefix("sage_w0."))
        if not present:
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        module, _, name = present.rpartition(".")
        return getattr(import_module(f"sage_w0.{module}"), name)


def register_old_names() -> None:
    """Make the old modules importable. Call it once the package's own folders are imported."""
    for old in OLD_NAMES:
        module = f"sage_w0.{old}"
        while module := module.rpartition(".")[0]:
            sys.modules.setdefault(module, _OldModule(module))
