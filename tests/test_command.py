"""The command line: help, options and names."""

import re
import shlex
import shutil

import pytest
from support import EXAMPLES, ROOT, refusal, taugen

COMMANDS = ["emit", "eval", "list", "plan", "expand", "check", "draw", "model"]
MUMU = ["-p", "e+ e- > mu+ mu-"]


def test_version():
    version = re.search(r"VERSION := (\S+)", (ROOT / "Makefile").read_text())[1]
    assert taugen("--version").stdout == f"taugen {version}\n"


def options_in_help(command):
    text = taugen(command, "--bogus", "--help").stdout
    assert text.startswith(f"Usage: taugen {command} ")
    assert max(map(len, text.splitlines())) <= 80
    return set(re.findall(r"^  (-\S+)", text, re.M))


def test_help_and_manuals_list_the_same_options():
    assert re.findall(r"^  ([a-z]+)  ", taugen("--help").stdout, re.M) == COMMANDS
    options = set().union(*map(options_in_help, COMMANDS)) | {"--help", "--version"}
    page = (ROOT / "docs" / "command.md").read_text()
    assert set(re.findall(r"^\| `(-[-\w]+)", page, re.M)) == options
    manual = (ROOT / "docs" / "taugen.1").read_text()
    assert {"-" + name for name in re.findall(r"^\.It Fl (\S+)", manual, re.M)} == options


@pytest.mark.parametrize("line, message", [
    ("", "no command given"),
    ("emti a.tau", "unknown command 'emti'\nhint: did you mean 'emit'?"),
    ("integrate a.tau", "the choices are emit, eval, list, plan, expand, check, draw, model"),
    ("--lang c emit a.tau", "expected a command"),
    ("emit a.tau --lnag c", "unknown option '--lnag'\nhint: did you mean '--lang'?"),
    ("emit a.tau -name x", "did you mean '--name'?"),
    ("emit a.tau --polarizations linear", "did you mean '--polarisations'?"),
    ("emit a.tau -x", "see taugen emit --help"),
    ("emit a.tau --lang fortan", "did you mean 'fortran'?"),
    ("emit a.tau --with card,alpha", "did you mean 'alphas'?"),
    ("emit a.tau --with card,", "has an empty item"),
    ("emit a.tau --name", "--name needs a value"),
    ("emit a.tau --name --lang c", "--name needs a value"),
    ("emit a.tau -o ''", "-o needs a value"),
    ("emit a.tau --diff=no", "--diff takes no value"),
    ("emit a.tau --lang c --lang fortran", "--lang is given twice: 'c' and 'fortran'"),
    ("emit a.tau --energy 500", "--energy does not apply to emit\nhint: it belongs to eval, check"),
    ("eval a.tau -o x", "-o does not apply to eval\nhint: it belongs to emit, expand, draw"),
    ("emit a.tau --straight --loops", "exclude each other"),
    ("emit a.tau --name 2to2", "must start with a letter"),
    ("emit a.tau --name out/x", "only letters, digits and underscores"),
    ("emit a.tau --name " + "a" * 41, "longer than 40"),
    ("emit", "emit needs a source"),
    ("emit 'e+ e- > z h'", "write -p 'e+ e- > z h'"),
    ("emit a.tau b.tau", "unexpected argument 'b.tau'"),
    ("emit a.tau -p 'h > b b~'", "not both"),
    ("emit a.tau --jobs 0", "--jobs needs a whole number from 1"),
    ("list -p x --bwcutoff 0", "--bwcutoff must be positive"),
    ("eval a.tau points --seed 2", "--seed is for random points"),
    ("eval a.tau --energy 500GeV", "--energy needs a number of GeV, not '500GeV'"),
    ("eval a.tau --energy 91,2", "--energy needs a number"),
    ("eval a.tau --energy nan", "--energy needs a number"),
    ("check a.tau --energy 0", "--energy must be positive"),
    ("eval a.tau --count 0", "--count needs a whole number"),
    ("eval a.tau --count 1.5", "--count needs a whole number"),
    ("eval a.tau --seed -1", "--seed needs a whole number"),
    ("eval a.tau --seed 18446744073709551616", "--seed needs a whole number"),
    ("plan a.tau --k0 1,0,0", "--k0 needs the numbers E,X,Y,Z"),
    ("plan a.tau --k1 0,0,0,0", "--k1 cannot be zero"),
    ("emit -p 'e+ e- > z h' --vectors 4", "leg 4 (h) is not a vector boson"),
    ("emit -p 'e+ e- > z h' --vectors 5", "there is no leg"),
    ("emit -p 'e+ e- > z h' --vectors 3,z", "names leg 3 (z) twice"),
])
def test_refused_command_lines(tmp_path, line, message):
    assert message in refusal(*shlex.split(line), cwd=tmp_path)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("line", [
    "--seed 3 -p 'e+ e- > mu+ mu-' --energy 9e1 --k0 1.0,0,0,-1e0",
    "--energy=90 --seed=3 --seed 3 --k0=1,0,0,-1 -p 'e+ e- > mu+ mu-' --",
    "-p 'e+\xa0e− > mu+ mu−' --energy 9D1 --seed 3 --k0 1,0,0,−1 --k1 '0, 1, 0, 0'",
])
def test_spellings_of_one_command(line):
    expected = taugen("eval", *MUMU, "--energy", 90, "--seed", 3, "--k0", "1,0,0,-1").stdout
    assert taugen("eval", *shlex.split(line)).stdout == expected


