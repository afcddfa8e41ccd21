"""What descriptions mean: formulae, derived factors, and the ways to write the same diagrams."""

import cmath
import math

import pytest
from references import REFERENCES
from saved import WAYS
from summary import summary
from support import EXAMPLES, digits, evaluate, helicities, refusal

TTG = (EXAMPLES / "ee_ttg.tau").read_text()
HEAD = TTG[:TTG.index("amplitude =")]
POINT = REFERENCES["ee_ttg"].points[0]


def saved(folder, text):
    (folder / "my.tau").write_text(text)
    return folder / "my.tau"


@pytest.mark.parametrize("formula, value", [
    ("1 - 2 - 3 + 8 / 4 / 2 * 3", -1),
    ("-2^2", -4),
    ("2^3^2", 512),
    ("2^-2 * 3", 0.75),
    ("(-2)^3", -8),
    ("2 * -3 - -1", -5),
    ("1/2", 0.5),
    ("1.73D+02 + 1.d0 + .5 + 25E-1", 177),
    ("mt^0.5 + mt^(1 + 1) + 2^70", 173**0.5 + 173**2 + 2.0**70),
    ("sqrt(mt)^3", 173**1.5),
    ("(1 + 2 * i)^-3", (1 + 2j) ** -3),
    ("exp(i * pi / 3)", cmath.exp(1j * math.pi / 3)),
    ("conj(1 + 2 * i) / (3 - i)", (1 - 2j) / (3 - 1j)),
    ("re(2 + 3 * i) + 10 * im(2 + 3 * i) + 100 * abs(3 - 4 * i) + im(mt)", 532),
    ("log(2) + sin(1) + 2 * cos(1) + 3 * tan(1)",
     math.log(2) + math.sin(1) + 2 * math.cos(1) + 3 * math.tan(1)),
    ("asin(0.3) + 2 * acos(0.4) + 3 * atan(5)",
     math.asin(0.3) + 2 * math.acos(0.4) + 3 * math.atan(5)),
    ("sqrt(complex(-4)) + log(-complex(1))", 2j + 1j * math.pi),
    ("sqrt(conj(complex(-mt)))", cmath.sqrt(-173)),
    ("(1 + 2 * i)^0.3 + 2^i + (i - i)^0.5", (1 + 2j) ** 0.3 + 2**1j),
    ("sin(1 + i) + 2 * cos(1 + i) + 3 * tan(1 + i)",
     cmath.sin(1 + 1j) + 2 * cmath.cos(1 + 1j) + 3 * cmath.tan(1 + 1j)),
    ("asin(complex(2)) + 2 * acos(3 - i) + 3 * atan(1 + 2 * i)",
     cmath.asin(2) + 2 * cmath.acos(3 - 1j) + 3 * cmath.atan(1 + 2j)),
    pytest.param("0" + "".join(f" {'-++'[k % 3]} {k}" for k in range(100000)),
                 sum(k if k % 3 else -k for k in range(100000)), id="long sum"),
    pytest.param("1" + "".join(f" * {k + 1} / {k}" for k in range(1, 500)), 500, id="long product"),
    pytest.param("(1 + " * 200 + "1" + ")" * 200, 201, id="deepest brackets"),
])
def test_formula(formula, value):
    assert summary(f"{TTG} let x = {formula}")["x"] == pytest.approx(value, rel=1e-14)


@pytest.mark.parametrize("legs, extra, average, symmetry", [
    (["vector", "vector", "scalar", "scalar"], "", 4, 1),
    (["vector mass 1", "vector colour octet", "scalar colour octet", "scalar"], "", 48, 1),
    (["vector mass 1 helicity -1, 1", "vector helicity +1", "scalar", "scalar"], "", 2, 1),
    (["vector polarisation 0.5", "vector", "scalar pdg 25", "scalar pdg 25"], "", 4, 2),
    (["scalar", "scalar", "vector pdg 22", "vector pdg 22 helicity 1 -1"], "", 1, 2),
    (["scalar", "scalar", "vector pdg 22", "vector pdg 22 helicity 1"], "", 1, 1),
    (["scalar", "scalar", "vector pdg 22 helicity 1", "vector pdg 22 helicity 1"], "", 1, 2),
    (["scalar pdg 25", "scalar", "vector mass 1 pdg 24", "vector mass 1 pdg -24"], "", 1, 1),
    (["vector", "vector", "scalar", "scalar"], "average 2 * 3 symmetry 5", 6, 5),
])
def test_average_and_symmetry(legs, extra, average, symmetry):
    slots = "a, b, c, d" if "vector" in legs[0] else "c, d, a, b"
    found = summary("in a {} in b {} out c {} out d {}".format(*legs) +
                    f" coupling v = vvss 1 amplitude = v({slots}) {extra}")
    assert (found["average"], found["symmetry"]) == (average, symmetry)


