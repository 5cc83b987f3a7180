r"""The real forms of each type, by their Satake diagrams in Bourbaki's numbering."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from sage_w0.lie.algebra import Algebra

#: The indices of the black nodes in a simple factor.
Black = tuple[int, ...]


class Form(NamedTuple):
    """A real form of one type: its names, its black nodes, and the pairs that arrows join."""

    names: tuple[str, ...]
    black: tuple[int, ...] = ()
    arrows: tuple[tuple[int, int], ...] = ()


class Part(NamedTuple):
    """A type as the user knows it, so maybe `B_1`, `C_1` or `D_2`, with the names of its nodes."""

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
        places = sorted(map(self.algebra.locate, self.black_nodes))
        factors = range(len(self.algebra.factors))
        return tuple(tuple(node - 1 for own, node in places if own == k) for k in factors)


def parts_of(algebra: Algebra) -> list[Part]:
    """Return the types of which an algebra is named as the product."""
    if not algebra.is_standard:
        return [Part(x.letter, x.rank, nodes) for x, nodes in zip(algebra.factors, algebra.nodes)]
    parts, start = [], 1
    for name in algebra.name.split("x"):
        parts.append(Part(name[0], int(name[1:]), range(start, start + int(name[1:]))))
        start += parts[-1].rank
    return parts


def forms_of(letter: str, rank: int) -> Iterator[Form]:
    r"""
    Iterate over the real forms of a type, from the split one to the compact one.

    EXAMPLES::

        sage: from sage_w0.lie.satake import forms_of
        sage: [(form.names[0], form.black) for form in forms_of("C", 3r)]
        [('sp(6,R)', ()), ('sp(1,2)', (1, 3)), ('sp(3)', (1, 2, 3))]
    """
    if letter in "EFG":
        yield from _EXCEPTIONAL[f"{letter}{rank}"]
    else:
        yield from {"A": _type_a, "B": _type_b, "C": _type_c, "D": _type_d}[letter](rank)


def _nodes(first: int, last: int, step: int = 1) -> tuple[int, ...]:
    return tuple(range(first, last + 1, step))


def _name(family: str, p: int, q: int) -> tuple[str, ...]:
    return (f"{family}({p},{q})",) if p else (f"{family}({q})", f"{family}(0,{q})")


def _type_a(n: int) -> Iterator[Form]:
    half = (n + 1) // 2
    if n == 1:
        yield from (
            Form(("sl(2,R)", "su(1,1)")),
            Form(("su(2)", "su(0,2)", "sl(1,H)", "su*(2)"), (1,)),
        )
        return
    yield Form((f"sl({n + 1},R)",))
    if n % 2:
        yield Form((f"sl({half},H)", f"su*({n + 1})"), _nodes(1, n, 2))
    for p in range(half, -1, -1):
        arrows = tuple((i, n + 1 - i) for i in _nodes(1, min(p, n // 2)))
        yield Form(_name("su", p, n + 1 - p), _nodes(p + 1, n - p), arrows)


def _type_b(n: int) -> Iterator[Form]:
    for p in range(n, -1, -1):
        yield Form(_name("so", p, 2 * n + 1 - p), _nodes(p + 1, n))


def _type_c(n: int) -> Iterator[Form]:
    yield Form((f"sp({2 * n},R)",))
    for p in range(n // 2, -1, -1):
        yield Form(_name("sp", p, n - p), _nodes(1, 2 * p - 1, 2) + _nodes(2 * p + 1, n))


def _type_d(n: int) -> Iterator[Form]:
    fork = ((n - 1, n),)
    yield Form(_name("so", n, n))
    yield Form(_name("so", n - 1, n + 1), (), fork)
    for p in range(n - 2, 0, -1):
        yield Form(_name("so", p, 2 * n - p), _nodes(p + 1, n))
    yield Form((f"so*({2 * n})",), _nodes(1, n - 1, 2), fork if n % 2 else ())
    yield Form(_name("so", 0, 2 * n), _nodes(1, n))


# fmt: off
_EXCEPTIONAL = {
    "E6": [Form(("EI",    "E6(6)")),
           Form(("EII",   "E6(2)"),   (),           ((1, 6), (3, 5))),
           Form(("EIII",  "E6(-14)"), (3, 4, 5),    ((1, 6),)),
           Form(("EIV",   "E6(-26)"), (2, 3, 4, 5)),
           Form(("E6(-78)",),         _nodes(1, 6))],
    "E7": [Form(("EV",    "E7(7)")),
           Form(("EVI",   "E7(-5)"),  (2, 5, 7)),
           Form(("EVII",  "E7(-25)"), (2, 3, 4, 5)),
           Form(("E7(-133)",),        _nodes(1, 7))],
    "E8": [Form(("EVIII", "E8(8)")),
           Form(("EIX",   "E8(-24)"), (2, 3, 4, 5)),
           Form(("E8(-248)",),        _nodes(1, 8))],
    "F4": [Form(("FI",    "F4(4)")),
           Form(("FII",   "F4(-20)"), (1, 2, 3)),
           Form(("F4(-52)",),         _nodes(1, 4))],
    "G2": [Form(("G",     "G2(2)", "GI")),
           Form(("G2(-14)",),         _nodes(1, 2))],
}
# fmt: on
