r"""
Many signatures at once, here or on an executor.

A *task* is one weight, or a batch of :mod:`~sage_w0.questions.batches`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future, wait
from dataclasses import dataclass, field
from functools import partial
from itertools import chain, combinations, islice
from math import comb, prod
from typing import Any, NamedTuple

import numpy as np
from sage.rings.integer import Integer

from sage_w0.lie.algebra import Algebra, Representation
from sage_w0.lie.weight_array import split_rows
from sage_w0.lie.weyl_formula import dimension, product_work
from sage_w0.paper.root_lattice import in_root_lattice
from sage_w0.paper.signature import Signature, verdict_of
from sage_w0.questions.batches import Batch, are_radical, find_batches
from sage_w0.questions.signature import Signatures
from sage_w0.runtime.checks import CheckError
from sage_w0.runtime.interrupts import Stop, interruptible, raise_interrupt
from sage_w0.runtime.progress import Progress
from sage_w0.runtime.work import Limit, WorkLimitError, at_least_default, require

PAST_THE_LIMIT = "past the limit"

#: The most tasks that an executor is given ahead, which bounds what Ctrl-C has to cancel.
_MOST_PENDING = 1024

#: Steps of work to list one weight and make its row, and for one label of it.
_ROW_WORK = 200
_LABEL_WORK = 20

#: Seconds between looks at an executor's tasks.
_POLL = 0.1

#: The labels of a weight, in the user's order of the nodes.
Labels = tuple[int, ...]

#: The dimension of a representation, `p`, `q` and the kind. A number past the limit is ``None``.
Outcome = tuple[Any, Any, Any, str]


class _Task(NamedTuple):
    """The positions of some weights, and the call that gives their outcomes."""

    positions: list[int]
    function: Callable[[Any], list[Outcome]]
    argument: Any


def row_work(algebra: Algebra) -> int:
    """Return the work of listing one weight, and of making its row."""
    return _ROW_WORK + _LABEL_WORK * algebra.rank


def radical_weights(algebra: Algebra, level: int, limit: Limit) -> list[Labels]:
    r"""
    Return the radical weights whose labels sum to at most ``level``, by sum and then by labels.

    EXAMPLES::

        sage: from sage_w0.inputs import read_algebra
        sage: from sage_w0.questions.sweep import radical_weights
        sage: radical_weights(read_algebra("A2"), 3, 10^9)
        [(0, 0), (1, 1), (0, 3), (3, 0)]
    """
    # With both above 30 the count is far past any limit, and need not be exact.
    count = comb(level + algebra.rank, min(level, algebra.rank, 30))
    task = f"listing the weights of this level in {algebra}"
    require(limit, count * row_work(algebra), task, is_all=True)
    # Stars and bars: the labels are the gaps before each of ``rank`` bars among ``level`` stars.
    bars = chain.from_iterable(combinations(range(level + algebra.rank), algebra.rank))
    labels = np.diff(np.fromiter(bars, np.int64).reshape(-1, algebra.rank), prepend=-1) - 1
    labels = labels[are_radical(split_rows(algebra, labels))]
    return list(map(tuple, labels[labels.sum(axis=1).argsort(kind="stable")].tolist()))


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
    algebra: Algebra, weights: Sequence[Labels], signatures: Signatures, executor: Executor | None
) -> Sweep:
    """
    Return the outcomes that finished, however the others ended.

    The caller postpones interrupts. They are taken inside a task, and between looks at a pool.
    """
    result = Sweep()
    try:
        with Progress(f"{algebra} signatures", len(weights), "weights") as progress:
            tasks = _tasks(algebra, weights, signatures)
            if executor is None:
                _run_here(tasks, result, progress)
            elif tasks and _has_a_worker(executor, result, progress):
                _run_on(executor, tasks, result, progress)
    except KeyboardInterrupt as error:
        result.note(error)
    if result.failed_check and not result.outcomes:
        raise result.failed_check
    return result


@interruptible
def _tasks(algebra: Algebra, weights: Sequence[Labels], signatures: Signatures) -> list[_Task]:
    """Return a task for each batch, and then one for each weight that is left."""
    batches = find_batches(algebra, weights, signatures.form, signatures.limit)
    tasks = [_Task(batch.positions.tolist(), _batch_outcomes, batch) for batch in batches]
    left = set(range(len(weights))).difference(*(task.positions for task in tasks))
    alone = partial(_outcome, algebra, signatures=signatures)
    return tasks + [_Task([position], alone, weights[position]) for position in sorted(left)]


def _run_here(tasks: list[_Task], result: Sweep, progress: Progress) -> None:
    for positions, function, argument in tasks:
        try:
            result.outcomes.update(zip(positions, function(argument)))
        except Exception as error:
            raise_interrupt()  # A handler of the user's may raise any exception.
            result.note(error)
        progress.advance(len(positions))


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


def _run_on(executor: Executor, tasks: list[_Task], result: Sweep, progress: Progress) -> None:
    waiting: Iterator[_Task] = iter(tasks)
    pending: dict[Future[list[Outcome]], list[int]] = {}
    stop = Stop()

    def collect() -> None:
        # wait() never reports a future that was cancelled in its queue, so each one is asked.
        for future in [future for future in pending if future.done()]:
            error = CancelledError() if future.cancelled() else future.exception()
            if error is None:
                result.outcomes.update(zip(pending[future], future.result()))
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


@interruptible
def _batch_outcomes(batch: Batch) -> list[Outcome]:
    p, q = batch.signatures()
    # The kind depends only on which of p and q are 0.
    kinds = np.array(
        [[verdict_of(Signature(a, b), True)[0] for b in (0, 1)] for a in (0, 1)], object
    )
    numbers = (map(Integer, column) for column in (batch.dimensions(), p, q))
    return list(zip(*numbers, kinds[(p > 0).astype(int), (q > 0).astype(int)]))


@interruptible
def _outcome(algebra: Algebra, labels: Labels, signatures: Signatures) -> list[Outcome]:
    highest, size = algebra.split(labels), None
    if sum(map(product_work, highest)) <= at_least_default(signatures.limit):
        size = Integer(prod(map(dimension, highest)))
    try:
        signature = signatures.of(Representation.irreducible(algebra, highest))
    except WorkLimitError:
        return [(size, None, None, PAST_THE_LIMIT)]
    except CheckError as error:
        by_node = {node: Integer(label) for node, label in algebra.named_labels(highest)}
        raise CheckError(f"at the weight {by_node}, {error}") from error
    return [(size, signature.p, signature.q, verdict_of(signature, in_root_lattice(*highest))[0])]


def _in_worker(stop: Stop, task: Callable[[Any], Any], argument: Any) -> Any:
    """Run a task on an executor. The worker's bars would garble the sweep's, and are hidden."""
    with Progress("", hidden=True):
        return stop.run(partial(task, argument))
