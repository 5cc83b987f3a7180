r"""A condition on the rows of a table."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from typing import Any

from sage_w0.inputs.scalars import describe, is_sequence, read_choice, read_count
from sage_w0.inputs.text import read_written_weight


def read_condition(
    condition: Any, fields: Mapping[str, Any], names: Collection[str], kinds: Collection[str]
) -> Callable[[Any], bool]:
    """Return the test of a row. A value that no row could have is refused, not left unmatched."""
    if not (condition is None or callable(condition)):
        raise TypeError(
            f"a condition is a function of a row, or a field such as kind='pure', "
            f"not {describe(condition)}"
        )
    wanted = {
        read_choice(name, "a field", names): _value(name, x, kinds) for name, x in fields.items()
    }
    return lambda row: (
        all(getattr(row, name) == x for name, x in wanted.items())
        and (condition is None or bool(condition(row)))
    )


def _value(name: str, value: Any, kinds: Collection[str]) -> Any:
    if name == "kind":
        return read_choice(value, name, kinds)
    if name in ("dimension", "p", "q"):
        return None if value is None else read_count(value, name)
    if name == "weight":
        labels = read_written_weight(value) if isinstance(value, str) else value
        if is_sequence(labels):
            return tuple(read_count(label, "a label") for label in labels)
    elif isinstance(value, str):
        return value
    raise TypeError(f"{name} must be as the rows have it, not {describe(value)}")
