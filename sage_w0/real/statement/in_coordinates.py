r"""
The sets of weights of a theorem, with the coordinates `\lambda_i` in place of the labels.

The variable `i` now stands for the `i`-th coordinate, and a pattern is by coordinate too.
"""

from __future__ import annotations

from collections import Counter
from copy import copy
from fractions import Fraction
from math import lcm
from typing import Any

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from sage_w0.lie.coordinates import ambient_dimension, coordinates_at
from sage_w0.lie.satake import parts_of
from sage_w0.real.search.exclusions import primitive
from sage_w0.real.statement.weight_sets import (
    Comparison,
    K,
    LinearForm,
    Pattern,
    Residue,
    Sign,
    WeightSet,
    WeightSets,
)

#: A linear function of variables: the coefficient of each, and under ``None`` the constant.
_Affine = dict[int | None, Any]


def in_coordinates(sets: WeightSets) -> WeightSets:
    r"""
    Return the same sets, one for one, but for those outside the root lattice.

    EXAMPLES:

    For so(1,4), the weights with an odd `\lambda_1 - \lambda_2` have no invariants::

        sage: from sage_w0 import pure_weights
        sage: from sage_w0.real.statement.in_coordinates import in_coordinates
        sage: in_coordinates(pure_weights("so(1,4)")._weight_sets()).empty[0].conditions[0].form
        LinearForm(terms=((1, 1), (-1, 2)), denominator=1, is_regular=False)
    """
    [(letter, rank, _)], result = parts_of(sets.algebra), copy(sets)
    result.order = list(range(1, ambient_dimension(letter, rank) + 1))
    first = LinearForm(((1, 1),))
    if letter in "ABCD":
        total = LinearForm(tuple((1, i) for i in result.order), is_regular=True)
        outside = [Residue(first, 0, 1, False)] if letter != "C" else []
        outside += [Residue(total, 1, 2)] if letter in "CD" else []
        result.non_radical = [WeightSet(None, [each]) for each in outside]
    else:
        result.non_radical = [_converted(each, letter, rank) for each in sets.non_radical]
    if letter in "ABCD" and not sets.live:  # A compact form can have any rank.
        result.empty = [WeightSet(None, [Comparison(first, ">")])]
    else:
        result.empty = [_converted(each, letter, rank) for each in sets.empty]
        result.pure = [_converted(each, letter, rank) for each in sets.pure]
    return result


def _converted(weights: WeightSet, letter: str, rank: int) -> WeightSet:
    """Solve for the free labels in terms of the first coordinates that determine them."""
    nodes = range(1, rank + 1)
    pattern: Pattern = {i: {i: 1} for i in nodes} if weights.pattern is None else weights.pattern
    vectors = {
        variable: coordinates_at(letter, [int(labels.get(i, 0)) for i in nodes])
        for variable, labels in pattern.items()
    }
    free = [variable for variable in vectors if variable not in (K, None)]
    start = vectors.get(None, [0] * ambient_dimension(letter, rank))
    rows = matrix(QQ, [[QQ((x.numerator, x.denominator)) for x in vectors[i]] for i in free])
    pivots, values = rows.pivots(), dict[int | None, _Affine]()
    for variable, column in zip(free, rows.matrix_from_columns(pivots).inverse().columns()):
        slopes = [Fraction(int(x.numerator()), int(x.denominator())) for x in column]
        values[variable] = {i + 1: slope for i, slope in zip(pivots, slopes)}
        values[variable][None] = -sum(start[i] * slope for i, slope in zip(pivots, slopes))

    def substituted(function: _Affine) -> _Affine:
        total: Any = Counter()
        for variable, coefficient in function.items():
            total.update(
                {x: coefficient * a for x, a in values.get(variable, {variable: 1}).items()}
            )
        return {x: total[x] for x in sorted(total, key=lambda x: (x is None, x)) if total[x]}

    def new_form(form: LinearForm) -> LinearForm:
        function = substituted({x: Fraction(a, form.denominator) for a, x in form.terms})
        below = lcm(*(a.denominator for a in function.values()))
        return LinearForm(tuple((int(a * below), x) for x, a in function.items()), below)

    def new_condition(condition: Comparison | Residue) -> Comparison | Residue:
        form = new_form(condition.form)
        if isinstance(condition, Comparison):
            coefficients, variables = zip(*form.terms)
            return condition._replace(
                form=LinearForm(tuple(zip(primitive(coefficients), variables)))
            )
        form, constant = _without_constant(form)
        return condition._replace(
            form=form, residue=(condition.residue - constant) % condition.modulus
        )

    def new_sign(sign: Sign) -> Sign:
        form, constant = _without_constant(new_form(sign.exponent))
        if letter in "ABCD" and form.denominator == 1:  # There the coordinates are integers.
            form = LinearForm(tuple((a % 2, x) for a, x in form.terms))
        return Sign(-sign.factor if constant % 2 else sign.factor, form)

    entries = [substituted(dict(zip(vectors, entry))) for entry in zip(*vectors.values())]
    variables = [*(i + 1 for i in pivots), K, None]
    new_pattern = {x: {i: y[x] for i, y in enumerate(entries, 1) if x in y} for x in variables}
    return WeightSet(
        None if weights.pattern is None else new_pattern,
        list(map(new_condition, weights.conditions)),
        weights.sign and new_sign(weights.sign),
    )


def _without_constant(form: LinearForm) -> tuple[LinearForm, int]:
    """Take the constant term out of a form, if that is a whole number."""
    constant, remainder = divmod(sum(a for a, x in form.terms if x is None), form.denominator)
    terms = tuple(term for term in form.terms if term[1] is not None)
    return (form, 0) if remainder else (form._replace(terms=terms), constant)
