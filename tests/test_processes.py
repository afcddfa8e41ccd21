"""Process lines of the Standard Model, against the reference values and against each other."""

import itertools
import math
import re
from fractions import Fraction

import pytest
from references import FOLDER, REFERENCES
from summary import summary
from support import EXAMPLES, digits, evaluate, helicities, sample, taugen

WRITTEN_BY_HAND = ["ee_ttg", "tata_ttg", "ee_mumu", "ee_ee", "ee_tth", "ee_cc10", "ee_ttgg"]


def expanded(process, *options):
    return taugen("expand", "-p", process, *options).stdout


def diagram_count(process, *options):
    return int(re.search(r"^# (\d+) diagram", expanded(process, *options), re.MULTILINE)[1])


def effort(reference):
    """Large processes take the first plan, since the search for a better one is tested apart."""
    return ["--quick"] if reference.diagrams > 20 else []


def assert_values(source, reference):
    points = [point.legs for point in reference.points]
    values = evaluate(source, points, *reference.options, *effort(reference))
    wrong = [(point.kind, value, point.me2) for point, value in zip(reference.points, values)
             if not point.agrees(value)]
    assert not wrong


def assert_shares(source, reference):
    point = reference.points[0]
    shares = helicities(source, [point.legs], *reference.options, *effort(reference))[0]
    assert point.shares
    for labels in {*shares, *point.shares}:
        assert abs(shares.get(labels, 0) - point.shares.get(labels, 0)) < 1e-11 * point.me2, labels


@pytest.mark.parametrize("name", REFERENCES)
def test_values(name):
    assert_values(REFERENCES[name].process, REFERENCES[name])


@pytest.mark.parametrize("name", [name for name, r in REFERENCES.items() if r.points[0].shares])
def test_helicities(name):
    assert_shares(REFERENCES[name].process, REFERENCES[name])


@pytest.mark.parametrize("name", WRITTEN_BY_HAND)
def test_examples_equal_their_automatic_twins(name):
    assert_values(EXAMPLES / f"{name}.tau", REFERENCES[name])
    assert_shares(EXAMPLES / f"{name}.tau", REFERENCES[name])


@pytest.mark.parametrize("process, count", [
    *((r.process, r.diagrams) for r in REFERENCES.values()),
    # Trees with vertices of three and four lines, and the orderings of photons on one line.
    *(("g g >" + " g" * n, count) for n, count in enumerate([220, 2485, 34300, 559405], 4)),
    ("h h > h h h h / z", 220),
    ("e+ e- >" + " a" * 8, math.factorial(8)),
    ("e+ e- > z", 1),
])
def test_diagram_count(process, count):
    assert diagram_count(process) == count


@pytest.mark.parametrize("process", [
    "e+ e- > b b~ b b~ mu- vm~ u d~ QCD=0", "u u > u u u u~ g QCD=3 QED=4", "w+ w- > w+ w- z h h",
])
def test_the_description_holds_the_diagrams_that_its_heading_counts(process):
    assert summary(expanded(process))["diagrams"] == diagram_count(process)


@pytest.mark.parametrize("name", ["ee_4e", "ee_uudd_mixed", "gg_ttg", "ww_ww", "t_bev"])
def test_expand_and_read_back(tmp_path, name):
    reference = REFERENCES[name]
    text = expanded(reference.process)
    assert max(map(len, text.splitlines())) <= 100
    (tmp_path / "my.tau").write_text(text)
    assert_values(tmp_path / "my.tau", reference)


def test_expand_shows_the_values_of_a_card(tmp_path):
    reference = REFERENCES["ee_tth_shifted"]
    path = tmp_path / "my.tau"
    path.write_text(expanded(reference.process, "--card", FOLDER / "shifted_card.dat"))
    assert reference.points[0].agrees(evaluate(path, [reference.points[0].legs])[0])


def test_a_term_can_be_deleted_from_an_expansion(tmp_path):
    point = REFERENCES["ee_ww"].points[0].legs
    text, deleted = re.subn(r"\n    \+ line .*S_ve.*", "", expanded("e+ e- > w+ w-"))
    assert deleted == 1
    (tmp_path / "my.tau").write_text(text)
    edited = evaluate(tmp_path / "my.tau", [point])
    forbidden = evaluate("e+ e- > w+ w- / ve", [point])
    assert digits(edited[0], forbidden[0]) > 12


