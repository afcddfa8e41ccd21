"""taugen check: it passes what is right, and fails and explains what is wrong."""

import os
import re

import pytest
from oracle import wrapped_taugen
from support import EXAMPLES, ROOT, refusal, run, source_arguments, taugen

PAPER = (EXAMPLES / "ee_ttg.tau").read_text()


def check(source, *options, status=0, limits=False):
    """The digits of each test by its name, None where it is undecided; and the messages.

    The rows are those of the soft and collinear limits, or all the others.
    """
    done = taugen("check", *source_arguments(source), *options, status=status)
    found = re.findall(r"^(.*?) +([\d.]+|-)  (?:ok|FAILED|undecided|does not)", done.stdout, re.M)
    return {name: None if kept == "-" else float(kept) for name, kept in found
            if ("limit" in name) == limits}, done.stderr


def edited(folder, text, *changes):
    for old, new in zip(changes[::2], changes[1::2]):
        assert old in text
        text = text.replace(old, new)
    (folder / "edited.tau").write_text(text)
    return folder / "edited.tau"


def blamed(messages):
    return re.findall(r"not gauge invariant for the (.*) \(leg", messages)


@pytest.mark.parametrize("name", ["ee_ttg", "tata_ttg", "ee_mumu", "ee_ee", "ee_tth", "ee_cc10",
                                  "ee_ttgg"])
def test_the_examples_pass(name):
    table, messages = check(EXAMPLES / f"{name}.tau")
    assert len(table) == 7 + name.count("g")
    assert min(table.values()) >= 11
    assert "error" not in messages


@pytest.mark.parametrize("process", [
    "e+ e- > a a", "e+ e- > mu+ mu- a a", "e- a > ve w-", "a a > w+ w-", "a a > w+ w- z",
    "a a > w+ w- h", "w+ w- > w+ w- a", "e+ e- > mu- vm~ u d~ a", "u d~ > w+ a z", "a g > t t~ g",
    "e+ e- > u u~ g g", "e+ e- > t t~ h a", "g g > g g", "g g > g g g", "g g > t t~ g",
    "g g > t t~ h", "g g > u u~ d d~", "u u > u u g QCD=3 QED=2", "g b > t w-", "u d~ > e+ ve g g",
    "t > b e+ ve a", "t > b u d~ g", "h > b b~ g g", "w+ > ta+ vt a", "z > e+ e- a",
])
def test_ward_identities(process):
    table, _ = check(process, "--count", 3)
    for number, name in enumerate(process.replace(">", "").split(), 1):
        if name in ("a", "g"):
            kind = "photon" if name == "a" else "gluon"
            (kept,) = (digits for test, digits in table.items()
                       if re.fullmatch(rf"Ward identity of {kind} \w+ \(leg {number}\)", test))
            assert kept >= 11
    assert min(table.values()) >= 10


@pytest.mark.parametrize("changes", [
    ("+ line t glu top ew tb", ""),
    ("line t glu top ew tb", "line t glu top tA(a) tb"),
    ("+ line t glu top ew tb", "- line t glu top ew tb"),
    ("+ line t glu top ew tb", "+ 1.000001 * line t glu top ew tb"),
    ("fermion mass mt  width", "fermion mass 172.5 width"),
])
def test_a_fault_in_the_papers_example_names_the_gluon(tmp_path, changes):
    table, messages = check(edited(tmp_path, PAPER, *changes), status=1)
    assert blamed(messages) == ["gluon g"]
    assert table["Ward identity of gluon g (leg 5)"] < 9
    assert table["|M|^2 against Dirac matrices"] >= 11


@pytest.mark.parametrize("changes", [("- tG(gg)", "+ tG(gg)"), ("vvv gs", "vvv 0")])
def test_both_gluons_are_named(tmp_path, changes):
    source = edited(tmp_path, (EXAMPLES / "ee_ttgg.tau").read_text(), *changes)
    assert blamed(check(source, "--count", 2, status=1)[1]) == ["gluon g1", "gluon g2"]


def test_beams_that_cannot_annihilate_hide_no_fault(tmp_path):
    source = edited(tmp_path, PAPER, "+ line t glu top ew tb", "")
    assert blamed(check(source, "--beams", "1,1", status=1)[1]) == ["gluon g"]


