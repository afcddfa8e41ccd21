"""Notes on values that are right by the manual and seldom meant, and legs named as particles."""

import pytest
from support import EXAMPLES, evaluate, refusal, sample, source_arguments, taugen


def notes(folder, source, *options):
    """The lines that eval prints on standard error. emit must have them too, and plan none."""
    arguments = [*source_arguments(source), "--quick", *options]
    lines = taugen("eval", *arguments, "--energy", 900, "--count", 1).stderr.splitlines()
    emitted = taugen("emit", *arguments, "-o", folder).stderr
    planned = taugen("plan", *arguments).stderr
    assert all(line in emitted and line not in planned for line in lines)
    return lines


@pytest.mark.parametrize("process, options, note", [
    ("w+ z > w+ z", [], "--widths"),
    ("u d~ > e+ ve mu+ mu-", ["--widths", "no-t-channel"], "--widths"),
    ("u d~ > e+ ve mu+ mu-", ["--widths", "complex"], None),
    ("e+ e- > w+ w-", ["--set", "wz=0"], None),
    ("e+ e- > z h", [], None),
    ("u u~ > a a", ["--helicity", "3=1"], "identical legs a3 and a4 overlap"),
    ("e+ e- > z z", ["--helicity", "3=0,1", "--helicity", "4=0"], "overlap"),
    ("u u~ > a a", ["--helicity", "3=1", "--helicity", "4=-1"], None),
    ("u u~ > a a", ["--helicity", "3=1", "--helicity", "4=1"], None),
    ("u u~ > a z", ["--helicity", "3=1"], None),
])
def test_a_process(tmp_path, process, options, note):
    lines = notes(tmp_path, process, *options)
    assert [note in line for line in lines] == ([True] if note else [])


BOSONS = "in a scalar in b scalar coupling v = {} 1 out c {} out d {} amplitude = v(c, d, a, b) {}"
FERMIONS = ("in a fermion in b fermion out c fermion out d fermion coupling v = 1"
            " propagator A = vector amplitude = line c v(A(line d v(*) b)) a ")
EXCHANGE = "+ line d v(A(line c v(*) b)) a"


@pytest.mark.parametrize("text, noted", [
    (BOSONS.format("ssss", "scalar mass 125", "scalar mass 125", ""), True),
    (BOSONS.format("vvss", "vector mass 91 pdg 23", "vector mass 91", ""), True),
    (BOSONS.format("vvss", "vector", "vector", ""), True),
    (BOSONS.format("vvss", "vector", "vector", "symmetry 1"), False),
    (BOSONS.format("vvss", "vector mass 80 pdg 24", "vector mass 80 pdg -24", ""), False),
    (BOSONS.format("ssss", "scalar mass 125", "scalar mass 300", ""), False),
    (FERMIONS + EXCHANGE, True),
    (FERMIONS, False),
])
def test_identical_legs_with_no_code(tmp_path, text, noted):
    (tmp_path / "my.tau").write_text(text)
    lines = notes(tmp_path, tmp_path / "my.tau")
    assert ["'c' and 'd' count as different" in line for line in lines] == [True] * noted


@pytest.mark.parametrize("command", ["emit", "eval"])
def test_the_decay_of_a_massless_particle(tmp_path, command):
    messages = refusal(command, "-p", "c > s e+ ve", cwd=tmp_path)
    assert "--massive" in messages and not list(tmp_path.iterdir())


@pytest.mark.parametrize("source, name, number", [
    ("e+ e- > t t~", "e-", 2),
    ("e+ e- > t t~", "t~", 4),
    ("u d~ > w+ z", "w+", 3),
    (EXAMPLES / "ee_mumu.tau", "mu-", 4),
])
def test_a_leg_is_named_by_its_particle(source, name, number):
    points = sample(source, 500, 1, "--quick")
    assert (evaluate(source, points, "--quick", "--helicity", f"{name}=-1") ==
            evaluate(source, points, "--quick", "--helicity", f"{number}=-1"))


def test_a_models_own_particle_names_its_leg(tmp_path):
    (tmp_path / "my.tau").write_text(
        "extend sm  param xp = 100  particle x+ x- = fermion pdg 17 charge 1 mass xp"
        " vertex x- x+ z = left 1 order QED")
    source = ["--model", tmp_path / "my.tau", "-p", "e+ e- > x+ x-"]
    points = sample(source, 500, 1)
    assert (evaluate(source, points, "--helicity", "x+=1") ==
            evaluate(source, points, "--helicity", "3=1"))


@pytest.mark.parametrize("process, name", [("e+ e- > e+ e-", "e-"), ("e+ e- > a a", "a")])
def test_a_particle_that_is_several_legs(process, name):
    assert "is more than one leg" in refusal("plan", "-p", process, "--helicity", f"{name}=1")