@pytest.mark.parametrize("typed, plain", [
    ("E+ E- > W+ W- Z", "e+ e- > w+ w- z"),
    ("  e+\te->t t~ H ", "e+ e- > t t~ h"),
    ("e+ e− > t t~", "e+ e- > t t~"),
    ("u u > u u qed <= 2 QCD = 2", "u u > u u QCD=2 QED=2"),
    ("b b~ > t t~ QCD=0 /h z", "b b~ > t t~ / h z QCD=0"),
    ("b b~ > t t~ / h QCD=0 / Z", "b b~ > t t~ / h z QCD=0"),
])
def test_spellings(typed, plain):
    assert expanded(typed) == expanded(plain)


@pytest.mark.parametrize("process, count", [
    ("u u > u u", 2),                    # only the gluon
    ("u u > u u QED=2", 6),              # an order that is not named has no limit
    ("u u > u u QCD=0", 4),
    ("u u > u u QED=99999999999999999999", 6),
    ("e+ e- > ve ve~ / w-", 1),          # its antiparticle goes too
    ("e+ e- > z h / h", 1),              # a forbidden particle can be a leg
    ("e+ e- > w+ w- / ve~", 2),
])
def test_orders_and_forbidden_particles(process, count):
    assert diagram_count(process) == count


def polynomial(xs, ys):
    """The coefficients of the polynomial through these points, in exact arithmetic."""
    total = [Fraction(0)] * len(xs)
    for x, y in zip(xs, ys):
        term = [Fraction(y)]
        for other in (Fraction(other) for other in xs if other != x):
            term = [(a - other * b) / (Fraction(x) - other) for a, b in zip([0, *term], [*term, 0])]
        total = [a + b for a, b in zip(total, term)]
    return [float(coefficient) for coefficient in total]


def test_a_limit_that_cuts_between_three_orders(tmp_path):
    """The amplitude is A0 + alphas A1 + alphas^2 A2. Each limit drops one end of that."""
    process, alphas = "u u~ > d d~ u u~", [0.005, 0.01, 0.02, 0.03, 0.05]
    point = sample(f"{process} QED=0", 500, 1, "--quick")

    def coefficients(limits):
        values = []
        for value in alphas:
            (tmp_path / "card.dat").write_text(f"BLOCK SMINPUTS\n 3 {value}\n")
            values += evaluate(f"{process} {limits}", point, "--quick", "--card",
                               tmp_path / "card.dat")
        return polynomial(alphas, values)

    whole = coefficients("QCD=4 QED=4")
    assert coefficients("QCD=2")[:2] == pytest.approx(whole[:2], rel=1e-8, abs=0)
    assert coefficients("QED=2")[3:] == pytest.approx(whole[3:], rel=1e-8, abs=0)
    counts = {limit: diagram_count(f"{process} {limit}")
              for limit in ("QCD=0", "QCD=2", "QCD=4", "QED=0", "QED=2")}
    assert counts["QCD=0"] + counts["QED=2"] == counts["QCD=2"] + counts["QED=0"] == counts["QCD=4"]


@pytest.mark.parametrize("name, order", [
    *(("ee_ttg", (0, 1, *rest)) for rest in itertools.permutations((2, 3, 4))),
    ("ee_cc20", (1, 0, 5, 4, 3, 2)),
    ("ee_4e", (0, 1, 4, 3, 2, 5)),
    ("ee_4e", (1, 0, 3, 5, 2, 4)),
    ("uu_tttt", (1, 0, 3, 2, 5, 4)),
    ("uu_uu_mixed", (0, 1, 3, 2)),
    ("ee_wwz", (1, 0, 4, 3, 2)),
    ("gg_ggg", (1, 0, 4, 2, 3)),
    ("ud_wgg", (1, 0, 5, 2, 4, 3)),
    ("ww_ww", (1, 0, 2, 3)),
    ("h_4l", (0, 4, 1, 3, 2)),
])
def test_any_order_of_the_legs(name, order):
    reference, point = REFERENCES[name], REFERENCES[name].points[0]
    words = reference.process.split()
    arrow = words.index(">")
    del words[arrow]
    words[:len(order)] = [words[leg] for leg in order]
    words.insert(arrow, ">")
    legs = [point.legs[leg] for leg in order]
    assert point.agrees(evaluate(" ".join(words), [legs], "--quick")[0])


def invariants(point):
    def square(a, b, sign):
        total = [x + sign * y for x, y in zip(a, b)]
        return total[0] ** 2 - sum(x * x for x in total[1:])

    return square(*point[:2], 1), square(point[0], point[2], -1), square(point[0], point[3], -1)


