r"""Numbers, types and weights, each written once for both text and LaTeX."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass

from sage.rings.integer import Integer

from sage_w0.lie.algebra import Algebra, HighestWeight, Representation
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.weight import Weight

_LATEX_ESCAPES = str.maketrans(
    {
        **{character: "\\" + character for character in "#$%&_{}"},
        **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"},
        **{"<": r"\textless{}", ">": r"\textgreater{}", "\n": " "},
    }
)

#: Up to this many labels, or non-zero labels, a weight is printed whole. LaTeX has them all.
_WHOLE = 10


@dataclass(frozen=True)
class Formula:
    """Something mathematical, as plain text and as LaTeX for math mode."""

    text: str
    latex: str

    def __str__(self) -> str:
        return self.text


#: A piece of a line, or a cell. A string is plain text, and is escaped wherever it goes.
Piece = str | Formula
Line = Sequence[Piece]


def number(value: int) -> Formula:
    """Return an integer of any size, which Python's ``str`` may refuse."""
    digits = str(Integer(value))
    return Formula(digits, digits)


def listing(entries: Iterable[object], brackets: str = "()") -> Formula:
    """Return numbers or names of nodes, between brackets."""
    pieces = [node_name(entry) for entry in entries]
    text, latex = ", ".join(map(str, pieces)), ", ".join(map(boxed_latex, pieces))
    return Formula(brackets[0] + text + brackets[1], brackets[0] + latex + brackets[1])


def type_name(algebra: Algebra | SimpleType) -> Formula:
    """Return the name of a type."""
    names, _, nodes = str(algebra).partition(" ")
    latex = r" \times ".join(f"{name[0]}_{{{name[1:]}}}" for name in names.split("x"))
    return Formula(str(algebra), latex + (boxed_latex(" " + nodes) if nodes else ""))


def highest_weight(algebra: Algebra, highest: HighestWeight) -> Formula:
    r"""
    Return a weight: in text as the user could type it, and in LaTeX as a sum.

    EXAMPLES::

        sage: from sage_w0.inputs import read_irreducible
        sage: from sage_w0.results.notation import highest_weight
        sage: highest_weight(*read_irreducible("B20", {1: 3, 20: 1}))
        Formula(text='{1: 3, 20: 1}', latex='3\\varpi_{1} + \\varpi_{20}')
    """
    labels = list(algebra.named_labels(highest))
    latex = " + ".join(_term(*item) for item in labels) or "0"
    if algebra.rank <= _WHOLE:
        return Formula(listing(algebra.join(highest)).text, latex)
    shown = labels if len(labels) <= _WHOLE else [*labels[:3], None, labels[-1]]
    text = ", ".join(f"{item[0]}: {number(item[1])}" if item else "..." for item in shown)
    return Formula("{" + text + "}", latex)


def weight_in_table(algebra: Algebra, labels: Sequence[int]) -> Formula:
    """Return a weight as the list of its labels, or in a high rank by the few that are not 0."""
    count = sum(map(bool, labels))
    if algebra.rank <= _WHOLE or 2 * count > algebra.rank:
        return listing(labels)
    weight = highest_weight(algebra, algebra.split(labels))
    return weight if count <= _WHOLE else Formula(listing(labels).text, weight.latex)


def module(algebra: Algebra, highest: HighestWeight) -> Formula:
    """Return an irreducible representation, as its type and its highest weight."""
    name, weight = type_name(algebra), highest_weight(algebra, highest)
    return Formula(f"{name} {weight}", f"V_{{{name.latex}}}({weight.latex})")


def representation_name(representation: Representation) -> Line:
    """Return a representation: an irreducible one by its weight, and any other by its length."""
    algebra, terms = representation.algebra, representation.terms
    if representation.is_irreducible():
        return [module(algebra, terms[0][1])]
    return ["a sum of ", number(sum(k for k, _ in terms)), " irreducibles of ", type_name(algebra)]


def as_arguments(algebra: Algebra, highest: HighestWeight) -> str:
    """Return an irreducible representation as one would pass it, for a report of a fault."""
    labels = ", ".join(
        f"{node!r}: {number(label)}" for node, label in algebra.named_labels(highest)
    )
    return f"{str(algebra)!r}, {{{labels}}}"


def simple_module(weight: Weight) -> Formula:
    """Return an irreducible representation of a simple type, in Bourbaki's numbering."""
    return module(Algebra.standard([weight.type]), (weight,))


def node_name(entry: object) -> Piece:
    """Return a number as one, and any other name of a node as text."""
    return number(entry) if isinstance(entry, (int, Integer)) else str(entry)


def fundamental_weight(node: Hashable) -> str:
    """Return the LaTeX for the fundamental weight at a node."""
    return rf"\varpi_{{{boxed_latex(node_name(node))}}}"


def _term(node: Hashable, label: int) -> str:
    return f"{number(label) if label != 1 else ''}{fundamental_weight(node)}"


def math_latex(piece: Piece) -> str:
    """Return a piece for LaTeX's math mode."""
    if isinstance(piece, Formula):
        return piece.latex
    return rf"\text{{{piece.translate(_LATEX_ESCAPES)}}}"


def boxed_latex(piece: Piece) -> str:
    """Return a piece for math mode, in a way that needs no package."""
    if isinstance(piece, Formula):
        return piece.latex
    return rf"\mbox{{{piece.translate(_LATEX_ESCAPES)}}}" if piece else ""
