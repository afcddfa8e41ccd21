"""Schemes of widths, decaying particles and squares in descriptions, against closed formulae."""

import cmath

import pytest
from support import digits, evaluate, refusal

# s = 100, t = -20, with legs of mass 0.
POINT = [[5, 0, 0, 5], [5, 0, 0, -5], [5, 4, 0, 3], [5, -4, 0, -3]]
S, T, M, W = 100, -20, 9, 2
MU = cmath.sqrt(M * M - 1j * M * W)
HEAD = f"""param m = {M}  param w = {W}  let z = 1 + 2 * i
    in a scalar  in b scalar  out c scalar pdg 1  out d scalar pdg 2
    coupling v = sss 1  propagator X = scalar mass m width w
    amplitude s = v(X(v(*, a, b)), c, d)  amplitude t = v(X(v(*, a, c)), b, d)
"""
S_CHANNEL, T_CHANNEL = -1 / (S - MU**2), -1 / (T - MU**2)


@pytest.fixture
def value(tmp_path):
    def at(text, *options, point=POINT):
        (tmp_path / "my.tau").write_text(text)
        return evaluate(tmp_path / "my.tau", [point], "--quick", *options)[0]

    return at


@pytest.mark.parametrize("statement, options, t_channel", [
    ("", [], T_CHANNEL),
    ("widths = fixed", [], T_CHANNEL),
    ("widths = complex", [], T_CHANNEL),
    ("widths = no-legs", [], T_CHANNEL),
    ("widths = no-t-channel", [], -1 / (T - M * M)),
    ("widths = no-legs, no-t-channel", [], -1 / (T - M * M)),
    ("", ["--widths", "both"], -1 / (T - M * M)),
    ("widths = no-t-channel", ["--widths", "fixed"], T_CHANNEL),
])
def test_the_width_of_a_t_channel(value, statement, options, t_channel):
    found = value(f"{statement} {HEAD} amplitude = s + t", *options)
    assert digits(found, abs(S_CHANNEL + t_channel) ** 2) > 13


@pytest.mark.parametrize("leg, line, width", [
    ("mass m", "", 0),
    ("mass same", "", 0),
    ("mass m pdg -35", "pdg 35", 0),
    ("mass m pdg 36", "pdg 35", 1),
    ("mass m", "[decaying]", 1),
    ("mass other", "", 1),
])
def test_no_width_for_a_particle_that_is_a_leg(value, leg, line, width):
    found = value(f"""widths = no-legs  param m = 6  let same = m  param other = 6
        in a scalar  in b scalar  out c scalar {leg}  out d scalar
        coupling v = sss 1  propagator X = scalar mass m width 1 {line}
        amplitude = v(X(v(*, a, b)), c, d)""",
                  point=[*POINT[:2], [6.8, 3.2, 0, 0], [3.2, -3.2, 0, 0]])
    assert digits(found, abs(1 / (S - 36 + 6j * width)) ** 2) > 13


Z, ZBAR = 1 + 2j, 1 - 2j


@pytest.mark.parametrize("formula, continued", [
    ("m^2", MU**2),
    ("conj(m) + re(m) + abs(m)", 3 * MU),
    ("conj(z * m)", ZBAR * MU),
    ("conj(chain)", ZBAR * cmath.sqrt(1 - 4 / MU**2)),
    ("conj(conj(chain) * z)", Z * cmath.sqrt(1 - 4 / MU**2) * ZBAR),
    ("re(z * m) + 3 * im(z * m^2)", MU + 6 * MU**2),
    ("abs(z + m)", cmath.sqrt((Z + MU) * (ZBAR + MU))),
    ("log(m) + atan(m) + asin(1 / m) + m^0.3",
     cmath.log(MU) + cmath.atan(MU) + cmath.asin(1 / MU) + MU**0.3),
    ("m / uncontinued(m + 1)", MU / (M + 1)),
    ("heavy", cmath.sqrt(400 - 60j)),
    ("w", W),
])
def test_couplings_follow_the_complex_masses(value, formula, continued):
    text = f"""{HEAD} let heavy = 2 * m + 2  let chain = z * sqrt(1 - 4 / m^2)
        widths = complex (heavy, 3)  coupling k = ssss {formula}
        amplitude = k(a, b, c, d) + 100 * m * s + 0 * t"""
    assert digits(value(text), abs(continued + 100 * MU * S_CHANNEL) ** 2) > 13


def test_the_option_undoes_the_complex_masses_of_a_file(value):
    found = value(f"widths = complex {HEAD} amplitude = m * s + t", "--widths", "fixed")
    assert digits(found, abs(M * S_CHANNEL + T_CHANNEL) ** 2) > 13


def test_a_mass_with_two_widths_has_no_one_complex_value(tmp_path):
    (tmp_path / "my.tau").write_text(
        f"widths = complex {HEAD} propagator Y = scalar mass m width 1  amplitude = m * s + t")
    assert "'X' and 'Y' have this mass and different" in refusal("plan", tmp_path / "my.tau")


@pytest.mark.parametrize("window, kept", [(0.49, 1), (0.51, 0), (100, 0)])
def test_a_window_cuts_out_the_peak(value, window, kept):
    found = value(HEAD.replace("width w", f"width w [window {window}]") + "amplitude = s + t")
    assert digits(found, abs(kept * S_CHANNEL + T_CHANNEL) ** 2) > 13


@pytest.mark.parametrize("squares, ss, st, tt", [
    ("square = dot(s, t)", 0, 1, 0),
    ("square = dot(s, s) + 2 * dot(t, s) + dot(t, t)", 1, 2, 1),
    ("square = -(dot(s, t) - dot(t, t) * 3) / 2", 0, -0.5, 1.5),
    ("square one = dot(s, s)  square two = 2 * dot(s, t)", 1, 2, 0),
])
def test_squares(value, squares, ss, st, tt):
    truth = (ss * abs(S_CHANNEL) ** 2 + st * (S_CHANNEL * T_CHANNEL.conjugate()).real +
             tt * abs(T_CHANNEL) ** 2)
    assert digits(value(HEAD + squares), truth) > 13


@pytest.mark.parametrize("scheme", ["none", "complex,no-legs", "fixed,"])
def test_a_scheme_that_does_not_exist(scheme):
    assert "the schemes are" in refusal("plan", "-p", "e+ e- > mu+ mu-", "--widths", scheme)
