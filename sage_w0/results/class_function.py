r"""From traces on our conjugacy classes to Sage's ``ClassFunction``."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import Any

from sage.rings.integer import Integer

from sage_w0.inputs.scalars import is_a
from sage_w0.lie.algebra import Algebra


def class_function_on(
    group: Any, algebra: Algebra, classes: Sequence[tuple[Sequence[Hashable], int, int]]
) -> Any:
    """Return the function with these traces; each class is a word, a size and a trace."""
    from sage.groups.class_function import ClassFunction

    if is_a(group, "SymmetricGroup"):
        points = list(group.domain())
        swaps = (group([pair]) for pair in zip(points, points[1:]))
        reflections = dict(zip(algebra.nodes[0], swaps))
    else:
        reflections = group.simple_reflections()
    traces = {group.prod(reflections[i] for i in word): trace for word, _, trace in classes}
    # No method of the group is bound to list the classes in the order that ClassFunction takes,
    # so a function that numbers them is asked where each element lies.
    numbering = ClassFunction(group, [Integer(k) for k in range(len(traces))])
    by_number = {int(numbering(element)): trace for element, trace in traces.items()}
    function = ClassFunction(group, [by_number.get(k, 0) for k in range(len(traces))])
    if any(function(element) != trace for element, trace in traces.items()):
        raise TypeError(f"Sage keeps no fixed order of the classes of {group}; pass a WeylGroup")
    return function
