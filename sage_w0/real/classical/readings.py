r"""The quantities of a radical weight that each family's table is about, by their names there."""

from __future__ import annotations

from sage_w0.real.classical.diagrams import YoungDiagram
from sage_w0.real.classical.lines import Values

# A fact goes by the words in which it is printed.
ODD = "an odd number of boxes"
TWO_EQUAL_ROWS = "two equal rows among the first four"
NEITHER_CONSTANT = "neither {plus} nor {minus} constant"
FEW_ROWS = "fewer than {q-p} rows"
MIDDLING_ROWS = "at least {q-p} rows but fewer than {(p+q)/2}"


def read_orthogonal(diagram: YoungDiagram, p: int, q: int) -> Values:
    """Read the diagram without its full columns; an odd one, without its first column instead."""
    is_odd, h = diagram.boxes % 2, diagram.rows
    facts = {ODD: is_odd, FEW_ROWS: h < q - p, MIDDLING_ROWS: q - p <= h and 2 * h < p + q}
    c, mu = (1, diagram.cut(1)[1]) if is_odd else (diagram.row(2 * p), diagram.without(2 * p))
    return {**facts, "rows": h, "lambda": diagram, "c": c, "mu": mu}


def read_symplectic(diagram: YoungDiagram, p: int, q: int) -> Values:
    """Read the diagram without its full columns, and the first four rows for `p = 1`."""
    l1, l2, l3, l4 = map(diagram.row, (1, 2, 3, 4))
    for_rank_one = {TWO_EQUAL_ROWS: len({l1, l2, l3, l4}) < 4, "d": (l1 - l2 + l3 - l4) // 2}
    return {**for_rank_one, "rows": diagram.rows, "mu": diagram.without(4 * p)}


def read_unitary(diagram: YoungDiagram, p: int, q: int) -> Values:
    r"""
    Read `\lambda^+` and `\lambda^-`: the first `2p` positive and the last `2p` negative entries.

    To make the sum of the coordinates 0 is to move the edge of the diagram to the right. The boxes
    that are right of it then give the positive ones, and the gaps that are left of it the negative.
    """
    left, positive = diagram.cut(diagram.boxes // (p + q))
    negative = left.with_heights(lambda h: p + q - h)
    plus, minus = positive.without(2 * p), negative.with_heights(lambda h: max(2 * p - h, 0))
    counts = {"positive coordinates": positive.rows, "negative coordinates": negative.rows}
    return {**counts, NEITHER_CONSTANT: plus.rows and minus.rows, "mu": plus + minus}


def read_quaternionic(diagram: YoungDiagram, n: int) -> Values:
    r"""
    Read `\alpha = (\lambda_2, \dots, \lambda_{n+1})`, its sum `s`, and the other entries `\beta`.

    Of the weight and its dual, take the one with the lesser `s`.
    """

    def reading(x: YoungDiagram) -> Values:
        alpha = x.with_heights(lambda h: min(h - 1, n))
        beta = x.with_heights(lambda h: max(h - n, 1))
        return {"s": alpha.boxes - x.boxes // 2, "alpha": alpha.without(n), "beta": beta}

    dual = diagram.with_heights(lambda h: 2 * n - h)
    return min(reading(diagram), reading(dual), key=lambda x: x["s"])


def read_diagram(diagram: YoungDiagram, _size: int) -> Values:
    """Read the diagram as it is."""
    return {"mu": diagram}