def test_quoted_names_and_card_entries_of_any_length(tmp_path):
    path = saved(tmp_path, """
        param "left" = 1 card ALPHA  param "in" = 1 card "my-block" 1 2 3 4  zero NMIX (1, 2) 3
        in "out" scalar mass 2  out a scalar pdg 1  out b scalar pdg 2
        coupling "line" = sss "left" + "in"  amplitude = "line"("out", a, b)""")
    card = tmp_path / "card.dat"
    card.write_text("BLOCK ALPHA\n 0.5\nBLOCK MY-BLOCK\n 1 2 3 4 2.5\nBLOCK NMIX\n 1 2 0\n 2 1 7\n")
    point = [[2, 0, 0, 0], [1, 0, 0, 1], [1, 0, 0, -1]]
    assert evaluate(path, [point], "--card", card) == pytest.approx([9])
    card.write_text("BLOCK NMIX\n 1 2 7\n")
    assert "NMIX 1 2" in refusal("eval", path, "--card", card, "--count", 1)


def test_a_long_sum_of_diagrams():
    assert summary(TTG + " + line t ew top glu tb" * 50000)["diagrams"] == 100004


@pytest.mark.parametrize("text", [
    "amplitude = line t (ew top glu + glu top ew) tb",
    "piece both = ew top glu + glu top ew  amplitude = line t both tb",
    "piece row = t glu top  piece column = top glu tb"
    "  amplitude = line row ew tb + line t ew column",
    "amplitude = line (t ew top glu + t glu top ew) tb",
    "amplitude = line t (ew (top glu tb) + glu top (ew tb))",
    "insertion same = ew  piece s = top  piece end = tb"
    "  amplitude = line t same s glu end + line t glu s ew end",
    "amplitude = line t (2 * ew - ew) top glu tb - i * line t (glu / 2) top (ew * i * 2) tb",
    "amplitude = -(line t ew top glu tb + line t glu top ew tb) + 0 * line t ew top glu tb",
    "amplitude one = line t ew top glu tb  amplitude = one + line t glu top ew tb",
    "amplitude only = line t (ew top glu + glu top ew) tb",
    "amplitude = dot(g, line t tG(*) top ew tb + line t ew top tG(*) tb)",
    "current ja = photon(line t tA(*) top glu tb + line t glu top tA(*) tb)"
    "  current jz = zboson(line t tZ(*) top glu tb) + zboson(line t glu top tZ(*) tb)"
    "  amplitude = line ep eA(ja) em + dot(line ep eZ(*) em, jz)",
    "coupling r = right 2/3 * e  coupling l = vector left 2/3 * e, right 0"
    "  insertion x = r(a) + l(a) + tZ(z)  amplitude = line t (x top glu + glu top x) tb",
    "amplitude\n=\nline t ew # the first\n top glu tb+line t tG (\ng\n) top ew tb",
])
def test_the_same_diagrams_written_differently(tmp_path, text):
    assert POINT.agrees(evaluate(saved(tmp_path, HEAD + text), [POINT.legs], "--quick")[0])


@pytest.mark.parametrize("way", WAYS)
def test_a_description_as_people_save_it(tmp_path, way):
    (tmp_path / "my.tau").write_bytes(WAYS[way](TTG))
    assert POINT.agrees(evaluate(tmp_path / "my.tau", [POINT.legs], "--quick")[0])


def weighted(weight):
    return sum(share * weight(*labels) for labels, share in POINT.shares.items())


@pytest.mark.parametrize("old, new, options, weight", [
    ("pdg 21", "pdg 21 helicity -1", [], lambda ep, em, t, tb, g: g == -1),
    ("pdg 11", "pdg 11 helicity 1", [], lambda ep, em, *_: 2 * (em == 1)),
    ("pdg 11", "pdg 11 polarisation -0.8", [], lambda ep, em, *_: 1 - 0.8 * em),
    ("", "", ["--helicity", "t=1", "--helicity", "4=-1"], lambda ep, em, t, tb, g: t > tb),
    ("", "", ["--helicity", "1=+1"], lambda ep, *_: 2 * (ep == 1)),
    ("", "", ["--helicity", "1=1,-1"], lambda *_: 1),
    ("amplitude =", "average 8 amplitude =", ["--helicity", "ep=1"], lambda ep, *_: ep == 1),
    ("", "", ["--beams", "0.3,-0.8"], lambda ep, em, *_: (1 + 0.3 * ep) * (1 - 0.8 * em)),
    ("", "", ["--beams", "0,1", "--helicity", "1=-1"], lambda ep, em, *_: (1 - ep) * (1 + em)),
])
def test_polarised_legs(tmp_path, old, new, options, weight):
    path = saved(tmp_path, TTG.replace(old, new))
    assert digits(evaluate(path, [POINT.legs], "--quick", *options)[0], weighted(weight)) > 11


def test_a_fixed_helicity_tells_identical_particles_apart():
    point = REFERENCES["ee_aa"].points[0]
    shares = helicities("e+ e- > a a", [point.legs], "--helicity", "3=1", "--helicity", "4=-1")[0]
    wanted = sum(2 * share for labels, share in point.shares.items() if labels[2:] == (1, -1))
    assert digits(sum(shares.values()), wanted) > 11
