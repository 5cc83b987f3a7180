"""
The tables in the manual against the code.

Run as a module, this prints the rows for the exceptional forms.
"""

import re
from contextlib import suppress

import pytest

import sage_w0
from sage_w0 import pure_weights, real_forms
from sage_w0.theorem import ideal
from tests.cases import DATA, EXCEPTIONAL
from tests.shrinking import modules

DOC = DATA.parents[1] / "doc"
REACH = re.findall(r"\| ``(.*)``", (DOC / "which.rst").read_text(encoding="utf-8"))


def evaluate(call):
    return eval(call.replace("^", "**"), vars(sage_w0).copy())


def exceptional_rows():
    def digits(labels):
        return "".join(map(str, labels))

    for name in EXCEPTIONAL:
        for form in real_forms(name)[:-1]:
            found = pure_weights(name, real_form=form)
            signs = [row[2].latex for row in found._layout().rows[: len(found.faces)]]
            faces = [
                f"`\\{{{','.join(map(str, x))}\\}}`: `{sign}`"
                for x, sign in zip(found.faces, signs)
            ]
            others = [
                f"{digits(x)} ({'+' if sign > 0 else '−'})" for x, sign in found.isolated.items()
            ]
            cells = [
                [f"{form.name} in {name}"],
                faces,
                others,
                list(map(digits, found.least_mixed)),
            ]
            yield "   " + " | ".join(", ".join(cell) or "none" for cell in cells)


def test_the_table_of_the_exceptional_forms_is_what_the_code_finds():
    assert "\n".join(exceptional_rows()) in (DOC / "real_forms.rst").read_text(encoding="utf-8")


class Admitted(Exception):
    """The estimate is within the limit, and the work would now begin."""


@pytest.mark.parametrize("call", REACH)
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
    print(*exceptional_rows(), sep="\n")
