r"""Warnings for a name in place of a type, where its writer may well have meant another group."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import Any

from sage_w0.inputs.cartan_types import read_algebra
from sage_w0.inputs.form_names import could_be_a_type, read_names, type_with_form
from sage_w0.inputs.scalars import quote
from sage_w0.lie.satake import SatakeDiagram, forms_of, parts_of
from sage_w0.runtime.progress import warn


def warn_of_other_type(text: str, owner: str) -> None:
    """Warn of each doubtful factor in the name of a real form, whose type is ``owner``."""
    for name in read_names(text):
        if reading := _symplectic(name.key) or (could_be_a_type(name) and _in_product(name.key)):
            warn(
                f"in {quote(text)}, {reading}. To keep this reading with no warning, pass the "
                f"type {quote(owner)} with real_form={quote(text)}"
            )


def _symplectic(key: str) -> str:
    """Say how sp(n,R) is read. Some authors give the size of its matrices, and some its rank."""
    if not (match := re.fullmatch(r"sp\(([0-9]+),r\)", key)):
        return ""
    n = int(match[1])
    if n % 2:
        return (
            f"sp({n},R) is read as the split form of C{n}, as Helgason writes it; but an even "
            f"number is the size of the matrices, so for C{n + 1} write sp({2 * n + 2},R)"
        )
    return (
        f"sp({n},R) is read as the split form of C{n // 2}, with matrices of size {n}; for "
        f"Helgason's sp({n},R) take the type 'C{n}' with real_form='split'"
    )


def _in_product(key: str) -> str:
    """Say how a name such as su(3) is read beside a real form, if alone it is a complex type."""
    with suppress(ValueError):
        [part] = parts_of(read_algebra(key))
        if key.endswith("c)") or not key.startswith("sl"):  # No real form is called sl(n).
            kind = "a complex algebra seen as a real one" if key.endswith("c)") else "compact"
            split = next(forms_of(part.letter, part.rank)).names[0]
            return (
                f"{key.replace('c)', 'C)')} is read as {kind}, of the type {type_with_form(key)}, "
                f"though alone it is the complex type {part}; for the zero-weight space of that, "
                f"write its split form {split}"
            )
    return ""


def warn_of_split_form(cartan_type: Any, split: SatakeDiagram) -> None:
    """Warn that a name such as su(3) has led to the split form, and not to the group so named."""
    for name in read_names(cartan_type) if isinstance(cartan_type, str) else ():
        algebra = str(split.algebra)
        if name.key.endswith("c)"):
            other = (
                f"the complex algebra seen as a real one, call classify with '{algebra}x{algebra}'"
            )
        elif not name.key.startswith("sl"):
            other = "the compact form, pass real_form='compact'"
        else:
            continue
        warn(
            f"{quote(cartan_type)} is read as the complex type {algebra}, so this is the table of "
            f"its split form {split.name}; for {other}"
        )
