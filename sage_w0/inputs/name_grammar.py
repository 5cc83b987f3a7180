r"""
The grammar of a written name of an irreducible character of a Weyl group.

Typeset symbols are first made plain. Then every symbol must be accounted for by these rules, in
which any name, pair or partition may stand in matching brackets::

    partition   parts with commas          2,1,1    2,1^2    3,1,0
                or with none               211      21^2     2^21^2    10 1
                or empty                   0    -    ∅    or nothing
    pair        two partitions             21.1     2,1|1    (21,∅)    [2,1][1]
    split       in type D, with a sign     {2,2}+   2.+      ([2],[2],-)
    Carter's    degree, b and primes       phi_{2,1}    phi''_{1,3}    1,3,2
    product     a name for each factor     [2] x phi_{2,1}    11,2.1

Without commas, digits can be cut into parts and exponents in several ways. So each function here
returns all its *readings*, and the caller accepts a name only if just one has the right size.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import accumulate, product
from unicodedata import normalize

from sage_w0.lie.simple_type import SimpleType
from sage_w0.weyl.irreducibles import Label, Partition, pair_label

#: No name that is read is longer, and the search for readings would be slow on a long text.
LONGEST_NAME = 1000

# Patterns and what replaces them, in this order.
_TYPESET = [
    (r"\\(left|right|mathbf|mathrm|text)(?![a-z])|\$", ""),
    (r"\\[,;:! ]|[\s~]", " "),
    (r"\\(boxtimes|otimes|times)|[⊠⊗×]", "x"),
    (r"\\(emptyset|varnothing)", "∅"),
    (r"\\(?=[{}]|(var)?phi|chi)", ""),
    ("−", "-"),
    (r"""(['"])([+-])\1|"('+)\"""", r"\2\3"),  # A sign or primes in quotes, as in CHEVIE's lists.
    (r"\\prime ?|′", "'"),
    ('[″"]', "''"),
    (r" *\^ *", "^"),
]

_EXPONENT = r"\^(0|[1-9][0-9]*)|\^\{ *([0-9]+) *\}"
_PART = re.compile(rf"([1-9][0-9]*)(?:{_EXPONENT})? *")
_ZERO = re.compile(rf"(?<![^ ])0(?:{_EXPONENT})?(?![^ ])")
_SIGNED = re.compile(r"(.*?) *[,._^]? *(?:([+-])|\{([+-])\})")
_PRIMES = re.compile(r"\^\{''?\}|(?:\^|, *)?''?")
_CARTER = re.compile(r"((?:var)?phi|[φϕ]|chi|χ)? *_?(.*)", re.IGNORECASE)
_NUMBERS = re.compile(r"([0-9]+) *, *([0-9]+)(?: *, *([012]))?")


def plain(text: str) -> str:
    """Return a name without its LaTeX and its typeset symbols."""
    text = re.sub("[⁰¹²³⁴-⁹]+", lambda power: f"^{{{normalize('NFKC', power[0])}}}", text)
    for pattern, replacement in _TYPESET:
        text = re.sub(pattern, replacement, text)
    return text.strip()


def factor_names(text: str, count: int) -> list[str]:
    """Cut the name for a product of types at each ``x``, or else at each comma."""
    text = _unwrapped(text)
    names = _cut(text, "x")
    return names if len(names) == count else _cut(text, ",")


def character_labels(simple_type: SimpleType, text: str) -> set[Label]:
    r"""
    Return the readings of a plain name. In a classical type they have the right size.

    EXAMPLES::

        sage: from sage_w0.inputs.name_grammar import character_labels
        sage: from sage_w0.lie.simple_type import SimpleType
        sage: A5, B3 = SimpleType("A", 5r), SimpleType("B", 3r)
        sage: character_labels(A5, "2^21^2"), character_labels(B3, "(21,∅)")
        ({(2, 2, 1, 1)}, {((2, 1), ())})
    """
    letter, n = simple_type.letter, simple_type.rank
    if not simple_type.is_classical:
        return set(_carters_labels(letter, text))
    if letter == "A":
        return {x for x in partitions(text, n + 1) if sum(x) == n + 1}
    labels = {pair_label(letter, *x) for x in _pairs(text, n) if sum(map(sum, x)) == n}
    if letter == "D" and (signed := _SIGNED.fullmatch(_unwrapped(text))):
        body, sign = signed[1], signed[2] or signed[3]
        halves = partitions(body, n) | {x for x, other in _pairs(body, n) if x == other}
        labels |= {(half, sign) for half in halves if 2 * sum(half) == n}
    return labels


def partitions(text: str, most: int) -> set[Partition]:
    """Return the readings of a partition whose size is at most ``most``."""
    text = _unwrapped(text)
    if text in ("-", "∅"):
        return {()}
    has_commas = "," in text
    if has_commas and not all(map(str.strip, text.removesuffix(",").split(","))):
        return set()
    text = _ZERO.sub("", text.replace(",", " ")).strip()
    # For each position in the text, the lists of parts that account for all before it.
    before: dict[int, set[Partition]] = {0: {()}}
    for start in range(len(text)):
        for end in range(start + 1, len(text) + 1) if start in before else ():
            power = _PART.fullmatch(text, start, end)
            if power and not (has_commas and " " not in (text + " ")[end - 1 : end + 1]):
                part, times = int(power[1]), int(power[2] or power[3] or 1)
                fitting = [x for x in before[start] if sum(x) + part * times <= most]
                if fitting:
                    before.setdefault(end, set()).update(x + (part,) * times for x in fitting)
    # Nobody writes a part of two digits out of order, unless commas or spaces set it apart.
    return {
        tuple(sorted(x, reverse=True))
        for x in before.get(len(text), ())
        if " " in text or max(x, default=0) < 10 or list(x) in (sorted(x), sorted(x)[::-1])
    }


def _pairs(text: str, most: int) -> Iterator[tuple[Partition, ...]]:
    """Iterate over the readings of two partitions with a mark between them, or side by side."""
    text = _unwrapped(text)
    sides = _cut(text, ".|;")
    if len(sides) == 1:
        sides = _cut(text, ",")
    if len(sides) == 1:
        sides = _cut(re.sub(r"(?<=[)\]]) *(?=[(\[])", ".", text), ".")
    if len(sides) == 2:
        yield from product(partitions(sides[0], most), partitions(sides[1], most))


def _carters_labels(letter: str, text: str) -> Iterator[Label]:
    """Iterate over the reading `(d, b)`, with the number of any primes, if there is one."""
    text = _unwrapped(text)
    rest = _PRIMES.sub(" ", text, count=1)
    parts = _CARTER.fullmatch(rest.strip())
    numbers = parts and _NUMBERS.fullmatch(_unwrapped(parts[2]))
    if not (parts and numbers) or (numbers[3] and rest != text):
        return
    degree, b, primes = int(numbers[1]), int(numbers[2]), int(numbers[3] or text.count("'"))
    # In F4, and for the linear characters of G2, the second index of a chi only counts them.
    is_chi = (parts[1] or "").lower() in ("chi", "χ")
    if not (is_chi and (letter == "F" or (letter == "G" and degree == 1))):
        yield (degree, b, primes) if primes else (degree, b)


def _depths(text: str) -> list[int]:
    """Return how many brackets are open after each symbol."""
    return list(accumulate((c in "([{") - (c in ")]}") for c in text))


def _unwrapped(text: str) -> str:
    """Return a text without the matching brackets that enclose all of it."""
    text = text.strip()
    while text[:1] + text[-1:] in ("()", "[]", "{}") and all(_depths(text)[:-1]):
        text = text[1:-1].strip()
    return text


def _cut(text: str, marks: str) -> list[str]:
    """Cut a text at those of the marks that are outside all brackets."""
    places = [k for k, depth in enumerate(_depths(text)) if text[k] in marks and not depth]
    return [text[a + 1 : b] for a, b in zip([-1, *places], [*places, len(text)])]
