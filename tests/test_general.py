"""Descriptions with general vertices, Majorana fermions and spin 2, against closed formulae."""

import math

import pytest
from matrices import dot
from support import EXAMPLES, digits, evaluate, helicities, sample

E2 = 4 * math.pi / 132.507


@pytest.fixture
def value(tmp_path):
    def at_one_point(source, energy=None, *options):
        """|M|^2 and the momenta. The source is a path, or the text of a description."""
        if isinstance(source, str):
            (tmp_path / "my.tau").write_text(source)
            source = tmp_path / "my.tau"
        point = sample(source, energy, 1, "--quick", *options)[0]
        return evaluate(source, [point], "--quick", *options)[0], point

    return at_one_point


def mandelstam(point):
    def squared(a, b, sign):
        total = [x + sign * y for x, y in zip(point[a], point[b])]
        return dot(total, total)

    return squared(0, 1, 1), squared(0, 2, -1), squared(0, 3, -1)


PHOTONS = "in h scalar mass 10  out a vector pdg 22  out b vector pdg 22"
EVEN = "(dot(1, 2) * dot(p(1), p(2)) - dot(1, p(2)) * dot(2, p(1)))"
ODD = "epsilon(1, 2, p(1), p(2))"
QUARKS = "out u fermion colour triplet  out d fermion colour triplet"
DECAYS = {
    "H F F": (f"{PHOTONS} coupling v(1, 2, 3) = 3 * {EVEN} amplitude = v(a, b, h)", 9 * 10**4 / 4),
    "H F F-dual": (f"{PHOTONS} coupling v(1, 2, 3) = 3 * {ODD} + 4 * {EVEN} amplitude = v(a, b, h)",
                   25 * 10**4 / 4),
    "a dipole": ("in m fermion mass 5  out e fermion mass 2  out a vector"
                 " coupling v(r, c, a) = 3 * <r| sigma(a, p(a)) PR |c>  amplitude = v(e, m, a)",
                 9 * (25 - 4) ** 2),
    "a Majorana pair": ("in z vector mass 10  out m fermion mass 3 pdg 12"
                        " out n fermion mass 3 pdg 12"
                        " coupling v = right 2, left -2  amplitude = line m v(z) conj(n)",
                        4 * 4 * (100 - 36) / 3 / 2),
    "a negative mass": ("in h scalar mass 10  out m fermion mass 1"
                        " out n antifermion mass -3 [signed]"
                        " coupling v = scalar 3  amplitude = line m v(h) n", 2 * 9 * (100 - 4)),
    "spin 2": ("in y tensor mass 10  out a scalar mass 3 pdg 1  out b scalar mass 3 pdg 2"
               " coupling v(y, a, b) = dot(first(y), p(a)) * dot(second(y), p(b))"
               " amplitude = v(y, a, b)", 2 / 3 * 4**4 / 5),
    "a sextet": (f"in s scalar mass 10 colour sextet {QUARKS} symmetry 1"
                 " coupling v(r, c, s) = K6bar(s, r, c) * <r| PL |c>"
                 " amplitude = line u v(s) conj(d)", 100),
    "a colour epsilon": (f"in s scalar mass 10 colour antitriplet {QUARKS} symmetry 1"
                         " coupling v(r, c, s) = epsilon(s, r, c) * <r| PL |c>"
                         " amplitude = line u v(s) conj(d)", 100 * 6 / 3),
    "an antitriplet fermion": ("in g vector mass 10 colour octet  out q fermion colour antitriplet"
                               " out r antifermion colour triplet [own_colour]"
                               " coupling v = 1 colour T  amplitude = line q v(g) r", 400 * 4 / 24),
    "eight slots": ("in h scalar mass 10" + "".join(f" out s{k} scalar pdg 25" for k in range(7)) +
                    " coupling v(1, 2, 3, 4, 5, 6, 7, 8) = dot(p(8), p(8))"
                    " amplitude = v(s0, s1, s2, s3, s4, s5, s6, h)", 100**2 / 5040),
}


@pytest.mark.parametrize("name", DECAYS)
def test_decay(value, name):
    text, truth = DECAYS[name]
    assert digits(value(text)[0], truth) > 12


