r"""What the user is told on standard error: the progress of long work."""

from __future__ import annotations

import os
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from tqdm import tqdm

from sage_w0.runtime.interrupts import checkpoint

#: Seconds of silence before a bar appears.
DELAY = 2.0

#: Where nobody watches, each redrawing stays as a line. There the bar waits this many seconds at
#: least, and as long as the work has taken so far.
_UNWATCHED_PAUSE = 60

_outermost: ContextVar[Progress | None] = ContextVar("outermost", default=None)

# A forked worker would otherwise go on drawing its copy of the parent's bar.
os.register_at_fork(after_in_child=lambda: _outermost.set(None))


class _Bar(tqdm):
    """A bar that leaves the process as it was: it starts no thread, and has a plain lock."""

    monitor_interval = 0


# To make tqdm's own lock would fix the start method of multiprocessing.
_Bar.set_lock(threading.RLock())


class Progress:
    r"""
    A tqdm bar that appears after :data:`DELAY` seconds, and never in a doctest.

    One bar shows at a time: work inside other work only keeps the outer bar alive. Never
    enter one in a generator: after Ctrl-C the traceback would keep it open.

    EXAMPLES::

        sage: from sage_w0.runtime.progress import Progress
        sage: with Progress("counting", 3, "sheep") as progress:
        ....:     progress.advance(3)
    """

    def __init__(self, task: str, total: int = 0, unit: str = "", hidden: bool = False) -> None:
        self._task, self.total, self._unit = task, total, unit
        self._hidden = hidden or _in_doctest()
        self._done = 0
        self._start = time.time()
        self._bar: Any = None

    def __enter__(self) -> Progress:
        self._shown = self if self._hidden else _outermost.get() or self
        self._token = _outermost.set(self._shown)
        return self

    def __exit__(self, *exception: object) -> None:
        _outermost.reset(self._token)
        if self._bar is not None:
            self._bar.close()

    def advance(self, amount: int = 1) -> None:
        """Record finished work. It is a checkpoint for interrupts too."""
        checkpoint()
        self._done += amount
        self._shown._draw()

    @contextmanager
    def ticking(self) -> Iterator[None]:
        """Keep the bar's clock running during a call that reports nothing."""
        finished = threading.Event()

        def tick() -> None:
            while not finished.wait(0.25):
                self.advance(0)

        thread = threading.Thread(target=tick, daemon=True)
        try:
            thread.start()
            yield
        finally:
            finished.set()
            if thread.is_alive():
                thread.join()

    def _draw(self) -> None:
        if self._bar is None:
            if self._hidden or time.time() - self._start < DELAY:
                return
            self._bar = _Bar(
                desc=self._task,
                total=self.total or None,
                unit=f" {self._unit}",
                bar_format=None if self.total else "{desc} [{elapsed}]",
                file=sys.stderr,
                leave=False,
                delay=DELAY,
                miniters=0,
                mininterval=0.25,
            )
            # The bar is made late to spare quick calls its cost; its clock began with the work.
            self._bar.start_t = self._bar.last_print_t = self._start
        self._bar.total = self.total or None
        if self._bar.update(self._done - self._bar.n) and not _is_watched():
            self._bar.mininterval = max(_UNWATCHED_PAUSE, time.time() - self._start)


def keep_alive() -> None:
    """Let the current bar, if there is one, appear or redraw."""
    progress = _outermost.get()
    if progress is None:
        checkpoint()
    else:
        progress.advance(0)


def announce(message: str) -> None:
    """Tell the user of a long wait during which no bar can move."""
    if not _in_doctest():
        print(message, file=sys.stderr, flush=True)


def announce_gap(task: str) -> None:
    """Tell the user of a long step of GAP's, during which not even Ctrl-C can be answered."""
    announce(f"GAP is {task}. An interrupt may have to wait for it.")


def _is_watched() -> bool:
    """Return whether standard error is a terminal, or a notebook with somebody at it."""
    if hasattr(sys.stderr, "isatty") and sys.stderr.isatty():
        return True
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    # A program that runs a notebook, such as nbconvert, says that it cannot answer a question.
    return getattr(shell, "parent_header", {}).get("content", {}).get("allow_stdin", False)


def _in_doctest() -> bool:
    return getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False)
