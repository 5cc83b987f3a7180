r"""
Ctrl-C, Sage's ``alarm`` and a hangup, made safe.

Sage answers these signals by jumping out of the C function that is running. A few in a hundred such
jumps out of FLINT or GMP crash the process, or freeze it. So while an :func:`interruptible`
function runs, they go to a :class:`_Guard`. That is a plain Python handler, which acts only after
the C function has returned. The computations keep each call of C short. The user's own code, such
as a condition on rows, makes no such promise, and is run by :func:`as_users_code`.

Some Python code must not be left halfway either: an import, the start of GAP, or the bookkeeping of
a pool of threads. There the interrupt is *postponed*. It is raised when the :func:`uninterrupted`
function returns, or at the next :func:`checkpoint`.

Python runs handlers in the main thread alone, so in any other thread these decorators do nothing.
"""

from __future__ import annotations

import os
import signal
import sys
import time
from collections import Counter
from collections.abc import Callable
from contextvars import ContextVar, copy_context
from dataclasses import dataclass
from functools import partial, wraps
from threading import current_thread, get_ident, main_thread
from types import FrameType
from typing import Any, NamedTuple, TypeVar, cast

from cysignals.signals import AlarmInterrupt, python_check_interrupt

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")

#: The signals that Sage handles, and what it raises for each.
_EXCEPTIONS = {
    signal.SIGINT: KeyboardInterrupt,
    signal.SIGALRM: AlarmInterrupt,
    signal.SIGHUP: SystemExit,
}

#: Modules that are never interrupted: one would leave a module half made, the other a lock held.
_FRAGILE_MODULES = ("importlib._bootstrap", "tqdm.")

#: The most seconds to wait for the threads of a pool to reach a checkpoint.
_PATIENCE = 1.5


class _Handlers(NamedTuple):
    """A guard, and the two handlers that it replaced: Python's, and the operating system's."""

    guard: _Guard
    python: Any
    system: Any


#: The handlers that are set aside while our code runs, by signal.
_set_aside: dict[int, _Handlers] = {}

#: The interrupt that this call has received. It stays here after it is raised, so that it is raised
#: again if something swallows it, as Python does in a destructor.
_received: list[BaseException] = []

#: How often the guards have answered each signal.
answered: Counter[int] = Counter()


def interruptible(function: F) -> F:
    r"""
    Let a function be stopped safely, also inside one that is :func:`uninterrupted`.

    EXAMPLES::

        sage: from cysignals.alarm import alarm
        sage: from sage_w0.runtime.interrupts import interruptible
        sage: @interruptible
        ....: def forever():
        ....:     alarm(0.01)
        ....:     while True:
        ....:         _ = 3^10000
        sage: try:
        ....:     forever()
        ....: except KeyboardInterrupt as interrupt:
        ....:     print(type(interrupt).__name__)
        AlarmInterrupt
    """

    @wraps(function)
    def call(*arguments: Any, **options: Any) -> Any:
        work = partial(function, *arguments, **options)
        if current_thread() is not main_thread():
            return work()
        if _set_aside:
            return _run_open(work)
        # In a copy of the context, a progress bar that an interrupt leaves open is forgotten.
        return copy_context().run(_run_guarded, work)

    return cast(F, call)


def uninterrupted(function: F, notice: str = "") -> F:
    """Postpone an interrupt until a function returns, and meanwhile show the user a notice."""

    @wraps(function)
    def call(*arguments: Any, **options: Any) -> Any:
        checkpoint()
        result = _run_postponing(partial(function, *arguments, **options), notice)
        checkpoint()
        return result

    return cast(F, call)


def as_users_code(work: Callable[[], T]) -> T:
    """
    Run code of the user's under the user's handlers, as if no call of ours were around it.

    To change the handlers is slow, so a whole loop goes in here, and not each of its steps.
    """
    if not (_set_aside and current_thread() is main_thread()):
        return work()
    try:
        _remove_guards()
        raise_interrupt()
        return _copying_interrupt(work)
    finally:
        _set_guards()
        raise_interrupt()


def _copying_interrupt(work: Callable[[], T]) -> T:
    """
    Run some work, and if Sage interrupts it, raise a copy of that exception.

    Sage keeps the original, and Sage 9.5 then collects all garbage for each integer that goes with
    its traceback. With the rows of a table there, that takes hours.
    """
    try:
        return work()
    except (KeyboardInterrupt, SystemExit) as error:
        if type(error) not in _EXCEPTIONS.values():
            raise
        copy = type(error)(*error.args).with_traceback(error.__traceback__)
        error.__traceback__ = None
    raise copy


def checkpoint() -> None:
    """Raise a postponed interrupt if that is safe by now, or end a task that is asked to stop."""
    if _received and not _postponing_frames(sys._getframe()):
        raise_interrupt()
    if (stop := _stop.get()) is not None and stop.is_requested:
        raise KeyboardInterrupt


def raise_interrupt() -> None:
    """Raise the interrupt that has been received, if any. The caller knows that it is safe."""
    if _received and current_thread() is main_thread():
        raise _received[0]


class Stop:
    """
    A way to end the tasks that were given to a pool of threads.

    A thread that worked on after the call would be in C when Sage's handler is back. Another
    process has separate handlers, and receives a copy that is never requested.
    """

    def __init__(self) -> None:
        self.is_requested = False
        self._threads: set[int] = set()

    def __reduce__(self) -> tuple[Any, ...]:
        return Stop, ()

    def run(self, task: Callable[[], T]) -> T:
        """Run a task, which ends at its first checkpoint after the request."""
        token = _stop.set(self)
        self._threads.add(get_ident())
        try:
            checkpoint()
            return task()
        finally:
            self._threads.discard(get_ident())
            _stop.reset(token)

    def request(self) -> None:
        """Ask the tasks to end, and wait a moment until they have."""
        self.is_requested, deadline = True, time.monotonic() + _PATIENCE
        while self._threads and time.monotonic() < deadline:
            time.sleep(0.002)


