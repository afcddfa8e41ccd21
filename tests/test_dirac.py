"""The Dirac-matrix evaluation, which other tests and `taugen check` rely on, against MadGraph."""

import math
from decimal import Decimal, getcontext

import pytest
from oracle import assert_digits, dirac_helicities, dirac_values, share_digits
from references import REFERENCES
from support import EXAMPLES, digits
from test_ufo_zoo import CASES, assert_agreement, case

SOURCES = {name: (name, reference.process) for name, reference in REFERENCES.items()}
SOURCES |= {path.name: (path.stem, path) for path in EXAMPLES.glob("*.tau")
            if path.stem in REFERENCES}


@pytest.mark.parametrize("key", sorted(SOURCES))
def test_reference_values(key):
    name, source = SOURCES[key]
    reference = REFERENCES[name]
    points = reference.points[:2] if reference.diagrams > 1000 else reference.points
    found = dirac_helicities(source, [point.legs for point in points], *reference.options)
    for point, shares in zip(points, found):
        assert point.agrees(math.fsum(shares.values())), point.kind
        if point.shares:
            assert share_digits(shares, point.shares) >= 12, point.kind


@pytest.mark.parametrize("name", CASES)
def test_a_model_with_one_of_everything(name):
    arguments, points = case(name)
    assert_agreement(points, dirac_values(arguments, [point.legs for point in points]))


# Closed formulae at 60 digits, at points that are exact until they are rounded to doubles.

getcontext().prec = 60
ELECTRON, TAU = Decimal(0.000511), Decimal(1.777)
QED = """
coupling q = 1
propagator photon = vector
propagator lepton = fermion mass 1.777
"""


def minkowski(a, b):
    return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]


def on_target(mass, momentum, transfer):
    """A particle scatters off a tau at rest, which recoils with this momentum."""
    beam = [(mass**2 + momentum**2).sqrt(), 0, 0, momentum]
    energy = (TAU**2 + transfer**2).sqrt()
    along = (energy - TAU) * (beam[0] + TAU) / momentum
    across = (transfer**2 - along**2).sqrt()
    recoil = [energy, across * 3 / 5, across * 4 / 5, along]
    target = [TAU, 0, 0, 0]
    return beam, target, [a + b - c for a, b, c in zip(beam, target, recoil)], recoil


def written(folder, legs, amplitude, order):
    lines = [f"{'in' if place < 2 else 'out'} {legs[leg]}" for place, leg in enumerate(order)]
    (folder / "qed.tau").write_text(QED + "\n".join(lines) + f"\namplitude = {amplitude}\n")
    return folder / "qed.tau"


ORDERS = [(0, 1, 2, 3), (1, 0, 3, 2)]
TRANSFERS = [(Decimal(momentum), Decimal(10)**-power) for momentum in ("0.001", "1", "1000")
             for power in range(4, 16)]


@pytest.mark.parametrize("order", ORDERS)
def test_a_small_momentum_transfer(tmp_path, order):
    legs = ["e fermion mass 0.000511", "t fermion mass 1.777", "e2 fermion mass 0.000511",
            "t2 fermion mass 1.777"]
    source = written(tmp_path, legs, "line e2 q(photon(line t2 q(*) t)) e", order)
    points, truth = [on_target(ELECTRON, *case) for case in TRANSFERS], []
    for a, b, c, d in points:
        t = 2 * TAU**2 - 2 * minkowski(b, d)
        truth.append(float(8 * (minkowski(a, b)**2 + minkowski(a, d)**2
                                + t * (ELECTRON**2 + TAU**2) / 2) / t**2))
    values = dirac_values(source, [[point[leg] for leg in order] for point in points])
    assert_digits(map(digits, values, truth), TRANSFERS, 14, "the photon's pole")


