"""python -m sage_w0."""

import subprocess
import sys

import pytest

from sage_w0.__main__ import main
from tests.cases import read_rows


@pytest.mark.parametrize(
    "labels",
    [["3,0"], ["[3, 0]"], ["3", "0"], ["(3,", "0)"], ["03, 0,"], ["3", "0", "--limit=1e9"]],
)
def test_forms_of_labels(labels, capsys):
    assert main(["G2", *labels]) == 0
    assert capsys.readouterr().out == "mixed, with signature (1, 4)\n"


@pytest.mark.parametrize(
    "arguments",
    [
        [],
        ["G2"],
        ["G2", "3"],
        ["G2", "3,,0"],
        ["G2", "-1,0"],
        ["G2", "1/2,0"],
        ["G2", "1/0,0"],
        ["G2", "0.5", "0"],
        ["G2", "x\ny"],
        ["G2", "[3,0"],
        ["H3", "1,0,0"],
        ["G2", "3,0", "--fast"],
        ["G2", "3,0", "--limit=1"],
        ["G2", "1000000000,1"],
        ["tables", "4"],
        ["verify", "G2", "G3"],
    ],
    ids=str,
)
def test_bad_input_gets_one_line(arguments, capsys):
    assert main(arguments) == 2
    out, err = capsys.readouterr()
    assert out == "" and err.startswith("sage_w0: ") and err.count("\n") == 1


def test_the_tables_are_the_papers():
    done = subprocess.run(
        [sys.executable, "-m", "sage_w0", "tables"], capture_output=True, text=True
    )
    assert done.returncode == 0
    lines = {" ".join(line.split()) for line in done.stdout.splitlines() if "agrees" in line}
    assert lines == {
        f"{row['type']} {row['weight']} ({row['bourbaki_coordinates'].replace(' ', ', ')}) "
        f"{row['dimension']} ({row['p']}, {row['q']}) agrees"
        for row in read_rows("paper_tables.csv")
    }
