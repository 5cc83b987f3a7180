r"""The real forms of each type, by their Satake diagrams in Bourbaki's numbering."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain, compress, count
from typing import Any, NamedTuple

from sage_w0.lie.algebra import Algebra, Nodes

#: The indices of the black nodes in a simple factor.
Black = tuple[int, ...]


class Form(NamedTuple):
    """A real form of one type: its names, its black nodes, and the pairs that arrows join.

    The first name is the one shown. Forms may share a label of Cartan's, which then names neither.
    """

    names: tuple[str, ...]
    black: tuple[int, ...] = ()
    arrows: tuple[tuple[int, int], ...] = ()


class Part(NamedTuple):
    """
    One factor of a type as the user wrote it, with the names of its nodes.

    Unlike a ``SimpleType``, it may be `B_1`, `C_1` or `D_2`, which have real forms under these
    names.
    """

    letter: str
    rank: int
    nodes: Sequence[Hashable]

    def __str__(self) -> str:
        return f"{self.letter}{self.rank}"


@dataclass(frozen=True)
class SatakeDiagram:
    """A real form of an algebra, under the user's names for the nodes."""

    algebra: Algebra
    name: str
    black_nodes: tuple[Hashable, ...]
    arrows: tuple[tuple[Hashable, Hashable], ...]

    def __post_init__(self) -> None:
        vars(self)["black_nodes"] = Nodes(self.black_nodes)

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self.__post_init__()

    @classmethod
    def of(cls, algebra: Algebra, forms: Iterable[tuple[Part, Form]]) -> SatakeDiagram:
        """Return the product of a form for each part."""
        forms = list(forms)
        black = {part.nodes[i - 1] for part, form in forms for i in form.black}
        arrows = [(p.nodes[i - 1], p.nodes[j - 1]) for p, form in forms for i, j in form.arrows]
        name = " x ".join(form.names[0] for _, form in forms)
        in_order = (node for node in algebra.index_set if node in black) if black else ()
        return cls(algebra, name, tuple(in_order), tuple(arrows))

    def by_factor(self) -> tuple[Black, ...]:
        """Return the black indices of each simple factor."""
        if not self.black_nodes:
            return ((),) * len(self.algebra.factors)
        black = set(self.black_nodes)
        result = tuple(
            tuple(compress(count(), map(black.__contains__, x))) for x in self.algebra.nodes
        )
        if sum(map(len, result)) != len(self.black_nodes):
            raise ValueError(f"{self.algebra} has not these black nodes")
        return result


def are_one_form(first: SatakeDiagram | None, second: SatakeDiagram | None) -> bool:
    """Return whether two forms of an algebra have one diagram. ``None`` is the split form."""

    def marks(form: SatakeDiagram | None) -> set[Hashable]:
        return {*form.black_nodes, *map(frozenset, form.arrows)} if form else set()

    return marks(first) == marks(second)


def black_nodes_by_factor(algebra: Algebra, form: SatakeDiagram | None) -> tuple[Black, ...]:
    """Return the black indices of each simple factor; with no form there are none."""
    return form.by_factor() if form else ((),) * len(algebra.factors)


def parts_of(algebra: Algebra) -> list[Part]:
    """Return the types of which an algebra is named as the product."""
    nodes = range(1, algebra.rank + 1) if algebra.is_standard else tuple(chain(*algebra.nodes))
    parts, start = [], 0
    for name in algebra.type_name.split("x"):
        parts.append(Part(name[0], rank := int(name[1:]), nodes[start : start + rank]))
        start += rank
    return parts


def forms_of(letter: str, rank: int, only_p: int | None = None) -> Iterator[Form]:
    r"""
    Iterate over the real forms of a type, from the split one to the compact one.

    With ``only_p``, the forms su(p,q), so(p,q) and sp(p,q) with another `p` may be left out. In a
    high rank that saves nearly all the time.

    EXAMPLES::

        sage: from sage_w0.lie.satake import forms_of
        sage: [(form.names[0], form.black) for form in forms_of("C", 3r)]
        [('sp(6,R)', ()), ('sp(1,2)', (1, 3)), ('sp(3)', (1, 2, 3))]
    """

    def down_from(first: int, last: int = 0) -> Iterable[int]:
        values = range(first, last - 1, -1)
        return values if only_p is None else [p for p in [only_p] if p in values]

    if letter in "EFG":
        yield from _EXCEPTIONAL[f"{letter}{rank}"]
    else:
        yield from {"A": _type_a, "B": _type_b, "C": _type_c, "D": _type_d}[letter](rank, down_from)


#: It gives the values of `p` that are wanted, from a first one down to a last one or 0.
_Values = Callable[..., Iterable[int]]


