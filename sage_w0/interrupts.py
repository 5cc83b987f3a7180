r"""
Ctrl-C and Sage's ``alarm``, made safe.

Sage answers either signal by jumping out of the C function that is running. A few in a hundred such
jumps out of FLINT or GMP crash the process, or freeze it. So while an :func:`interruptible`
function runs, the signals go to a plain Python handler, which acts only after the C function has
returned. The computations keep each call of C short.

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
from collections.abc import Callable
from contextvars import ContextVar, copy_context
from functools import partial, wraps
from threading import current_thread, get_ident, main_thread
from types import FrameType
from typing import Any, NamedTuple, TypeVar, cast

from cysignals.pysignals import getossignal, python_os_handler, setossignal, setsignal
from cysignals.signals import AlarmInterrupt, python_check_interrupt

F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T")

#: Modules that are never interrupted: one would leave a module half made, the other a lock held.
_FRAGILE_MODULES = ("importlib._bootstrap", "tqdm.")

#: The most seconds to wait for the threads of a pool to reach a checkpoint.
_PATIENCE = 1.5


class _Handlers(NamedTuple):
    """The two handlers of a signal: the one that Python knows, and the operating system's."""

    python: Any
    system: Any


#: The handlers that are set aside while a call runs, by signal.
_set_aside: dict[int, _Handlers] = {}

#: The interrupt that this call has received. It stays here after it is raised, so that it is raised
#: again if something swallows it, as Python does in a destructor.
_received: list[BaseException] = []


def interruptible(function: F) -> F:
    r"""
    Let a function be stopped safely, also inside one that is :func:`uninterrupted`.

    EXAMPLES::

        sage: from cysignals.alarm import alarm
        sage: from sage_w0.interrupts import interruptible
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
        return copy_context().run(_with_our_handler, work)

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


def checkpoint() -> None:
    """Raise a postponed interrupt if that is safe by now, or end a task that is asked to stop."""
    if _received and _postponing_frame(sys._getframe()) is None:
        raise_interrupt()
    if (stop := _stop.get()) is not None and stop.is_requested:
        raise KeyboardInterrupt


def raise_interrupt() -> None:
    """Raise the interrupt that has been received, if any. The caller knows that it is safe."""
    if _received and current_thread() is main_thread():
        raise _received[0]


def forget_interrupt() -> None:
    """Let the call return its result in spite of Ctrl-C or an alarm."""
    if current_thread() is main_thread():
        _received[:] = [each for each in _received if not isinstance(each, KeyboardInterrupt)]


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


# Whether an interrupt must wait is read off the stack, from the innermost of the next two
# functions. A flag would not do: an interrupt could come between the work and resetting the flag.


def _run_open(work: Callable[[], T]) -> T:
    raise_interrupt()
    return work()


def _run_postponing(work: Callable[[], T], notice: str) -> T:
    return work()


def _postponing_frame(frame: FrameType | None) -> FrameType | None:
    """Return the frame for whose sake an interrupt must wait, if there is one."""
    postponing = _run_postponing.__code__, _with_our_handler.__code__
    while frame is not None and frame.f_code is not _run_open.__code__:
        module = str(frame.f_globals.get("__name__"))
        if frame.f_code in postponing or module.startswith(_FRAGILE_MODULES):
            return frame
        frame = frame.f_back
    return None


def _on_signal(number: int, frame: FrameType | None) -> None:
    if not _set_aside:
        # Outside our calls this does what Sage's Python handler did. See _restore_handlers.
        if number == signal.SIGALRM:
            raise AlarmInterrupt
        python_check_interrupt(number, frame)
        return
    try:
        _act_as_usual(number, frame)
    except BaseException as interrupt:
        is_first, _received[:] = not _received, [interrupt]
        if _postponing_frame(frame) is None:
            raise
        if is_first:
            _show_notice(frame)


def _show_notice(frame: FrameType | None) -> None:
    while (frame := _postponing_frame(frame)) is not None:
        if frame.f_code is _run_postponing.__code__ and (notice := frame.f_locals["notice"]):
            print(notice, file=sys.stderr, flush=True)
            return
        frame = frame.f_back


def _act_as_usual(number: int, frame: FrameType | None) -> None:
    """Call the user's handler if there is one, and otherwise raise what Sage would."""
    python, system = _set_aside.get(number, _Handlers(None, None))
    # Equality would compare their flags too.
    if repr(system) == repr(python_os_handler) and _is_users(python):
        python(number, frame)
        return
    # Sage's handler in C may have noted the signal just before we replaced it.
    python_check_interrupt(number, frame)
    raise AlarmInterrupt if number == signal.SIGALRM else KeyboardInterrupt


def _with_our_handler(work: Callable[[], T]) -> T:
    _received.clear()
    try:
        for number in (signal.SIGINT, signal.SIGALRM):
            handlers = _Handlers(signal.getsignal(number), getossignal(number))
            if "SIG_" not in repr(handlers.system):  # The signal is neither ignored nor fatal.
                _set_aside[number] = handlers
                signal.signal(number, _on_signal)
        return _run_open(work)
    finally:
        _restore_handlers()
        if _received:
            raise _received.pop()


def _restore_handlers() -> None:
    """
    Give the signals back to Sage's handler in C, or to the user's in Python.

    Where Python knew no handler of the user's, it keeps ours. To change that would for a moment
    lose a Ctrl-C, or let an alarm end the process.
    """
    try:
        for number, (_, system) in _set_aside.items():
            setossignal(number, system)
        for number, (python, system) in _set_aside.items():
            if _is_users(python):
                setsignal(number, python, system)
    finally:
        _set_aside.clear()


def _is_users(handler: Any) -> bool:
    return callable(handler) and handler not in (_on_signal, python_check_interrupt)


def _after_fork() -> None:
    """Start a forked worker as if no call were running."""
    _received.clear()
    _restore_handlers()


os.register_at_fork(after_in_child=_after_fork)

# From here on, a call leaves the handlers exactly as it found them.
interruptible(checkpoint)()
