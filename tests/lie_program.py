"""LiE, the peer, under a cap on memory and time."""

import resource
import signal
import subprocess
import time

from sage_w0 import restriction_matrix, strongly_orthogonal_roots

MEMORY_CAP = 12 * 2**30


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


def run_lie(script, seconds=900, tries=4):
    """Return the integers that a script prints, its seconds and its megabytes."""
    command = ["timeout", str(seconds), "time", "-f", "%M", "lie"]
    options = {"capture_output": True, "text": True, "preexec_fn": cap_memory}
    start = time.perf_counter()
    done = subprocess.run(command, input=f"maxobjects 2000000\n{script}\n", **options)
    if done.returncode == 128 + signal.SIGSEGV and tries > 1:  # LiE crashes now and then.
        return run_lie(script, seconds, tries - 1)
    done.check_returncode()
    numbers = [int(word) for word in done.stdout.split() if word.lstrip("-").isdigit()]
    return numbers, time.perf_counter() - start, int(done.stderr.split()[-1]) / 1024


def dimension_call(name, labels):
    return f"dom_char({list(labels)}, null({len(labels)}), {name})"


def branch_call(name, labels):
    s, rank = len(strongly_orthogonal_roots(name)), len(labels)
    target = "A1" * s + (f"T{rank - s}" if s < rank else "")
    return (
        f"branch({list(labels)}, {target}, {[list(x) for x in restriction_matrix(name)]}, {name})"
    )


def summands(name, labels, seconds=900):
    """Return a row for each summand of the restriction: labels, charges and multiplicity."""
    script = "for k = 1 to length(f) do for x in expon(f, k) do print(x) od; print(coef(f, k)) od"
    numbers = run_lie(f"f = {branch_call(name, labels)}\n{script}", seconds)[0]
    return [numbers[k : k + len(labels) + 1] for k in range(0, len(numbers), len(labels) + 1)]
