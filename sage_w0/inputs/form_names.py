r"""Names of real forms, as people write them."""

from __future__ import annotations

import re
from collections.abc import Sequence

from sage_w0.lie.satake import Form, forms_of
from sage_w0.lie.simple_type import is_type

_TYPESET = str.maketrans("−–—∗⋆ℝℍ", "---**rh", "_^{}$+")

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


def plain(name: str) -> str:
    r"""
    Return the one spelling under which a name is compared.

    EXAMPLES::

        sage: from sage_w0.inputs.form_names import plain
        sage: plain("Spin(5, 3)"), plain("SL_4(R)"), plain("E_{7(−5)}")
        ('so(3,5)', 'sl(4,r)', 'e7(-5)')
    """
    name = re.sub(r"\s|\\math[a-z]+", "", name.translate(_TYPESET).lower()).replace("spin", "so")
    name = re.sub(r"^(s[lp])([0-9]+)\(([rh])\)$", r"\1(\2,\3)", name)
    pair = re.fullmatch(r"(s[oup])\(([0-9]{1,9}),([0-9]{1,9})\)", name)
    return "{}({},{})".format(pair[1], *sorted(map(int, pair.groups()[1:]))) if pair else name


def form_named(letter: str, rank: int, name: str) -> Form | None:
    """Return the form of a type that has a name, there or in an isomorphic type."""
    name, forms = plain(name), forms_of(letter, rank)
    if name in ("split", "compact"):
        return next(form for form in forms if len(form.black) == rank * (name == "compact"))
    for other, nodes in [(letter, range(1, rank + 1)), *_COINCIDENCES.get(f"{letter}{rank}", [])]:
        for form in forms_of(other, rank):
            if name in map(plain, form.names):
                black = tuple(sorted(nodes[i - 1] for i in form.black))
                arrows = tuple((nodes[i - 1], nodes[j - 1]) for i, j in form.arrows)
                return Form(form.names, black, arrows)
    return None


def type_with_form(name: str) -> str | None:
    """Return the type that has a real form of this name, if there is one."""
    name = plain(name)
    size = sum(map(int, re.findall("[0-9]{1,9}", name)))
    ranks = sorted({size - 1, size, size // 2, 2 * size - 1})
    types = [(letter, n) for letter in "ABCD" for n in ranks if n <= _HIGHEST_RANK]
    for letter, n in [("E", 6), ("E", 7), ("E", 8), ("F", 4), ("G", 2), *types]:
        if is_type(letter, n) and any(name in map(plain, x.names) for x in forms_of(letter, n)):
            return f"{letter}{n}"
    return None
