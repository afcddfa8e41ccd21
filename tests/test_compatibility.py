"""Files of the first release keep their values, and no later word takes a name away."""

import re

import pytest
from references import REFERENCES
from support import ROOT, digits, evaluate, sample

OLD = ROOT / "tests" / "version1"
LATER_WORDS = """
    widths square structure tensor complex uncontinued fixed both decaying window signed majorana
    own_colour numerator denominator max unsupported no_conjugate row column p first second epsilon
    epsilonbar gamma sigma gamma5 PL PR T f d delta K6 K6bar T6 sextet antisextet""".split()


@pytest.mark.parametrize(
    "name", ["ee_cc10", "ee_ee", "ee_mumu", "ee_ttg", "ee_ttgg", "ee_tth", "tata_ttg"])
def test_a_description(name):
    point = REFERENCES[name].points[0]
    assert point.agrees(evaluate(OLD / f"{name}.tau", [point.legs], "--quick")[0])


@pytest.mark.parametrize("model", ["sm", "zprime"])
def test_a_model(model):
    point = REFERENCES["gg_tth"].points[0]
    source = ["--model", OLD / f"{model}.tau", "-p", "g g > t t~ h"]
    assert point.agrees(evaluate(source, [point.legs], "--quick")[0])


def test_the_later_words_as_names_in_a_description(tmp_path):
    """In turn, each word names everything that the file defines, at the end of a statement too."""
    text = (OLD / "ee_ttg.tau").read_text()
    names = ["mt", "wt", "e", "eA", "tG", "photon", "top", "em", "tb", "g", "a", "ew", "glu"]
    point = REFERENCES["ee_ttg"].points[0]
    for start in range(len(LATER_WORDS)):
        words = dict(zip(names, (LATER_WORDS * 2)[start:]))
        path = tmp_path / "my.tau"
        path.write_text(re.sub(r"\w+", lambda found: words.get(found[0], found[0]), text))
        assert point.agrees(evaluate(path, [point.legs], "--quick")[0]), words


def test_the_later_words_as_names_in_a_model(tmp_path):
    def value(mass, strength, particle, order):
        (tmp_path / "my.tau").write_text(f"""extend sm
            param {mass} = 500  let {strength} = 2 * {mass}  order {order} weight 1
            particle {particle} = scalar pdg 35 mass {mass}
            vertex {particle} z z = {strength} order {order}
            vertex h {particle} h = {strength} order {order}""")
        return evaluate(["--model", tmp_path / "my.tau", "-p", f"{particle} > z z"], points)[0]

    size = (250**2 - 91.188**2) ** 0.5
    points = [[[500, 0, 0, 0], [250, 0, 0, size], [250, 0, 0, -size]]]
    truth = 1000**2 * (2 + (500**2 / (2 * 91.188**2) - 1) ** 2) / 2
    words = [word for word in LATER_WORDS if word != "d"]
    for start in range(len(words)):
        assert digits(value(*(words * 2)[start:start + 4]), truth) > 12


def test_new_statements_beside_names_that_they_share(tmp_path):
    (tmp_path / "my.tau").write_text("""
        param sigma = 2  param epsilon = 3  param p = 5  let widths = sigma  let square = widths
        widths = fixed
        let structure = square
        structure dual = epsilon(1, 2, p(1), p(2))
        in tensor scalar mass p  out a vector pdg 22  out b vector pdg 22
        coupling v(epsilon, sigma, h) = structure * epsilon * dual
        amplitude complex = v(a, b, tensor)
        square = dot(complex, complex)""")
    points = sample(tmp_path / "my.tau", None, 1)
    assert digits(evaluate(tmp_path / "my.tau", points)[0], 6**2 * 5**4 / 4) > 13
