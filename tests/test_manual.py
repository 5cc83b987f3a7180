"""
The tables in the manual against the code.

Run as a module, this prints the page of tables for real forms.
"""

import re
from contextlib import suppress

import pytest

import sage_w0
from sage_w0 import pure_weights, real_forms
from sage_w0.display.latex.text_mode import in_text_mode
from sage_w0.display.notation import boxed_latex
from sage_w0.lie.stable_range import stable_range
from sage_w0.paper.proof import ideal
from sage_w0.real.search.exclusions import Ray
from tests.cases import DATA, EXCEPTIONAL, forms_up_to, long_if
from tests.shrinking import modules

DOC = DATA.parents[1] / "doc"
REACH = re.findall(r"\n +\| ``(.*)``", (DOC / "performance.rst").read_text(encoding="utf-8"))


def evaluate(call):
    return eval(call.replace("^", "**"), vars(sage_w0).copy())


PAGE = r"""
Tables for real forms
=====================

.. This page is the output of "python -m tests.test_manual", and a test compares the two.

These are the tables of :func:`~sage_w0.pure_weights`. They are this package's own results, and have
not been refereed; :doc:`real_proof` has the argument.

In each table, **the first line that fits decides**. The weight has the Dynkin label `c_i` at node
`i`, in Bourbaki's numbering, and `k` stands for any of `0, 1, 2, \dots`. A table that holds for all
large `q` is written out for one of them.

A complex simple group, seen as a real one, has two copies of a type and no black nodes. The paper's
Table 1 and its rule for products apply to it. That is why `\mathfrak{so}(1,3)` is not listed here.
"""

SECTIONS = {
    "Real rank 1": [
        *(f"so(1,{q})" for q in (2, 4, 5, 100)),
        *(f"su(1,{q})" for q in (2, 3, 100)),
        *(f"sp(1,{q})" for q in (1, 2, 3, 100)),
    ],
    "Real rank 2": [
        *(f"so(2,{q})" for q in (3, 4, 5, 6, 7, 8, 101)),
        *(f"s{x}(2,{q})" for x in "up" for q in (2, 3, 4, 5, 6, 100)),
        *("sl(3,R)", "sp(4,R)", "sl(3,H)", "so*(8)", "so*(10)"),
    ],
    "The exceptional forms": [x.name for name in EXCEPTIONAL for x in real_forms(name)[:-1]],
}


def as_rst(line):
    """Write a line with its words as text, and its formulas as mathematics."""
    return in_text_mode("".join(map(boxed_latex, line)), 1000).replace("$", "`")


def tables_page():
    lines = PAGE.strip().splitlines()
    for section, names in SECTIONS.items():
        lines += ["", section, "-" * len(section)]
        for name in names:
            table = pure_weights(name)
            layout, title = table._layout(), f"{name}, of type {table.algebra}"
            if family := re.search(r"(\S+) for every q >= (\d+)", repr(table)):
                title = f"{family[1]} for q ≥ {family[2]}"
            lines += ["", title, "~" * len(title), ""]
            if family:
                lines += [
                    f"The table is written for {name}. " + " ".join(map(as_rst, layout.notes[2:])),
                    "",
                ]
            lines += [".. csv-table::", "   :header-rows: 1", "   :delim: |", ""]
            rows = [layout.header, *layout.rows]
            lines += ["   " + " | ".join(as_rst([cell]) for cell in row) for row in rows]
    return "\n".join(lines) + "\n"


def test_the_page_of_tables_is_what_the_code_finds():
    assert tables_page() == (DOC / "real_tables.rst").read_text(encoding="utf-8")


@pytest.mark.long
def test_the_forms_that_need_a_ray_are_those_that_the_manual_lists():
    forms = [x for x in forms_up_to(8) if not stable_range(*x.algebra.factors, *x.by_factor())]
    found = {x.name for x in forms if Ray in map(type, pure_weights(x).exclusions)}
    in_type_b = {
        f"so({p},{q})" for p in range(3, 8) for q in range(p + 3, min(18 - p, 3 * p + 2), 2)
    }
    assert found == in_type_b | {"so(2,5)", "so(3,9)", "so(4,12)", "sp(2,2)", "sp(2,6)"}


class Admitted(Exception):
    """The estimate is within the limit, and the work would now begin."""


@pytest.mark.parametrize("call", [long_if(re.search("B500|B4000|so.4,1001", x), x) for x in REACH])
def test_the_default_limit_admits_what_the_manual_promises(call, monkeypatch):
    def begin(*_):
        raise Admitted

    # A search is charged as it goes, so it is run to its end.
    is_search = call.startswith(("pure_weights", "classify"))
    for module in [] if is_search else modules():
        monkeypatch.setattr(module, "run_all", begin, raising=False)
    monkeypatch.setattr(ideal, "basis", begin)
    with suppress(Admitted):
        evaluate(call)
    assert len(REACH) > 30


if __name__ == "__main__":
    print(tables_page(), end="")