_stop: ContextVar[Stop | None] = ContextVar("stop", default=None)


# Whether an interrupt must wait is read off the stack, from the innermost of the next functions.
# A flag would not do: an interrupt could come between the work and resetting the flag.


def _run_open(work: Callable[[], T]) -> T:
    raise_interrupt()
    return work()


def _run_postponing(work: Callable[[], T], notice: str) -> T:
    return work()


def _run_guarded(work: Callable[[], T]) -> T:
    _received.clear()
    try:
        _set_guards()
        return _run_open(work)
    finally:
        _remove_guards()
        if _received:
            raise _received.pop()


def _set_guards() -> None:
    """Guard each signal that has no guard, unless it is ignored or fatal."""
    from cysignals import pysignals  # Only the main thread can import this.

    # The system's handlers are told apart by their text, since equality compares their flags too.
    pythons_own = repr(pysignals.python_os_handler)
    for number in _EXCEPTIONS:
        python: Any = signal.getsignal(number)
        text = repr(system := pysignals.getossignal(number))
        if "SIG_" in text or (number in _set_aside and python is _set_aside[number].guard):
            continue
        guard = _Guard(python) if text == pythons_own and _is_users(python) else _FOR_SAGE
        _set_aside[number] = _Handlers(guard, python, system)
        _undo_unless(number, signal.signal(number, guard), python)


def _remove_guards() -> None:
    """
    Give the signals back to Sage's handler in C, or to the user's in Python.

    Where Python knew no handler of the user's for Ctrl-C or an alarm, it keeps our guard. To change
    that would for a moment lose a Ctrl-C, or let an alarm end the process.
    """
    from cysignals import pysignals

    try:
        standing = {n: x for n, x in _set_aside.items() if signal.getsignal(n) is x.guard}
        for number, (_, _, system) in standing.items():
            pysignals.setossignal(number, system)
        for number, (guard, python, system) in standing.items():
            if _is_users(python) or (number == signal.SIGHUP and python is not None):
                _undo_unless(number, pysignals.setsignal(number, python, system), guard)
    finally:
        _set_aside.clear()


def _undo_unless(number: int, replaced: Any, expected: Any) -> None:
    """Put back a handler that one of the user's installed at the last moment."""
    if replaced is not expected:
        signal.signal(number, replaced)


def _is_users(handler: Any) -> bool:
    return callable(handler) and handler is not _FOR_SAGE and handler is not python_check_interrupt


_CHANGING = _set_guards.__code__, _remove_guards.__code__
_POSTPONING = _run_postponing.__code__, _run_guarded.__code__, *_CHANGING


def _postponing_frames(frame: FrameType | None) -> list[FrameType]:
    """Return the frames for whose sake an interrupt must wait."""
    frames = []
    while frame is not None and frame.f_code is not _run_open.__code__:
        module = str(frame.f_globals.get("__name__"))
        if frame.f_code in _POSTPONING or module.startswith(_FRAGILE_MODULES):
            frames.append(frame)
        frame = frame.f_back
    return frames


@dataclass(frozen=True, eq=False, repr=False)
class _Guard:
    """
    A handler that calls the user's, or else raises what Sage would, and postpones what is raised.

    The user can get hold of it from ``signal.signal``, and may call it or install it again. Then,
    as at any time outside our calls, it does only what the handler that it replaced did.
    """

    users_handler: Callable[[int, FrameType | None], Any] | None

    def __call__(self, number: int, frame: FrameType | None) -> None:
        is_called_by_python = sys._getframe().f_back is frame
        if is_called_by_python and _set_aside:
            self._answer(number, frame)
        elif self.users_handler:
            self.users_handler(number, frame)
        elif is_called_by_python and number != signal.SIGINT:
            raise _EXCEPTIONS[signal.Signals(number)]
        else:
            python_check_interrupt(number, frame)

    def _answer(self, number: int, frame: FrameType | None) -> None:
        answered[number] += 1
        waiting = _postponing_frames(frame)
        try:
            (self.users_handler or _raise_as_sage_would)(number, frame)
        except BaseException as interrupt:
            is_first, _received[:] = not _received, [interrupt]
            if not waiting:
                raise
            steps = (x.f_locals for x in waiting if x.f_code is _run_postponing.__code__)
            if is_first and (notice := next((x["notice"] for x in steps if x["notice"]), "")):
                print(notice, file=sys.stderr, flush=True)
        finally:
            if self.users_handler and not any(x.f_code in _CHANGING for x in waiting):
                _set_guards()  # The user's handler may have installed another.


_FOR_SAGE = _Guard(None)


def _raise_as_sage_would(number: int, frame: FrameType | None) -> None:
    # Sage's handler in C may have noted a signal just before we replaced it.
    _copying_interrupt(partial(python_check_interrupt, number, frame))
    if number == signal.SIGHUP:  # An interactive session ends when it has no more input.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    raise _EXCEPTIONS[signal.Signals(number)]


def _after_fork() -> None:
    """Start a forked worker as if no call were running."""
    _received.clear()
    if _set_aside:
        _remove_guards()


os.register_at_fork(after_in_child=_after_fork)
