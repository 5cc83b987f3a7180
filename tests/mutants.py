"""
Break the computations one line at a time, and count the wrong numbers that come with no error.

Run it as ``python -m tests.mutants COUNT [SEED]``. A *mutant* is the package with one sign, bound
or constant changed, on a line that the calls below run. Each is made in memory, in its own process.
"""

import ast
import random
import resource
import signal
import sys
from collections import Counter
from importlib.machinery import SourceFileLoader
from multiprocessing import get_context
from multiprocessing.pool import ThreadPool
from pathlib import Path

import sage_w0

SOURCE = Path(sage_w0.__file__).parent

#: These read the input and wait for interrupts, and compute nothing.
LEFT_ALONE = {"inputs", "interrupts.py", "progress.py", "loading.py"}

#: Each has a second method within the default limit.
CALLS = """
w0_signature("G2", [3, 0])
w0_signature("G2", [60, 41])
w0_signature("A2", [301, 202])
w0_signature("A3", [11, 6, 7])
w0_signature("A4", [2, 1, 1, 2])
w0_signature("A9", {1: 6, 2: 2})
w0_signature("A1xB2", [6, 1, 2])
w0_signature("A2xA2", [1, 1, 1, 0])
w0_signature("B3", [21, 10, 14])
w0_signature("B12", {1: 3, 2: 6})
w0_signature("C4", [2, 1, 0, 1])
w0_signature("C11", {1: 4, 2: 5})
w0_signature("D4", [2, 1, 0, 2])
w0_signature("D5", [1, 1, 0, 2, 0])
w0_signature("D13", {2: 6})
w0_signature("E6", [1, 1, 0, 0, 0, 1])
w0_signature("E7", {1: 1, 6: 1})
w0_signature("F4", [1, 0, 1, 2])
w0_trace("F4", [10**9, 2, 4, 10**9])
w0_trace("A3", [40, 30, 20])
w0_signature("B3", [2, 1, 2], real_form="so(2,5)")
w0_signature("B3", [20, 11, 14], real_form="so(1,6)")
w0_signature("A3", [1, 2, 1], real_form="sl(2,H)")
w0_signature("A4", [3, 1, 1, 3], real_form="su(1,4)")
w0_signature("C4", [2, 2, 0, 1], real_form="sp(1,3)")
w0_signature("D5", [0, 2, 0, 0, 0], real_form="so*(10)")
w0_signature("E6", [1, 1, 0, 0, 0, 1], real_form="EIII")
w0_signature("F4", [2, 1, 3, 2], real_form="FII")
""".strip().splitlines()

SWAPS = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.USub: ast.UAdd, ast.Eq: ast.NotEq}
SWAPS |= {ast.Lt: ast.LtE, ast.LtE: ast.Lt, ast.Gt: ast.GtE, ast.GtE: ast.Gt}

SECONDS, BYTES = 40, 6 * 2**30


def change(node):
    """Change a node of a syntax tree, and return whether that could be done."""
    if isinstance(node, ast.Constant) and type(node.value) is int:
        node.value += 1
    elif isinstance(node, ast.Compare) and type(node.ops[0]) in SWAPS:
        node.ops[0] = SWAPS[type(node.ops[0])]()
    elif type(getattr(node, "op", None)) in SWAPS:
        node.op = SWAPS[type(node.op)]()
    else:
        return False
    return True


def answer(call, check=False):
    """Return the answer as text, or ``None`` for an error."""
    try:
        return repr(eval(f"{call[:-1]}, check={check})", vars(sys.modules["sage_w0"])))
    except Exception:
        return None


def survey():
    """Return the true answers, and by line that they run, the numbers of the nodes to change."""
    lines, sites = set(), {}

    def trace(frame, event, _):
        if frame.f_code.co_filename.startswith(str(SOURCE)):
            lines.add((frame.f_code.co_filename, frame.f_lineno))
            return trace

    sage_w0.runtime.progress.DELAY = SECONDS
    sys.settrace(trace)
    truth = list(map(answer, CALLS))
    sys.settrace(None)
    assert None not in truth and truth == [answer(call, check=True) for call in CALLS]
    for path in sorted({path for path, _ in lines}):
        if LEFT_ALONE.isdisjoint(Path(path).relative_to(SOURCE).parts):
            for k, node in enumerate(ast.walk(ast.parse(Path(path).read_text(encoding="utf-8")))):
                if (line := (path, getattr(node, "lineno", 0))) in lines and change(node):
                    sites.setdefault(line, []).append(k)
    return truth, sites


def try_mutant(path, number, truth, queue):
    """Import the package again with one change, and report on it as the calls go."""
    resource.setrlimit(resource.RLIMIT_AS, (BYTES, BYTES))
    signal.signal(signal.SIGPROF, signal.SIG_DFL)
    tree, get_code = ast.parse(Path(path).read_text(encoding="utf-8")), SourceFileLoader.get_code
    change(list(ast.walk(tree))[number])
    mutant = compile(ast.fix_missing_locations(tree), path, "exec")
    SourceFileLoader.get_code = lambda x, name: mutant if x.path == path else get_code(x, name)
    for name in [name for name in sys.modules if name.split(".")[0] == "sage_w0"]:
        del sys.modules[name]
    __import__("sage_w0").runtime.progress.DELAY = SECONDS
    for call, true in zip(CALLS, truth):
        signal.setitimer(signal.ITIMER_PROF, SECONDS)
        if (found := answer(call)) != true:
            queue.put("changed a run")
            if found is not None:
                queue.put("gave a wrong number")
                if answer(call, check=True) not in (None, true):
                    queue.put("gave one with check=True")
                    print(f"{call} is wrong")


def main(count, seed):
    truth, sites = survey()
    generator, context = random.Random(seed), get_context("fork")
    chosen = [(x, generator.choice(sites[x])) for x in generator.sample(sorted(sites), count)]

    def outcomes(site):
        ((path, line), number), queue = site, context.SimpleQueue()
        process = context.Process(target=try_mutant, args=(path, number, truth, queue))
        process.start()
        process.join()
        found = {"changed a run"} if process.exitcode else set()
        while not queue.empty():
            found.add(queue.get())
        if "gave one with check=True" in found:
            print(f"  after a change at {path}:{line}", flush=True)
        return found

    with ThreadPool(2) as pool:
        totals = Counter(each for found in pool.map(outcomes, chosen, 1) for each in found)
    print(f"Of {count} mutants, on {len(sites)} lines that can be changed:", dict(totals))


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 0)
