"""Runs the examples of README.md and docs/, each page in a folder of its own, in order.

The words after a block's opening backticks say what happens to it:
    sh              the commands must succeed
    console         each "$ " command must print the lines below it; "..." stands for any text
    tau             `taugen plan` must accept it
    tau model       --model must accept it
    file=NAME       it is saved under that name first
    no-run, fragment    it is only shown
The folder holds a copy of examples/, and taugen is on the PATH and at build/taugen.
"""

import os
import re
import shlex
import shutil
import sys
from decimal import Decimal
from subprocess import STDOUT

import pytest
from support import (BUILD, EXAMPLES, LINK_FLAGS, ROOT, need, need_numpy, plain_environment, run,
                     taugen)

PAGES = sorted([*ROOT.glob("README.md"), *ROOT.glob("docs/*.md")])
BLOCK = re.compile(r"^```(.*?)\n(.*?)^```$", re.M | re.S)
NUMBER = r"-?\d+\.\d+(?:[eE][-+]?\d+)?"


def agrees(printed, shown):
    """To ten digits, or as far as the page shows the number."""
    last_place = 10.0 ** Decimal(shown).as_tuple().exponent
    return float(printed) == pytest.approx(float(shown), rel=1e-10, abs=last_place)


def matches(output, shown):
    pieces = re.split(rf"(\s*\.\.\.\s*|{NUMBER})", " ".join(shown.split()))
    numbers = [piece for piece in pieces[1::2] if "..." not in piece]
    pattern = "".join(
        re.escape(piece) if index % 2 == 0 else ".*?" if "..." in piece else f"({NUMBER})"
        for index, piece in enumerate(pieces))
    match = re.fullmatch(pattern, " ".join(output.split()))
    return bool(match) and all(map(agrees, match.groups(), numbers))


def prepare(folder):
    """Lays the folder out, and returns the options to run commands in it."""
    shutil.copytree(EXAMPLES, folder / "examples")
    (folder / "build").symlink_to(BUILD)
    (folder / "runtime").symlink_to(ROOT / "runtime")
    (folder / "taugen.pc").write_text(
        f"Name: taugen\nDescription:\nVersion: 0\nCflags: -I{folder}/runtime -I{folder}/build\n"
        f"Libs: -L{folder}/build -ltaugen -lz -lm {shlex.join(LINK_FLAGS)}\n")
    (folder / "bin").mkdir()
    (folder / "bin/python3").symlink_to(sys.executable)
    environment = plain_environment(PATH=f"{BUILD}:{folder}/bin:{os.environ['PATH']}",
                                    PKG_CONFIG_PATH=folder)
    return {"cwd": folder, "env": environment}


def shell(commands, **options):
    if "pkg-config" in commands:
        need("pkg-config")
    if "--with python" in commands:
        need_numpy()
    return run("bash", "-ec", commands, **options)


def run_console(text, options):
    for command, shown in re.findall(r"^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)", text, re.M):
        done = shell(command, stderr=STDOUT, status=None, **options)
        assert matches(done.stdout, shown), f"{command}\nprints\n{done.stdout}"
        assert done.returncode == 0 or shown.strip(), command


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, tmp_path):
    options = prepare(tmp_path)
    for heading, text in BLOCK.findall(page.read_text()):
        language, *marks = heading.split() or [""]
        names = [mark.removeprefix("file=") for mark in marks if mark.startswith("file=")]
        path = tmp_path / (names[0] if names else "block")
        path.write_text(text)
        if "no-run" in marks or "fragment" in marks:
            continue
        if language == "sh":
            shell(text, **options)
        elif language == "console":
            run_console(text, options)
        elif language == "tau" and "model" in marks:
            # The model has loaded if the only complaint is about the process.
            done = taugen("expand", "--model", path, "-p", "absent > absent absent", status=1)
            assert "particle 'absent'" in done.stderr and str(path) not in done.stderr
        elif language == "tau":
            taugen("plan", "--quick", path)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\(([^)#:\s]+)(?:#[^)]*)?\)", BLOCK.sub("", page.read_text()))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize("output, shown, expected", [
    ("a  1.23456e-07\nb\n", "a 1.2346e-07\nb\n", True),
    ("a 1.23456e-07\n", "a 1.2356e-07\n", False),
    ("a\nb\nc\n", "a\n...\n", True),
    ("a\nb\nc\n", "...\nb\n", False),
    ("a\n", "", False),
])
def test_the_comparison_of_output(output, shown, expected):
    assert matches(output, shown) == expected
