r"""The command line: ``python -m sage_w0``."""

from __future__ import annotations

import os
import sys

from sage_w0 import classify, verify_theorem
from sage_w0.inputs import read_algebra, read_typed_labels, read_typed_limit
from sage_w0.results.paper_tables import paper_tables
from sage_w0.theorem.base_cases import simple_types

USAGE = """\
usage: python -m sage_w0 TYPE LABELS [--limit=N]   the signature and the verdict, as in G2 3,0
       python -m sage_w0 tables                    Tables 4 and 5 of the paper
       python -m sage_w0 verify [TYPE ...]         the theorem, by default up to rank 8"""


def _signature(cartan_type: str, words: list[str]) -> int:
    limit = None
    for word in [word for word in words if word.startswith("--")]:
        if not word.startswith("--limit="):
            raise ValueError(f"there is no option {word!r}; the only one is --limit=N")
        limit = read_typed_limit(word.removeprefix("--limit="))
        words.remove(word)
    result = classify(cartan_type, read_typed_labels(words), check=True, limit=limit)
    print(result)
    return 0


def _tables() -> int:
    tables = paper_tables()
    for table in tables:
        print(table, end="\n\n")
    rows = [row for table in tables for row in table.rows]
    agreeing = sum(row.agrees for row in rows)
    print(f"{agreeing} of {len(rows)} rows agree with Table 1.")
    return int(agreeing != len(rows))


def _verify(names: list[str]) -> int:
    names = names or [str(each) for each in simple_types(dict.fromkeys("ABCD", 8), repeats=True)]
    holding = 0
    for name in names:
        read_algebra(name)  # A bad name is refused before any work.
    for name in names:
        report = verify_theorem(name)
        print(report, end="\n\n", flush=True)
        holding += bool(report)
    print(f"The theorem holds for {holding} of {len(names)} types.")
    return int(holding != len(names))


def _run(arguments: list[str]) -> int:
    if "-h" in arguments or "--help" in arguments:
        print(USAGE)
        return 0
    if arguments == ["tables"]:
        return _tables()
    if arguments[:1] == ["verify"]:
        return _verify(arguments[1:])
    if len(arguments) < 2 or arguments[0] == "tables":
        raise ValueError("give a type and its labels, as in G2 3,0, or 'tables' or 'verify'")
    return _signature(arguments[0], arguments[1:])


def main(arguments: list[str]) -> int:
    """Run a command, and return its exit status: 1 for a failed check, 2 for bad input."""
    try:
        status = _run(arguments)
        sys.stdout.flush()
        return status
    except (TypeError, ValueError, RuntimeError) as error:
        print("sage_w0:", *str(error).split(), file=sys.stderr)
        return 1 if isinstance(error, RuntimeError) else 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:
        # The reader has gone; this keeps Python from trying again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
