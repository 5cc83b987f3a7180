r"""
Many signatures at once, here or on an executor.

A *task* is one weight, or a batch of :mod:`~sage_w0.questions.batches`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import CancelledError, Executor, Future, wait
from functools import partial
from itertools import chain, islice
from math import prod
from typing import Any, NamedTuple

import numpy as np
from sage.rings.integer import Integer

from sage_w0.arithmetic.arrays import exact_product, integer_array
from sage_w0.lie.algebra import Algebra, Representation
from sage_w0.lie.weyl_formula import dimension, product_work
from sage_w0.paper.root_lattice import in_root_lattice
from sage_w0.paper.signature import verdict_of, verdict_of_signs
from sage_w0.questions.batches import Batch, find_batches
from sage_w0.questions.signature import Signatures
from sage_w0.runtime.checks import CheckError
from sage_w0.runtime.interrupts import Stop, interruptible, raise_interrupt
from sage_w0.runtime.progress import Progress
from sage_w0.runtime.work import WorkLimitError, at_least_default

PAST_THE_LIMIT = "past the limit"

#: The most tasks that an executor is given ahead, which bounds what Ctrl-C has to cancel.
_MOST_PENDING = 1024

#: Steps of work to list one weight and make its row, and for one label of it.
_ROW_WORK = 200
_LABEL_WORK = 20

#: Seconds between looks at an executor's tasks.
_POLL = 0.1

#: About the most factors of Weyl's formula in the dimensions that are found in one go.
_BLOCK = 2**18

#: The labels of a weight, in the user's order of the nodes.
Labels = tuple[int, ...]


class Outcomes(NamedTuple):
    """The columns at some ``rows`` of a task. A number past the limit is ``None``."""

    rows: Any
    dimension: Any
    p: Any
    q: Any
    kind: Any


class _Task(NamedTuple):
    """The positions of some weights, and the call that gives their outcomes in parts."""

    positions: np.ndarray
    function: Callable[[Any], Iterable[Outcomes]]
    argument: Any


def row_work(algebra: Algebra) -> int:
    """Return the work of listing one weight, and of making its row."""
    return _ROW_WORK + _LABEL_WORK * algebra.rank


class Sweep:
    """The columns of outcomes for all the weights, which are finished, and why some are not."""

    def __init__(self, count: int) -> None:
        self.numbers = [np.zeros(count, np.int64) for _ in ("dimension", "p", "q")]
        self.kinds, self.is_finished = np.empty(count, object), np.zeros(count, bool)
        self.trouble = ""
        self.failed_check: CheckError | None = None

    def keep(self, positions: np.ndarray, outcomes: Outcomes) -> int:
        """Store some outcomes of a task, and return how many they are."""
        rows, *numbers, kinds = outcomes
        positions = positions[rows]
        for k, values in enumerate(map(integer_array, numbers)):
            if values.dtype == object:
                self.numbers[k] = self.numbers[k].astype(object, copy=False)
            self.numbers[k][positions] = values
        self.kinds[positions], self.is_finished[positions] = kinds, True
        return len(positions)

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
    algebra: Algebra, weights: np.ndarray, signatures: Signatures, executor: Executor | None
) -> Sweep:
    """
    Return the outcomes that finished, however the others ended. Each weight is a row of labels.

    The caller postpones interrupts. They are taken inside a task, and between looks at a pool.
    """
    result = Sweep(len(weights))
    try:
        with Progress(f"{algebra} signatures", len(weights), "weights") as progress:
            tasks = _tasks(algebra, weights, signatures)
            if executor is None:
                _run_here(tasks, result, progress)
            elif len(weights) and _has_a_worker(executor, result, progress):
                _run_on(executor, tasks, result, progress)
    except KeyboardInterrupt as error:
        result.note(error)
    if result.failed_check and not result.is_finished.any():
        raise result.failed_check
    return result


@interruptible
def _tasks(algebra: Algebra, weights: np.ndarray, signatures: Signatures) -> Iterator[_Task]:
    """Return a task for each batch, and then one for each weight that is left."""
    batches = find_batches(algebra, weights, signatures.form, signatures.limit)
    is_left = np.ones(len(weights), bool)
    for batch in batches:
        is_left[batch.positions] = False
    alone = partial(_outcome, algebra, signatures=signatures)
    singles = (_Task(k, alone, tuple(weights[k[0]].tolist())) for k in np.argwhere(is_left))
    # Each batch is let go of when its task is done.
    together = (batches.pop(0) for _ in range(len(batches)))
    return chain((_Task(each.positions, _batch_outcomes, each) for each in together), singles)


def _run_here(tasks: Iterator[_Task], result: Sweep, progress: Progress) -> None:
    for positions, function, argument in tasks:
        left = len(positions)
        try:
            parts = iter(function(argument))
            while left:
                count = result.keep(positions, _next_part(parts))
                left -= count
                progress.advance(count)
        except Exception as error:
            raise_interrupt()  # A handler of the user's may raise any exception.
            result.note(error)
            progress.advance(left)


_next_part = interruptible(next)


def _has_a_worker(executor: Executor, result: Sweep, progress: Progress) -> bool:
    """Run an empty task, to tell a pool that cannot start from one that breaks down later."""
    try:
        probe = executor.submit(_in_worker, Stop(), list, ())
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
    executor: Executor, waiting: Iterator[_Task], result: Sweep, progress: Progress
) -> None:
    pending: dict[Future[list[Outcomes]], np.ndarray] = {}
    stop = Stop()

    def collect() -> None:
        # wait() never reports a future that was cancelled in its queue, so each one is asked.
        for future in [future for future in pending if future.done()]:
            error = CancelledError() if future.cancelled() else future.exception()
            if error is None:
                for outcomes in future.result():
                    result.keep(pending[future], outcomes)
            else:
                result.note(error)
            progress.advance(len(pending.pop(future)))

    try:
        while True:
            raise_interrupt()
            try:
                for positions, *call in islice(waiting, _MOST_PENDING - len(pending)):
                    pending[executor.submit(_in_worker, stop, *call)] = positions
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


def _batch_outcomes(batch: Batch) -> Iterator[Outcomes]:
    # The kind depends only on which of p and q are 0.
    kinds = np.array([[verdict_of_signs(a, b)[0] for b in (0, 1)] for a in (0, 1)], object)
    size = _BLOCK // sum(each.type.positive_root_count for each in batch.given) + 1
    for part in batch.parts():
        for start in range(0, len(part[0]), size):
            rows, p, q = (column[start : start + size] for column in part)
            dimensions = exact_product([each.at(rows).dimensions for each in batch.given])
            yield Outcomes(rows, dimensions, p, q, kinds[(p > 0).astype(int), (q > 0).astype(int)])


@interruptible
def _outcome(algebra: Algebra, labels: Labels, signatures: Signatures) -> list[Outcomes]:
    highest, size = algebra.split(labels), None
    if sum(map(product_work, highest)) <= at_least_default(signatures.limit):
        size = prod(map(dimension, highest))
    try:
        signature = signatures.of(Representation.irreducible(algebra, highest))
    except WorkLimitError:
        return [Outcomes([0], [size], [None], [None], PAST_THE_LIMIT)]
    except CheckError as error:
        by_node = {node: Integer(label) for node, label in algebra.named_labels(highest)}
        raise CheckError(f"at the weight {by_node}, {error}") from error
    kind, _ = verdict_of(signature, in_root_lattice(*highest))
    return [Outcomes([0], [size], [int(signature.p)], [int(signature.q)], kind)]


@interruptible
def _in_worker(stop: Stop, task: Callable[[Any], Any], argument: Any) -> list[Outcomes]:
    """Run a task on an executor. The worker's bars would garble the sweep's, and are hidden."""
    with Progress("", hidden=True):
        return stop.run(lambda: list(task(argument) or ()))
