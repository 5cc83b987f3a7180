"""Offers, and the choice between them."""

from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st

from sage_w0 import WorkLimitError, w0_signature, zero_weight_character
from sage_w0.lie.weight import Weight
from sage_w0.paper.root_lattice import in_root_lattice
from sage_w0.questions import confirmation
from sage_w0.questions.real_form import fixed_space_sums
from sage_w0.runtime.work import DEFAULT_LIMIT, NO_LIMIT, Budget
from sage_w0.sums import choice
from sage_w0.sums.choice import EVALUATORS, Sums
from sage_w0.sums.elements import trace_of
from sage_w0.sums.kostant import Kostant
from sage_w0.sums.offers import Cost, Evaluator
from sage_w0.sums.recursion.evaluator import Recursion
from sage_w0.sums.slice import IDENTITY, W0
from sage_w0.weyl.classes import representatives
from tests.cases import read_rows, weight


def on_classes(highest):
    return [trace_of(highest.type, word) for word in representatives(highest.type)]


def cost_of(highest, sums, algorithm="auto", limit=NO_LIMIT):
    budget = Budget(limit)
    Sums(highest, algorithm).plan(sums, budget)
    return budget.spent


class Adjoint(Evaluator):
    """The example in the map of the code: there the zero weights are the Cartan subalgebra."""

    name = "adjoint"

    def serves(self, wanted):
        return wanted == IDENTITY and self._highest == self._highest.adjoint(self._type)

    def estimate(self, wanted, cost):
        cost.add(1)

    def value(self, wanted):
        return self._type.rank


def test_a_new_evaluator_needs_only_its_line_in_the_list(monkeypatch):
    with pytest.raises(WorkLimitError):
        w0_signature("E8", "adjoint", limit=10**4)
    monkeypatch.setattr(choice, "EVALUATORS", [Adjoint, *EVALUATORS])
    assert w0_signature("E8", "adjoint", limit=10**4) == (0, 8)
    assert w0_signature("E8", {1: 1}) == (35, 0)


def test_a_new_evaluator_is_a_second_method(monkeypatch):
    monkeypatch.setattr(choice, "EVALUATORS", [Adjoint, *EVALUATORS])
    monkeypatch.setattr(confirmation, "_QUICK", 10**5)
    monkeypatch.setattr(Adjoint, "value", lambda *_: 10)
    with pytest.raises(RuntimeError, match="by adjoint with freudenthal differ"):
        w0_signature("E8", "adjoint", algorithm="freudenthal", check=True)


@given(st.randoms(use_true_random=False))
def test_no_estimate_reaches_an_answer(generator):
    rows = [row for row in read_rows("paper_tables.csv") if len(row["weight"]) <= 4]
    row = generator.choice(rows)
    case = row["type"], row["weight"]
    traces = zero_weight_character(*case, algorithm="freudenthal").classes()
    add = Cost.add
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Cost, "add", lambda cost, _: add(cost, generator.randrange(1000)))
        for sample in ("sums.recursion.estimate.estimate_count", "lie.descent.Descent.estimate"):
            nonsense = generator.randrange(3)
            result = (nonsense, 0) if "Descent" in sample else nonsense
            patch.setattr(f"sage_w0.{sample}", lambda *_, result=result: result)
        assert w0_signature(*case) == (row["p"], row["q"])
        assert zero_weight_character(*case).classes() == traces


@given(st.sampled_from(["A3", "A5", "B4", "C5", "D5"]), st.lists(st.integers(0, 30), max_size=3))
def test_the_default_is_not_much_dearer_than_a_named_algorithm(name, first):
    multiples = (weight(name, {i: k * a for i, a in enumerate(first, 1)}) for k in count(1))
    highest = next(filter(in_root_lattice, multiples))
    for sums in ([IDENTITY, W0], on_classes(highest)):
        named = min(cost_of(highest, sums, x) for x in ("freudenthal", "vertices", "rows"))
        assert cost_of(highest, sums) <= 4 * named + DEFAULT_LIMIT // 1000


def test_two_evaluators_together_reach_further_than_either():
    highest = weight("A8", [8, 5, 4, 5, 5, 4, 3, 3])
    alone = [cost_of(highest, on_classes(highest), name) for name in ("freudenthal", "vertices")]
    assert cost_of(highest, on_classes(highest), limit=DEFAULT_LIMIT) < DEFAULT_LIMIT < min(alone)


@pytest.mark.parametrize("limit", [DEFAULT_LIMIT, NO_LIMIT])
def test_evaluators_are_mixed_even_if_one_alone_is_within_the_limit(limit):
    highest = weight("B6", [4, 0, 9, 8, 8, 0])
    alone = [cost_of(highest, on_classes(highest), name) for name in ("freudenthal", "vertices")]
    assert 2 * cost_of(highest, on_classes(highest), limit=limit) < min(alone) < DEFAULT_LIMIT


@pytest.mark.parametrize("evaluator", [each for each in EVALUATORS if each.can_be_named])
def test_an_offer_is_declined_just_past_its_cap(evaluator):
    bidder = evaluator(weight("A3", [1, 2, 1]))
    cost = bidder.offer(W0, set(), NO_LIMIT).cost
    assert bidder.offer(W0, set(), cost - 1).job is None
    assert (
        bidder.offer(W0, set(), cost).job()
        == w0_signature("A3", [1, 2, 1], algorithm="matrices").trace
    )


def test_one_run_of_the_recursion_is_paid_for_once_and_serves_every_class(monkeypatch):
    highest, runs, run = weight("E6", [1] * 6), [], Recursion._run
    assert cost_of(highest, [IDENTITY, W0]) == cost_of(highest, [IDENTITY])
    monkeypatch.setattr(Recursion, "_run", lambda *x, **y: runs.append(y) or run(*x, **y))
    zero_weight_character("E6", [1] * 6, algorithm="freudenthal").classes()
    w0_signature("E6", [1] * 6, algorithm="freudenthal")
    assert runs == [{"keep": True}, {"keep": False}]


def test_labels_of_a_million_digits_are_refused_by_their_length(monkeypatch):
    highest = weight("F4", [1 << 3_400_000] * 4)
    monkeypatch.setattr(Weight, "root_coordinates", None)
    monkeypatch.setattr(Weight, "labels", None)
    with pytest.raises(WorkLimitError):
        cost_of(highest, [IDENTITY], limit=DEFAULT_LIMIT)


def test_a_count_cut_short_by_a_low_cap_is_not_reused_under_a_high_one():
    highest = weight("B12", {1: 8, 2: 8})
    fresh, used = (fixed_space_sums(highest, tuple(range(1, 12)))[0].denominator for _ in range(2))
    assert used.estimate(10) < fresh.estimate(NO_LIMIT) == used.estimate(NO_LIMIT)


@pytest.mark.parametrize("label", [2, 4, 102, 1000])
@pytest.mark.parametrize("evaluator", EVALUATORS)
def test_every_evaluator_knows_the_rule_for_sl2(evaluator, label):
    bidder = evaluator(weight("A1", [label]))
    assert evaluator is not Kostant or not bidder.serves(W0)
    assert evaluator is Kostant or bidder.value(W0) == (-1) ** (label // 2)
    assert not bidder.serves(IDENTITY) or bidder.value(IDENTITY) == 1
