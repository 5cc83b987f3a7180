"""Install sage_w0. Sage is an extra, and is not imported here: users bring their own."""

import re
from pathlib import Path

from setuptools import find_packages, setup

HERE = Path(__file__).parent
SOURCE = (HERE / "sage_w0" / "__init__.py").read_text(encoding="utf-8")


def passagemath(*parts):
    return [f"passagemath-{part}>=10.8,<10.9" for part in parts]


setup(
    name="sage_w0",
    version=re.search(r'__version__ = "(.*)"', SOURCE)[1],
    description="The action of the Weyl group and its longest element on zero-weight spaces",
    long_description=(HERE / "README.rst").read_text(encoding="utf-8"),
    long_description_content_type="text/x-rst",
    keywords="SageMath, Lie algebra, Weyl group, zero-weight space",
    packages=find_packages(include=["sage_w0", "sage_w0.*"]),
    python_requires=">=3.10",
    # Every whole Sage has the NumPy that it was built on, which pip must not replace.
    install_requires=["pylatexenc>=2.10", "tqdm>=4.60"],
    extras_require={
        # Only Sage's ClassFunction needs pari, for its cyclotomic fields.
        "passagemath": [*passagemath("modules", "graphs", "gap", "repl", "flint", "pari"), "numpy"],
        "plot": passagemath("plot"),
        "test": ["pytest", "pytest-xdist", "hypothesis", "pandas", "distributed"],
        "doc": ["sphinx", "furo", "myst-nb", "sphinx-copybutton", "sphinx-mathjax-offline"],
        "dev": ["ruff", "mypy", "build"],
    },
    classifiers=[
        "Intended Audience :: Science/Research",
        "Programming Language :: Python :: 3",
        "Topic :: Scientific/Engineering :: Mathematics",
    ],
)