def test_a_self_dual_operator_makes_one_pair_of_helicities(tmp_path):
    """With epsilon^0123 = -1, the transverse parts give -1 for EVEN and i h for ODD."""
    path = tmp_path / "my.tau"
    path.write_text(f"{PHOTONS} coupling v(1, 2, 3) = {EVEN} + i * {ODD}  amplitude = v(a, b, h)")
    along = [0, -1 / 2**0.5, 1j / 2**0.5, 0], [0, 1 / 2**0.5, 1j / 2**0.5, 0]  # conj of h = +1
    even = dot(*along) * 50
    odd = (along[0][1] * along[1][2] - along[0][2] * along[1][1]) * -50
    shares = helicities(path, [[[10, 0, 0, 0], [5, 0, 0, 5], [5, 0, 0, -5]]])[0]
    assert shares.get((0, 1, 1), 0) == pytest.approx(abs(even + 1j * odd) ** 2 / 2, abs=1e-9)
    assert shares.get((0, -1, -1), 0) == pytest.approx(abs(even - 1j * odd) ** 2 / 2, abs=1e-9)


LEFT = "<{}| gamma(m) PL |{}>".format


@pytest.mark.parametrize("structure, diagram", [
    (f"{LEFT(1, 2)} * {LEFT(3, 4)}", "v(vm, mu, e, ve)"),
    (f"({LEFT(1, 2)} * {LEFT(3, 4)} + {LEFT(1, 4)} * {LEFT(3, 2)}) / 2", "v(vm, mu, e, ve)"),
    (f"{LEFT(1, 2)} * {LEFT(3, 4)}", "line v(vm, mu, e, *) ve"),
    (f"{LEFT(1, 2)} * {LEFT(3, 4)}", "line vm v(*, mu, e, ve)"),
    ("2 * <1| PR |2> * <3| PL |4>", "v(vm, conj(e), conj(ve), mu)"),
    (f"{LEFT(1, 2)} * {LEFT(3, 4)} / 2 + <1| PR |3> * <4| PL |2>", "v(vm, mu, e, ve)"),
    (f"{LEFT(1, 2)} * {LEFT(3, 4)} / 2 + <1| PR |3> * <4| PL |2>", "line v(vm, mu, e, *) ve"),
])
def test_muon_decay_in_its_fierz_forms(value, structure, diagram):
    found, (mu, e, ve, vm) = value(
        "in mu fermion mass 3  out e fermion mass 1  out ve antifermion  out vm fermion"
        f" coupling v(1, 2, 3, 4) = {structure}  amplitude = {diagram}")
    assert digits(found, 8 * dot(mu, ve) * dot(e, vm)) > 12


def test_a_contact_term_of_identical_fermions(value):
    """Left-handed Bhabha scattering: both pairings add, and interfere with the photon."""
    found, point = value(f"""
        in ep antifermion helicity 1  in em fermion helicity -1
        out fp antifermion  out fm fermion  propagator a = vector  coupling A = 0.3
        coupling v(1, 2, 3, 4) = 1e-5 * ({LEFT(1, 2)} * {LEFT(3, 4)} + {LEFT(1, 4)} * {LEFT(3, 2)})
        amplitude = line fm A(a(line ep A(*) em)) fp + line fm A(a(line ep A(*) fp)) em
                  + v(ep, em, fm, fp)""", 100)
    s, t, u = mandelstam(point)
    truth = 4 * u**2 * (0.09 / s + 0.09 / t + 2e-5) ** 2 + 4 * t**2 * (0.09 / s) ** 2
    assert digits(found, truth) > 12


def test_an_insertion_of_two_bosons(value):
    """Its bosons can be legs, or one of them open."""
    head = ("in m fermion mass 5  out e fermion  out a vector mass 1  out h scalar"
            " coupling v(r, a, c, h) = <r| gamma(a) gamma(p(h)) |c>  amplitude = ")
    found, (m, e, a, h) = value(head + "line e v(a, h) m")
    sandwich = [2 * dot(h, m) * x for x in h]
    assert digits(found, 2 * (dot(e, sandwich) + 2 * dot(e, a) * dot(a, sandwich))) > 12
    for other in ("dot(a, line e v(*, h) m)", "dot(v(e, a, m, *), h)", "line e v(*, a, m, h)"):
        assert digits(value(head + other)[0], found) > 12


