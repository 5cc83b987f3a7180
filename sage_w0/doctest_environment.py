r"""
The globals for ``sage -t --environment=sage_w0.doctest_environment``.

A whole Sage has ``sage.all_cmdline``; a modular one has only its parts.
"""

try:
    from sage.all_cmdline import *  # noqa: F403
except ImportError:
    # The order matters: imported last, the first of these would make Integer a Python int.
    from sage.all__sagemath_repl import *  # noqa: F403, I001
    from sage.all__sagemath_modules import *  # noqa: F403
    from sage.all__sagemath_graphs import *  # noqa: F403
