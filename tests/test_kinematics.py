"""Hard kinematics: directions, poles and frames in which a helicity method may lose digits."""

import functools
import math

import kinematics
import pytest
from oracle import assert_digits, dirac_helicities, dirac_values, share_digits
from support import (ADVISED_FLAGS, COMPILERS, PROGRAMS, SUFFIXES, compile_program, digits, emit,
                     evaluate, helicities, need, points_text, rows, run, sample)

WANTED = 11
PAPERS_K0 = ["--k0", "1,1,0,0", "--k1", "0,0,1,0"]
OBLIQUE_K0 = ["--k0", "5,3,0,4", "--k1", "0,0,1,0"]
K0_AXES = [(0, 0, -1), (1, 0, 0), (0.6, 0, 0.8)]

# Processes with no pole along the beams, so that any leg may go there.
SMOOTH = ["e+ e- > mu+ mu-", "e+ e- > t t~ g", "e+ e- > u u~ g", "e+ e- > w+ w-", "g g > t t~"]
OTHERS = ["e+ e- > e+ e-", "e- a > e- a", "g g > g g", "w+ w- > z h", "ta+ ta- > t t~ h",
          "g b > t w-", "u d~ > e+ ve g g", "e+ e- > e- ve~ u d~", "t > b e+ ve g",
          "z > b b~ a"]


@functools.cache
def hard_points(process):
    """Labels and points."""
    incoming = process.split().index(">")
    (point,) = sample(process, 600 if incoming == 2 else None, 1, "--quick", seed=3)
    found = [*kinematics.near_axes(point, [*kinematics.AXES, K0_AXES[2]]),
             *kinematics.internal_poles(point, incoming, K0_AXES), *kinematics.at_rest(point)]
    found += [(f"moving with {u}", kinematics.boosted(point, u))
              for u in [(0, 0, 5), (0, 0, -5), (3, 0, 0), (-1, 2, 2)]]
    if incoming == 2:
        found += kinematics.beams_about_z(point)
    if process in SMOOTH:
        found += kinematics.near_beams(point)
    return tuple(zip(*found))


@functools.cache
def hard_shares(process, *options):
    return dirac_helicities(process, hard_points(process)[1], *options)


def assert_right(process, values, what, *options):
    truth = [math.fsum(shares.values()) for shares in hard_shares(process, *options)]
    assert_digits(map(digits, values, truth), hard_points(process)[0], WANTED, what)


@pytest.mark.parametrize("process", SMOOTH + OTHERS)
def test_eval(process):
    labels, points = hard_points(process)
    for options in [], PAPERS_K0, [*OBLIQUE_K0, "--quick"]:
        assert_right(process, evaluate(process, points, *options), f"eval {options}")
    for options in [], PAPERS_K0:
        shares = helicities(process, points, "--quick", *options)
        assert_digits(map(share_digits, shares, hard_shares(process)), labels, WANTED,
                      f"helicities {options}")


@pytest.mark.parametrize("process", ["g g > t t~", "e- a > e- a", "u d~ > e+ ve g g"])
def test_literal(process):
    """The printed formulae divide by p.k0 of each internal fermion, so its zeros are left out."""
    labels, points = zip(*((label, point) for label, point in zip(*hard_points(process))
                           if "p.k0" not in label))
    values = evaluate(process, points, "--literal", "--quick")
    assert_digits(map(digits, values, dirac_values(process, points)), labels, WANTED, "--literal")


@pytest.mark.parametrize("process", ["e+ e- > t t~ g", "u d~ > e+ ve g g"])
def test_turning_a_point_leaves_the_expected_value_alone(process):
    """This holds the Dirac evaluation itself to the hard directions."""
    (point,) = sample(process, 600, 1, "--quick")
    poles = kinematics.internal_poles(point, 2, K0_AXES)
    labels, points = zip(*kinematics.near_axes(point), *poles)
    truth, *values = dirac_values(process, [point, *points])
    assert_digits([digits(value, truth) for value in values], labels, 12, "Dirac matrices")


@pytest.mark.parametrize("noise", [(0, 0, 0), (1e-14, 0, 0), (0, 0, -1e-14), (-1e-14, 1e-14, 0)])
def test_the_spin_of_a_particle_at_rest_is_along_z(noise):
    """The positron from a top quark at rest goes as 1 + cos(angle to the spin)."""
    points = sample("t > b e+ ve", None, 5, "--quick")
    for point in points:
        point[0][1:] = noise
    for route in helicities, dirac_helicities:
        for point, shares in zip(points, route("t > b e+ ve", points)):
            up = math.fsum(value for key, value in shares.items() if key[0] == 1)
            expected = (1 + point[2][3] / point[2][0]) / 2
            assert up / math.fsum(shares.values()) == pytest.approx(expected, abs=1e-12)