@pytest.mark.parametrize("width", ["1.5", "mt / 100", "gf * mt^3 / (8 * pi * sqrt(2))"])
def test_any_width_is_set_to_zero(tmp_path, width):
    table, _ = check(edited(tmp_path, PAPER, "width wt", f"width {width}"), "--count", 2)
    assert min(table.values()) >= 11


@pytest.mark.parametrize("source, options", [
    ("e+ e- > t t~ g", "--helicity 3=1 --helicity 5=-1"),
    ("e+ e- > w+ w-", "--helicity 3=0 --helicity 4=0 --beams 0.3,-0.8"),
    ("t > b w+", "--helicity 1=1 --helicity 3=0"),
    ("z > e+ e- a", "--helicity 1=-1"),
    ("u d~ > w+", "--helicity 3=-1"),
    ("u d~ > w+", "--helicity 3=0"),
    ("b b~ > h", ""),
    ("e+ e- > mu+ mu-", "--beams 1,1"),
    ("g g > g g", "--helicity 1=1 --helicity 2=1 --helicity 3=-1 --helicity 4=-1"),
    ("e+ e- > a a", "--helicity 3=1 --helicity 4=1"),
    ("e+ e- > mu+ mu- a", "--energy 91.188"),
    ("e+ e- > t t~ g", "--energy 346.000001"),
    ("w+ w- > w+ w-", "--energy 1e6"),
    ("a a > w+ w-", "--energy 1e7"),
    ("e+ e- > e+ e- a", "--energy 1e-3"),
])
def test_no_false_alarms(source, options):
    table, messages = check(source, *options.split(), "--count", 6)
    assert len(table) >= 7
    assert "error" not in messages


def test_an_amplitude_that_cancels(tmp_path):
    source = edited(tmp_path, PAPER, "tA(a) + tZ(z)", "0.1 * tZ(z) + 0.2 * tZ(z) - 0.3 * tZ(z)",
                    "+ line t glu top ew tb", "")
    table, _ = check(source, "--count", 4)
    assert table["Ward identity of gluon g (leg 5)"] is None


def test_a_parameter_that_loses_its_digits_is_named(tmp_path):
    rough = "param tiny = 3e-13   let angle = (sqrt(1 + tiny) - 1) / tiny\namplitude A ="
    source = edited(tmp_path, PAPER, "amplitude =", rough, "+ line t glu top ew tb",
                    "+ line t glu top ew tb\namplitude = angle * A")
    done = taugen("check", source, "--count", 2)
    assert done.stdout.count("holds as far as the couplings do") == 6
    assert "'angle' is what is left of a cancellation" in done.stderr


def test_a_coupling_that_is_only_rounding_breaks_nothing(tmp_path):
    noise = "param x = 0.7   let nil = 0.1 * x + 0.2 * x - 0.3 * x\namplitude = nil *"
    source = edited(tmp_path, PAPER, "amplitude =", noise, "+ line t glu top ew tb", "")
    report = taugen("check", source, "--count", 2).stdout
    assert re.search("Ward identity .* holds as far as the couplings do", report)


def test_a_singular_colour_matrix(tmp_path):
    """The gauge-dependent parts cancel only in the colour sum, which has half the digits."""
    matrix = "colour matrix A (1/9, 1/21) B (1/21, 1/49)"
    source = edited(tmp_path, PAPER, "colour T", "", "amplitude =", "amplitude A = 3 *",
                    "+ line t glu top ew tb", f"amplitude B = 7 * line t glu top ew tb\n{matrix}")
    assert check(source)[0]["|M|^2 against Dirac matrices"] >= 11


COMPLEX = "after a boost, with complex masses"
ON_SHELL = "after a boost, with the decays on shell"


@pytest.mark.parametrize("process", ["e+ e- > e- ve~ u d~ a", "u d~ > e+ ve a z",
                                     "h > e+ ve d u~ a", "g g > b b~ e+ ve mu- vm~ / z a h"])
def test_complex_masses_hold_the_ward_identities_at_their_widths(process):
    table, _ = check(process, "--widths", "complex", "--count", 2)
    assert table[COMPLEX] >= 11
    assert min(table.values()) >= 11