@pytest.mark.parametrize("order", ORDERS)
def test_a_soft_photon_on_a_massive_line(tmp_path, order):
    """Klein and Nishina's formula, where both propagators are near their poles."""
    legs = ["a vector", "t fermion mass 1.777", "a2 vector", "t2 fermion mass 1.777"]
    source = written(tmp_path, legs, "line t2 (q(a) lepton q(a2) + q(a2) lepton q(a)) t", order)
    energies = [Decimal(10)**-power for power in range(16)]
    points, truth = [on_target(0, energy, energy * 7 / 10) for energy in energies], []
    for a, _, c, _ in points:
        cosine = c[3] / c[0]
        truth.append(float(2 * (c[0] / a[0] + a[0] / c[0] - 1 + cosine**2)))
    values = dirac_values(source, [[point[leg] for leg in order] for point in points])
    assert_digits(map(digits, values, truth), energies, 14, "the fermion's pole")


# Decays at rest through general vertices, each with the textbook's sum over spins and colours.

HIGGS = "in x scalar mass 10   out a vector   out b vector   amplitude = c(x, a, b)\n"
PAIR = "in x scalar mass 10   out a fermion mass 3   out b fermion mass m [signed]\n"
MAJORANAS = "coupling c = scalar 1   amplitude = line a c(x) conj(b)"
SCALARS = "in x scalar mass 10 colour {}   out a scalar colour {}   out b scalar colour {}\n"
DECAYS = {
    "H F F": (HIGGS + "(x, a, b) = dot(a, b) * dot(p(a), p(b)) - dot(a, p(b)) * dot(b, p(a))",
              (0, 0), 2 * 50**2),
    "H F dual F": (HIGGS + "(x, a, b) = epsilon(a, b, p(a), p(b))", (0, 0), 2 * 50**2),
    "equal signs": (f"param m = 4 {PAIR} {MAJORANAS}", (3, 4), 2 * (10**2 - 7**2)),
    "opposite signs": (f"param m = -4 {PAIR} {MAJORANAS}", (3, 4), 2 * (10**2 - 1**2)),
    "spin 2": ("in x tensor mass 10   out a scalar   out b scalar   amplitude = c(x, a, b)\n"
               "(x, a, b) = dot(first(x), p(a)) * dot(second(x), p(a))", (0, 0), 2 / 3 * 5**4 / 5),
    "dipole": ("in x fermion mass 10   out a fermion   out b vector   amplitude = c(a, x, b)\n"
               "(r, c, v) = <r| sigma(v, p(v)) PR |c>", (0, 0), 10**4),
}
DECAYS |= {atom: (SCALARS.format(*colours.split()) + f"amplitude = c(x, a, b)\n(x, a, b) = {atom}",
                  (0, 0), squared) for atom, colours, squared in [
    ("d(x, a, b)", "octet octet octet", 5 / 3),
    ("f(x, i1, i2) * f(a, i2, i3) * d(b, i3, i1)", "octet octet octet", (3 / 2)**2 * 5 / 3),
    ("epsilon(x, a, b)", "antitriplet triplet triplet", 2),
    ("K6bar(x, a, b)", "sextet triplet triplet", 1),
    ("T6(a, b, x)", "sextet octet sextet", 10 / 3),
    ("epsilon(a, j, k) * T(b, l, j) * epsilonbar(x, l, k)", "triplet triplet octet", 4 / 3),
]}


@pytest.mark.parametrize("name", DECAYS)
def test_a_decay_through_a_general_vertex(tmp_path, name):
    text, (first, second), expected = DECAYS[name]
    *declarations, last = text.split("\n")
    if last.startswith("("):
        text = "\n".join([f"coupling c{last}", *declarations])
    (tmp_path / "decay.tau").write_text(text)
    energy = (10**2 + first**2 - second**2) / 20
    p = [math.sqrt(energy**2 - first**2) * x / 7 for x in (2, -3, 6)]
    point = [[10, 0, 0, 0], [energy, *p], [10 - energy, *(-x for x in p)]]
    assert digits(dirac_values(tmp_path / "decay.tau", [point])[0], expected) >= 14
