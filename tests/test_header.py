"""What the header of emitted code records, what --diff makes of it, and the self-test."""

import re
import shlex
import shutil

import pytest
from support import (EXAMPLES, LANGUAGES, QUICK_FLAGS, STRICT_FLAGS, SUFFIXES, TAUGEN,
                     compile_program, emit, refusal, run, taugen)


def recorded_command(path):
    comments = re.findall(r"^(?:!|/\*) (.*?)(?: \*/)?$", path.read_text().split("\n\n")[0], re.M)
    return shlex.split("\n".join(comments[1:]).replace("\\\n", "").splitlines()[0])


def recorded_value(path):
    return re.search(r"at the fixed point: (\S+)", path.read_text()).group(1)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("source", [
    ["ee_ttg.tau", "--card", "it's.dat", "--helicity", "t=1", "--helicity", "g=-1", "--quick"],
    ["-p", "p p > w+, w+ > l+ vl / t h z QED<=4 @1", "--model", "sm-ckm_no_b_mass", "--freeze",
     "ww=2,mz", "--set", "gf=1.2e-5", "--with", "alphas,parameters", "--widths", "no-t-channel"],
])
def test_the_recorded_command_makes_the_same_files(tmp_path, language, source):
    shutil.copy(EXAMPLES / "ee_ttg.tau", tmp_path)
    (tmp_path / "it's.dat").write_text("Block MASS\n 6 170\n")
    taugen("emit", *source, "--lang", language, "--name", "amp", "-o", "out", cwd=tmp_path)
    name, *arguments = recorded_command(tmp_path / "out" / ("amp" + SUFFIXES[language]))
    assert name == "taugen"
    assert run(TAUGEN, *arguments, "-o", "out", "--diff", cwd=tmp_path).stdout == ""


def test_the_recorded_value_is_that_of_a_closed_formula(tmp_path):
    """A decay into two has one value: 2 N y^2 (M^2 - 4 m^2), with y = m / v."""
    (source,) = emit(tmp_path, "h > b b~", "fortran")
    expected = 6 * 4.7**2 * 2**0.5 * 1.16639e-5 * (125**2 - 4 * 4.7**2)
    assert float(recorded_value(source)) == pytest.approx(expected, rel=1e-9)
    assert recorded_value(*emit(tmp_path, "h > t t~", "fortran")) == "none"
    assert "no point to test at" in refusal("emit", "-p", "h > t t~", "--with", "selftest",
                                            "-o", tmp_path)


@pytest.mark.parametrize("before, after, verdict", [
    ("e+ e- > mu+ mu- / z", [], "the values are unchanged"),
    ("e+ e- > mu+ mu- / z", ["--k0", "1,1,0,0"], "the values are unchanged"),
    ("e+ e- > mu+ mu- / z", ["--set", "alpha_inv=265.014", "--set", "gf=1e-5"],
     "the values differ by 0.75 of themselves"),
    ("p p > t t~", ["--set", "alphas=0.236"], "the values differ by 3 of themselves"),
    ("p p > t t~", ["--quick"], "the values are unchanged"),
])
def test_diff_says_whether_the_values_moved(tmp_path, before, after, verdict):
    arguments = ["emit", "-p", before, "--name", "amp", "-o", tmp_path]
    assert "no earlier value" in taugen(*arguments, "--diff", status=1).stderr.splitlines()[-1]
    taugen(*arguments)
    done = taugen(*arguments, *after, "--diff", status=int(bool(after)))
    assert verdict in done.stderr.splitlines()[-1]


MAINS = {
    "c": '#include "amp.h"\nint main(void) { return amp_selftest(); }\n',
    "fortran": "use amp\nif (amp_selftest() /= 0) stop 1\nend\n",
}


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("process", ["t > b e+ ve", "p p > e+ e-"])
def test_the_selftest_catches_wrong_code(tmp_path, language, process):
    sources = emit(tmp_path, process, language, "--with", "selftest")
    main = tmp_path / ("main" + SUFFIXES[language])
    main.write_text(MAINS[language])
    flags = QUICK_FLAGS + STRICT_FLAGS[language]
    run(compile_program(tmp_path, language, *sources, main, flags=flags))
    sources[-1].write_text(sources[-1].read_text().replace("132.507", "132.50701"))
    run(compile_program(tmp_path, language, *sources, main, flags=flags), status=1)


def test_another_programs_include_file_stays(tmp_path):
    (tmp_path / "coupl.inc").write_text("      mine\n")
    said = taugen("emit", "-p", "e+ e- > z h", "--with", "madgraph", "-o", tmp_path).stderr
    assert "coupl.inc is left as it is" in said
    assert (tmp_path / "coupl.inc").read_text() == "      mine\n"
    assert (tmp_path / "pmass.inc").exists()
