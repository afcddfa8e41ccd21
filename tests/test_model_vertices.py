"""Models with general vertices, against closed formulae."""

import math

import pytest
from scripted import run_script
from support import RUNTIME, digits, refusal, taugen
from test_models import CHARGE, assert_formula, dot, model, square

GS2 = 4 * math.pi * 0.118
COLOURS = {"triplet": (3, 4 / 3), "antitriplet": (3, 4 / 3), "sextet": (6, 10 / 3), "octet": (8, 3)}


def gluon_fusion(colour, qed):
    """Of a pair of mass 400, from the same process with photons."""
    size, casimir = COLOURS[colour]

    def formula(a, b, c, d):
        s, t, u = square(a, 1, b), -2 * dot(a, c), -2 * dot(a, d)
        return GS2**2 * size * casimir * (casimir - 3 * t * u / s**2) / 64 * qed(
            t, u, 400**2 * s / (t * u))

    return formula


def scalar_pair(_t, _u, x):
    return 2 * (1 - 2 * x * (1 - x))


def fermion_pair(t, u, x):
    return 2 * (t / u + u / t + 4 * x * (1 - x))


@pytest.mark.parametrize("colour, sign",
                         [("triplet", 1), ("antitriplet", -1), ("sextet", 1), ("octet", -1)])
def test_a_pair_of_coloured_scalars(tmp_path, colour, sign):
    options = model(tmp_path, f"""extend sm
        particle x x~ = scalar pdg 99 charge 2/3 colour {colour} mass 400
        vertex g x x~ = {sign} * gs order QCD
        vertex g g x x~ = gs^2 order QCD
        vertex a x x~ = 2/3 * e order QED
        vertex g a x x~ = {-4 if colour == "antitriplet" else 4}/3 * e * gs order QCD QED""")
    assert_formula("g g > x x~", 1500, gluon_fusion(colour, scalar_pair), *options)
    size, casimir = COLOURS[colour]

    def with_photon(a, b, c, d):
        x = 400**2 * square(a, 1, b) / (4 * dot(a, c) * dot(a, d))
        return GS2 * (2 / 3 * CHARGE)**2 * size * casimir / 8 * scalar_pair(0, 0, x)

    assert_formula("g a > x x~", 1500, with_photon, *options)
    assert taugen("expand", "-p", "g g > x x~", *options).stderr == ""


@pytest.mark.parametrize("names, colour, mass, sign, share", [
    ("x x~", "sextet", "400", 1, 1),
    ("x x~", "antitriplet", "400", -1, 1),
    ("x x~", "octet", "400", 1, 1),
    ("x", "octet", "-400 [signed]", 1, 0.5),
])
def test_a_pair_of_coloured_fermions(tmp_path, names, colour, mass, sign, share):
    anti = names.split()[-1]
    options = model(tmp_path, f"""extend sm
        particle {names} = fermion pdg 99 colour {colour} mass {mass}
        vertex {anti} x g = {sign} * gs order QCD""")
    formula = gluon_fusion(colour, fermion_pair)
    assert_formula(f"g g > x {anti}", 1500, lambda *legs: share * formula(*legs), *options)
    assert taugen("expand", "-p", f"g g > x {anti}", *options).stderr == ""


NEW = """extend sm
order NP weight 2
param m2 = 30 card MASS 1000023
particle n1 = fermion pdg 1000022 mass 20
particle n2 = fermion pdg 1000023 mass m2 [signed]
particle x = scalar pdg 99 mass 200
particle y = tensor pdg 39 mass 200
particle "q--" "q++" = scalar pdg 61 charge -2 mass 200
particle s6 s6~ = scalar pdg 62 charge 1/3 colour sextet mass 200
particle s3 s3~ = scalar pdg 63 charge -1/3 colour triplet mass 200
structure GG = dot(1, 2) * dot(p(1), p(2)) - dot(1, p(2)) * dot(2, p(1))
"""
M2 = 200**2


