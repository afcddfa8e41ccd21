"""The vertices of the built-in model, and users' own models against closed formulae."""

import math

import pytest
from saved import WAYS
from support import EXAMPLES, digits, evaluate, helicities, sample, taugen

ZPRIME = EXAMPLES / "zprime.tau"
ALPHA, MZ, MH = 1 / 132.507, 91.188, 125
MW = math.sqrt(MZ**2 / 2 + math.sqrt(MZ**4 / 4 - math.pi * ALPHA * MZ**2 / 2**0.5 / 1.16639e-5))
CHARGE, SW2 = math.sqrt(4 * math.pi * ALPHA), 1 - MW**2 / MZ**2
VEV = 2 * MW * math.sqrt(SW2) / CHARGE


def combined(a, sign, b):
    return [x + sign * y for x, y in zip(a, b)]


def dot(a, b):
    return a[0] * b[0] - sum(x * y for x, y in zip(a[1:], b[1:]))


def square(a, sign, b):
    return dot(combined(a, sign, b), combined(a, sign, b))


def assert_formula(process, energy, formula, *options):
    points = sample(process, energy, 3, *options)
    for point, value in zip(points, evaluate(process, points, *options)):
        assert digits(value, formula(*point)) > 11


def model(folder, text):
    (folder / "model.tau").write_text(text)
    return "--model", folder / "model.tau"


@pytest.mark.parametrize("process", [
    "w+ w- > a a", "w+ w- > a z", "w+ w- > a h", "w+ a > w+ z h", "a a > w+ w- a", "z z > w+ w- a",
    "h h > w+ w- a", "u d~ > w+ a g", "c s~ > ta+ vt a", "t > b w+ a g", "w- > mu- vm~ a",
    "g b > t w- a", "a g > s s~ z", "h > b b~ g g", "vm e- > mu- ve a", "u u~ > u u~ g QED=2",
    "b b~ > t t~ g a QED=3", "a a > ta+ ta- h",
])
def test_ward_identities(process):
    report = taugen("check", "-p", process, "--count", 2).stdout
    lines = [line for line in report.splitlines() if "Ward" in line]
    assert lines and all(" ok" in line for line in lines)


def scaled(point, factor):
    """A point at a higher energy with the same directions and masses."""
    masses = [max(dot(leg, leg), 0) for leg in point]
    masses = [round(mass, 5) for mass in masses]

    def side(legs, squares):
        def stretched(x):
            return [[math.sqrt(m + x * x * sum(p * p for p in leg[1:])), *(x * p for p in leg[1:])]
                    for leg, m in zip(legs, squares)]

        x = factor
        for _ in range(20):
            x *= factor * (point[0][0] + point[1][0]) / sum(leg[0] for leg in stretched(x))
        return stretched(x)

    return side(point[:2], masses[:2]) + side(point[2:], masses[2:])


@pytest.mark.parametrize("process", [
    "w+ w- > w+ w-", "w+ w+ > w+ w+", "w+ w- > z z", "w+ w- > a z", "w+ w- > a a", "w+ w- > h h",
    "w+ w- > z h", "w+ z > w+ h", "z z > z z", "z z > h h", "z z > h h h", "w+ w- > h h h",
    "t t~ > w+ w-", "t t~ > z z", "t t~ > z h", "b b~ > w+ w-", "b b~ > z h", "t b~ > w+ z",
    "t b~ > w+ h", "ta+ ta- > z h", "ta+ ta- > w+ w-", "ta- vt~ > w- z", "vt vt~ > w+ w-",
    "ve ve~ > w+ w-", "vm vm~ > w+ w-", "u u~ > w+ w-", "s s~ > w+ w-", "c s~ > w+ z",
])
def test_nothing_grows_with_the_energy(tmp_path, process):
    """A wrong sign or size of any vertex spoils the cancellations of the gauge theory. Each
    helicity is tested alone, since a Yukawa coupling shows in only a few small ones."""
    (tmp_path / "card.dat").write_text("".join(f"DECAY {code} 0\n" for code in (6, 23, 24, 25)))
    options = ["--quick", "--card", tmp_path / "card.dat"]
    point = sample(process, 1000, 1, *options)[0]
    low, high = helicities(process, [scaled(point, 10), scaled(point, 50)], *options)
    dimension, floor = 25 ** (len(point) - 4), 1e-10 * sum(low.values())
    assert floor > 0
    assert not [labels for labels, share in high.items()
                if dimension * share > 4 * low.get(labels, 0) + floor]


def test_higgs_self_couplings():
    def formula(a, b, c, d):
        poles = sum(1 / (x - MH**2 + 1j * MH * 0.006382339)
                    for x in (square(a, 1, b), square(a, -1, c), square(a, -1, d)))
        return abs(3 * MH**2 / VEV**2 * (1 + 3 * MH**2 * poles)) ** 2 / 2

    assert_formula("h h > h h", 400, formula)


def muon_pairs(with_zprime):
    gz = CHARGE / math.sqrt(SW2 * (1 - SW2))
    bosons = [(0, 0, (-CHARGE, -CHARGE)), (MZ, 2.441404, (gz * SW2, gz * (SW2 - 0.5)))]
    bosons += [(1000, 25, (0.3, 0.1))] * with_zprime

    def formula(ep, em, mup, mum):
        s, t, u = square(ep, 1, em), square(em, -1, mum), square(em, -1, mup)
        return sum(abs((u if i == j else t) * sum(g[i] * g[j] / (s - m * m + 1j * m * width)
                                                  for m, width, g in bosons)) ** 2
                   for i in (0, 1) for j in (0, 1))

    return formula


