r"""
Expressions such as `2p - 1` and `pc + j`, which a table both evaluates and prints.

An expression whose letters have all been given values is a plain number. Sage's polynomials would
stay polynomials, and without Singular they take about 40 times as long to evaluate.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from math import prod
from typing import Any

#: Some letters, and the coefficient of their product.
Monomial = tuple[tuple[str, ...], int]

#: A number or an :class:`Expression`.
Value = Any


@dataclass(frozen=True)
class Expression:
    r"""
    A polynomial in some letters, which is not constant.

    EXAMPLES::

        sage: from sage_w0.real.classical.expressions import evaluated, letters, solved
        sage: p, k = letters("p k")
        sage: width = evaluated(2r * p * k + 1r, {"p": 5r})
        sage: solved(width, 31r), solved(width, 32r)
        ({'k': 3}, None)
    """

    terms: tuple[Monomial, ...]

    def __add__(self, other: Value) -> Value:
        return _collected([*self.terms, *monomials(other)])

    def __sub__(self, other: Value) -> Value:
        return self + -1 * other

    def __mul__(self, other: Value) -> Value:
        return _collected((x + y, a * b) for x, a in self.terms for y, b in monomials(other))

    __radd__ = __add__
    __rmul__ = __mul__


def letters(names: str) -> list[Value]:
    """Return an expression for each word."""
    return [Expression((((name,), 1),)) for name in names.split()]


def is_known(value: Value) -> bool:
    """Return whether a value is a number."""
    return not isinstance(value, Expression)


def monomials(value: Value) -> tuple[Monomial, ...]:
    """Return the terms of a value, with the constant one last."""
    return (((), value),) if is_known(value) else value.terms


def letters_in(values: Iterable[Value]) -> list[str]:
    """Return the letters in some values, each once."""
    return list({x: 0 for value in values for names, _ in monomials(value) for x in names})


def _collected(terms: Iterable[Monomial]) -> Value:
    total: Any = Counter()
    for names, coefficient in terms:
        total[names] += coefficient
    kept = sorted((term for term in total.items() if term[1]), key=lambda term: not term[0])
    return Expression(tuple(kept)) if kept and kept[0][0] else total[()]


def evaluated(value: Value, values: Mapping[str, Value]) -> Value:
    """Put numbers or other expressions in place of some letters."""
    if is_known(value):
        return value
    return sum(
        coefficient * prod(values[x] if x in values else letters(x)[0] for x in names)
        for names, coefficient in value.terms
    )


def solved(value: Value, target: int) -> dict[str, int] | None:
    r"""Return the whole number `k \geq 0` at which `ak + b` is the target, if there is one."""
    if is_known(value):
        return {} if value == target else None
    ((name,), slope), *constant = value.terms
    root, remainder = divmod(target - sum(b for _, b in constant), slope)
    return None if remainder or root < 0 else {name: root}


def modulo(value: Value, modulus: int) -> Value:
    """Return a simpler value that has the same residue."""
    return _collected((x, a % modulus) for x, a in monomials(value))


def half_rounded_down(value: Value) -> Value | None:
    """Return the integer part of half a value, if that is an expression too."""
    if any(names and a % 2 for names, a in monomials(value)):
        return None
    return _collected((names, a // 2) for names, a in monomials(value))
