"""The Makefile, on a Sage that has only -c, as conda's has."""

import os
import shutil
import subprocess
import sys
from importlib.util import find_spec

import pytest

from tests.cases import DATA

pytestmark = pytest.mark.skipif(not shutil.which("make"), reason="needs make")


@pytest.fixture
def make(tmp_path):
    sage = tmp_path / "sage"
    sage.write_text(f'#!/bin/sh\n[ "$1" = -c ] || exit 2\nexec "{sys.executable}" -c "$2"\n')
    sage.chmod(0o755)
    environment = {name: value for name, value in os.environ.items() if "MAKE" not in name}

    def run(*arguments):
        command = ["make", "-C", DATA.parents[1], f"SAGE={sage}", *arguments]
        done = subprocess.run(command, capture_output=True, text=True, env=environment)
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout

    return run


def test_the_main_job_runs(make):
    assert "167 of 167" in make("run")


def test_every_target_uses_sages_own_python(make):
    commands = make("-n", "install", "test", "doc", "bench", "notebook")
    for module in ("pip install", "sage.doctest", "pytest", "sphinx", "tests.benchmark"):
        assert f"{sys.executable} -m {module}" in commands
    assert not any(option in commands for option in (" -pip", " -python", "sage -t"))


@pytest.mark.long
def test_the_doctests_run(make):
    if find_spec("sage.doctest.__main__") is None:
        pytest.skip("this Sage is older than those that lack -t")
    assert "All tests passed" in make("doctest", "DOCTESTED=sage_w0/signature.py")
