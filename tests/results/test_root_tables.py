"""The paper's Tables 2 and 3 as results: what they print is true, and is what the code reads."""

import re
from math import floor

import pytest
from sage.combinat.root_system.root_system import RootSystem
from sage.misc.latex import latex
from sage.misc.persist import dumps, loads
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from sage_w0 import is_radical, paper_table, strongly_orthogonal_roots
from sage_w0.paper import orthogonal_roots, root_lattice
from tests.cases import labels_up_to, rank_of, types_up_to
from tests.display.test_latex import compiled
from tests.display.test_text_mode import COLUMNS, PAGES
from tests.results.test_exports import PACKAGES, csv_rows


def printed_row(number, name):
    """Return the one row for a type, and its n."""
    rank = rank_of(name)
    values = {"n": rank, "(2n+1)" if rank % 2 else "(2n)": rank // 2, str(rank): 0}
    rows = {row["type"]: list(row.values())[1] for row in paper_table(number).records()}
    [found] = [(rows[f"{name[0]}_{x}"], n) for x, n in values.items() if f"{name[0]}_{x}" in rows]
    return found


def value(text, **names):
    """Read a formula as a reader would, with none of the package's code."""
    python = re.sub(r"([ec])_(\w|\(.*?\))", r"\1(\2)", re.sub(r"(\d)([ni])", r"\1*\2", text))
    python = re.sub(
        r"sum\((.*?), i = 1\.\.(n-1|n|floor\S*\))\)", r"sum(\1 for i in upto(\2))", python
    )
    return eval(python, {"floor": floor, "upto": lambda last: range(1, last + 1), **names})


@pytest.mark.parametrize("name", types_up_to(9))
def test_the_printed_roots_are_strongly_orthogonal_and_give_w0(name):
    space, (text, n) = RootSystem(name).ambient_space(), printed_row(2, name)
    units, roots = (QQ ** space.dimension()).basis(), set()
    for part in text.strip("{}").split("; "):
        formula, _, last = part.partition(" for 1 <= i <= ")
        for i in range(1, value(last or "1", n=n) + 1):
            for sign in "+-":
                root = value(formula.replace("+-", sign), n=n, i=i, e=lambda k: units[k - 1])
                roots.add(tuple(root))
    all_roots = {tuple(x.to_vector()) for x in space.roots()}
    sums = {tuple(vector(x) + k * vector(y)) for x in roots for y in roots for k in (1, -1)}
    assert roots <= all_roots and not sums & all_roots
    if name != "G2":  # There Sage has another chamber.
        assert roots == {tuple(x.to_vector()) for x in strongly_orthogonal_roots(name)}
    image = space.rho().to_vector()
    for root in map(vector, roots):
        image -= 2 * (image * root) / (root * root) * root
    assert all(image * x.to_vector() < 0 for x in space.simple_roots())


@pytest.mark.parametrize("name", types_up_to(9))
def test_the_printed_congruences_cut_out_the_root_lattice(name):
    (text, n), inverse = printed_row(3, name), RootSystem(name).cartan_matrix().inverse()
    rules = [] if text == "always" else [x.split(" = 0 mod ") for x in text.split(", and ")]
    for labels in labels_up_to(rank_of(name), 2):
        names = {"n": n, "c": dict(enumerate(labels, 1)).get}
        holds = not any(value(total, **names) % value(modulus, n=n) for total, modulus in rules)
        assert holds == ((inverse * vector(labels)).denominator() == 1) == is_radical(name, labels)


def test_the_tables_are_made_from_the_rows_that_are_read(monkeypatch, request):
    for cached in (root_lattice.congruences, orthogonal_roots._in_simple_roots):
        cached.cache_clear()
        request.addfinalizer(cached.cache_clear)
    monkeypatch.setitem(root_lattice.TABLE_3, "G_2", [([root_lattice.LabelSum(1, 1)], 5)])
    assert printed_row(3, "G2")[0] == "c_1 = 0 mod 5" and not is_radical("G2", [1, 0])
    monkeypatch.setitem(orthogonal_roots.TABLE_2, "F_4", [orthogonal_roots.Roots({4: 1})])
    assert (
        printed_row(2, "F4")[0] == "{e_4}"
        and str(strongly_orthogonal_roots("F4")) == "[(0, 0, 0, 1)]"
    )


@pytest.mark.parametrize("number", [2, 3])
def test_a_table_has_the_exports_of_every_table(number, tmp_path):
    table = paper_table(number)
    assert table.number == number and loads(dumps(table)) == table
    assert csv_rows(table, tmp_path) == table.records() and len(table.records()) == 10
    assert "Output written" in compiled([rf"\[{latex(table)}\]"], tmp_path)


@pytest.mark.parametrize("document", [*PAGES, *COLUMNS])
def test_the_tables_fit_any_page(document, tmp_path):
    sources = [paper_table(k).to_latex(longtable=document in PAGES) for k in (2, 3)]
    assert "Output written" in compiled(sources, tmp_path, PACKAGES, document)