@pytest.mark.parametrize("vertex, process, wanted", [
    ("g g x = 0.01 * GG", "x > g g", 1e-4 * 8 * M2**2 / 4),
    ("a a x = 0.01 * epsilon(1, 2, p(1), p(2))", "x > a a", 1e-4 * M2**2 / 4),
    ("n1 n1 x = 0.3", "x > n1 n1", 0.09 * (M2 - 40**2)),
    ("n1 n2 x = 0.3", "x > n1 n2", 0.18 * (M2 - 50**2)),
    ("n2 n1 x = right 0.3 * i, left -0.3 * i", "x > n1 n2", 0.18 * (M2 - 10**2)),
    ("n1 ve x = left 0.3", "x > n1 ve~", 0.09 * (M2 - 20**2)),
    ("n1 ve x = left 0.3", "x > n1 ve", 0.09 * (M2 - 20**2)),
    ("e- mu- q++ = left 0.3", "q-- > e- mu-", 0.09 * M2),
    ("e- e- q++ = left 0.3", "q++ > e+ e+", 0.09 * M2 / 2),
    ("u d s6~ = 0.3 * K6(3, 1, 2) * <1| PL |2>", "s6 > u d", 0.09 * M2),
    ("u d s3 = 0.3 * epsilonbar(1, 2, 3) * <1| PL |2>", "s3 > u~ d~", 0.18 * M2),
    ("e+ e- y = 0.01 * <1| gamma(first(3)) |2> * dot(second(3), p(1) - p(2))", "y > e+ e-",
     1e-4 * 2 * M2**2 / 5),
])
def test_two_body_decays(tmp_path, vertex, process, wanted):
    options = model(tmp_path, f"{NEW}vertex {vertex} order NP")
    assert_formula(process, None, lambda *_: wanted, *options)


def test_eight_particles_in_a_vertex(tmp_path):
    options = model(tmp_path, f"{NEW}vertex x x x x x x x x = 0.5 order NP")
    assert_formula("x x > x x x x x x", 2000, lambda *_: 0.25 / 720, *options)


@pytest.mark.parametrize("how", ["--set", "--freeze", "--card"])
def test_a_negative_mass(tmp_path, how):
    (tmp_path / "card").write_text("Block MASS\n 1000023 -40\n")
    options = [*model(tmp_path, f"{NEW}vertex n1 n2 x = 0.3 order NP"), how,
               tmp_path / "card" if how == "--card" else "m2=-40"]
    assert_formula("x > n1 n2", None, lambda *_: 0.18 * (M2 - 20**2), *options)


def test_a_negative_mass_at_run_time(tmp_path):
    (tmp_path / "card").write_text("Block MASS\n 1000023 -30\n")
    p = math.sqrt((M2 - 50**2) * (M2 - 10**2)) / 400
    point = [[200, 0, 0, 0], [math.hypot(p, 20), p, 0, 0], [math.hypot(p, 30), -p, 0, 0]]
    calls = ['amp_read_card(&par, "card")', 'amp_set(&par, "m2", 30)', 'amp_set(&par, "m2", -30)']
    body = "".join(f'if ({call}) return 1;\nprintf("%.17g\\n", amp_me2(&par, p));\n'
                   for call in calls)
    done = run_script(tmp_path, "x > n1 n2", "c", point, body, "--with", "card",
                      *model(tmp_path, f"{NEW}vertex n1 n2 x = 0.3 order NP"), libraries=RUNTIME)
    assert [float(x) for x in done.stdout.split()] == pytest.approx(
        [0.18 * (M2 - mass**2) for mass in (10, 50, 10)], rel=1e-12)


@pytest.mark.parametrize("structure", [
    "<1| gamma(mu) PL |2> * <3| gamma(mu) PL |4>",
    "<1| gamma(mu) PL |4> * <3| gamma(mu) PL |2>",
    "2 * <1| PR |3> * <4| PL |2>",
])
@pytest.mark.parametrize("process", ["mu- > vm e- ve~", "mu+ > vm~ e+ ve"])
def test_fermi_theory_in_each_pairing(tmp_path, structure, process):
    """The structures are equal by Fierz's identities, so a wrong sign would give 1, not 9."""
    first = "<1| gamma(mu) PL |2> * <3| gamma(mu) PL |4>"
    options = model(tmp_path, f"{NEW}vertex vm~ mu- e+ ve = 2 * {first} + {structure} order NP^1")
    assert_formula(f"{process} QED=0", None,
                   lambda mu, vm, e, ve: 9 * 8 * dot(mu, ve) * dot(vm, e),
                   *options, "--massive", "mu")


