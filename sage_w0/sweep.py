r"""Many signatures at once, here or on an executor."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Executor, Future, wait
from itertools import combinations, islice
from math import comb, prod
from typing import NamedTuple

from sage_w0.lie.algebra import Algebra, HighestWeight, Representation
from sage_w0.lie.root_lattice import in_root_lattice
from sage_w0.lie.weyl_formula import dimension, product_work
from sage_w0.progress import Progress, announce
from sage_w0.signature import Signature
from sage_w0.w0.methods import signature_of
from sage_w0.work import DEFAULT_LIMIT, Limit, WorkLimitError, allows, require

#: The most tasks that an executor is given ahead, which bounds what Ctrl-C has to cancel.
_MOST_PENDING = 1024


class Outcome(NamedTuple):
    """The dimension of a representation and its signature; ``None`` where past the limit."""

    dimension: int | None
    signature: Signature | None


def require_room(limit: Limit, algebra: Algebra, count: int, task: str) -> None:
    """Refuse to list too many weights. A limit below the default is one for each weight alone."""
    require(_at_least_default(limit), count * (500 + 20 * algebra.rank), task)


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


def sweep(
    algebra: Algebra, weights: Sequence[HighestWeight], limit: Limit, executor: Executor | None
) -> dict[int, Outcome]:
    """Return the outcomes by position. After Ctrl-C or a worker's death, those that finished."""
    outcomes: dict[int, Outcome] = {}
    pending: dict[Future[Outcome], int] = {}
    try:
        with Progress(f"{algebra} signatures", len(weights), "weights") as progress:
            tasks = enumerate(weights)
            while len(outcomes) < len(weights):
                if executor is None:
                    k, highest = next(tasks)
                    outcomes[k] = _outcome(algebra, highest, limit)
                    progress.advance()
                    continue
                for k, highest in islice(tasks, _MOST_PENDING - len(pending)):
                    pending[executor.submit(_quiet_outcome, algebra, highest, limit)] = k
                done, _ = wait(pending, timeout=0.25, return_when=FIRST_COMPLETED)
                for future in done:
                    outcomes[pending[future]] = future.result()
                    del pending[future]
                progress.advance(len(done))
    except (KeyboardInterrupt, BrokenExecutor) as error:
        if isinstance(error, BrokenExecutor):
            announce(f"The executor broke down: {error}")
        for future, k in pending.items():
            if future.done() and not future.cancelled() and future.exception() is None:
                outcomes[k] = future.result()
    finally:
        for future in pending:
            future.cancel()
    return outcomes


def _outcome(algebra: Algebra, highest: HighestWeight, limit: Limit) -> Outcome:
    size = None
    if allows(_at_least_default(limit), sum(map(product_work, highest))):
        size = prod(map(dimension, highest))
    try:
        return Outcome(size, signature_of(Representation.irreducible(algebra, highest), limit))
    except WorkLimitError:
        return Outcome(size, None)


def _quiet_outcome(algebra: Algebra, highest: HighestWeight, limit: Limit) -> Outcome:
    """Run in a worker, whose own bars would garble the sweep's."""
    with Progress("", hidden=True):
        return _outcome(algebra, highest, limit)


def _at_least_default(limit: Limit) -> Limit:
    return None if limit is None else max(limit, DEFAULT_LIMIT)
