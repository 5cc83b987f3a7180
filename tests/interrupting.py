"""
Interrupt calls at random moments, in a process of its own, and check the answers afterwards.

Run it as ``python -m tests.interrupting COUNT SCENE ...``. A crash or a freeze is the failure that
it looks for, so the tests start it as a subprocess.
"""

import faulthandler
import os
import random
import signal
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from itertools import count

from cysignals.alarm import alarm, cancel_alarm
from cysignals.pysignals import getossignal

from sage_w0 import (
    branching_table,
    signature_formula,
    signature_table,
    w0_signature,
    zero_weight_character,
    zero_weight_space,
)
from sage_w0.runtime.loading import load_gap

#: Seconds that one interrupted call may take before it counts as frozen.
FROZEN = 120


def rows():
    labels = count(200)
    yield 0.3, lambda: w0_signature("B20", {2: next(labels) % 50 + 200})
    assert w0_signature("B20", {2: 5}) == w0_signature("B20", {2: 5}, algorithm="freudenthal")


def matrices():
    yield 0.3, lambda: zero_weight_space("E8", {2: 1})
    assert zero_weight_space("E6", {4: 1}).eigenspace(1).dimension() == w0_signature("E6", {4: 1}).p


def methods():
    space, formula = zero_weight_space("A2xG2", [5, 5, 2, 1]), signature_formula("B3", [1, 1, 2])
    expected = repr(formula), formula.series(), space.eigenspace(1), space.invariants("split")

    def call():
        return repr(formula), formula.series(), space.eigenspace(1), space.invariants("split")

    yield 0.05, call
    assert call() == expected


def gap():
    names = ["A19", "B9", "D8", "E6", "F4", "A12", "C7"]

    def call():
        names.append(names.pop(0))
        branching_table("B3", [1, 1, 0])
        return zero_weight_character(names[-1], "adjoint").decomposition()

    yield 0.3, call
    assert [[x.b for x in call()] for _ in names] == [[1]] * len(names)


def pool():
    weights = [{2: k} for k in [1, 2, 3, *range(100, 120)]]
    expected = signature_table("B20", weights=weights[:3])[:]

    def call():
        try:
            signature_table("B20", weights=weights, executor=executor)
        except KeyboardInterrupt as stop:
            table = getattr(stop, "table", None)  # There is none until the weights are read.
            assert table is None or len(table) + len(table.unfinished) == len(weights)
            assert all(row in expected for row in table or () if row.weight[1] <= 3)
            raise

    with ThreadPoolExecutor(2) as executor:
        yield 0.1, call
        assert signature_table("B20", weights=weights[:3], executor=executor)[:] == expected


def short():
    """Here most interrupts come while the handlers are being changed."""
    formula, handlers = signature_formula("B2", [1, 0]), repr(getossignal(signal.SIGALRM))
    yield 0.005, lambda: formula(5)
    assert formula(5) == (3, 0) and repr(getossignal(signal.SIGALRM)) == handlers


SCENES = {each.__name__: each for each in (short, rows, matrices, methods, gap, pool)}


def interrupt_once(call, delay, by_ctrl_c, uses_gap):
    """
    Call again and again until the interrupt comes. If it is lost, this never returns.

    Only a Ctrl-C that GAP has missed is given a second time, as the manual tells a user to.
    """
    timer = threading.Timer(delay, os.kill, (os.getpid(), signal.SIGINT))
    try:
        if by_ctrl_c:
            timer.start()
        else:
            alarm(delay)
        while True:
            was_sent = timer.finished.is_set()
            call()
            if was_sent and uses_gap:
                load_gap()
                signal.raise_signal(signal.SIGINT)
    except KeyboardInterrupt:
        cancel_alarm()


def main(times, names):
    generator = random.Random(0)
    threading.Thread(target=time.sleep, args=(10**6,), daemon=True).start()  # As in Jupyter.
    for name in names:
        for longest, call in SCENES[name]():
            for k in range(times):
                faulthandler.dump_traceback_later(FROZEN, exit=True)
                interrupt_once(call, generator.uniform(0.003, longest), k % 2, name == "gap")
        print(name, "survived", times, "interrupts")


if __name__ == "__main__":
    main(int(sys.argv[1]), sys.argv[2:] or SCENES)
