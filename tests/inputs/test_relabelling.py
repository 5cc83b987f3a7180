"""Relabelling the type and the input together changes no answer."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sage.combinat.root_system.cartan_type import CartanType
from sage.combinat.root_system.weyl_group import WeylGroup

import sage_w0
from sage_w0 import real_forms, w0_signature, zero_weight_character

TYPES = ["A2", "A3", "B2", "C2", "D2", "D3", "D4", "G2", "B1xC1", "A2xA2", "B2xB2", "A1xC2"]


def test_symmetries_of_the_diagram_do_not_hide_a_relabelling():
    d4 = CartanType("D4").relabel({1: 4, 2: 3, 3: 2, 4: 1})
    for each in (d4, d4.dual(), d4.cartan_matrix(), d4.dynkin_diagram(), d4.root_system()):
        assert w0_signature(each, {4: 2}, real_form="so(1,7)") == (1, 0)
    assert w0_signature([d4, "A1"], {4: 2}, real_form=["so(1,7)", "split"]) == (1, 0)
    b3b3 = CartanType("B3xB3").relabel({1: 4, 2: 5, 3: 6, 4: 1, 5: 2, 6: 3})
    options = {"basis": "ambient", "real_form": ["split", "compact"]}
    assert w0_signature(b3b3, (2, 0, 0, 0, 0, 0), **options) == (3, 0)


def test_the_groups_of_b2_and_c2_serve_under_either_numbering():
    chi = zero_weight_character(CartanType("B2").relabel({1: 2, 2: 1}), [2, 1])
    assert all(chi(w) == chi(w.reduced_word()) for name in ("B2", "C2") for w in WeylGroup(name))


@pytest.mark.parametrize("name", TYPES)
@settings(max_examples=8)
@given(data=st.data())
def test_no_function_notices(name, data):
    rank = CartanType(name).rank()
    names = data.draw(
        st.permutations(data.draw(st.sampled_from([range(1, rank + 1), "abcd"[:rank]])))
    )
    new = dict(enumerate(names, 1))
    moved = CartanType(name).relabel(new)
    nodes = data.draw(st.lists(st.integers(1, rank), max_size=2))
    labels = {i: data.draw(st.integers(1, 2)) for i in nodes}
    form = data.draw(st.sampled_from(real_forms(name)))
    first, second = (name, labels), (moved, {new[i]: a for i, a in labels.items()})

    def in_order(labels):
        return tuple(labels[names.index(node)] for node in moved.index_set())

    for call in (w0_signature, sage_w0.w0_trace, sage_w0.classify):
        expected = call(*first, real_form=form.name)
        assert call(*second, real_form=form.name) == expected
        assert call(*second, real_form=[new[i] for i in form.black_nodes]) == expected
    assert sage_w0.explain(*second, real_form=form.name).verify()
    space = moved.root_system().ambient_space()
    element = space.sum(a * space.fundamental_weight(i) for i, a in second[1].items())
    assert w0_signature(element, real_form=form.name) == w0_signature(*first, real_form=form)
    ambient = w0_signature(moved, element.to_vector(), basis="ambient", real_form=form.name)
    assert ambient == w0_signature(*first, real_form=form)
    chi, other = zero_weight_character(*first), zero_weight_character(*second)
    assert chi.decomposition() == other.decomposition()
    assert [(tuple(map(new.get, x.word)), x.trace) for x in chi.classes()] == [
        x[::2] for x in other.classes()
    ]
    assert [x.name for x in real_forms(moved)] == [x.name for x in real_forms(name)]
    assert sage_w0.purity_bounds(moved) == {
        new[i]: x for i, x in sage_w0.purity_bounds(name).items()
    }
    assert sage_w0.mixed_ideal_basis(moved) == sorted(
        map(in_order, sage_w0.mixed_ideal_basis(name))
    )
    assert tuple(sage_w0.restriction_matrix(moved)) == in_order(sage_w0.restriction_matrix(name))
    assert sage_w0.strongly_orthogonal_roots(moved) == [
        space(list(x.to_vector())) for x in sage_w0.strongly_orthogonal_roots(name)
    ]
    if sum(labels.values()) < 3:
        assert sage_w0.branching_table(*first)[:] == sage_w0.branching_table(*second)[:]
        spaces = [sage_w0.zero_weight_space(*x) for x in (first, second)]
        assert spaces[0].matrix([1, rank]) == spaces[1].matrix([new[1], new[rank]])
        assert spaces[0].invariants(form.name) == spaces[1].invariants(form.name)
