r"""
A character `\psi` of the Weyl group of a simple type, as a sum of irreducible ones.

All its characters are real, so `\chi` has the multiplicity
`\sum_C |C| \, \chi(C) \, \psi(C) / |W|`, summed over the conjugacy classes.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from sage_w0.lie.simple_type import SimpleType
from sage_w0.runtime.checks import check
from sage_w0.weyl.classes import conjugacy_classes
from sage_w0.weyl.classical_tables import classical_table, classical_table_work
from sage_w0.weyl.exceptional_tables import exceptional_table
from sage_w0.weyl.irreducibles import CharacterTable, SimpleIrreducible


def decompose(simple_type: SimpleType, traces: Sequence[int]) -> dict[SimpleIrreducible, int]:
    r"""
    Return the non-zero multiplicities in a character, given on the classes.

    EXAMPLES::

        sage: from sage_w0.lie.simple_type import SimpleType
        sage: from sage_w0.weyl.decomposition import decompose
        sage: sorted((x.label, k) for x, k in decompose(SimpleType("A", 2), [6, 0, 0]).items())
        [((1, 1, 1), 1), ((2, 1), 2), ((3,), 1)]
    """
    table = character_table(simple_type)
    counts = _multiplicities(simple_type, table.values, traces)
    return {each: count for each, count in zip(table.irreducibles, counts) if count}


def check_linear_parts(simple_type: SimpleType, traces: Sequence[int]) -> None:
    """Check the multiplicities of the trivial and the sign character, which need no table."""
    signs = [(-1) ** len(each.word) for each in conjugacy_classes(simple_type)]
    _multiplicities(simple_type, np.array([[1] * len(signs), signs], dtype=object), traces)


def _multiplicities(simple_type: SimpleType, rows: np.ndarray, traces: Sequence[int]) -> list[int]:
    sizes = np.array([each.size for each in conjugacy_classes(simple_type)], dtype=object)
    totals, order = rows @ (sizes * np.array(traces, dtype=object)), simple_type.group_order
    is_character = all(total >= 0 and total % order == 0 for total in totals)
    check(is_character, f"these traces are no character of W({simple_type})")
    return [total // order for total in totals]


def character_table(simple_type: SimpleType) -> CharacterTable:
    """Return the table."""
    return (classical_table if simple_type.is_classical else exceptional_table)(simple_type)


def table_work(simple_type: SimpleType) -> int:
    """Return the work of the table. The exceptional ones are few, and always allowed."""
    return classical_table_work(simple_type) if simple_type.is_classical else 0
