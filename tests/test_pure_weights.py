"""Table 1 for real forms, and the verdicts that follow from it."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.combinat.root_system.cartan_type import CartanType
from sage.rings.infinity import Infinity

from sage_w0 import (
    classify,
    explain,
    mixed_ideal_basis,
    plot_signatures,
    pure_weights,
    purity_bounds,
    real_forms,
    w0_signature,
)
from sage_w0.lie.adjoint import adjoint_of
from sage_w0.theorem import faces, purity, real_table
from sage_w0.theorem.real_steps import AboveMixed, SmallCase
from tests.cases import EXCEPTIONAL, marks, radical_weights, read_json, types_up_to, weight, weights

FORMS = [(name, form.name) for name in EXCEPTIONAL for form in real_forms(name)[:-1]]


@cache
def table(name, form):
    return pure_weights(name, real_form=form)


@pytest.mark.parametrize("row", read_json("pure_weights.json"), ids=lambda row: row["real_form"])
def test_known_tables(row):
    found = table(row["type"], row["real_form"])
    assert found.faces == list(map(tuple, row["faces"]))
    assert found.isolated == {tuple(x["weight"]): x["sign"] for x in row["isolated"]}
    assert found.least_mixed == list(map(tuple, row["least_mixed"]))
    for x in row["signs_on_faces"]:
        assert classify(row["type"], x["weight"], real_form=row["real_form"]).sign == x["sign"]


@pytest.mark.parametrize("name, form", FORMS)
def test_every_exceptional_form_closes_and_verifies_with_no_search(name, form, monkeypatch):
    found = table(name, form)
    monkeypatch.setattr(faces.Faces, "find", None)
    assert len(FORMS) == 12 and found.verify() is True


@pytest.mark.parametrize("name", types_up_to(8))
def test_the_search_proves_the_papers_theorem_again(name, monkeypatch):
    bounds, basis, rank = purity_bounds(name), mixed_ideal_basis(name), int(name[1:])
    monkeypatch.setattr(purity, "bounds", None)
    found = pure_weights(name)
    assert found.least_mixed == basis and found.verify()
    assert found.faces == [(i,) for i, (_, m, _) in bounds.items() if m is Infinity]
    assert [(-1) ** int(int(bounds[i][0]) * a) for (i,), (a,) in zip(found.faces, found.signs)] == [
        bounds[i][2] for (i,) in found.faces
    ]
    assert found.isolated == {
        tuple(k * p * (i == j) for j in range(1, rank + 1)): sign**k
        for i, (p, m, sign) in bounds.items()
        for k in range(1, 0 if m is Infinity else m + 1)
    }


@pytest.mark.parametrize(
    "name, form, words",
    [
        ("B4", "so(1,8)", r"\(1, 0, 0, 0\) has no invariants"),
        ("G2", "compact", r"\(1, 0\) has no invariants"),
        ("B20", "so(1,40)", "has no invariants"),
        ("C4", "sp(2,2)", r"ray \(0, 1, 0, k\) stays open"),
        (CartanType("C4").relabel({1: 4, 2: 3, 3: 2, 4: 1}), "sp(2,2)", r"ray \(k, 0, 1, 0\)"),
    ],
)
def test_what_is_only_observed_is_refused(name, form, words):
    with pytest.raises(ValueError, match=words):
        pure_weights(name, real_form=form)


def test_a_relabelled_type_has_its_own_nodes():
    found = pure_weights(CartanType("F4").dual(), real_form="FII")
    assert (found.faces, found.least_mixed) == ([(1, 3, 4), (2, 3, 4)], [(1, 1, 0, 0)])
    assert found.verify() and "(-1)^(c3 + c4)" in repr(found)


def edited_tables():
    fii, evi, eiii = table("F4", "FII"), table("E7", "EVI"), table("E6", "EIII")
    first, other = fii.witnesses
    one, least = Fraction(1), evi.least_mixed

    def witness(**fields):
        return replace(fii, witnesses=[replace(first, **fields), other])

    return {
        "a face with one more node": replace(
            fii, faces=[(1, 2, 3, 4)], signs=[(one, one, one, 0)], witnesses=[first], least_mixed=[]
        ),
        "a face dropped": replace(fii, faces=fii.faces[:1], signs=fii.signs[:1], witnesses=[first]),
        "a face that is not largest": replace(
            fii,
            faces=[*fii.faces, (1,)],
            signs=[*fii.signs, (one,)],
            witnesses=[first, other, first],
        ),
        "a face with no witness": replace(fii, faces=[*fii.faces, (3, 4)]),
        "a wrong sign on a face": replace(fii, signs=[(one, one, 0), fii.signs[1]]),
        "no sign on a face": replace(fii, signs=[None, fii.signs[1]]),
        "another component": witness(word=other.word),
        "no parameters": witness(parameters=(0,) * len(first.parameters)),
        "a float": witness(parameters=tuple(map(float, first.parameters))),
        "the modulus 1": witness(modulus=1),
        "a modulus that overflows": witness(modulus=2**61 - 1),
        "a coweight that w moves": witness(y=tuple(a + 4 for a in first.y)),
        "a wrong isolated sign": replace(evi, isolated={x: -k for x, k in evi.isolated.items()}),
        "an isolated weight dropped": replace(evi, isolated=dict(list(evi.isolated.items())[1:])),
        "a mixed weight as isolated": replace(evi, isolated={**evi.isolated, least[0]: 1}),
        "a weight of a face as isolated": replace(fii, isolated={(1, 0, 0, 0): -1}),
        "zero as isolated": replace(evi, isolated={**evi.isolated, (0,) * 7: 1}),
        "a pure weight as mixed": replace(fii, least_mixed=[(0, 0, 0, 1)]),
        "a mixed weight that is not least": replace(fii, least_mixed=[(0, 0, 1, 1), (0, 0, 1, 2)]),
        "a non-radical weight": replace(eiii, least_mixed=[*eiii.least_mixed, (0, 0, 0, 0, 0, 1)]),
        "a negative label": replace(fii, least_mixed=[(0, -1, 1, 1)]),
        "another form's name": replace(fii, form=replace(fii.form, name="FI")),
        "another form": replace(fii, form=real_forms("F4")[0]),
        "a form with no invariants": replace(table("B2", "split"), form=real_forms("B2")[1]),
        **{
            f"least mixed {k} dropped": replace(evi, least_mixed=least[:k] + least[k + 1 :])
            for k in range(13)
        },
    }


def test_no_edited_table_verifies():
    assert [name for name, edited in edited_tables().items() if edited.verify() is not False] == []


@given(
    st.sampled_from([5, 7, 11, 25, 35, 101]), st.lists(st.integers(0, 3), max_size=12), st.randoms()
)
def test_no_modulus_or_parameter_lets_a_false_face_pass(modulus, word, random):
    true = table("F4", "FII").witnesses[0]
    parameters = tuple(random.randrange(modulus) for _ in true.parameters)
    witness = replace(true, word=tuple(word), parameters=parameters, modulus=modulus)
    fii = faces.Faces(weight("F4", {}).type, (0, 1, 2), real_table.Budget(None))
    assert fii.exponents((3, 4), witness) is None


def test_editing_a_result_changes_no_verdict():
    pure_weights("F4", real_form="FII").least_mixed.clear()
    assert explain("F4", [0, 0, 5, 5], real_form="FII").verify()


@settings(max_examples=200)
@given(radical_weights(types_up_to(6), 5) | weights(types_up_to(6), 3), st.data())
def test_a_verdict_agrees_with_a_computed_signature(case, data):
    form = data.draw(st.sampled_from(real_forms(case[0])))
    verdict, (p, q) = classify(*case, real_form=form), w0_signature(*case, real_form=form)
    nothing = "non-radical" if classify(*case).kind == "non-radical" else "no invariants"
    assert verdict.kind == ("mixed" if p and q else "pure" if p or q else nothing)
    assert verdict.sign == (None if verdict.kind != "pure" else 1 if p else -1)
    certificate = explain(*case, real_form=form)
    assert (certificate.kind, certificate.sign) == (verdict.kind, verdict.sign)
    assert certificate.verify() and verdict.kind in repr(certificate)


@pytest.mark.parametrize(
    "name, form", [("F4", "FII"), ("C3", "sp(1,2)"), ("D4", "so*(8)"), ("D5", "so(3,7)")]
)
def test_the_faces_hold_at_large_labels(name, form):
    for face in table(name, form).faces:
        for extra in (0, 2):
            labels = {i: 4 * 10**9 * i + extra for i in face}
            assert classify(name, labels, real_form=form, check=True).kind != "mixed"


@pytest.mark.parametrize(
    "name, labels, form, expected",
    [
        ("F4", [10**50, 1, 0, 7], "FII", ("pure", -1)),
        ("E8", [10**50] * 8, "EIX", ("mixed", None)),
        ("E8", [10**50] * 8, "compact", ("no invariants", None)),
        ("A3000", [1] * 3000, "su(1500,1501)", ("mixed", None)),
        ("F4xG2", [10**50, 1, 0, 7, 0, 1], "FII x G", ("pure", 1)),
        ("F4xB2", [0, 0, 9, 9, 1, 0], "FII x so(1,4)", ("no invariants", None)),
        ("F4xB2", [0, 0, 9, 9, 0, 2], "FII x so(1,4)", ("mixed", None)),
        ("B9xA1", [10**9] * 9 + [2], "so(4,15) x su(2)", ("no invariants", None)),
        ("F4xA1", [0, 0, 9, 9, 1], "FII x su(2)", ("non-radical", None)),
        ("C4", [0, 1, 0, 10**9], "sp(2,2)", ("pure", 1)),
        ("B20", {1: 2, 2: 1}, "so(1,40)", ("pure", -1)),
    ],
    ids=lambda value: str(value)[:16],
)
def test_verdicts_at_any_size(name, labels, form, expected):
    verdict, certificate = (
        classify(name, labels, real_form=form),
        explain(name, labels, real_form=form),
    )
    assert (verdict.kind, verdict.sign) == (certificate.kind, certificate.sign) == expected
    assert name == "A3000" or certificate.verify()


def test_no_forged_certificate_for_a_real_form_verifies():
    face, above = (explain("F4", x, real_form="FII") for x in ([5, 1, 0, 7], [0, 0, 5, 7]))
    product = explain("F4xB2", [0, 0, 5, 7, 0, 2], real_form="FII x so(1,4)")
    small = explain("B2", [2, 0], real_form="so(1,4)")

    def with_step(certificate, step=None, **fields):
        step = step or replace(certificate.arguments[0][1][0], **fields)
        return replace(certificate, highest=(step.weight,), arguments=((0, (step,)),))

    def f4(*labels):
        return weight("F4", labels)

    mixed = (f4(0, 0, 1, 1), 1)
    b3 = [weight("B3", x) for x in ([3, 1, 2], [1, 0, 0], [2, 1, 2])]
    forgeries = [
        replace(face, sign=-1),
        replace(with_step(face, sign=-1), sign=-1),
        replace(face, form=None),
        replace(face, form=replace(face.form, name="FI")),
        replace(face, highest=above.highest),
        with_step(face, weight=mixed[0], parts=(mixed,)),
        with_step(face, weight=mixed[0], parts=(mixed,), nodes=(1, 2, 3, 4)),
        with_step(face, parts=()),
        with_step(above, weight=f4(0, 0, 1, 0), parts=((f4(0, 0, 0, 1), -1),)),
        with_step(above, target=f4(0, 0, 1, 0), parts=((f4(0, 0, 4, 7), 1),), signature=(0, 1)),
        with_step(above, SmallCase(f4(1, 0, 0, 0), (1, 1))),
        replace(product, arguments=product.arguments[:1]),
        replace(small, kind="no invariants", sign=None),
        replace(explain("B2", [2, 0]), form=small.form),
        with_step(
            explain("B3", [2, 1, 2], real_form="so(2,5)"),
            AboveMixed(
                b3[0], ((b3[1], 1),), b3[2], w0_signature("B3", [2, 1, 2], real_form="so(2,5)")
            ),
        ),
    ]
    assert [k for k, each in enumerate(forgeries) if each.verify() is not False] == []


def test_a_picture_is_drawn_from_the_table():
    pytest.importorskip("sage.plot.all")
    found = marks(plot_signatures("F4", 40, nodes=(3, 4), real_form="FII"))
    counts = {name: len(points.xdata) for name, points in found.items()}
    assert counts == {"pure $+$": 61, "pure $-$": 20, "mixed": 1600, "ideal's basis": 1}


@pytest.mark.parametrize("name", ["A3", "B3", "C3", "D4", "G2", "F4"])
def test_the_root_vectors_commute_as_their_roots_add(name):
    adjoint, p = adjoint_of(weight(name, {}).type), 10007
    unit = np.eye(adjoint.dimension, dtype=np.int64)
    elements = [adjoint.exp(a, 1, unit, p) for a in range(len(adjoint.roots))]
    roots = set(map(tuple, adjoint.roots.tolist())) | {(0,) * int(name[1])}
    for (a, x), (b, y) in combinations(zip(adjoint.roots, elements), 2):
        assert ((x @ y - y @ x) % p).any() == (tuple(a + b) in roots)
