"""The command."""

import argparse
import json
import os
import platform
import shutil
import sys

import numpy

from tests.benchmark import jobs, questions, signatures
from tests.benchmark.measuring import (
    PACES,
)


def recursion(slow):
    signatures.against_branch(slow)
    signatures.against_dom_char("small weights", signatures.SMALL)
    signatures.against_dom_char("large weights", signatures.DOZEN[0 if slow else -1 :])
    signatures.against_sage()
    signatures.alone()
    signatures.scaling()


SECTIONS = [recursion, questions.characters, questions.large_labels, questions.choice]
SECTIONS += [questions.formulas, questions.matrices, questions.real_forms]
SECTIONS += [questions.rows, questions.real_labels, questions.pure_tables]


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.benchmark")
    parser.add_argument("--slow", action="store_true", help="add the rows that take a peer minutes")
    parser.add_argument("--only", nargs="+", choices=[each.__name__ for each in SECTIONS])
    parser.add_argument("--job", help=argparse.SUPPRESS)
    options = parser.parse_args()
    if options.job:
        return jobs.run(*json.loads(options.job))
    if not (shutil.which("lie") and shutil.which("time")):
        sys.exit("the benchmark needs LiE and GNU time: apt-get install lie time")
    versions = f"Python {platform.python_version()}, NumPy {numpy.__version__}"
    print(f"{platform.machine()}, {os.cpu_count()} cores, {versions}")
    for section in SECTIONS:
        if not options.only or section.__name__ in options.only:
            section(options.slow)
    if PACES:
        print("Nanoseconds for an estimated step, in work of over a second")
        for choose in (min, max):
            title = choose(PACES, key=PACES.get)
            print(f"  {choose.__name__} {PACES[title]:.0f}: {title}")


if __name__ == "__main__":
    main()