FAST = ["-O3", "-march=native", "-ffast-math"]
COMPILED = [
    ("e+ e- > t t~ g", "c", "gcc", ADVISED_FLAGS, []),
    ("e+ e- > t t~ g", "fortran", "gfortran", ADVISED_FLAGS, []),
    ("e+ e- > t t~ g", "c", "gcc", ["-O0"], PAPERS_K0),
    ("e+ e- > t t~ g", "fortran", "gfortran", ["-O0", "-fcheck=all"], PAPERS_K0),
    ("g b > t w-", "c", "gcc", FAST, []),
    ("g b > t w-", "fortran", "gfortran", FAST, []),
    ("g b > t w-", "c", "clang", ADVISED_FLAGS, []),
    ("g b > t w-", "fortran", "flang", ["-O2"], []),
    ("e+ e- > e- ve~ u d~", "c", "clang", FAST, []),
    ("e+ e- > e- ve~ u d~", "fortran", "gfortran", ADVISED_FLAGS, ["--loops"]),
    ("u d~ > e+ ve g g", "c", "gcc", ADVISED_FLAGS, ["--loops"]),
    ("z > b b~ a", "c", "gcc", ADVISED_FLAGS, ["--helicity", "1=0", "--helicity", "2=1"]),
    ("g b > t w-", "fortran", "gfortran", ADVISED_FLAGS, ["--helicity", "3=-1"]),
]


def strict_program(folder, process, language, compiler, flags, options):
    compiler = need("flang-new-19", "flang-new", "flang") if compiler == "flang" else need(compiler)
    sources = emit(folder, process, language, *options)
    # The driver looks at NaNs and exceptions, so the kernel's flags are not for it.
    run(COMPILERS["c"], "-c", PROGRAMS / "strict_driver.c", cwd=folder)
    shim = PROGRAMS / ("strict_shim" + SUFFIXES[language])
    return compile_program(folder, language, *sources, shim, "strict_driver.o", compiler=compiler,
                           flags=flags)


@pytest.mark.parametrize("process, language, compiler, flags, options", COMPILED,
                         ids=lambda value: " ".join(value) if isinstance(value, list) else value)
def test_compiled(tmp_path, process, language, compiler, flags, options):
    program = strict_program(tmp_path, process, language, compiler, flags, options)
    labels, points = hard_points(process)
    done = run(program, input=f"{len(points[0])} {len(points)}\n{points_text(points)}")
    *columns, trapped = zip(*rows(done.stdout))
    physics = options if "--helicity" in options else []
    for values, what in zip(columns, ["scalar", "batch", "small batches", "beside NaNs"]):
        assert_right(process, values, what, *physics)
    assert [label for label, raised in zip(labels, trapped) if raised] == []


@pytest.mark.parametrize("process, language, options", [
    ("g g > t t~", "c", []),
    ("g g > t t~", "fortran", ["--helicity", "3=1"]),
    ("e+ e- > w+ w-", "c", ["--helicity", "3=-1"]),
])
def test_beams_on_the_axis_give_the_same_bits_beside_any_others(tmp_path, process, language,
                                                                options):
    """Whole batches on the axis skip the Lorentz transformation, and mixed ones run it."""
    compiler = "gcc" if language == "c" else "gfortran"
    program = strict_program(tmp_path, process, language, compiler, ADVISED_FLAGS, options)
    about_z = [point for _, point in kinematics.beams_about_z(sample(process, 600, 1)[0])]
    on_axis, others = (2 * about_z[:6])[:8], 2 * about_z[6:]
    points = on_axis + [point for pair in zip(on_axis, others) for point in pair]
    done = run(program, input=f"{len(points[0])} {len(points)}\n{points_text(points)}")
    scalar, batch, _, beside_nans, _ = zip(*rows(done.stdout))
    assert batch[:8] == batch[8::2] == beside_nans[:8]
    truth = dirac_values(process, points, *options)
    for values in scalar, batch:
        assert_digits(map(digits, values, truth), range(len(points)), WANTED, process)


def test_the_optional_entry_points(tmp_path):
    process = "u u~ > t t~ g QCD=3 QED=2"
    sources = emit(tmp_path, process, "c", "--quick", "--with", "alphas,amplitudes,flows",
                   "--vectors", "5")
    program = compile_program(tmp_path, "c", *sources, PROGRAMS / "entries_driver.c", flags=["-O0"])
    labels, points = hard_points(process)
    given = [point + [[0, *e] for e in kinematics.frame(point[4][1:])[:2]] for point in points]
    *columns, flows, trapped = zip(*rows(run(program, input=points_text(given)).stdout))
    card = tmp_path / "card.dat"
    card.write_text("BLOCK SMINPUTS\n 3 0.2\n")
    assert_right(process, columns[0], "amplitudes")
    assert_right(process, columns[1], "vectors")
    assert_right(process, columns[2], "alphas", "--card", card)
    assert_right(process, columns[3], "alphas batch", "--card", card)
    # The Dirac evaluation has no flows, but a rotation must leave them alone.
    turned, kept = zip(*((label, digits(flow, flows[0])) for label, flow in zip(labels, flows)
                         if label.startswith("leg") and "rest" not in label))
    assert_digits(kept, turned, WANTED, "flows")
    assert not any(trapped)


@pytest.mark.parametrize("process, basis", [
    ("ta+ ta- > mu+ mu-", ["--spins", "k0"]),
    ("a a > t t~", ["--polarisations", "linear"]),
    ("ta- a > ta- z", ["--spins", "k0", "--polarisations", "linear"]),
])
def test_a_beams_polarisation_is_that_of_its_helicity_in_any_basis(process, basis):
    options = ["--beams", "0.6,-0.9"]
    points = [kinematics.turned(point, (0, 0, 1), (1, 2, 3))
              for point in sample(process, 500, 2, *options)]
    truth = dirac_values(process, points, *options)
    assert evaluate(process, points, *options, *basis) == pytest.approx(truth, rel=1e-12)
    sums = [sum(shares.values()) for shares in helicities(process, points, *options, *basis)]
    assert sums == pytest.approx(truth, rel=1e-12)
