"""The user's process and installation are left as they were."""

import re
import subprocess
import sys
import warnings

import pytest

import sage_w0
from tests.cases import DATA

ROOT = DATA.parents[1]


def test_a_progress_bar_fixes_no_start_method_and_leaves_no_thread():
    script = """
import multiprocessing, threading
from sage_w0 import w0_signature
from sage_w0.runtime import progress
before = multiprocessing.get_start_method(allow_none=True), threading.enumerate()
progress.DELAY = 0
w0_signature("F4", [3] * 4)
assert (multiprocessing.get_start_method(allow_none=True), threading.enumerate()) == before
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, cwd=ROOT)
    assert done.returncode == 0 and "F4 multiplicities" in done.stderr, done.stderr


def test_only_the_extra_that_brings_a_sage_asks_for_numpy():
    source = (ROOT / "setup.py").read_text(encoding="utf-8")
    assert "numpy" not in re.search("install_requires=.*", source)[0] and '"numpy"' in source


def test_a_warning_from_the_package_fails_a_test():
    with pytest.raises(UserWarning):
        exec("warn('ours')", {"__name__": f"{sage_w0.__name__}.inputs", "warn": warnings.warn})
