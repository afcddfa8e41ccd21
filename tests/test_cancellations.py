"""What the planner finds by trial: a free gauge, and helicities that cancel."""

import re

import kinematics
import pytest
from oracle import assert_digits, dirac_helicities, dirac_values, share_digits
from support import EXAMPLES, digits, evaluate, helicities, refusal, sample, taugen


def operations(*arguments):
    return int(re.search(r"after pruning: (\d+)", taugen("plan", *arguments).stdout)[1])


def towards_the_beams(process, *options):
    """Each outgoing leg near each beam. A splitting there loses 1 / angle in any gauge."""
    (point,) = sample(process, 600, 1, "--quick", *options, seed=5)
    return zip(*((label, legs) for label, legs in kinematics.near_beams(point)
                 if re.search(r"at (0.001|1e-05) ", label)))


@pytest.mark.parametrize("process, options", [
    ("g g > g g", []), ("u g > d w+ g", []), ("u u~ > g g a", []), ("e+ e- > u u~ g a", []),
    ("g g > t t~ g", ["--freeze", "wt=0"]), ("g g > t t~ g", []),
    ("g g > g g", ["--beams", "0.5,-1"]), ("u d~ > e+ ve a", ["--widths", "complex"]),
    ("u g > e+ e- u g", []), ("u d~ > e+ ve g g", []), ("u u~ > e+ ve mu- vm~ g", []),
    ("g g > h g g", ["--model", EXAMPLES / "models/heft.tau"]),
], ids=str)
def test_values_and_digits_in_whichever_gauge(process, options):
    labels, points = towards_the_beams(process, *options)
    assert_digits(map(digits, evaluate(process, points, *options),
                      dirac_values(process, points, *options)), labels, 10, process)


def test_a_free_gauge_is_used():
    fixed = operations("-p", "g g > g g", "--k0", "1,0,0,-1")
    assert operations("-p", "g g > g g") < fixed / 3


COMPTON = """
param other = 1
coupling q = 1
coupling r = other
propagator e = fermion
in a vector  in f fermion  out b vector  out g fermion
amplitude = line g q(b) e q(a) f + line g r(a) e q(b) f
"""


def test_a_gauge_that_only_the_default_inputs_free_is_kept(tmp_path):
    source = tmp_path / "compton.tau"
    source.write_text(COMPTON)
    points = [kinematics.boosted(point, (1, 2, 0)) for point in sample(source, 10, 2)]
    assert evaluate(source, points, "--set", "other=2") == pytest.approx(
        dirac_values(source, points, "--set", "other=2"), rel=1e-12)
    (tmp_path / "same.tau").write_text(COMPTON.replace("param", "let"))
    assert operations(tmp_path / "same.tau") < operations(source)


@pytest.mark.parametrize("process, count", [("g g > g g", 6), ("g g > g g g", 20),
                                            ("u u~ > g g g", 12)])
def test_helicities_that_cancel_are_not_listed(process, count):
    """Only those with at least two of each helicity are left, with all legs taken as outgoing."""
    points = sample(process, 100, 1, "--quick")
    (shares,) = helicities(process, points, "--quick")
    assert len(shares) == count
    assert share_digits(shares, dirac_helicities(process, points)[0]) > 12


def test_more_effort_finds_no_longer_a_kernel():
    process = ["-p", "e+ e- > t t~ h", "--straight"]
    assert operations(*process, "--effort", "8") <= operations(*process)
    assert "cannot be given together" in refusal("plan", *process, "--quick", "--effort", "2")
    assert "from 1 to 1000" in refusal("plan", *process, "--effort", "0")


def test_a_window_keeps_the_gauge():
    """It cuts out some diagrams only near a peak, where no generic point lies."""
    process = "u d~ > e+ ve a $ w+"
    options = ["--widths", "complex", "--bwcutoff", 0.01, "--set", "ww=3000"]
    points = sample(process, 200, 30, *options)
    assert evaluate(process, points, *options) == pytest.approx(
        evaluate(process, points, *options, "--quick"), rel=1e-10, abs=0)
