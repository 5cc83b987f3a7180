r"""Linear forms in the labels or the coordinates, and conditions on them, in text and in LaTeX."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence

from sage_w0.display.notation import Formula, Piece, boxed_latex, node_name

#: A coefficient, and a variable or ``None`` for a constant term.
Term = tuple[int, Formula | None]

#: A longer sum may be shortened to its first and last three terms.
_LONGEST_SUM = 10

ELLIPSIS = Formula("...", r"\dots")


def joined(*pieces: Piece) -> Formula:
    """Return words and formulas as one formula."""
    return Formula("".join(map(str, pieces)), "".join(map(boxed_latex, pieces)))


def symbols(text: str, latex: str = "") -> Formula:
    """Return some of our own symbols, which are the same in LaTeX unless that is given."""
    return Formula(text, latex or text)


def separated(pieces: Iterable[Piece], separator: Piece) -> Formula:
    """Return some pieces with a separator between them."""
    return joined(*[x for piece in pieces for x in (separator, piece)][1:])


def bracketed(formula: Formula) -> Formula:
    """Return a formula in parentheses."""
    return joined(symbols("("), formula, symbols(")"))


def label(name: Hashable) -> Formula:
    """Return the variable for the Dynkin label at a node."""
    text = f"c{name}" if isinstance(name, int) and name >= 0 else f"c[{name}]"
    return Formula(text, f"c_{{{boxed_latex(node_name(name))}}}")


def coordinate(i: object) -> Formula:
    """Return the variable for a coordinate."""
    return Formula(f"l{i}", rf"\lambda_{{{i}}}")


def linear(terms: Iterable[Term], may_shorten: bool = False) -> Formula:
    r"""
    Return a sum of terms, without those that are zero.

    EXAMPLES::

        sage: from sage_w0.display.linear_notation import label, linear
        sage: linear([(1r, label(1r)), (0r, label(2r)), (-2r, label(3r)), (5r, None)])
        Formula(text='c1 - 2*c3 + 5', latex='c_{1} - 2c_{3} + 5')
    """
    kept: list[Term] = [term for term in terms if term[0]]
    if may_shorten and len(kept) > _LONGEST_SUM:
        kept[3:-3] = [(1, ELLIPSIS)]
    pieces: list[Piece] = []
    for coefficient, variable in kept:
        if pieces or coefficient < 0:
            pieces.append(symbols((" + " if coefficient > 0 else " - ") if pieces else "-"))
        size = str(abs(coefficient))
        if not variable or size != "1":
            pieces.append(symbols(f"{size}*" if variable else size, size))
        pieces.append(variable or "")
    return joined(*pieces) if pieces else symbols("0")


def compared(terms: Sequence[Term], relation: str, may_shorten: bool = False) -> Formula:
    """Return that a sum is ``>``, ``=`` or ``!=`` to 0, with its negative terms moved across."""
    left, right = ([(k * sign, x) for k, x in terms if k * sign > 0] for sign in (1, -1))
    sign = symbols(f" {relation} ", r" \neq " if relation == "!=" else "")
    return joined(linear(left, may_shorten), sign, linear(right))


def congruent(total: Formula, residue: int, modulus: int, holds: bool = True) -> Formula:
    """Return that a sum has a residue, or that it has not."""
    if modulus == 1:
        return joined(total, " an integer" if holds else " not an integer")
    if modulus == 2:
        return joined(total, " odd" if bool(residue) == holds else " even")
    return residue_class(total, residue, modulus, holds)


def residue_class(total: Formula, residue: int, modulus: int | str, holds: bool = True) -> Formula:
    """Return the same as a congruence, also for the modulus 2."""
    text, latex = ("=", r"\equiv") if holds else ("!=", r"\not\equiv")
    ending = f" {text} {residue} mod {modulus}", rf" {latex} {residue} \pmod{{{modulus}}}"
    return joined(total, Formula(*ending))


def divided(terms: Sequence[Term], denominator: int, may_shorten: bool = False) -> Formula:
    """Return a sum over a denominator."""
    total = linear(terms, may_shorten)
    if denominator == 1:
        return total
    if sum(bool(k) for k, _ in terms) > 1:
        total = bracketed(total)
    return joined(total, symbols(f"/{denominator}"))


def power_of_minus_one(sign: int, terms: Sequence[Term] = (), denominator: int = 1) -> Formula:
    """Return a sign times minus one to a sum over a denominator."""
    if not any(k for k, _ in terms):
        return symbols(f"{sign:+}")
    exponent, start = divided(terms, denominator), "(-1)^" if sign > 0 else "-(-1)^"
    text = exponent.text if exponent.text.isalnum() else f"({exponent})"
    return Formula(start + text, f"{start}{{{exponent.latex}}}")
