"""
Every public call, attribute and flag of release 0.1.0, against what that release answered.
The layout of a printed table is not part of that.

Run as a script, this prints the answers of whichever release it imports.
"""

import contextlib
import inspect
import io
import json
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import sage_w0
from sage_w0.__main__ import main

CALLS = """\
w0_signature(cartan_type="B3", weight=(2, 1, 0), basis="ambient", algorithm="freudenthal")
w0_signature("G2", {1: 3}, algorithm="branching", limit=10**8)
w0_signature("G2", [3, 0], limit=6200), w0_signature("A2", [30, 30], limit=9000)
w0_signature("A1", [10**50], algorithm="branching", limit=0)
(s.p, s.q, s.dimension, s.trace, s.is_pure(), s.is_mixed(), s + s, s * s, 2 * s, s._latex_())
type(s)(p=1, q=4), type(s)(1, 4)
w0_trace(cartan_type="E6", weight={4: 1}, basis="fundamental", limit=10**7)
c, c.kind, c.sign, c.signature, classify("B3", (1, 0, 0), basis="ambient")
is_radical(cartan_type="A2", weight=(2, 1, 0), basis="ambient")
purity_bounds(cartan_type="C3", limit=10**6), mixed_ideal_basis(cartan_type="B3", limit=10**6)
strongly_orthogonal_roots(cartan_type="B3", limit=10**6)
restriction_matrix(cartan_type="A3", limit=10**6).list()
w0_branching_rule(cartan_type="B3", limit=10**6)([1, 0, 0])
e, e.kind, e.sign, e.verify(), e._latex_()
bool(r), r.bound, r.algebra, len(r.checks), verify_theorem("G2")
chi([1, 2]), chi.classes(), "size" in chi._latex_(), chi.class_function(group=None).degree()
d, dict(d), d[2, 1], d.get((1, 0), 0), "trivial" in d, list(d.values()), d._latex_()
[(x.degree, x.b, x.label, x._latex_()) for x in d.keys()]
len(T), T.unfinished, T.rows, tuple(T[1]), T[1]._asdict(), T[1].signature, csv_of(T)
[all(str(x.dimension) in text for x in T) for text in (repr(T), T._latex_(), T._repr_html_())]
signature_table("B2", weights=[(1, 0), (2, 1)], basis="ambient", executor=pool, limit=10**6)[:]
plot_signatures(cartan_type="A3", bound=2, nodes=(1, 3), shade=True, limit=10**8)
shell("G2", "3,0"), shell("G2", "[3,", "0]", "--limit=10**9"), shell("A2", "--limit=inf", "1", "0")
shell("verify", "G2"), shell("tables")[0], shell("tables", "4"), shell(), shell("G2", "-1,0")
shell("G2", "3,0", "--limit=1"), shell("G2", "3,0", "--fast"), shell("G2", "-h")[0]
shell("--help")[0], w0_signature("A2", [1, 1], limit=None)
""".splitlines()


def shell(*arguments):
    out = io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(io.StringIO()):
        return main(list(arguments)), out.getvalue()


def csv_of(table):
    with tempfile.TemporaryDirectory() as folder:
        table.to_csv(path=Path(folder, "table.csv"))
        return Path(folder, "table.csv").read_text()


def answer(call):
    chi = sage_w0.zero_weight_character(cartan_type="G2", weight=[2, 1], limit=10**7)
    with ThreadPoolExecutor(1) as pool:
        names = {
            "s": sage_w0.w0_signature("G2", [3, 0]),
            "c": sage_w0.classify(cartan_type="E7", weight={7: 2}, check=True, limit=10**6),
            "e": sage_w0.explain(cartan_type="B7", weight={1: 3, 2: 1}, limit=10**6),
            "r": sage_w0.verify_theorem(cartan_type="B3", bound=3, limit=10**7),
            "T": sage_w0.signature_table(cartan_type="G2", level=1),
            "chi": chi,
            "d": chi.decomposition(),
            "pool": pool,
        }
        return repr(eval(call, {**globals(), **vars(sage_w0), **names}))


def parameters():
    functions = {name: getattr(sage_w0, name) for name in sage_w0.__all__ if name.islower()}
    return {
        name: [[x.name, x.kind.name] for x in inspect.signature(function).parameters.values()]
        for name, function in functions.items()
    }


def recorded():
    return json.loads((Path(__file__).parent / "data" / "first_release.json").read_text())


@pytest.mark.parametrize("k", range(len(CALLS)))
def test_a_call_answers_as_it_did(k):
    # A line of LaTeX that is too wide for the page is now broken.
    line_break = r" \\\\\n\\quad {}"
    unbroken = answer(CALLS[k]).replace("}" + line_break + r"\\text{", "").replace(line_break, "")
    assert unbroken == recorded()["answers"][k]


def test_every_parameter_is_still_there_and_in_its_order():
    for name, old in recorded()["parameters"].items():
        new = parameters()[name]
        assert [each for each in new if each in old] == old
        assert all(kind == "KEYWORD_ONLY" for own, kind in new if [own, kind] not in old)


if __name__ == "__main__":
    print(json.dumps({"parameters": parameters(), "answers": list(map(answer, CALLS))}, indent=1))