def test_a_width_that_breaks_gauge_invariance_fails(tmp_path):
    """One of the W's propagators has another width, which no test at zero width could see."""
    text = taugen("expand", "-p", "u d~ > e+ ve a").stdout
    text = re.sub(r"^(propagator D_w\w*) (.*)$",
                  r"\1 \2\npropagator odd = vector mass 80.419 width 3", text, flags=re.M)
    source = edited(tmp_path, re.sub(r"D_w\w*\(", "odd(", text, count=1))
    assert len(blamed(check(source, "--widths", "complex", status=1)[1])) == 1


def test_an_unstable_leg_is_tested_at_zero_width():
    table, messages = check(EXAMPLES / "ee_ttg.tau", "--widths", "complex", "--count", 3)
    assert table["after a boost, at zero width"] >= 11
    assert "hold only at zero width: the leg 't'" in messages


@pytest.mark.parametrize("sine, status", [("0.47942554", 0), ("0.4794", 1)])
def test_a_mixing_angle_that_was_rounded(tmp_path, sine, status):
    source = edited(tmp_path, f"param co = 0.87758256   param si = {sine}\n{PAPER}",
                    "+ line t glu", "+ (co^2 + si^2) * line t glu")
    done = taugen("check", source, "--count", 3, status=status)
    assert ("holds as far as the inputs do" in done.stdout) == (status == 0)
    assert ("a relation of 'co'" in done.stderr) == (status == 0)


CHAIN = """
param mt = 173
coupling a = 0.3    coupling g = 1.2 colour T    coupling w = left 0.46
propagator photon = vector
propagator top = fermion mass mt width 1.5
propagator decaying = fermion mass mt width 1.5 [decaying]
in ep antifermion   in em fermion
out b fermion colour triplet   out wp vector mass 80
out tb antifermion mass mt colour triplet   out glu vector colour octet
current j = photon(line ep a(*) em)
amplitude = line b w(wp) decaying (a(j) top g(glu) + g(glu) top a(j)) tb
"""


@pytest.mark.parametrize("changes, words", [
    ((), "only where the decaying particles are on shell"),
    (("[decaying]", "helicity -1"), "depends on the frame, as 'decaying' is polarised"),
    (("[decaying]", "[decaying] [window 1]"), "the window of 'decaying' was left out"),
])
def test_a_decay_chain_is_tested_on_shell(tmp_path, changes, words):
    table, messages = check(edited(tmp_path, CHAIN, *changes), "--count", 4)
    assert table[ON_SHELL] >= 11
    assert min(table.values()) >= 11
    assert words in messages


def test_a_fault_in_a_decay_chain(tmp_path):
    source = edited(tmp_path, CHAIN, "+ g(glu) top", "- g(glu) top")
    assert blamed(check(source, "--count", 2, status=1)[1]) == ["gluon glu"]


def test_a_chain_that_cannot_be_on_shell(tmp_path):
    done = taugen("check", edited(tmp_path, CHAIN), "--energy", 300, "--count", 2)
    assert "does not hold, and need not" in done.stdout
    assert "'decaying' cannot be on shell" in done.stderr


def test_the_default_energy_reaches_the_decaying_particles(tmp_path):
    source = edited(tmp_path, CHAIN, "mass mt width 1.5 [", "mass 4000 width 1.5 [")
    assert " at 9600 GeV" in taugen("check", source, "--count", 1, status=None).stdout


SQUARE = ("amplitude =", "amplitude A =", "+ line t glu top ew tb",
          "+ line t glu top ew tb\namplitude B = line t glu top ew tb\nsquare = SQUARE")


@pytest.mark.parametrize("square, names", [
    ("dot(A, A) + 0 * dot(B, B)", []),
    ("2 * dot(A, B)", ["gluon g"]),
    ("dot(A, A) - dot(B, B)", ["gluon g"]),
])
def test_an_interference_hides_no_fault(tmp_path, square, names):
    source = edited(tmp_path, PAPER, *SQUARE, "SQUARE", square)
    table, messages = check(source, "--count", 3, status=len(names))
    assert blamed(messages) == names
    assert table["|M|^2 against Dirac matrices"] >= 11