@pytest.mark.parametrize("file, name", [
    ("ee_ttg.tau", "ee_ttg"),
    ("my process (2).v1.tau", "my_process_2_v1"),
    ("2to3.tau", "amp_2to3"),
    ("-x.tau", "x"),
    ("τ.tau", "amp"),
    ("a" * 39 + " long.tau", "a" * 39),
])
def test_name_after_a_file(tmp_path, file, name):
    shutil.copy(EXAMPLES / "ee_mumu.tau", tmp_path / file)
    taugen("emit", "-o", "out/of/here", "--", file, cwd=tmp_path)
    assert [path.name for path in (tmp_path / "out/of/here").iterdir()] == [name + ".f90"]


@pytest.mark.parametrize("process, name", [
    ("e+ e- > t t~", "epem_ttx"),
    ("u u~ > d d~ QCD=0 / z w+", "uux_ddx_qcd0_no_zwp"),
])
def test_name_after_a_process(tmp_path, process, name):
    taugen("emit", "-p", process, "--lang", "c", cwd=tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == [name + ".c", name + ".h"]


@pytest.mark.parametrize("process, width, noted", [
    ("e+ e- > t t~ g", 1.5, True),
    ("e+ e- > t t~ g", 0, False),
    ("e+ e- > t t~", 1.5, False),
])
def test_note_on_an_unstable_leg(tmp_path, process, width, noted):
    (tmp_path / "card").write_text(f"DECAY 6 {width}\n")
    done = taugen("emit", "-p", process, "--quick", "--card", "card", cwd=tmp_path)
    assert ("breaks gauge invariance" in done.stderr) == noted


@pytest.mark.parametrize("arguments, message", [
    (["emit", "--massive", "c"], "--massive applies only to -p and command files"),
    (["plan", "--channel", "1"], "--channel applies only to -p and command files"),
    (["expand"], "expand needs -p 'PROCESS' or a command file"),
    (["list"], "list needs -p 'PROCESS' or a command file"),
    (["emit", "--with", "all"], "--with all needs a library"),
    (["emit", "--with", "terms"], "--with terms needs a description whose terms"),
])
def test_what_a_description_cannot_do(tmp_path, arguments, message):
    assert message in refusal(*arguments, ROOT / "examples" / "ee_mumu.tau", cwd=tmp_path)
    assert not list(tmp_path.iterdir())


def test_help_as_a_command():
    assert taugen("help").stdout == taugen("--help").stdout
    assert taugen("help", "emit").stdout == taugen("emit", "--help").stdout
