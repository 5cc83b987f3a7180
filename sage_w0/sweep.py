r"""Many signatures at once, here or on an executor."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future, wait
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations, islice
from math import comb, prod
from typing import Any, NamedTuple

from sage.rings.integer import Integer

from sage_w0.checks import CheckError
from sage_w0.interrupts import Stop, interruptible, raise_interrupt
from sage_w0.lie.algebra import Algebra, HighestWeight, Representation
from sage_w0.lie.root_lattice import in_root_lattice
from sage_w0.lie.weyl_formula import dimension, product_work
from sage_w0.progress import Progress
from sage_w0.questions.signature import Signatures
from sage_w0.signature import Signature
from sage_w0.work import Limit, WorkLimitError, allows, at_least_default, require

#: The most tasks that an executor is given ahead, which bounds what Ctrl-C has to cancel.
_MOST_PENDING = 1024

#: Steps of work to list one weight, and one label of it.
_ROW_WORK = 500
_LABEL_WORK = 20

#: Seconds between looks at an executor's tasks.
_POLL = 0.1


class Outcome(NamedTuple):
    """The dimension of a representation and its signature; ``None`` where past the limit."""

    dimension: int | None
    signature: Signature | None


_Task = Callable[[HighestWeight], Outcome]


def require_room(limit: Limit, algebra: Algebra, count: int, task: str) -> None:
    """Refuse to list too many weights. A lowered limit is meant for each weight, not for this."""
    require(at_least_default(limit), count * (_ROW_WORK + _LABEL_WORK * algebra.rank), task)


def radical_weights(algebra: Algebra, level: int, limit: Limit) -> list[HighestWeight]:
    r"""
    Return the radical weights whose labels sum to at most ``level``, by sum and then by labels.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra
        sage: from sage_w0.sweep import radical_weights
        sage: A2 = read_algebra("A2")
        sage: [A2.join(weight) for weight in radical_weights(A2, 3, None)]
        [(0, 0), (1, 1), (0, 3), (3, 0)]
    """
    # With both above 30 the count is far past any limit, and need not be exact.
    count = comb(level + algebra.rank, min(level, algebra.rank, 30))
    require_room(limit, algebra, count, f"listing the weights of this level in {algebra}")
    weights = []
    with Progress(f"{algebra} weights", count, "weights") as progress:
        for total in range(level + 1):
            for labels in _compositions(total, algebra.rank):
                if in_root_lattice(*(highest := algebra.split(labels))):
                    weights.append(highest)
                progress.advance()
    return weights


def _compositions(total: int, length: int) -> Iterator[list[int]]:
    """Iterate over the lists with this sum, in lexicographic order, by stars and bars."""
    places = total + length - 1
    for bars in combinations(range(places if length > 1 else 0), length - 1):
        yield [b - a - 1 for a, b in zip((-1, *bars), (*bars, places))]


@dataclass
class Sweep:
    """The outcomes by position, and why some are missing, if any are."""

    outcomes: dict[int, Outcome] = field(default_factory=dict)
    trouble: str = ""
    failed_check: CheckError | None = None

    def note(self, error: BaseException) -> None:
        """Keep the first reason for a missing row. A failed check goes before any other."""
        if isinstance(error, CheckError) and not self.failed_check:
            self.failed_check, self.trouble = error, ""
            reason = f"a check failed {error}; doubt the other rows too, and please report this"
        elif isinstance(error, KeyboardInterrupt):
            reason = "stopped by Ctrl-C or an alarm"
        elif type(error).__name__.endswith("CancelledError"):
            reason = "tasks were cancelled"
        elif isinstance(error, MemoryError):
            reason = "a task ran out of memory"
        else:
            reason = " ".join([f"{type(error).__name__}:", *str(error).split()]).rstrip(".:")
        self.trouble = self.trouble or reason


def sweep(
    algebra: Algebra,
    weights: Sequence[HighestWeight],
    signatures: Signatures,
    executor: Executor | None,
) -> Sweep:
    """
    Return the outcomes that finished, however the others ended.

    The caller postpones interrupts. They are taken inside a task, and between looks at a pool.
    """
    result, task = Sweep(), partial(_outcome, algebra, signatures=signatures)
    try:
        with Progress(f"{algebra} signatures", len(weights), "weights") as progress:
            if executor is None:
                _run_here(task, weights, result, progress)
            elif weights and _has_a_worker(executor, result, progress):
                _run_on(executor, task, weights, result, progress)
    except KeyboardInterrupt as error:
        result.note(error)
    if result.failed_check and not result.outcomes:
        raise result.failed_check
    return result


def _run_here(
    task: _Task, weights: Sequence[HighestWeight], result: Sweep, progress: Progress
) -> None:
    for position, highest in enumerate(weights):
        try:
            result.outcomes[position] = task(highest)
        except Exception as error:
            raise_interrupt()  # A handler of the user's may raise any exception.
            result.note(error)
        progress.advance()


def _has_a_worker(executor: Executor, result: Sweep, progress: Progress) -> bool:
    """Run an empty task, to tell a pool that cannot start from one that breaks down later."""
    try:
        probe = executor.submit(_in_worker, Stop(), int, 0)
        while not probe.done():
            raise_interrupt()
            wait([probe], timeout=_POLL)
            progress.advance(0)
        if probe.cancelled():
            result.note(CancelledError())
            return False
        probe.result()
    except Exception as error:
        raise RuntimeError(
            f"the executor could not start a worker ({type(error).__name__}: {error}); it must be "
            "open, its workers need Sage and sage_w0, and a script must make it under "
            "'if __name__ == \"__main__\":'"
        ) from error
    return True


def _run_on(
    executor: Executor,
    task: _Task,
    weights: Sequence[HighestWeight],
    result: Sweep,
    progress: Progress,
) -> None:
    waiting: Iterator[tuple[int, HighestWeight]] = enumerate(weights)
    pending: dict[Future[Outcome], int] = {}
    stop = Stop()

    def collect() -> None:
        # wait() never reports a future that was cancelled in its queue, so each one is asked.
        for future in [future for future in pending if future.done()]:
            error = CancelledError() if future.cancelled() else future.exception()
            if error is None:
                result.outcomes[pending[future]] = future.result()
            else:
                result.note(error)
            del pending[future]
            progress.advance()

    try:
        while True:
            raise_interrupt()
            try:
                for position, highest in islice(waiting, _MOST_PENDING - len(pending)):
                    pending[executor.submit(_in_worker, stop, task, highest)] = position
            except Exception as error:  # Each kind of executor raises another error.
                collect()
                result.note(error)
                waiting = iter(())
            if not pending:
                return
            wait(pending, timeout=_POLL)
            collect()
            progress.advance(0)
    except KeyboardInterrupt as error:
        result.note(error)
    finally:
        for future in pending:
            future.cancel()
        stop.request()
        collect()


@interruptible
def _outcome(algebra: Algebra, highest: HighestWeight, signatures: Signatures) -> Outcome:
    size = None
    if allows(at_least_default(signatures.limit), sum(map(product_work, highest))):
        size = prod(map(dimension, highest))
    try:
        return Outcome(size, signatures.of(Representation.irreducible(algebra, highest)))
    except WorkLimitError:
        return Outcome(size, None)
    except CheckError as error:
        labels = {node: Integer(label) for node, label in algebra.named_labels(highest)}
        raise CheckError(f"at the weight {labels}, {error}") from error


def _in_worker(stop: Stop, task: Callable[[Any], Any], argument: Any) -> Any:
    """Run a task on an executor. The worker's bars would garble the sweep's, and are hidden."""
    with Progress("", hidden=True):
        return stop.run(partial(task, argument))