@pytest.mark.parametrize("limit, with_zprime", [("", True), ("NP=0", False), ("/ zp", False)])
def test_the_zprime_interferes(limit, with_zprime):
    assert_formula(f"e+ e- > mu+ mu- {limit}", 950, muon_pairs(with_zprime), "--model", ZPRIME)


def test_the_pseudoscalar_decays_in_an_s_wave():
    assert_formula("x > t t~", None, lambda *_: 3 * 2 * 0.5**2 * 400**2, "--model", ZPRIME)


@pytest.mark.parametrize("way", WAYS)
def test_a_model_as_people_save_it(tmp_path, way):
    (tmp_path / "model.tau").write_bytes(WAYS[way](ZPRIME.read_text()))
    texts = [taugen("expand", "-p", "e+ e- > t t~ x", "--model", path).stdout
             for path in (tmp_path / "model.tau", ZPRIME)]
    assert texts[0] == texts[1]


@pytest.mark.parametrize("vertex, limit, strength", [
    ("scalar_part order QED", "", 0.3),
    ("scalar_part order NP", "", 0.3 - 4.7 / VEV),
    ("scalar_part order NP", "NP=0", -4.7 / VEV),
])
def test_an_extension_replaces_or_adds_a_vertex(tmp_path, vertex, limit, strength):
    text = f"extend sm order NP weight 2 let scalar_part = 0.3 vertex b~ b h = {vertex}"
    assert_formula(f"h > b b~ {limit}", None, lambda *_: 6 * strength**2 * (MH**2 - 4 * 4.7**2),
                   *model(tmp_path, text))


SCALAR_QED = """
order QED weight 1
particle a = vector pdg 22
particle s+ s- = scalar pdg 37 charge 1 mass 50
vertex a s+ s- = 0.3 order QED
vertex s+ a s- a = 2 * 0.3^2 order QED
"""


def test_a_model_that_stands_alone(tmp_path):
    def formula(_a, _b, scalar, _other):
        transverse = scalar[1] ** 2 + scalar[2] ** 2
        return 0.3**4 * (1 + (1 - 2 * transverse / (transverse + 50**2)) ** 2)

    assert_formula("a a > s+ s-", 300, formula, *model(tmp_path, SCALAR_QED))


CHARGED_CURRENT = """
order X weight 1
particle w+ w- = vector pdg 24 charge 1 mass 80
particle y+ y- = scalar pdg 37 charge 1 mass 50
particle h = scalar pdg 25 mass 50
vertex w- y+ h = 0.3 + 0.4 * i order X
vertex y+ y- h h = 0.7 order X
"""


def test_the_conjugate_of_a_vertex_with_a_derivative(tmp_path):
    def formula(a, b, c, d):
        direct = dot(combined(a, -1, b), combined(c, -1, d)) / (square(a, 1, b) - 80**2)
        crossed = dot(combined(a, 1, d), combined(c, 1, b)) / (square(a, -1, d) - 80**2)
        return (0.7 + 0.25 * (direct + crossed)) ** 2

    assert_formula("y+ h > y+ h", 300, formula, *model(tmp_path, CHARGED_CURRENT))


@pytest.mark.parametrize("process, helicity", [("y+ > ta+ vt", -1), ("y- > ta- vt~", 1)])
def test_the_conjugate_of_a_chiral_yukawa_vertex(tmp_path, process, helicity):
    options = model(tmp_path, """extend sm
        particle y+ y- = scalar pdg 37 charge 1 mass 200
        vertex vt~ ta- y+ = right 0.3 + 0.4 * i order QED""")
    shares = helicities(process, sample(process, None, 1, *options), *options)[0]
    assert digits(shares[0, helicity, helicity], 0.25 * (200**2 - 1.777**2)) > 11
    assert digits(sum(shares.values()), shares[0, helicity, helicity]) > 11


def test_a_coloured_scalar(tmp_path):
    """A leptoquark changes the colour of a line, and radiates gluons and photons itself."""
    options = model(tmp_path, """extend sm
        particle lq lq~ = scalar pdg 42 charge -1/3 colour triplet mass 300
        vertex d~ ve lq = left 0.2 order QED
        vertex g lq lq~ = gs order QCD
        vertex a lq lq~ = -e / 3 order QED""")
    assert_formula("lq > d ve~", None, lambda *_: 0.2**2 * 300**2, *options)
    for process in ("lq > d ve~ g", "g d > lq ve", "lq~ > d~ ve a"):
        done = taugen("check", "-p", process, "--count", 2, *options)
        assert "Ward" in done.stdout and done.stderr == ""
    for process in ("g g > lq lq~", "g a > lq lq~"):
        assert "not gauge invariant" in taugen("expand", "-p", process, *options).stderr


def test_a_models_names_do_not_clash_with_those_of_the_expansion(tmp_path):
    taken = ["ep", "ep_2", "eeA", "D_z", "a_ep_em", "on_mu_ep_em"]
    options = model(tmp_path, "extend sm " + " ".join(f"param {name} = 1" for name in taken))
    assert_formula("e+ e- > mu+ mu-", 200, muon_pairs(False), *options)