def two_gluons(s, t, u):
    return 32 / 27 * (t * t + u * u) / (t * u) - 8 / 3 * (t * t + u * u) / s**2


def identical_quarks(s, t, u):
    return 4 / 9 * ((s * s + u * u) / t**2 + (s * s + t * t) / u**2) - 8 / 27 * s * s / (t * u)


def two_photons(s, t, u):
    return 2 * (t / u + u / t)


STRONG, ELECTRIC = (4 * math.pi * 0.118) ** 2, (4 * math.pi / 132.507) ** 2


@pytest.mark.parametrize("process, formula, crossed, factor", [
    ("u u~ > g g", two_gluons, "stu", STRONG / 2),
    ("g g > u u~", two_gluons, "stu", STRONG * 9 / 64),
    ("u g > u g", two_gluons, "tsu", -STRONG * 3 / 8),
    ("g u~ > u~ g", two_gluons, "uts", -STRONG * 3 / 8),
    ("u u > u u", identical_quarks, "stu", STRONG / 2),
    ("u~ u~ > u~ u~", identical_quarks, "stu", STRONG / 2),
    ("u u~ > u u~", identical_quarks, "uts", STRONG),
    ("e+ e- > a a", two_photons, "stu", ELECTRIC / 2),
    ("a a > mu+ mu-", two_photons, "stu", ELECTRIC),
    ("e- a > e- a", two_photons, "tsu", -ELECTRIC),
])
def test_crossing(process, formula, crossed, factor):
    """Crossed processes share one textbook function of s, t and u."""
    points = sample(process, 100, 3)
    for point, value in zip(points, evaluate(process, points)):
        named = dict(zip("stu", invariants(point)))
        assert digits(value, factor * formula(*(named[letter] for letter in crossed))) > 11


@pytest.mark.parametrize("process, same", [
    ("mu+ mu- > c c~ g", "ee_uug"),
    ("mu+ mu- > e- ve~ c s~", "ee_cc10"),
    ("mu+ mu- > mu- vm~ c s~", "ee_cc20"),
    ("c s~ > mu+ vm g g", "ud_wgg"),
    ("mu+ mu- > c c~ s s~ QCD=2 QED=4", "ee_uudd_mixed"),
])
def test_the_second_generation_equals_the_first(process, same):
    point = REFERENCES[same].points[0]
    assert point.agrees(evaluate(process, [point.legs], "--quick")[0])


@pytest.mark.parametrize("process, fermions, same", [
    ("ta+ ta- > t t~ g", "ta", "ee_ttg"),
    ("ta+ ta- > ta- vt~ t b~", "ta-,t b", "ee_cc20"),
    ("ta+ ta- > t t~ b b~ QCD=2 QED=4", "TA+, t~, b", "ee_uudd_mixed"),
])
def test_massless(process, fermions, same):
    point = REFERENCES[same].points[0]
    assert point.agrees(evaluate(process, [point.legs], "--quick", "--massless", fermions)[0])
    assert diagram_count(process, "--massless", fermions) == REFERENCES[same].diagrams


@pytest.mark.parametrize("light, heavy, masses", [
    ("e+ e- > z h", "ta+ ta- > z h", {"e": (11, 1.777)}),
    ("mu+ mu- > w+ w-", "ta+ ta- > w+ w-", {"mu": (13, 1.777)}),
    ("d d~ > c c~ h", "b b~ > t t~ h / w+", {"d": (1, 4.7), "c": (4, 173)}),
    ("s s~ > u u~ h", "b b~ > t t~ h / w+", {"s": (3, 4.7), "u": (2, 173)}),
])
def test_massive(tmp_path, light, heavy, masses):
    """With its mass, a light fermion is its heavy sibling."""
    entries = "".join(f" {code} {mass}\n" for code, mass in masses.values())
    card = tmp_path / "card.dat"
    card.write_text(f"BLOCK MASS\n{entries}BLOCK YUKAWA\n{entries}DECAY 6 0\n")
    (tmp_path / "plain.dat").write_text("DECAY 6 0\n")
    point = sample(heavy, 900, 1, "--quick")
    value = evaluate(light, point, "--quick", "--massive", ",".join(masses), "--card", card)
    wanted = evaluate(heavy, point, "--quick", "--card", tmp_path / "plain.dat")
    assert digits(value[0], wanted[0]) > 11
