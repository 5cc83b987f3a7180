"""
sage_w0 against LiE and Sage, with the answers compared: python -m tests.benchmark [--slow]

Every measurement is made in a process of its own, so caches are cold, and start-up is left out.
Memory is the peak resident size, less that of a process that does nothing.
"""

import argparse
import gc
import json
import math
import os
import platform
import resource
import shutil
import statistics
import subprocess
import sys
import time

import numpy

from sage_w0 import (
    classify,
    explain,
    restriction_matrix,
    strongly_orthogonal_roots,
    w0_signature,
    w0_trace,
    zero_weight_character,
)
from tests.cases import rank_of, read_json, read_rows, weight

MEMORY_CAP = 12 * 2**30
PAPER = [(row["type"], row["weight"]) for row in read_rows("paper_tables.csv")]
E8_W4 = ("E8", (0, 0, 0, 1, 0, 0, 0, 0))

# These take LiE's dom_char seconds.
DOZEN = [
    ("A2", (360, 360)),
    ("A5", (8,) * 5),
    ("A12", (1,) * 12),
    ("B2", (240, 240)),
    ("B7", (2, 2, 3, 2, 2, 2, 2)),
    ("C4", (10,) * 4),
    ("C7", (2, 2, 2, 3, 2, 2, 2)),
    ("D5", (6,) * 5),
    ("D6", (4, 4, 3, 4, 3, 3)),
    ("E6", (3, 3, 3, 4, 3, 3)),
    ("E7", (2,) * 7),
    ("E8", (0,) * 7 + (28,)),
    ("F4", (8,) * 4),
    ("G2", (150, 150)),
]
# These take it about a tenth of a second, where our fixed costs weigh most.
SMALL = [
    ("A2", (120, 120)),
    ("A2", (300, 0)),
    ("G2", (44, 44)),
    ("B3", (14, 14, 14)),
    ("E6", (2,) * 6),
    ("E8", (0, 0, 0, 4, 0, 0, 0, 0)),
    ("A15", (0, 16) + (0,) * 13),
    ("A100", (1,) + (0,) * 98 + (1,)),
    ("B60", (0,) * 59 + (2,)),
    ("C40", (0,) * 39 + (2,)),
    ("D71", (0,) * 69 + (1, 1)),
]
# In each pair the second has about ten times as many dominant weights.
SCALING = [
    [("G2", (k, k)) for k in (500, 1580)],
    [("F4", (k,) * 4) for k in (10, 18)],
    [("E7", (2,) * 7), ("E7", (3,) * 6 + (4,))],
]


def signatures(cases):
    return [list(map(int, w0_signature(*case))) for case in cases]


def sage_branch(cases):
    return [list(map(int, w0_signature(*x, algorithm="branching", limit=math.inf))) for x in cases]


def sage_multiplicity(name, labels):
    from sage.combinat.root_system.weyl_characters import WeylCharacterRing

    ring = WeylCharacterRing(name, style="coroots")
    return int(ring(tuple(labels)).weight_multiplicities()[ring.space().zero()])


def all_traces(name, labels):
    chi = zero_weight_character(name, labels)
    return [int(chi(word)) for word in read_json("weyl_characters.json")["classes"][name]]


def specht_modules(n):
    from sage.combinat.partition import Partitions

    return all(
        zero_weight_character(
            ["A", n - 1], [*shape] + [0] * (n - len(shape)), basis="ambient"
        ).decomposition()[shape.conjugate()]
        == 1
        for shape in Partitions(n)
    )


def refused(name, labels):
    try:
        w0_signature(
            name, {int(i): a for i, a in labels.items()} if isinstance(labels, dict) else labels
        )
    except ValueError as error:
        return "limit=" in str(error)
    return False


JOBS = {
    "signatures": signatures,
    "sage_branch": sage_branch,
    "sage_multiplicity": sage_multiplicity,
    "all_traces": all_traces,
    "specht_modules": specht_modules,
    "refused": refused,
    "trace": lambda *case: int(w0_trace(*case)),
    "classify": lambda *case: classify(*case).kind,
    "explain": lambda *case: explain(*case).verify(),
    "decomposition": lambda *case: int(
        sum(x.degree * k for x, k in zero_weight_character(*case).decomposition().items())
    ),
}


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY_CAP, MEMORY_CAP))


