r"""The checks that a computation makes of itself, by an identity that it did not use."""

#: The modulus of the checks that would cost too much in whole numbers. A square fits in 63 bits.
CHECK_PRIME = 2**31 - 1


class CheckError(RuntimeError):
    """A computation failed its check. The public function adds the call to the message."""


def check(holds: object, failure: str) -> None:
    r"""
    Stop a computation that has gone wrong.

    EXAMPLES::

        sage: from sage_w0.runtime.checks import check
        sage: check(7 % 2 == 0, "a division leaves a remainder")
        Traceback (most recent call last):
        ...
        CheckError: a division leaves a remainder
    """
    if not holds:
        raise CheckError(failure)
