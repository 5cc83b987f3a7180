r"""A condition on the rows of a table."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from typing import Any

from sage_w0.inputs.cartan_types import read_algebra
from sage_w0.inputs.real_forms import read_real_form
from sage_w0.inputs.representations import read_weight_of
from sage_w0.inputs.scalars import describe, read_choice, read_count
from sage_w0.lie.algebra import Algebra
from sage_w0.lie.satake import SatakeDiagram, are_one_form

#: It is given the columns of a table, and says which rows pass.
RowTest = Callable[[Any], Any]

_PURE_WITH_SIGN = re.compile(r"pure(?: of sign)? ?([-+−])1?")


def sign_in_words(text: Any) -> int | None:
    """Return the sign in a text such as "pure -" or "pure of sign -1", if it is one."""
    match = _PURE_WITH_SIGN.fullmatch(text) if isinstance(text, str) else None
    return (1 if match[1] == "+" else -1) if match else None


@dataclass(frozen=True)
class Conditions:
    """The reader of conditions for one table, whose rows have these fields and these kinds."""

    algebra: Algebra
    form: SatakeDiagram | None
    basis: str
    fields: Collection[str]
    kinds: Collection[str]

    def read(self, function: Any, values: Mapping[str, Any]) -> list[RowTest]:
        """Return a test for each field that is given. The user's function is only checked."""
        if not (function is None or callable(function)):
            raise TypeError(
                f"a condition is a function of a row, or a field such as kind='pure', "
                f"not {describe(function)}"
            )
        fields = [*self.fields, "coordinates"]
        return [self._test(read_choice(x, "a field", fields), values[x]) for x in values]

    def _test(self, name: str, value: Any) -> RowTest:
        if name in ("type", "real_form"):
            holds = self._is_type(value) if name == "type" else self._is_form(value)
            return lambda columns: holds
        if name == "kind" and (sign := sign_in_words(value)):
            absent = "q" if sign > 0 else "p"
            return lambda columns: columns.has("kind", "pure") & columns.has(absent, 0)
        wanted: object
        if name == "kind":
            wanted = read_choice(value, name, [*self.kinds, "pure +", "pure -"])
        elif name in ("weight", "coordinates"):
            basis = self.basis if name == "weight" else "ambient"
            name, wanted = "weight", self.algebra.join(read_weight_of(self.algebra, value, basis))
        else:
            wanted = read_count(value, name)
        return lambda columns: columns.has(name, wanted)

    def _is_type(self, value: Any) -> bool:
        if isinstance(value, str) and value == str(self.algebra):  # It may list the nodes.
            return True
        return read_algebra(value).type_name == self.algebra.type_name

    def _is_form(self, value: Any) -> bool:
        return are_one_form(read_real_form(self.algebra, value), self.form)