def test_a_propagator_of_the_models_own(tmp_path):
    options = model(tmp_path, """order X weight 1
        param scale = 70
        particle s = scalar pdg 1 mass 10
        particle x = scalar pdg 2 [numerator -dot(p(1), p(1))] [denominator scale^2]
        vertex s s x = 2 order X""")
    assert_formula("s s > s s", 300, lambda *_: (4 * 4 * 10**2 / 70**2)**2 / 2, *options)


ALONE = """
param used = 3 card NEW 1
param unused = 4 card NEW 2
let never = sqrt(-unused)
let gone = 0 card NEW 3 1
order A weight 1
order B weight 1 [max 1]
particle s = scalar pdg 1
particle x = scalar pdg 2 mass 10
particle r = fermion pdg 3 [unsupported "particles.py:7: spin 3/2"]
particle v = vector pdg 4
vertex s s x = used order A^1 [no_conjugate]
vertex s s x = 2 * dot(p(1), p(2)) order A^1 [no_conjugate]
vertex s s x = gone * dot(p(1), p(2)) order A^2 B^-1 [no_conjugate]
vertex r r x = never * <1|2> order B^1 [no_conjugate]
vertex v v x = 1 order A^1 [no_conjugate] [unsupported "lorentz.py:9: a form factor"]
"""


def test_a_process_gets_only_what_it_needs(tmp_path):
    options = model(tmp_path, ALONE)
    assert_formula("x > s s", None, lambda *_: (3 + 100)**2 / 2, *options)
    text = taugen("expand", "-p", "x > s s", *options).stdout
    assert "used" in text and "unused" not in text and "never" not in text
    assert "lorentz.py:9: a form factor" in refusal("expand", "-p", "x > v v", *options)
    assert "particles.py:7: spin 3/2" in refusal("expand", "-p", "x > r r", *options)
    (tmp_path / "card").write_text("Block NEW\n 1 5\n 2 Auto\n 3 1 0\n")
    done = taugen("eval", "-p", "x > s s", *options, "--card", tmp_path / "card")
    assert digits(float(done.stdout.split()[0]), 105**2 / 2) > 12 and done.stderr == ""
    (tmp_path / "card").write_text("Block NEW\n 3 1 0.5\n")
    assert "NEW 3 1 is 0.5" in refusal("expand", "-p", "x > s s", *options, "--card",
                                       tmp_path / "card")


@pytest.mark.parametrize("vertices, process, named", [
    ("g lq~ lq = gs", "d g > lq e-", "colour"),
    ("g lq lq~ = gs", "d g > lq e-", None),
    ("g lq~ lq = gs", "lq > d e+", None),
    ("a lq lq~ = -2/3 * e", "d a > lq e-", "charge"),
    ("a lq~ lq = -2/3 * e", "d a > lq e-", None),
    ("g lq lq~ = gs order QCD vertex g g lq lq~ = -gs^2", "g g > lq lq~", "colour"),
    ("g a lq~ lq = -4/3 * e * gs", "g a > lq lq~", "colour"),
    ("g a lq~ lq = 4/3 * e * gs", "g a > lq lq~", None),
    ("f~ f a = e", "a a > f f~", "charge"),
    ("f~ f a = -e", "a a > f f~", None),
    ("v+ v- a = e", "e+ e- > v+ v-", "charge"),
    ("v- a v+ = -e", "e+ e- > v+ v-", None),
])
def test_the_sign_of_a_gauge_vertex(tmp_path, vertices, process, named):
    options = model(tmp_path, f"""extend sm
        particle lq lq~ = scalar pdg 42 charge 2/3 colour triplet mass 400
        particle f f~ = fermion pdg 17 charge -1 mass 100
        particle v+ v- = vector pdg 34 charge 1 mass 100
        vertex d~ e- lq = left 0.3 order QED
        vertex {vertices} order QCD""")
    notes = taugen("expand", "-p", process, *options).stderr
    assert f"contradicts the particle's {named}" in notes if named else notes == ""
    assert notes.count("\n") == bool(named)


@pytest.mark.parametrize("word, meant", [
    ("tbar", "t~"), ("antib", "b~"), ("nu_e_bar", "ve~"), ("tau+", "ta+"), ("gamma", "a"),
    ("dx", "d~"),
])
def test_other_names_for_particles(word, meant):
    assert f"did you mean '{meant}'?" in refusal("expand", "-p", f"g g > t {word}")
