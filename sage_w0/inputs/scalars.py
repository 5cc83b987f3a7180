r"""Numbers and options."""

from __future__ import annotations

import math
import numbers
import os
import reprlib
from collections.abc import Collection
from concurrent.futures import Executor
from fractions import Fraction
from typing import Any

import numpy as np
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.rational import Rational
from sage.rings.rational_field import QQ

from sage_w0.work import DEFAULT_LIMIT, Limit


class _Quoter(reprlib.Repr):
    """Shortens values for messages, and prints integers of any size."""

    def __init__(self) -> None:
        super().__init__()
        self.maxlist = self.maxtuple = self.maxdict = 12
        self.maxstring = self.maxother = 80

    def repr_int(self, x: int, level: int) -> str:
        return self.repr_instance(Integer(x), level)

    def repr_Fraction(self, x: Fraction, level: int) -> str:
        return self.repr_instance(QQ((x.numerator, x.denominator)), level)


quote = _Quoter().repr


def read_number(value: Any, what: str) -> int | Fraction:
    r"""
    Return the exact value of a number.

    EXAMPLES::

        sage: from sage_w0.inputs.scalars import read_number
        sage: read_number(4/2, "a label"), read_number(2.5, "a coordinate")
        (2, Fraction(5, 2))
    """
    if type(value) is int:
        return value
    if isinstance(value, (bool, np.bool_)):
        raise TypeError(f"{what} must be a number, not {value}")
    if isinstance(value, (int, Integer, np.integer)):
        return int(value)
    if isinstance(value, Rational):
        exact = Fraction(int(value.numerator()), int(value.denominator()))
    elif isinstance(value, Fraction):
        exact = value
    elif _is_float(value):
        exact = _read_float(value, what)
    else:
        exact = _read_constant(value, what)
    return exact.numerator if exact.denominator == 1 else exact


def _is_float(value: Any) -> bool:
    return isinstance(value, (float, np.floating)) or hasattr(value, "sign_mantissa_exponent")


def _read_float(value: Any, what: str) -> Fraction:
    if isinstance(value, (float, np.floating)):
        precision = np.finfo(type(value)).nmant + 1
    else:
        precision = value.parent().precision()
    # From here on a float cannot hold a half, so it may not be the number that was typed.
    if not math.isfinite(value) or abs(value) >= 2 ** (int(precision) - 2):
        raise ValueError(f"{what} is the inexact number {quote(value)}; give it as an integer")
    if isinstance(value, (float, np.floating)):
        return Fraction(*value.as_integer_ratio())
    sign, mantissa, exponent = map(int, value.sign_mantissa_exponent())
    return sign * mantissa * Fraction(2) ** exponent if mantissa else Fraction(0)


def _read_constant(value: Any, what: str) -> Fraction:
    """Read a rational that another ring of characteristic zero holds, such as a polynomial ring."""
    if isinstance(value, numbers.Rational):
        return Fraction(int(value.numerator), int(value.denominator))
    try:
        if value.parent().characteristic() == 0:
            return Fraction(read_number(QQ(value), what))
    except (AttributeError, TypeError, ValueError, NotImplementedError):
        pass
    raise TypeError(f"{what} must be an integer or a fraction, not {quote(value)}")


def read_count(value: Any, name: str, least: int = 0) -> int:
    """Return an argument that must be a whole number."""
    count = read_number(value, name)
    if not isinstance(count, int) or count < least:
        raise ValueError(f"{name} must be a whole number, {least} or more, not {quote(value)}")
    return count


def read_limit(value: Any) -> Limit:
    """Return the limit on work: ``None`` asks for the default, and infinity for none."""
    if value is None:
        return DEFAULT_LIMIT
    if value is Infinity:
        return None
    if _is_float(value) and value >= 0:
        return None if math.isinf(value) else int(value)
    return read_count(value, "limit")


def read_choice(value: Any, name: str, choices: Collection[str]) -> str:
    r"""
    Return an argument that must be one of a few words.

    EXAMPLES::

        sage: from sage_w0.inputs import read_choice
        sage: read_choice("dynkin", "basis", ["fundamental", "ambient"])
        Traceback (most recent call last):
        ...
        ValueError: basis must be 'fundamental' or 'ambient', not 'dynkin'
    """
    if isinstance(value, str) and value in choices:
        return value
    error = ValueError if isinstance(value, str) else TypeError
    raise error(f"{name} must be {' or '.join(map(repr, choices))}, not {quote(value)}")


def read_flag(value: Any, name: str) -> bool:
    """Return an argument that must be true or false."""
    if isinstance(value, (int, Integer, np.bool_)) and value in (0, 1):
        return bool(value)
    raise TypeError(f"{name} must be True or False, not {quote(value)}")


def read_executor(value: Any) -> Executor | None:
    """Return an argument that must be an executor, or ``None``."""
    if value is None or isinstance(value, Executor):
        return value
    raise TypeError(
        f"executor must be a concurrent.futures.Executor, not {quote(value)}; "
        "for a Dask client pass client.get_executor()"
    )


def read_path(value: Any) -> str:
    """Return the name of a file, with ``~`` expanded."""
    if not isinstance(value, (str, os.PathLike)):
        raise TypeError(f"path must be the name of a file, not {quote(value)}")
    return os.path.expanduser(os.fsdecode(value))