def work(job, *arguments):
    """Run in the child: do one job, and report its answer, seconds and megabytes."""
    gc.collect()  # Starting Sage leaves a full collection pending.
    before, start = peak_megabytes(), time.perf_counter()
    answer = JOBS[job](*arguments)
    print(json.dumps([answer, time.perf_counter() - start, peak_megabytes() - before]))


def peak_megabytes():
    with open("/proc/self/status") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024


def ours(*job, timeout=600, runs=1):
    """Return the answer, seconds and megabytes of the median run."""
    command = [sys.executable, "-m", "tests.benchmark", "--job", json.dumps(job)]
    options = {"capture_output": True, "check": True, "timeout": timeout, "preexec_fn": cap_memory}
    results = [json.loads(subprocess.run(command, **options).stdout) for _ in range(runs)]
    return sorted(results, key=lambda result: result[1])[runs // 2]


def run_lie(script):
    """Return the integers that a script prints, its seconds and its megabytes."""
    command = ["timeout", "900", "time", "-f", "%M", "lie"]
    start = time.perf_counter()
    done = subprocess.run(
        command,
        input=f"maxobjects 2000000\n{script}\n",
        capture_output=True,
        text=True,
        check=True,
        preexec_fn=cap_memory,
    )
    seconds = time.perf_counter() - start
    numbers = [int(word) for word in done.stdout.split() if word.lstrip("-").isdigit()]
    return numbers, seconds, int(done.stderr.split()[-1]) / 1024


def lie(script):
    idle = min(run_lie("")[1:] for _ in range(3))
    numbers, seconds, megabytes = run_lie(script)
    return numbers, seconds - idle[0], megabytes - idle[1]


# For a restriction to s factors A1 and a torus: the total multiplicity of the summands that have
# the weight 0, and on which half the sum of the labels has the given parity.
LIE_FOLD = """\
part(pol f; int s; int parity) = { loc total = 0; \
for k = 1 to length(f) do loc v = expon(f, k); loc bad = 0; loc sum = 0; \
for j = 1 to size(v) do if j <= s then bad += v[j] % 2; sum += v[j] else bad += v[j] * v[j] fi od; \
if bad == 0 && sum % 4 == 2 * parity then total += coef(f, k) fi od; total }
"""


def lie_branch(cases):
    lines = [LIE_FOLD]
    for name, labels in cases:
        s = len(strongly_orthogonal_roots(name))
        target = "A1" * s + (f"T{rank_of(name) - s}" if s < rank_of(name) else "")
        matrix = [list(row) for row in restriction_matrix(name)]
        lines.append(f"f = branch({list(labels)}, {target}, {matrix}, {name})")
        lines += [f"print(part(f, {s}, {parity}))" for parity in (0, 1)]
    numbers, *cost = lie("\n".join(lines))
    return [numbers[k : k + 2] for k in range(0, len(numbers), 2)], *cost


def lie_dimension(name, labels):
    [dimension], *cost = lie(f"print(dom_char({list(labels)}, null({len(labels)}), {name}))")
    return dimension, *cost


def describe(name, labels):
    if len(set(labels)) == 1:
        return f"{name} all {labels[0]}"
    if all(labels):
        return f"{name} {','.join(map(str, labels))}"
    return f"{name} " + ", ".join(f"{a} w{i}" for i, a in enumerate(labels, 1) if a)


def show(title, mine, peer=None):
    line = f"  {title:<40}{mine[1]:9.4f} s {mine[2]:6.0f} MB"
    if peer:
        line += f"   peer {peer[1]:8.2f} s {peer[2]:6.0f} MB {peer[1] / mine[1]:9.1f} x"
    print(line, flush=True)


def agree(title, first, second):
    if first != second:
        sys.exit(f"{title}: {first} is not {second}")


def against_branch(slow):
    print("Against LiE's branch")
    rows = [("Tables 4 and 5, without E8", [case for case in PAPER if case[0] != "E8"])]
    for title, cases in rows + [("E8 w4", [E8_W4]), ("Tables 4 and 5", PAPER)] * slow:
        mine, peer = ours("signatures", cases, runs=11), lie_branch(cases)
        agree(title, mine[0], peer[0])
        show(title, mine, peer)


def against_dom_char(heading, cases):
    print(f"Against LiE's dom_char at 0: {heading}")
    ratios = []
    for case in cases:
        mine, peer = ours("signatures", [case], runs=3), lie_dimension(*case)
        agree(describe(*case), sum(mine[0][0]), peer[0])
        show(describe(*case), mine, peer)
        ratios.append(peer[1] / mine[1])
    print(f"  geometric mean {statistics.geometric_mean(ratios):.0f} x, least {min(ratios):.1f} x")


def against_sage():
    print("Against Sage")
    for case in [("F4", (3, 0, 0, 0)), ("D6", (0, 0, 0, 0, 2, 2)), ("E7", (0, 0, 0, 1, 0, 0, 0))]:
        mine = ours("signatures", [case], runs=3)
        for method, job in [
            ("weight_multiplicities", ("sage_multiplicity", *case)),
            ("branch", ("sage_branch", [case])),
        ]:
            title = f"{describe(*case)}: {method}"
            try:
                peer = ours(*job, timeout=30)
            except subprocess.TimeoutExpired:
                print(f"  {title}: not finished in 30 s")
                continue
            agree(title, peer[0], mine[0] if method == "branch" else sum(mine[0][0]))
            show(title, mine, peer)


def alone():
    print("Without a peer")
    e8 = read_rows("signatures.csv")[-1]
    result = ours("signatures", [("E8", e8["weight"])])
    agree("E8 at 2 rho", result[0], [[e8["p"], e8["q"]]])
    show("E8 all 2", result)
    for row in read_rows("zero_weight_dimensions.csv"):
        case = row["type"], row["weight"]
        if describe(*case) in ("A14 all 1", "A19 20 w2"):
            result = ours("signatures", [case])
            agree(describe(*case), sum(result[0][0]), row["dimension"])
            show(describe(*case), result)
    rest = [0] * 148
    jobs = [
        ("A150 adjoint", ("signatures", [("A150", [1, *rest, 1])]), [[75, 75]]),
        ("B150 adjoint", ("signatures", [("B150", [0, 1, *rest])]), [[0, 150]]),
        ("C150 adjoint", ("signatures", [("C150", [2, 0, *rest])]), [[0, 150]]),
        ("D150 adjoint", ("signatures", [("D150", [0, 1, *rest])]), [[0, 150]]),
        ("A1 10^100", ("signatures", [("A1", [10**100])]), [[1, 0]]),
        ("w0_trace, E8 all 10^20", ("trace", "E8", [10**20] * 8), (10**20 + 1) ** 56),
        ("classify, D3000 all 2", ("classify", "D3000", [2] * 3000), "mixed"),
        ("explain, verify: C200 all 10^9", ("explain", "C200", [10**9] * 200), True),
        ("refusal, E8 all 1000", ("refused", "E8", [1000] * 8), True),
        ("refusal, B60 all 2", ("refused", "B60", [2] * 60), True),
        ("refusal, G2 all 10^9", ("refused", "G2", [10**9] * 2), True),
        ("refusal, rank 10^6", ("refused", "B1000000", {2: 1}), True),
        (
            "112 traces, E8 w4",
            ("all_traces", *E8_W4),
            read_json("weyl_characters.json")["characters"][-1]["traces"],
        ),
        ("first decomposition, E8 w4", ("decomposition", *E8_W4), 1357104),
        ("77 partitions of 12, decomposed", ("specht_modules", 12), True),
    ]
    for title, job, expected in jobs:
        result = ours(*job)
        agree(title, result[0], expected)
        show(title, result)


def scaling():
    print("More work")
    for pair in SCALING:
        counts = [int(DominantWeights(weight(*case)).count_by_height().sum()) for case in pair]
        small, large = [ours("signatures", [case], runs=5) for case in pair]
        for case, count, result in zip(pair, counts, (small, large)):
            show(f"{describe(*case)}: {count} weights", result)
        growth = counts[1] / counts[0], large[1] / small[1], large[2] / small[2]
        print("    weights x {:.1f}, time x {:.1f}, memory x {:.1f}".format(*growth))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--slow", action="store_true", help="add the rows that take LiE minutes")
    parser.add_argument("--job", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.job:
        return work(*json.loads(options.job))
    if not (shutil.which("lie") and shutil.which("time")):
        sys.exit("the benchmark needs LiE and GNU time: apt-get install lie time")
    versions = f"Python {platform.python_version()}, NumPy {numpy.__version__}"
    print(f"{platform.machine()}, {os.cpu_count()} cores, {versions}")
    against_branch(options.slow)
    against_dom_char("small weights", SMALL)
    against_dom_char("large weights", DOZEN if options.slow else DOZEN[-1:])
    against_sage()
    alone()
    scaling()


if __name__ == "__main__":
    main()
