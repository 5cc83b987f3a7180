r"""
Names of real forms, as people write them.

Typesetting, case and spaces are dropped first. What is left is read by one grammar::

    names    = name, and more of them after x, + or a dot
    name     = (matrices | E7(-5) | E6(F4) | E6(R) | EIII | split | compact) [black nodes]
    matrices = ([P] (sl | su | so | sp | Spin | USp) | PU) [*] [component] (n | p,q | n,field)
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple
from unicodedata import normalize

from sage_w0.lie.satake import Form, forms_of
from sage_w0.lie.simple_type import is_type

_TYPESET = str.maketrans("−–—∗⋆×⊕°;", "---**x+0,", "_^{}$~\\")
_COMMANDS = {"oplus": "+", "times": "x", "ast": "*", "star": "*", "circ": "0"}
_FONTS = re.compile(r"\\(?:math[a-z]+|text[a-z]*|operatorname|frak|rm|bf|it|left|right|[,;!])|\s")

_N, _COMPONENT = "[0-9]{1,9}", "[0eo+]?"
_MATRICES = re.compile(
    rf"p?(?P<family>usp|spin|s[loup]|(?<=p)u)(?P<star>\*?)(?:{_COMPONENT}(?P<open>\())?"
    rf"(?P<p>{_N})(?:,(?P<q>{_N}))?(?(open)(?:,(?P<field>[rhc]))?\)|(?:\((?P<after>[rhc])\))?)"
)
_NAME = re.compile(
    rf"(?:(?P<matrices>{_MATRICES.pattern})(?:(?<=\)){_COMPONENT})?"
    rf"|(?P<type>e[678]|f4|g2)(?:\((?P<inner>(?:[^()]|\({_N}\))+)\)|(?P<index>-{_N}))"
    r"|(?P<word>split|compact|(?:bd|[a-g])(?:ix|iv|v?i{1,3}|v)|g))"
    rf"(?:\[(?P<nodes>{_N}(?:,{_N})*)\])?(?:[x+.](?=[a-z])|$)"
)
_COMPACT_FACTOR = re.compile(rf"(usp|spin|s[oup]|[a-gtur])\(?({_N})?\)?[x+.]?")

# The isomorphic types, each with the numbers here of its nodes.
_COINCIDENCES: dict[str, list[tuple[str, Sequence[int]]]] = {
    "A1": [("B", [1]), ("C", [1])],
    "B1": [("A", [1]), ("C", [1])],
    "C1": [("A", [1]), ("B", [1])],
    "B2": [("C", [2, 1])],
    "C2": [("B", [2, 1])],
    "A3": [("D", [2, 1, 3])],
    "D3": [("A", [2, 1, 3])],
}

#: A name in place of a type is looked up only as far as this rank.
_HIGHEST_RANK = 1000


class Name(NamedTuple):
    """The spelling under which a name is compared, and the black nodes if a symmetry moved them."""

    key: str
    nodes: tuple[int, ...] | None = None


@lru_cache(maxsize=64)
def read_names(text: str) -> list[Name]:
    r"""
    Return the name of each factor, or none if the text is not of the grammar.

    EXAMPLES::

        sage: from sage_w0.inputs.form_names import read_names
        sage: text = r"Spin(5, 3) x \mathfrak{sl}_4(\mathbb{R}) + E_{7(−5)} x e6(so(10) + R)"
        sage: [name.key for name in read_names(text)]
        ['so(3,5)', 'sl(4,r)', 'e7(-5)', 'e6(d5+t1)']
    """
    text = re.sub(rf"\\({'|'.join(_COMMANDS)})", lambda command: _COMMANDS[command[1]], text)
    text, names, start = _FONTS.sub("", normalize("NFKC", text)).translate(_TYPESET).lower(), [], 0
    while start < len(text):
        if not (match := _NAME.match(text, start)):
            return []
        if match["type"]:
            key = f"{match['type']}({_inside(match['inner'] or match['index'])})"
        else:
            key = match["word"] or _of_matrices(match)
        names.append(
            Name(key, tuple(map(int, match["nodes"].split(","))) if match["nodes"] else None)
        )
        start = match.end()
    return names


def _of_matrices(match: re.Match[str]) -> str:
    family = {"spin": "so", "u": "su"}.get(match["family"], match["family"])
    field = match["field"] or match["after"]
    sizes = sorted(int(size) for size in match.group("p", "q") if size)
    if family == "usp" and not any(size % 2 for size in sizes):
        family, sizes = "sp", [size // 2 for size in sizes]
    field = None if (family, field) == ("so", "r") else field
    return f"{family}{match['star']}({','.join(map(str, [*sizes, field] if field else sizes))})"


def _inside(text: str) -> str:
    """Return what follows an exceptional type: its index, a field, or its compact part."""
    if text in ("r", "c") or _COMPACT_FACTOR.sub("", text):
        return text.removeprefix("+")
    types = []
    for family, digits in _COMPACT_FACTOR.findall(text):
        n, orthogonal = int(digits or 1), family in ("so", "spin")
        usual = {"su": ("a", n - 1), "sp": ("c", n), "usp": ("c", n // 2 * (1 - n % 2))}
        letter, rank = ("db"[n % 2], n // 2) if orthogonal else usual.get(family, (family, n))
        low = {"b1": "a1", "c1": "a1", "d1": "t1", "u1": "t1", "r1": "t1", "d2": "a1+a1"}
        types.append(low.get(f"{letter}{rank}", f"{letter}{rank}"))
    return "+".join(sorted(types))


def form_named(letter: str, rank: int, key: str) -> Form | None:
    """Return the one form of a type that has a name, there or in an isomorphic type."""
    if key in ("split", "compact"):
        black_count = rank if key == "compact" else 0
        return next(form for form in forms_of(letter, rank) if len(form.black) == black_count)
    for other, nodes in [(letter, range(1, rank + 1)), *_COINCIDENCES.get(f"{letter}{rank}", [])]:
        forms = [form for form in forms_of(other, rank) if key in map(str.lower, form.names)]
        if len(forms) > 1:
            return None
        for names, black, arrows in forms:
            moved = tuple((nodes[i - 1], nodes[j - 1]) for i, j in arrows)
            return Form(names, tuple(sorted(nodes[i - 1] for i in black)), moved)
    return None


def complex_form(letter: str, rank: int, key: str) -> Form | None:
    """Return the form of two copies of a type that is one complex algebra, if it has this name."""
    for other, _ in [(letter, ()), *_COINCIDENCES.get(f"{letter}{rank}", [])]:
        sizes = {"A": ("sl", rank + 1), "B": ("so", 2 * rank + 1), "C": ("sp", 2 * rank)}
        family, n = sizes.get(other, ("so", 2 * rank))
        name = f"{other}{rank}(C)" if other in "EFG" else f"{family}({n},C)"
        if key == name.lower() or (other == "C" and key == f"sp({rank},c)"):
            return Form((name,), (), tuple((i, i + rank) for i in range(1, rank + 1)))
    return None


def type_with_form(text: str) -> str | None:
    """Return the type that has a real form of this name, if there is one."""
    keys = [name.key for name in read_names(text)]
    size = sum(map(int, re.findall(_N, "".join(keys))))
    ranks = sorted({size - 1, size, size // 2, 2 * size - 1})
    types = [(letter, n) for letter in "ABCD" for n in ranks if n <= _HIGHEST_RANK]
    for letter, n in [("E", 6), ("E", 7), ("E", 8), ("F", 4), ("G", 2), *types]:
        forms = forms_of(letter, n) if is_type(letter, n) else ()
        if any(keys == [name.lower()] for form in forms for name in form.names):
            return f"{letter}{n}"
    return None
