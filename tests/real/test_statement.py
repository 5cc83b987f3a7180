"""The printed table of a real form, read back from its text alone, against signatures."""

import re
from fractions import Fraction
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st
from sage.combinat.root_system.cartan_type import CartanType

from sage_w0 import classify, pure_weights, real_forms
from tests.cases import computed_verdict, forms_up_to, labels_up_to, long_if

_PATTERN = re.compile(r"\(([^()]*,[^()]*|[^()/]*)\)(?:, |$| with )")


def written_out(text):
    """Replace the dots in a sum by the terms between, which go on as the first three do."""

    def terms(match):
        numbers = [(int(a or 1), int(i)) for a, i in re.findall(r"(?:(\d+)\*)?c(\d+)", match[0])]
        (a, i), (b, j), (_, last) = numbers
        steps = range((last - i) // (j - i) + 1)
        return " + ".join(f"{a + k * (b - a)}*c{i + k * (j - i)}" for k in steps)

    term = r"(?:\d+\*)?c\d+"
    return re.sub(rf"{term} \+ {term} \+ \.\.\. \+ {term}", terms, text)


def compiled(text):
    text = re.sub(r"(.*) (odd|even)$", lambda x: f"{x[1]} = {int(x[2] == 'odd')} mod 2", text)
    text = re.sub(r"(.*) (!?=) (\d+) mod (\d+)", r"(\1) % \4 \2 \3", written_out(text))
    text = re.sub(r"/(\d+)", r"*Fraction(1, \1)", text.replace(" = ", " == "))
    return compile(text.replace("^", "**"), "the table", "eval")


class Line:
    """One printed line. Calling it on labels gives its verdict, or None if it does not fit."""

    def __init__(self, text, rank):
        weights, verdict = re.split(r"  +", text)
        self.patterns = []
        while match := _PATTERN.match(weights):
            entries, weights = match[1].split(", "), weights[match.end() :]
            if "..." in entries:
                place = entries.index("...")
                entries[place : place + 1] = ["0"] * (rank + 1 - len(entries))
            assert len(entries) == rank
            self.patterns.append(compiled(f"[{', '.join(entries)}]"))
        self.patterns = self.patterns or [compiled("labels")]
        self.uses_k = "k" in text.split("  ")[0]
        conditions = weights.split(" and ") if weights not in ("", "all others") else []
        self.conditions = list(map(compiled, conditions))
        self.kind, _, sign = verdict.partition(" of sign ")
        self.sign = compiled(sign or "None")

    def __call__(self, labels):
        names = {f"c{i}": a for i, a in enumerate(labels, 1)}
        names.update(labels=list(labels), Fraction=Fraction)
        for names["k"] in range(max(labels) + 1 if self.uses_k else 1):
            fits = any(eval(x, names) == list(labels) for x in self.patterns)
            if fits and all(eval(x, names) for x in self.conditions):
                return self.kind, eval(self.sign, names)
        return None


def lines_of(table):
    text = repr(table).split("\nThe first line that fits decides.")[0].splitlines()[3:]
    return [Line(line, table.algebra.rank) for line in text]


def read(lines, labels):
    return next(filter(None, (line(labels) for line in lines)))


def weights_near_the_generators(table):
    """Return small weights, and sums of a few generators, which lie on the small faces."""
    weights = sorted({x for x, _ in table.generators}, key=sum)
    generators = [x for k, x in enumerate(weights) if k < 20 or classify(table.form, x).sign]
    sums = {
        tuple(a * j + b * k for a, b in zip(x, y))
        for x, y in product(generators, repeat=2)
        for j, k in ((1, 0), (2, 0), (3, 0), (1, 1), (2, 1), (5, 2))
    }
    rank = table.algebra.rank
    sums |= {(*[0] * i, k, *[0] * (rank - 1 - i)) for i in range(rank) for k in range(10)}
    return sums | set(labels_up_to(table.algebra.rank, 4))


@pytest.mark.parametrize(
    "form",
    [long_if(x.algebra.rank > 4, x) for x in forms_up_to(8)],
    ids=lambda form: f"{form.algebra}-{form.name}",
)
def test_the_printed_lines_are_true_and_none_can_be_dropped(form):
    table = pure_weights(form)
    lines, needed = lines_of(table), set()
    for labels in labels_up_to(
        form.algebra.rank, {1: 12, 2: 8, 3: 6, 4: 4, 5: 3}.get(form.algebra.rank, 2)
    ):
        assert read(lines, labels) == computed_verdict(form, labels), labels
    for labels in weights_near_the_generators(table):
        verdict = classify(form, labels)
        fitting = [(k, x) for k, line in enumerate(lines) if (x := line(labels))]
        assert fitting[0][1] == (verdict.kind, verdict.sign), labels
        if len(fitting) == 1 or fitting[1][1] != fitting[0][1]:
            needed.add(fitting[0][0])
    # In type D, a table for every q has a line that is needed only in type B.
    is_for_both_types = form.algebra.name[0] == "D" and "for every q" in repr(table)
    assert len(needed) == len(lines) - is_for_both_types


@pytest.mark.parametrize("name, nodes", [("D4", [1, 2, 3]), ("D4", [1, 4]), ("D5", [1, 3])])
def test_the_lines_of_a_diagram_that_a_symmetry_has_moved(name, nodes):
    table = pure_weights(name, real_form=nodes)
    lines = lines_of(table)
    for labels in labels_up_to(table.algebra.rank, 4):
        assert read(lines, labels) == computed_verdict(table.form, labels), labels


@pytest.mark.parametrize("form", ["so(3,6)", "so(1,8)", "su(1,4)"])
def test_the_lines_of_a_relabelled_type(form):
    letter = "A" if form.startswith("su") else "B"
    table = pure_weights(CartanType([letter, 4]).relabel({1: 3, 2: 1, 3: 4, 4: 2}), real_form=form)
    lines = lines_of(table)
    for labels in labels_up_to(4, 4):
        assert read(lines, labels) == computed_verdict(table.form, labels), labels


@given(
    st.sampled_from(["so(2,61)", "so(3,61)", "so(2,42)", "su(1,30)", "su(2,21)", "sp(1,20)"]),
    st.data(),
)
def test_the_shortened_lines_of_a_high_rank(form, data):
    table = pure_weights(form)
    terms = data.draw(st.lists(st.sampled_from([x for x, _ in table.generators]), max_size=2))
    labels = [sum(column) for column in zip([0] * table.algebra.rank, *terms)]
    for node in data.draw(st.lists(st.integers(-5, 9), max_size=2)):
        labels[node] += 1
    assert read(lines_of(table), labels) == computed_verdict(table.form, labels, "auto")


@pytest.mark.parametrize("family, least", [("so(2", 9), ("so(1", 6), ("su(1", 4), ("sp(1", 4)])
def test_a_table_in_the_stable_range_says_for_which_q_it_holds(family, least):
    for q in (least, least + 1, 1001):
        text = repr(pure_weights(f"{family},{q})"))
        assert f"{family},q) for every q >= {least}:" in text and len(text.splitlines()) < 15
    assert "every q" not in repr(pure_weights(f"{family},{least - 1})"))


def test_the_signs_are_in_their_simplest_form():
    assert "(-1)^(c1 + c2 + c3)\n" in repr(pure_weights("FII"))
    assert "(-1)" not in repr(pure_weights("so*(10)")) and "mod 4" in repr(pure_weights("so*(10)"))
    assert "all others  pure of sign (-1)^c2\n" in repr(pure_weights(real_forms("B3")[2]))
