r"""From traces on our conjugacy classes to Sage's ``ClassFunction``."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Iterable, Mapping
from itertools import accumulate
from operator import matmul
from typing import Any

from sage.rings.integer import Integer

from sage_w0.inputs import read_class_domain, read_word, rebuild_cartan_type
from sage_w0.inputs.scalars import is_a
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.simple_type import SimpleType
from sage_w0.lie.words import Word, matrix_of
from sage_w0.runtime.loading import using_gap
from sage_w0.runtime.progress import announce_gap
from sage_w0.sums.elements import Element, cycles_of

#: Steps of work that GAP takes for one class, over the cube of the rank.
_CLASS_WORK = 300

#: The work from which the wait is announced.
_LONG_WAIT = 10**6

_Word = tuple[Hashable, ...]


def class_function_work(algebra: Algebra, class_count: int) -> int:
    """Return the work of finding the classes of Sage's group."""
    return _CLASS_WORK * class_count * algebra.rank**3


@using_gap
def class_domain(group: Any, algebra: Algebra) -> Any:
    """Return the user's group if it is the Weyl group, or for ``None`` Sage's ``WeylGroup``."""
    from sage.combinat.root_system.weyl_group import WeylGroup

    if group is None:
        group = WeylGroup(rebuild_cartan_type(algebra))
    read_class_domain(algebra, group)
    return group


@using_gap
def class_function_on(group: Any, algebra: Algebra, traces: Mapping[_Word, int]) -> Any:
    """Return the function with these traces, which are given on a word for each class."""
    from sage.groups.class_function import ClassFunction

    if is_a(group, "SymmetricGroup"):
        points = list(group.domain())
        swaps = (group([pair]) for pair in zip(points, points[1:]))
        reflections = dict(zip(algebra.nodes[0], swaps))
    else:
        reflections = group.simple_reflections()
        if class_function_work(algebra, len(traces)) > _LONG_WAIT:
            announce_gap(f"finding the conjugacy classes of Sage's W({algebra})")
    # No method of the group is bound to list the classes in the order that ClassFunction takes,
    # so a function that numbers them is asked where each element lies.
    numbering = ClassFunction(group, [Integer(k) for k in range(len(traces))])
    numbers = (
        _recognised(group, algebra, numbering, traces) if is_a(group, "WeylGroup_gens") else {}
    )
    asked = [word for word in traces if word not in numbers or len(word) < 2]
    elements = {word: group.prod(reflections[i] for i in word) for word in asked}
    numbers.update({word: int(numbering(x)) for word, x in elements.items()})
    by_number = {k: traces[word] for word, k in numbers.items()}
    function = ClassFunction(group, [by_number.get(k, 0) for k in range(len(traces))])
    if len(by_number) < len(traces) or any(function(x) != traces[w] for w, x in elements.items()):
        raise TypeError(f"Sage keeps no fixed order of the classes of {group}; pass a WeylGroup")
    return function


def _recognised(
    group: Any, algebra: Algebra, numbering: Any, words: Iterable[_Word]
) -> dict[_Word, int]:
    """Number the classes that an invariant tells apart. In a matrix group, asking takes seconds."""

    def invariant(word: _Word) -> Hashable:
        return tuple(map(_invariant, algebra.factors, read_word(algebra, list(word))))

    classes = numbering.gap().UnderlyingCharacterTable().ConjugacyClasses()
    theirs = [invariant(group(each.Representative()).reduced_word()) for each in classes]
    counts = Counter(theirs)
    numbers = {key: k for k, key in enumerate(theirs) if counts[key] == 1}
    return {word: numbers[key] for word in words if (key := invariant(word)) in numbers}


def _invariant(simple_type: SimpleType, word: Word) -> Hashable:
    """Return the cycles, or the traces of the powers in the reflection representation."""
    if simple_type.is_classical:
        return cycles_of(simple_type, Element(word))
    powers = accumulate([matrix_of(simple_type, word)] * simple_type.rank, matmul)
    return tuple(int(power.trace()) for power in powers)
