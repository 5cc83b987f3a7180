"""Imports point one way."""

import re
from pathlib import Path

import pytest

import sage_w0

SOURCE = Path(sage_w0.__file__).parent
BASE = {"_sage", "progress", "work", "lie"}
ALLOWED = {
    "lie": BASE,
    "inputs": BASE,
    "multiplicities": BASE,
    "w0": BASE | {"multiplicities", "signature"},
    "weyl": BASE | {"multiplicities", "signature", "w0"},
    "theorem": BASE | {"signature", "w0"},
    "results": BASE | {"inputs", "signature", "sweep", "theorem", "w0", "weyl"},
}


@pytest.mark.parametrize("part", ALLOWED)
def test_a_part_imports_only_what_is_below_it(part):
    text = "".join(path.read_text(encoding="utf-8") for path in (SOURCE / part).glob("*.py"))
    imported = set(re.findall(r"^\s*(?:from|import) sage_w0\.(\w+)", text, re.MULTILINE))
    assert imported and imported - {part} <= ALLOWED[part]
