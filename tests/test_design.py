"""Imports point one way, and none is left dangling."""

import ast
import re
from collections import Counter
from importlib import import_module
from importlib.util import resolve_name
from pathlib import Path

import pytest

import sage_w0

SOURCE = Path(sage_w0.__file__).parent
BASE = {"arithmetic", "runtime", "lie"}
SLICE = BASE | {"sums.slice", "sums.elements", "sums.torus_element"}
EVALUATOR = SLICE | {"sums.offers"}

#: The paper's method. It leaves out Table 1, which no computation of a signature may read.
METHOD = {
    f"paper.{x}" for x in ("orthogonal_roots", "root_lattice", "signature", "branching", "fold")
}
PROOFS = BASE | {"paper", "questions", "real"}
ALLOWED = {
    "arithmetic": {"runtime"},
    "runtime": set(),
    "lie": BASE,
    "weyl": BASE,
    "inputs": SLICE
    | METHOD
    | {"paper.listing.invariance", "questions.signature", "real.classical", "sums.choice"}
    | {"weyl.irreducibles"},
    "paper": BASE,
    "paper.listing": BASE | {"paper.orthogonal_roots", "paper.fold"},
    "paper.proof": BASE | {"paper", "questions"},
    "matrices": BASE | {"paper.signature"},
    "sums": SLICE,
    "sums.recursion": EVALUATOR,
    "sums.vertices": EVALUATOR,
    "sums.rows": EVALUATOR,
    "questions": SLICE | METHOD | {"paper.listing", "matrices", "sums.choice", "weyl"},
    "real": PROOFS,
    "real.classical": BASE | METHOD | {"paper.proof.atoms", "real.search", "real.statement.cases"},
    "real.search": BASE | METHOD | {"questions", "paper.proof.atoms", "real.statement.cases"},
    "real.statement": BASE | METHOD | {"real.search"},
    "certificates": PROOFS,
    "display": BASE | METHOD | {"certificates", "real"},
    "display.latex": set(),
    "results": PROOFS
    | {"certificates", "display", "inputs", "matrices", "sums.choice", "sums.elements"}
    | {"weyl.exceptional_tables", "weyl.irreducibles"},
}


def imported(source, package):
    """Iterate over the dotted names that some code imports from sage_w0, in whatever way."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, (ast.Import, ast.ImportFrom)):
            start = ""
            if isinstance(node, ast.ImportFrom):
                start = resolve_name("." * node.level + (node.module or ""), package) + "."
            names = (start + alias.name + "." for alias in node.names)
            yield from (x.removeprefix("sage_w0.") for x in names if x.startswith("sage_w0."))


@pytest.mark.parametrize(
    "line",
    [
        "from ..paper import purity",
        "from .. import paper",
        "from sage_w0 import lie, paper",
        "import os, sage_w0.paper.purity as p",
        "def f():\n    from ..paper.purity import predict",
    ],
)
def test_every_way_to_import_is_seen(line):
    assert any(name.startswith("paper.") for name in imported(line, "sage_w0.sums"))


@pytest.mark.parametrize("part", ALLOWED)
def test_a_part_imports_only_what_is_below_it(part):
    paths = SOURCE.joinpath(*part.split(".")).glob("*.py")
    sources = [path.read_text(encoding="utf-8") for path in paths]
    names = {name for source in sources for name in imported(source, f"sage_w0.{part}")}
    allowed = tuple(f"{each}." for each in ALLOWED[part] | {part})
    assert sources and not {name for name in names if not name.startswith(allowed)}


def test_the_papers_path_has_no_estimate_and_no_faster_method():
    for path in (SOURCE / "paper").glob("*.py"):
        names = imported(path.read_text(encoding="utf-8"), "sage_w0.paper")
        assert not [
            x for x in names if x.startswith(("runtime.work", "paper.listing", "paper.proof"))
        ]


def test_no_two_classes_or_functions_share_a_name():
    trees = (ast.parse(path.read_text(encoding="utf-8")) for path in SOURCE.rglob("*.py"))
    kinds = ast.ClassDef, ast.FunctionDef
    names = Counter(node.name for tree in trees for node in tree.body if isinstance(node, kinds))
    assert [name for name, count in names.items() if count > 1 and name[0] != "_"] == []


@pytest.mark.parametrize("part", ["sums", "questions", "api"])
def test_an_input_error_is_raised_only_where_the_input_is_read(part):
    for path in (SOURCE / part).rglob("*.py"):
        assert not re.search(
            "(raise|return) (Value|Type)Error", path.read_text(encoding="utf-8")
        ), path


def test_only_its_evaluator_reads_an_estimate():
    for path in SOURCE.rglob("*.py"):
        names = imported(path.read_text(encoding="utf-8"), "sage_w0")
        owners = {name.split(".estimate.")[0] for name in names if ".estimate." in name}
        assert owners <= {f"sums.{path.parent.name}"} and (not owners or path.stem == "evaluator")


@pytest.mark.parametrize("tool", ["mutants", "benchmark.__main__"])
def test_a_tool_that_no_test_runs_still_finds_what_it_imports(tool):
    assert callable(import_module(f"tests.{tool}").main)
