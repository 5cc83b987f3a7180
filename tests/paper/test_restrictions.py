"""``fold_signature`` takes a restriction by the rule of Table 2, and no other character."""

from collections import Counter
from itertools import product

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.weyl_characters import WeylCharacterRing
from sage.modules.free_module_element import vector
from sage.rings.rational_field import QQ

from sage_w0 import (
    WorkLimitError,
    fold_signature,
    restriction_matrix,
    w0_branch,
    w0_branching_rule,
    w0_signature,
)
from sage_w0.lie.weyl_formula import dimension
from sage_w0.paper.branching import summands_of
from tests.cases import types_up_to, weight, weights
from tests.shrinking import shrunk

REFUSED = "w0_branch, or with w0_branching_rule"


def without_charges(name, labels):
    rule, character = w0_branching_rule(name), WeylCharacterRing(name, style="coroots")(labels)
    return character.branch(WeylCharacterRing(rule.Stype(), style="coroots"), rule=rule)


def test_a_ring_with_no_charges_needs_a_type_where_w0_is_minus_one():
    assert fold_signature(without_charges("G2", (3, 0)), cartan_type="G2") == (1, 4)
    with pytest.raises(ValueError, match="cartan_type="):
        fold_signature(without_charges("G2", (3, 0)))
    with pytest.raises(ValueError, match="lost the charges"):
        fold_signature(without_charges("A3", (0, 1, 2)), cartan_type="A3")


def test_a_restriction_by_another_rule_is_refused():
    A1, A2, A3, pair = map(WeylCharacterRing, ["A1", "A2", "A3", "A1xA1"])
    for character, name in [
        (A2(3, 0, 0).branch(A1, rule="levi"), "A2"),
        (A2(2, 1, 0).branch(A1, rule="levi"), "A2"),
        (A3(2, 1, 1, 0).branch(pair, rule="levi"), "A3"),
        (w0_branch("B2", (0, 2)), "A3"),
        (w0_branch("B2", (0, 2)), "G2"),
        (w0_branch("A3", (0, 1, 2)), "B2"),
        (w0_branch("A3", (0, 1, 2)), "A2"),
        (A1.monomial(A1.space().from_vector((QQ**2)([QQ(1) / 4] * 2))), "A2"),
    ]:
        with pytest.raises(ValueError, match=REFUSED):
            fold_signature(character, cartan_type=name)


def is_invariant(character, name):
    """List every weight, carry it back, and try each simple reflection."""
    inverse, cartan = restriction_matrix(name).inverse(), CartanType(name).cartan_matrix()
    counts = Counter()
    for (labels, charges), count in summands_of(character).items():
        for ks in product(*(range(-k, k + 1, 2) for k in labels)):
            counts[tuple(vector([*ks, *charges][: inverse.nrows()]) * inverse)] += count
    images = (
        (x, vector(x) - x[i] * root) for x in counts for i, root in enumerate(cartan.columns())
    )
    return all(counts[x] == counts[tuple(image)] for x, image in images)


@given(weights(types_up_to(4), 3), st.data())
def test_a_restriction_with_a_summand_more_or_less_is_taken_just_if_it_is_invariant(case, data):
    assume(dimension(weight(*case)) < 500)
    with shrunk():
        name, character = case[0], w0_branch(*case)
        assert fold_signature(character, cartan_type=name) == w0_signature(*case)
        summand = character.parent().monomial(
            data.draw(st.sampled_from(sorted(character.support(), key=str)))
        )
        for changed in (character + summand, character - summand):
            if is_invariant(changed, name):
                assert fold_signature(changed, cartan_type=name) == fold_signature(changed)
            else:
                with pytest.raises(ValueError, match=REFUSED):
                    fold_signature(changed, cartan_type=name)


@pytest.mark.parametrize(
    "name, labels",
    [
        ("A2xA2", (0, 0, 1, 1)),
        ("A3xG2xA2", (1, 0, 1, 1, 0, 3, 0)),
        ("A1xA2", (10**30, 1, 1)),
        ("D2", (2, 4)),
        ("A12", "adjoint"),
        ("G2", (20, 20)),
        (CartanType("F4").dual(), (1, 0, 0, 0)),
        (CartanType("A5").subtype([2, 3, 4]), (0, 1, 2)),
    ],
    ids=str,
)
def test_a_restriction_from_any_type_is_taken(name, labels):
    character, expected = w0_branch(name, labels), w0_signature(name, labels)
    assert fold_signature(character, cartan_type=name) == expected
    assert fold_signature(character + character.parent().one(), cartan_type=name) == expected + (
        1,
        0,
    )
    assert fold_signature(0 * character, cartan_type=name) == (0, 0)


def test_the_factors_of_a_product_are_not_tested_apart():
    """Each factor alone sees two copies of a restriction, but they are paired wrongly."""
    character = w0_branch("G2xG2", (1, 0, 1, 0))
    ring = character.parent()
    kept = [x for x in character.support() if x.to_vector()[:4] == x.to_vector()[4:]]
    with pytest.raises(ValueError, match=REFUSED):
        fold_signature(sum(map(ring.monomial, kept)), cartan_type="G2xG2")


def test_a_huge_label_is_refused_before_its_weights_are_listed():
    with pytest.raises(WorkLimitError):
        fold_signature(w0_branch("A1xA1", [10**30, 0]), cartan_type="G2")
    with pytest.raises(WorkLimitError):
        fold_signature(w0_branch("A1xA1", [10**5, 10**5]), cartan_type="G2")
