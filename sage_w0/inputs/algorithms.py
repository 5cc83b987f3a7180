r"""The argument ``algorithm=``. Its values come from the list of evaluators."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from sage_w0.inputs.scalars import read_choice
from sage_w0.lie.satake import SatakeDiagram
from sage_w0.lie.weight import Weight
from sage_w0.questions.signature import BRANCHING, MATRICES
from sage_w0.sums.choice import AUTO, Question, evaluators_for
from sage_w0.sums.slice import IDENTITY

_QUESTIONS = {
    "signature": Question.SIGNATURE,
    "formula": Question.SIGNATURE,
    "character": Question.CHARACTER,
}


def algorithm_names(call: str) -> list[str]:
    r"""
    Return the values for a ``"signature"``, a ``"formula"`` or a ``"character"``.

    EXAMPLES::

        sage: from sage_w0.inputs.algorithms import algorithm_names
        sage: algorithm_names("signature")
        ['auto', ..., 'branching', 'matrices']
    """
    without_sums = [BRANCHING, MATRICES] if call == "signature" else []
    return [AUTO, *evaluators_for(_QUESTIONS[call]), *without_sums]


def read_algorithm(
    value: Any, call: str, weights: Iterable[Weight], form: SatakeDiagram | None = None
) -> str:
    """Return an algorithm for a call. It must serve the form, and give `m(0)` at the weights."""
    name = read_choice(value, "algorithm", names := algorithm_names(call))
    for_real_forms = [AUTO, MATRICES, *evaluators_for(Question.REAL_FORM)]
    if form and form.black_nodes and name not in for_real_forms:
        raise ValueError(
            f"algorithm={name!r} serves only split and quasi-split forms, and {form.name} is "
            "neither; leave out algorithm"
            + (f", or pass {MATRICES!r}" if MATRICES in names else "")
        )
    if evaluator := evaluators_for(_QUESTIONS[call]).get(name):
        for weight in weights:
            if weight.support and not evaluator(weight).serves(IDENTITY):
                raise ValueError(
                    f"algorithm={name!r} serves only {evaluator.scope}, and not {weight.type} with "
                    "this weight; leave out algorithm"
                )
    return name
