r"""The rows of a table of signatures, kept as one array for each field."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from sage.rings.integer import Integer

#: The most rows that are made in one go.
_BLOCK = 2**12

#: The fields that a row has as Sage's integers. A stored table may have ``None`` for one.
_NUMBERS = ("dimension", "p", "q")


@dataclass(frozen=True, eq=False)
class Columns(Sequence[Any]):
    r"""
    A sequence of named tuples of the class ``row``, each of which is made when it is asked for.

    The first axis of each array runs over the rows. The array for ``weight`` may have a second
    axis, for the labels.

    EXAMPLES::

        sage: from sage_w0 import signature_table
        sage: from sage_w0.results.columns import Columns
        sage: columns = Columns.of_rows(signature_table("G2", level=1).rows)
        sage: columns.at(columns.has("dimension", 7))[:]
        (Row(type='G2', weight=(1, 0), dimension=7, p=0, q=1, kind='pure'),)
    """

    row: Any
    arrays: dict[str, np.ndarray]

    #: It makes the ``weight`` of a row from its labels.
    as_weight: Callable[[Any], tuple[int, ...]] = tuple

    @classmethod
    def of_fields(cls, row: Any, count: int, fields: Sequence[Any]) -> Columns:
        """Return the columns with these arrays. A string stands for the same value in every row."""
        arrays = (
            np.broadcast_to(np.array(x, object), count) if isinstance(x, str) else x for x in fields
        )
        return cls(row, dict(zip(row._fields, arrays)))

    @classmethod
    def of_rows(cls, rows: Sequence[Any]) -> Columns:
        """Return the columns of some rows, which are all of one class."""
        if not rows:
            return cls(None, {})
        # Without the ``None``, NumPy would make the weights into a second axis.
        fields = [np.array([*values, None], object)[:-1] for values in zip(*rows)]
        return cls.of_fields(type(rows[0]), len(rows), fields)

    def __len__(self) -> int:
        return len(self.arrays.get("kind", ()))

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, slice):
            return tuple(self.at(index))
        if not -len(self) <= (k := operator.index(index)) < len(self):
            raise IndexError(f"there is no row {k} in a table of {len(self)} rows")
        return self[k : k + 1 or None][0]

    def __iter__(self) -> Iterator[Any]:
        for block in self._blocks():
            for name in _NUMBERS:
                block[name] = [None if x is None else Integer(x) for x in block[name]]
            yield from map(self.row, *block.values())

    def plain_rows(self) -> Iterator[tuple[Any, ...]]:
        """Iterate over the rows as bare tuples, which is quicker."""
        for block in self._blocks():
            yield from zip(*block.values())

    def at(self, rows: slice | np.ndarray) -> Columns:
        """Return some of the rows."""
        return replace(self, arrays={name: array[rows] for name, array in self.arrays.items()})

    def has(self, name: str, value: Any) -> np.ndarray:
        """Return which rows have a value in a field."""
        wanted = np.empty((), object)  # With objects, NumPy compares exactly, as Python does.
        wanted[()] = value
        array = self.arrays.get(name, np.zeros(0))
        return (
            array == wanted if array.ndim == 1 else (array == np.array(value, object)).all(axis=1)
        )

    def equals(self, other: Columns) -> bool:
        """Return whether as many other rows are the same."""
        return all(map(operator.eq, self.plain_rows(), other.plain_rows()))

    def _blocks(self) -> Iterator[dict[str, list[Any]]]:
        for start in range(0, len(self), _BLOCK):
            block = {name: x[start : start + _BLOCK].tolist() for name, x in self.arrays.items()}
            yield block | {"weight": list(map(self.as_weight, block["weight"]))}