def test_the_conjugate_of_a_whole_side_of_a_line(value):
    head = """in m fermion mass 5  out e fermion mass 1  out a vector  out h scalar
              coupling A = right 1, left 2  coupling B = right -2, left -1
              coupling H = scalar right 3, left i  propagator S = fermion mass 2  amplitude = """
    found = value(head + "line e A(a) S H(h) m + line e H(h) S A(a) m")[0]
    for first in ("line conj(m) H(h) S B(a) conj(e)", "line conj(S H(h) m) B(a) conj(e)",
                  "line conj(m) conj(e A(a) S H(h))"):
        assert digits(value(f"{head}{first} + line e H(h) S A(a) m")[0], found) > 12


SCALARS = "in a scalar  in b scalar  out c scalar pdg 1  out d scalar pdg 2  coupling k = ssss 5"


def test_the_exchange_of_spin_2(value):
    found, point = value(f"""{SCALARS} propagator Y = tensor mass 7 width 2
        coupling v(y, a, b) = dot(first(y), p(a) - p(b)) * dot(second(y), p(a) - p(b))
        amplitude = v(Y(v(*, a, b)), c, d) / 100 + k(a, b, c, d)""", 10)
    s, t, u = mandelstam(point)
    assert digits(found, abs(5 - ((t - u) ** 2 - s**2 / 3) / (s - 49 + 14j) / 100) ** 2) > 12


def test_a_propagator_with_its_own_rules(value):
    found, point = value(f"""{SCALARS} param m = 7  coupling v = sss 30
        propagator X = scalar [numerator i * m - dot(p(1), p(1))]
                              [denominator (dot(p(1), p(1)) - m^2 + 2 * i * m)^2]
        amplitude = v(X(v(*, a, c)), b, d) + k(a, b, c, d)""", 10)
    t = mandelstam(point)[1]
    assert digits(found, abs(5 + 900 * (7j - t) / (t - 49 + 14j) ** 2) ** 2) > 12


@pytest.mark.parametrize("old, new", [
    ("mass mt  width wt", "mass mt width wt [numerator -<1| gamma(p(2)) + mt |2>]"),
    ("mass mt  width wt", "[numerator <2| gamma(p(2)) - mt |1>]"
                          " [denominator dot(p(1), p(1)) - mt^2 + i * mt * wt]"),
    ("mass mz  width wz", "mass mz width wz"
                          " [numerator dot(1, 2) - dot(1, p(1)) * dot(2, p(1)) / mz^2]"),
])
def test_the_usual_propagators_written_out(value, old, new):
    text = (EXAMPLES / "tata_ttg.tau").read_text()
    assert text.count(old) == 1
    assert digits(value(text.replace(old, new), 500)[0], value(text, 500)[0]) > 11


def test_the_dipole_example(value):
    """With beta the top's speed, the form factors add as in any e+ e- -> f fbar."""
    found, point = value(EXAMPLES / "ee_tt_dipole.tau", 500)
    s, t, u = mandelstam(point)
    gamma2, along = s / (4 * 173**2), ((t - u) / s) ** 2
    beta2 = 1 - 1 / gamma2
    cos2 = along / beta2
    magnetic, electric = 2 / 3 + 0.1, 2 / 3 + gamma2 * 0.1
    across = electric**2 / gamma2 + 0.05**2 * gamma2 * beta2
    truth = magnetic**2 * (1 + cos2) + across * (1 - cos2)
    assert digits(found, 3 * E2**2 * truth) > 12


def test_the_majorana_example(value):
    found, point = value(EXAMPLES / "ee_nn.tau", 500)
    s, t, u = mandelstam(point)
    m2, dt, du = 100**2, t - 200**2, u - 200**2
    truth = ((t - m2) / dt) ** 2 + ((u - m2) / du) ** 2 - 2 * m2 * s / (dt * du)
    assert digits(found, 0.5**4 * truth / 4 / 2) > 12


def test_the_interference_example(value):
    found, point = value(EXAMPLES / "ee_mumu_contact.tau", 500)
    s, t, u = mandelstam(point)
    assert digits(found, 2 * (E2 / s) ** 2 * (t**2 + u**2) + 2 * E2 / s * 1e-6 * u**2) > 12