def _nodes(first: int, last: int, step: int = 1) -> tuple[int, ...]:
    return tuple(range(first, last + 1, step))


def _names(family: str, p: int, q: int, *labels: str) -> tuple[str, ...]:
    """
    Return the names of a form such as su(p,q), with those of Cartan's labels that apply.

    A compact form has no label. The second label is only for the real rank 1.
    """
    if not p:
        return f"{family}({q})", f"{family}(0,{q})"
    return f"{family}({p},{q})", *labels[: None if p == 1 else 1]


def _type_a(n: int, down_from: _Values) -> Iterator[Form]:
    half = (n + 1) // 2
    if n == 1:
        yield Form(("sl(2,R)", "su(1,1)", "AI", "AIII", "AIV"))
        yield Form(("su(2)", "su(0,2)", "sl(1,H)", "su*(2)"), (1,))
        return
    yield Form((f"sl({n + 1},R)", "AI"))
    if n % 2:
        yield Form((f"sl({half},H)", f"su*({n + 1})", "AII"), _nodes(1, n, 2))
    for p in down_from(half):
        arrows = tuple((i, n + 1 - i) for i in _nodes(1, min(p, n // 2)))
        yield Form(_names("su", p, n + 1 - p, "AIII", "AIV"), _nodes(p + 1, n - p), arrows)


def _orthogonal(letter: str, p: int, q: int) -> tuple[str, ...]:
    names = _names("so", p, q, f"{letter}I", f"{letter}II")
    return (*names, "BDI") if p else names


def _type_b(n: int, down_from: _Values) -> Iterator[Form]:
    for p in down_from(n):
        yield Form(_orthogonal("B", p, 2 * n + 1 - p), _nodes(p + 1, n))


def _type_c(n: int, down_from: _Values) -> Iterator[Form]:
    yield Form((f"sp({2 * n},R)", f"sp({n},R)", "CI"))  # The second is Helgason's.
    for p in down_from(n // 2):
        yield Form(_names("sp", p, n - p, "CII"), _nodes(1, 2 * p - 1, 2) + _nodes(2 * p + 1, n))


def _type_d(n: int, down_from: _Values) -> Iterator[Form]:
    fork = ((n - 1, n),)
    yield Form(_orthogonal("D", n, n))
    yield Form(_orthogonal("D", n - 1, n + 1), (), fork)
    for p in down_from(n - 2, 1):
        yield Form(_orthogonal("D", p, 2 * n - p), _nodes(p + 1, n))
    yield Form((f"so*({2 * n})", "DIII"), _nodes(1, n - 1, 2), fork if n % 2 else ())
    yield Form(_orthogonal("D", 0, 2 * n), _nodes(1, n))


# After the index comes the maximal compact subalgebra, with its factors in alphabetical order.
# fmt: off
_EXCEPTIONAL = {
    "E6": [Form(("EI",    "E6(6)",    "E6(C4)",    "E6(R)")),
           Form(("EII",   "E6(2)",    "E6(A1+A5)"), (),           ((1, 6), (3, 5))),
           Form(("EIII",  "E6(-14)",  "E6(D5+T1)"), (3, 4, 5),    ((1, 6),)),
           Form(("EIV",   "E6(-26)",  "E6(F4)"),    (2, 3, 4, 5)),
           Form((         "E6(-78)",  "E6(E6)"),    _nodes(1, 6))],
    "E7": [Form(("EV",    "E7(7)",    "E7(A7)",    "E7(R)")),
           Form(("EVI",   "E7(-5)",   "E7(A1+D6)"), (2, 5, 7)),
           Form(("EVII",  "E7(-25)",  "E7(E6+T1)"), (2, 3, 4, 5)),
           Form((         "E7(-133)", "E7(E7)"),    _nodes(1, 7))],
    "E8": [Form(("EVIII", "E8(8)",    "E8(D8)",    "E8(R)")),
           Form(("EIX",   "E8(-24)",  "E8(A1+E7)"), (2, 3, 4, 5)),
           Form((         "E8(-248)", "E8(E8)"),    _nodes(1, 8))],
    "F4": [Form(("FI",    "F4(4)",    "F4(A1+C3)", "F4(R)")),
           Form(("FII",   "F4(-20)",  "F4(B4)"),    (1, 2, 3)),
           Form((         "F4(-52)",  "F4(F4)"),    _nodes(1, 4))],
    "G2": [Form(("G", "GI", "G2(2)",  "G2(A1+A1)", "G2(R)")),
           Form((         "G2(-14)",  "G2(G2)"),    _nodes(1, 2))],
}
# fmt: on
