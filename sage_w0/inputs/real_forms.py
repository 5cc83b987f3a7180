r"""A real form: by name, by a form for each factor, or by its black nodes."""

from __future__ import annotations

import re
from collections.abc import Hashable
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any

from sage_w0.inputs.form_names import form_named, plain
from sage_w0.inputs.nodes import read_node
from sage_w0.inputs.scalars import describe, is_sequence, quote
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.isomorphisms import symmetries
from sage_w0.lie.satake import Form, Part, SatakeDiagram, forms_of, parts_of
from sage_w0.lie.simple_type import SimpleType
from sage_w0.work import DEFAULT_LIMIT, Limit, at_least_default, require

#: An error lists no more forms of a type than this.
_MOST_LISTED = 30

#: Steps of work for one node in the diagram of one form.
_NODE_WORK = 10


def read_real_form(algebra: Algebra, value: Any, limit: Limit = DEFAULT_LIMIT) -> Any:
    r"""
    Return the :class:`~sage_w0.lie.satake.SatakeDiagram` of a form, or ``None`` for ``None``.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra, read_real_form
        sage: form = read_real_form(read_algebra("A1xD4"), ["compact", "SO*(8)"])
        sage: form.name, form.black_nodes
        ('su(2) x so*(8)', (1, 2, 4))
    """
    if value is None:
        return None
    if isinstance(value, SatakeDiagram) and value.algebra == algebra:
        checked = read_real_form(algebra, list(value.black_nodes), limit)
        return replace(checked, name=value.name, arrows=value.arrows)
    parts = parts_of(algebra)
    if not (isinstance(value, str) and plain(value) == "split"):
        require(
            at_least_default(limit), forms_work(algebra), f"finding this real form of {algebra}"
        )
    if isinstance(value, (set, frozenset)):
        value = list(value)
    elif isinstance(value, str) and plain(value) in ("split", "compact"):
        value = [value] * len(parts)
    elif isinstance(value, (str, SatakeDiagram)):
        value = re.split(r"\s+x\s+|×|(?<=\))x", value) if isinstance(value, str) else [value]
    if not is_sequence(value):
        raise TypeError(
            f"real_form must be a name such as 'split', or a list of black nodes, "
            f"not {describe(value)}"
        )
    if (black := _as_nodes(algebra, value)) is not None:
        return SatakeDiagram.of(algebra, [(part, _with_black(part, black)) for part in parts])
    if len(value) == len(algebra.factors) != len(parts):  # The halves of D2, one by one.
        parts = [Part(x.letter, x.rank, nodes) for x, nodes in zip(algebra.factors, algebra.nodes)]
    if len(value) != len(parts):
        raise ValueError(
            f"real_form for {algebra} is a list with a form for each factor, or of black nodes, "
            f"not {quote(list(value))}; " + "; ".join(map(_choices, parts))
        )
    return SatakeDiagram.of(algebra, [(x, _of_part(algebra, x, y)) for x, y in zip(parts, value)])


def forms_work(algebra: Algebra) -> int:
    """Return the work of listing the forms of each factor."""
    return _NODE_WORK * sum(factor.rank**2 for factor in algebra.factors)


def _as_nodes(algebra: Algebra, values: Any) -> set[Hashable] | None:
    with suppress(TypeError, ValueError):
        return {read_node(algebra, value) for value in values}
    return None


def _of_part(algebra: Algebra, part: Part, value: Any) -> Form:
    if isinstance(value, SatakeDiagram):
        value = value.name
    if isinstance(value, str) and (form := form_named(part.letter, part.rank, value)):
        return form
    black = _as_nodes(algebra, value) if is_sequence(value) else None
    if black is not None and all(node in part.nodes for node in black):
        return _with_black(part, black)
    raise ValueError(f"{quote(value)} is no real form of {part}; {_choices(part)}")


def _with_black(part: Part, black: set[Hashable]) -> Form:
    """Return the first form whose diagram has these black nodes, after some symmetry."""
    own = {k for k, node in enumerate(part.nodes, 1) if node in black}
    for move in [int, *symmetries(SimpleType(part.letter, part.rank))]:
        for form in forms_of(part.letter, part.rank):
            if len(form.black) == len(own) and set(map(move, form.black)) == own:
                # The usual name alone would say that the nodes are numbered as usual.
                name = form.names[0] if move is int else f"{form.names[0]} {sorted(own)}"
                arrows = tuple((move(i), move(j)) for i, j in form.arrows)
                return Form((name,), tuple(sorted(own)), arrows)
    nodes = [part.nodes[k - 1] for k in sorted(own)]
    raise ValueError(f"no real form of {part} has the black nodes {quote(nodes)}; {_choices(part)}")


def _choices(part: Part) -> str:
    forms = list(islice(forms_of(part.letter, part.rank), _MOST_LISTED + 1))
    listed = [
        f"{form.names[0]} {quote([part.nodes[k - 1] for k in form.black])}"
        for form in forms[:_MOST_LISTED]
    ]
    listed += ["and more, which real_forms lists"] * (len(forms) > _MOST_LISTED)
    return f"the real forms of {part}, with their black nodes, are {', '.join(listed)}"
