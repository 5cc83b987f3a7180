r"""
The limit on work.

Every long computation estimates its work before it starts. The unit is a *step*:
one dominant weight and one positive root in Freudenthal's recursion. The other
computations weigh their own operations so that a step takes about as long.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from sage.rings.integer import Integer

from sage_w0.progress import Progress

#: About four times the work of `E_8` at `2\rho`.
DEFAULT_LIMIT = 5 * 10**8

#: For :func:`require`, where the question is only whether `w_0` is a scalar.
CLASSIFY = "classify, which says at any size whether w0 is a scalar"

#: ``None`` is no limit at all.
Limit = int | None

T = TypeVar("T")
U = TypeVar("U")


@dataclass(frozen=True)
class Plan(Generic[T]):
    """A computation that has not started, and the estimate of its work."""

    work: int
    run: Callable[[], T]

    def then(self, finish: Callable[[T], U]) -> Plan[U]:
        """Return the plan that goes on to a quick last step."""
        return Plan(self.work, lambda: finish(self.run()))


class WorkLimitError(ValueError):
    """The estimate of a computation's work is past the limit."""


def allows(limit: Limit, work: int) -> bool:
    """Return whether the work is within the limit."""
    return limit is None or work <= limit


def at_least_default(limit: Limit) -> Limit:
    """Return the limit for the chores around a computation, which a low limit is not meant for."""
    return None if limit is None else max(limit, DEFAULT_LIMIT)


def require(limit: Limit, work: int, task: str, instead: str = "") -> None:
    r"""
    Refuse a task whose estimated work is past the limit; ``instead`` is another way to the answer.

    EXAMPLES::

        sage: from sage_w0.work import require
        sage: require(1000, 123456789, "this")
        Traceback (most recent call last):
        ...
        WorkLimitError: this needs an estimated 1.3e8 steps, past the limit of 1000; pass
        limit=10**9 or limit=Infinity to run it anyway
    """
    if limit is not None and work > limit:
        raise WorkLimitError(
            f"{task} needs an estimated {_rounded(_raised(work))} steps, past the limit of "
            f"{_rounded(limit)}; pass limit=10**{Integer(work).ndigits()} or limit=Infinity "
            "to run it anyway" + (instead and f", or use {instead}")
        )


def admit(plans: Iterable[Plan[T]], limit: Limit, task: str, instead: str = "") -> list[Plan[T]]:
    """Collect plans, and refuse them as soon as their work together is past the limit."""
    admitted, work = [], 0
    for plan in plans:
        work += plan.work
        require(limit, work, task, instead)
        admitted.append(plan)
    return admitted


def run_all(plans: list[Plan[T]], task: str, unit: str = "parts") -> list[T]:
    """Run plans in order, under one progress bar, and let go of each when it is done."""
    if len(plans) == 1:
        return [plans.pop().run()]
    results = []
    with Progress(task, len(plans), unit) as progress:
        plans.reverse()
        while plans:
            results.append(plans.pop().run())
            progress.advance()
    return results


def partition_count(n: int, colours: int = 1) -> int:
    """
    Return the number of partitions, or of pairs of them, for use in an estimate.

    Past 200, which is beyond any computation, the count for 200 stands in.
    """
    n = min(n, 200)
    counts = [1] + [0] * n
    for part in list(range(1, n + 1)) * colours:
        for total in range(part, n + 1):
            counts[total] += counts[total - part]
    return counts[n]


def _raised(work: int) -> int:
    """Round a large estimate up, so that it never shows as equal to the limit."""
    unit = Integer(10) ** (Integer(work).ndigits() - 2) if work >= 10**6 else 1
    return -(-Integer(work) // unit) * unit


def _rounded(number: int) -> str:
    digits = str(Integer(number))
    return digits if len(digits) < 7 else f"{digits[0]}.{digits[1]}e{len(digits) - 1}"
