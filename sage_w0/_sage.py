r"""
Start Sage's library.

Sage's modules can be imported only after one of its "all" modules, which a
plain Python program has not loaded. The package imports this module first.
"""

from importlib import import_module
from typing import Any

try:
    import_module("sage.all")
except ImportError:
    try:
        import_module("sage.all__sagemath_modules")
    except ImportError as error:
        raise ImportError(
            "sage_w0 needs SageMath: install it with 'sage -pip install .', "
            "or bring Sage along with 'pip install \".[passagemath]\"'"
        ) from error


def load_gap() -> Any:
    """Return ``libgap``, started. It takes seconds, so this waits for its first use."""
    # On a modular Sage, importing libgap before its elements is a circular import.
    import_module("sage.libs.gap.element")
    libgap = import_module("sage.libs.gap.libgap").libgap
    libgap.eval("0")  # Some of its methods crash unless this has started GAP.
    return libgap
