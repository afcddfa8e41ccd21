"""What must not change unnoticed. `make golden` renews the files, to be reviewed as a diff."""

import os
import re

import pytest
from bench.cases import TIMED
from support import EXAMPLES, ROOT, taugen

GOLDEN = ROOT / "tests" / "golden"


def assert_golden(name, text):
    if os.environ.get("RENEW_GOLDEN"):
        (GOLDEN / name).write_text(text)
    assert text == (GOLDEN / name).read_text(), "if the change is meant, run `make golden`"


@pytest.mark.parametrize("arguments", [
    [EXAMPLES / "ee_ttg.tau"],
    [EXAMPLES / "ee_mumu.tau", "--lang", "c"],
    ["-p", "e+ e- > z h", "--name", "looped", "--loops"],
    ["-p", "e+ e- > z h", "--name", "looped", "--loops", "--lang", "c"],
], ids=["fortran", "c", "looped fortran", "looped c"])
def test_emitted_source(tmp_path, arguments):
    taugen("emit", *arguments, "-o", tmp_path)
    files = list(tmp_path.iterdir())
    assert files
    for file in files:
        assert_golden(file.name, file.read_text())


def test_the_plan_of_the_papers_example():
    assert_golden("ee_ttg.plan", taugen("plan", EXAMPLES / "ee_ttg.tau").stdout)


def test_operation_counts():
    lines = []
    for name, process in TIMED.items():
        text = taugen("plan", "-p", process).stdout
        count = re.search(r"after pruning: (\d+)", text).group(1)
        lines.append(f"{name:8} {count:>7}  {re.search(r'^loops.*', text, re.M).group()}\n")
    assert_golden("operations.txt", "".join(lines))
