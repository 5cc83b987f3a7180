"""The comparisons between methods again, with every threshold at its least."""

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from sage_w0 import (
    branching_table,
    classify,
    real_forms,
    signature_formula,
    w0_signature,
    zero_weight_character,
)
from sage_w0.lie.weyl_formula import dimension
from tests.cases import few_rows, radical_weights, read_json, read_rows, row_id, types_up_to, weight
from tests.shrinking import shrunk

KNOWN = read_json("weyl_characters.json")


@pytest.mark.parametrize("size", [1, 2, 3, 4, 7])
def test_no_sample_reaches_a_signature(size):
    rows = [row for row in read_rows("paper_tables.csv") if size == 4 or row["dimension"] < 5000]
    with shrunk(SAMPLE_SIZE=size, LARGEST_CACHED_RANK=None, _FEW_PATTERNS=None):
        for row in rows:
            found = w0_signature(row["type"], row["weight"], algorithm="freudenthal")
            assert found == (row["p"], row["q"])


@given(radical_weights(types_up_to(8), 4), st.integers(1, 8))
def test_the_recursion_against_the_papers_method(case, size):
    assume(dimension(weight(*case)) < 10**5)
    with shrunk(SAMPLE_SIZE=size):
        assert (
            len({w0_signature(*case, algorithm=x) for x in ("auto", "freudenthal", "branching")})
            == 1
        )


@pytest.mark.parametrize("row", KNOWN["characters"][::3], ids=row_id)
def test_known_characters(row):
    with shrunk(_BLOCK=23, LARGEST_CACHED_RANK=None):
        chi = zero_weight_character(row["type"], row["weight"], algorithm="freudenthal")
        assert [chi(word) for word in KNOWN["classes"][row["type"]]] == row["traces"]


@settings(max_examples=20)
@given(radical_weights(types_up_to(3), 6), st.sampled_from([6, 62]))
def test_every_class_by_the_recursion_and_by_vertices(case, bits):
    expected = zero_weight_character(*case).classes()
    with shrunk(_WORD_BITS=bits):
        for algorithm in ("auto", "freudenthal", "vertices"):
            assert zero_weight_character(*case, algorithm=algorithm).classes() == expected


@settings(max_examples=20)
@given(few_rows(5, 5))
def test_every_class_by_rows(case):
    expected = zero_weight_character(*case, algorithm="freudenthal").classes()
    with shrunk():
        assert zero_weight_character(*case, algorithm="rows").classes() == expected


@given(radical_weights(types_up_to(3) + ["A4", "C4", "D4"], 4), st.data())
def test_real_forms_against_the_matrices(case, data):
    assume(dimension(weight(*case)) < 1500)
    form = data.draw(st.sampled_from(real_forms(case[0])[1:]))
    expected = w0_signature(*case, real_form=form, algorithm="matrices")
    with shrunk(SAMPLE_SIZE=data.draw(st.integers(1, 4))):
        for algorithm in ("auto", "freudenthal", "vertices"):
            assert w0_signature(*case, real_form=form, algorithm=algorithm) == expected
        assert classify(*case, real_form=form, check=True).signature == expected


def test_a_formula_and_a_restriction():
    expected = signature_formula("G2", [1, 0]), branching_table("A3", [1, 2, 3])
    with shrunk():
        assert (signature_formula("G2", [1, 0]), branching_table("A3", [1, 2, 3])) == expected
