"""What is printed compares as it is printed."""

import re

import pytest

from sage_w0 import classify, paper_table, real_forms, signature_table, zero_weight_character
from tests.cases import adjoint


def test_a_verdict_is_equal_to_its_kind_and_its_text_and_to_no_other():
    cases = [[1, 0], [2, 0], [0, 2], [0, 1]]
    verdicts = [classify("so(1,4)", labels) for labels in cases] + [classify("G2", [3, 0])]
    texts = ["no invariants", "pure of sign +1", "pure of sign -1", "non-radical", "mixed"]
    for verdict, own in zip(verdicts, texts):
        assert [x for x in texts if verdict == x] == [own] == [str(verdict)]
        assert [x for x in texts if x != verdict] == [x for x in texts if x != own]
        assert verdict == verdict.kind and verdict in {verdict.kind} and verdict != 1
        assert [x for x in verdicts if x == verdict] == [verdict]
    checked = classify("G2", [0, 1], check=True)
    assert checked == "pure of sign -1" and checked == str(checked) and checked != "pure +"


@pytest.mark.parametrize(
    "table",
    [signature_table("so(2,5)", 3), signature_table("B3", 2, basis="ambient"), paper_table(4)],
)
def test_a_column_prints_what_its_rows_hold(table):
    _, header, _, *lines = (re.split("  +", x.strip()) for x in repr(table).splitlines())
    for row, cells in zip(table, lines, strict=True):
        assert all(str(getattr(row, x)) == cell for x, cell in zip(header, cells) if x != "Table 1")


def test_the_word_of_a_class_is_equal_to_the_list_that_is_printed():
    chi = adjoint("B3")
    for row, line in zip(chi.classes(), repr(chi).splitlines()[3:], strict=True):
        assert row.word == eval(line.split("  ")[0]) and not row.word != list(row.word)  # noqa: SIM202


@pytest.mark.parametrize("name", ["A3", "B3", "D4", "G2", "A1xG2"])
def test_an_irreducible_is_equal_to_its_names_alone(name):
    rank = sum(map(int, re.findall("[0-9]", name)))
    decomposition = zero_weight_character(name, [2] * rank).decomposition()
    assert decomposition == str(decomposition) and decomposition != "0"
    for x in decomposition:
        assert [y for y in decomposition if y == str(x)] == [x] and x != "nothing"
        assert [y for y in decomposition if y == x.label] == [x]
        assert dict(decomposition)[str(x)] == decomposition[x]


@pytest.mark.parametrize("name", ["A3", "D4", "E6", "A1xG2"])
def test_a_form_is_equal_to_its_names_alone(name):
    forms = real_forms(name)
    for form in forms:
        assert [x for x in forms if x == form.name] == [form] and form == str(form) != "EIX"
    assert forms.index("compact") == len(forms) - 1 and "EIX" not in forms