def test_terms_that_vanish(tmp_path):
    source = edited(tmp_path, PAPER, "amplitude =", "amplitude A =", "+ line t glu top ew tb",
                    "+ line t glu top ew tb\namplitude B = (0.3 * i) * A\n"
                    "square one = dot(A, B)   square two = dot(A, A) - dot(B, B) / 0.09")
    table, _ = check(source, "--count", 3)
    assert "each term of |M|^2 against Dirac matrices" in table
    assert min(table.values()) >= 11


@pytest.mark.parametrize("process, options, count", [
    ("g g > t t~", "", 5),
    ("u g > e+ ve d", "", 6),
    ("u d~ > w+", "--helicity 3=0", 5),
    ("t > b w+", "", 1),
    ("e+ e- > u u~ g", "--energy 91.188", 5),
    ("g g > g g", "", 9),
    ("u u~ > d d~ g QED=2 QCD=3", "", 9),
    ("u u~ > t t~ QED^2==2", "", 5),
    ("u u~ > e+ e- mu+ mu-", "--limits --widths complex", 5),
    ("g d > sq go", f"--model {ROOT / 'tests' / 'models' / 'zoo'}", 5),
    ("d d > six g", f"--model {ROOT / 'tests' / 'models' / 'zoo'}", 7),
])
def test_soft_and_collinear_limits(process, options, count):
    table, _ = check(process, *options.split(), "--count", 2, limits=True)
    assert len(table) == count
    assert min(table.values()) >= 6


@pytest.mark.parametrize("arguments, words", [
    (["-p", "u u~ > e+ e- mu+ mu-"], "--limits tests them"),
    (["-p", "g g > t t~ $$ t"], "lets no gluon be added"),
    (["-p", "u u~ > z g, z > e+ e-", "--limits"], "the process is a decay chain"),
    ([EXAMPLES / "ee_ttg.tau", "--limits"], "they need a process"),
    (["-p", "u u~ > t t~"], "needs --widths no-legs"),
])
def test_what_the_limits_leave_out_is_said(arguments, words):
    done = taugen("check", *arguments, "--count", 1)
    assert words in done.stdout + done.stderr


def test_a_gluon_that_couples_unevenly_breaks_the_limits(tmp_path):
    """The Born has no gluon, so no Ward identity could show this."""
    (tmp_path / "odd.tau").write_text("""extend sm
        particle x x~ = scalar pdg 9001 mass 300 colour triplet
        vertex x~ x h = 100 order QED
        vertex g x~ x = 0.5 order QCD""")
    table, messages = check("b b~ > x x~ / g", "--model", tmp_path / "odd.tau",
                            status=1, limits=True)
    assert table["soft limit of one more gluon"] < 2
    assert "do not give the limits" in messages


def test_a_wrong_planner_is_caught(tmp_path):
    program = wrapped_taugen(tmp_path, "spoilt_check", "machine_run")
    command = program, "check", EXAMPLES / "ee_ttg.tau", "--count", 3
    for error in "1e-6", "nan":
        done = run(*command, env=os.environ | {"SPOIL": error}, status=1)
        assert "6 tests failed" in done.stdout
        assert "a fault in taugen" in done.stderr
        assert blamed(done.stderr) == []
    run(*command, env=os.environ | {"SPOIL": "0"})


def test_the_seed_fixes_the_report():
    reports = [taugen("check", "-p", "e+ e- > u u~ g", "--seed", seed).stdout for seed in (5, 5, 6)]
    assert reports[0] == reports[1]
    assert reports[0].splitlines()[1:] != reports[2].splitlines()[1:]


@pytest.mark.parametrize("arguments, message", [
    (["-p", "e+ e- > t t~", "--energy", 300], "threshold of 346 GeV"),
    (["-p", "t > b w+", "--energy", 300], "the mass of the decaying particle"),
    (["-p", "b b~ > h", "--energy", 300], "the mass of the outgoing particle"),
    (["-p", "t t~ > h"], "no phase space"),
])
def test_refusals(arguments, message):
    assert message in refusal("check", *arguments)
