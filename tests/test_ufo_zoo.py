"""The zoo, a UFO model with one of everything, against MadGraph's values; and examples/models."""

import math
import re

import pytest
from command_files import command_file
from references import FOLDER, read_reference
from support import EXAMPLES, LANGUAGES, QUICK_FLAGS, ROOT, Kernel, digits, evaluate, sample, taugen

ZOO = ROOT / "tests" / "models" / "zoo"
CASES = {path.stem: path for path in sorted((FOLDER / "zoo").glob("*.txt"))}


def case(name, model=None):
    """The arguments of a case, and its points."""
    path = CASES[name]
    text = path.read_text()
    restriction, process = re.search(r"model zoo(\S*)\n.*generate (.*)", text).groups()
    arguments = ["--model", model or f"{ZOO}{restriction}", "-p", process]
    for card in re.findall(r"^# card: (.*)", text, re.M):
        arguments += ["--card", path.with_name(card)]
    return arguments, read_reference(path).points


def assert_agreement(points, values):
    assert [(p.me2, value) for p, value in zip(points, values) if not p.agrees(value)] == []


@pytest.mark.parametrize("name", CASES)
def test_values(name):
    arguments, points = case(name)
    assert_agreement(points, evaluate(arguments, [p.legs for p in points], "--quick"))


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("name", [
    "dd_n1n2", "dd_dd_contact", "td_td_epsilon", "small_dd_sqsq",
    pytest.param("ee_aa_spin2", marks=pytest.mark.slow),
    pytest.param("gg_tt_dipole", marks=pytest.mark.slow),
    pytest.param("dd_sixg", marks=pytest.mark.slow),
])
def test_emitted_code(tmp_path, name, language):
    arguments, points = case(name)
    kernel = Kernel(tmp_path, arguments, language, "--quick", flags=QUICK_FLAGS)
    for values in kernel.values([p.legs for p in points]):
        assert_agreement(points, values)


@pytest.mark.parametrize("name", ["dd_n1n2", "ee_ya", "gg_sqsq"])
def test_a_library_whose_legs_have_widths(tmp_path, name):
    arguments, points = case(name)
    path = command_file(tmp_path, f"import model {arguments[1]}", f"generate {arguments[3]}")
    kernel = Kernel(tmp_path / "out", [path, *arguments[4:]], "c", "--quick", flags=QUICK_FLAGS)
    for values in kernel.values([p.legs for p in points]):
        assert_agreement(points, values)


@pytest.mark.parametrize("name", ["dd_gogo", "dd_dd_contact", "dd_sixg", "ee_ya", "gg_tt_dipole",
                                  "negative_order", "small_dd_sqsq"])
def test_the_printed_model_gives_the_same_values(tmp_path, name):
    printed = tmp_path / "zoo.tau"
    taugen("model", case(name)[0][1], "-o", printed)
    arguments, points = case(name, printed)
    assert_agreement(points, evaluate(arguments, [p.legs for p in points], "--quick"))


def test_printing_again_changes_nothing_but_comments(tmp_path):
    def statements(text):
        return re.sub(r"#.*", "", text).split()

    taugen("model", ZOO, "-o", tmp_path / "zoo.tau")
    again = taugen("model", tmp_path / "zoo.tau").stdout
    assert statements(again) == statements((tmp_path / "zoo.tau").read_text())


def example(name, process):
    return ["--model", EXAMPLES / "models" / f"{name}.tau", "-p", process]


def square(*legs):
    total = [sum(parts) for parts in zip(*legs)]
    return total[0] ** 2 - sum(x * x for x in total[1:])


def test_a_higgs_boson_and_three_gluons():
    """The closed formula is (mh^8 + s^4 + t^4 + u^4) / (s t u), times the couplings."""
    arguments = example("heft", "g g > h g")
    point, = sample(arguments, 400, 1)
    away = [-x for x in point[3]]
    s, t, u = square(*point[:2]), square(point[0], away), square(point[1], away)
    coupling = 0.118 / (3 * math.pi) * math.sqrt(math.sqrt(2) * 1.16639e-5)
    summed = 24 * coupling ** 2 * 4 * math.pi * 0.118 * (125 ** 8 + s ** 4 + t ** 4 + u ** 4)
    assert digits(evaluate(arguments, [point])[0], summed / (s * t * u) / 256) > 11


def test_the_example_of_a_gluino_is_the_zoos():
    _, points = case("gg_gogo")
    values = evaluate(example("gluino", "g g > go go"), [p.legs for p in points], "--quick",
                      "--set", "mgo=550,wgo=20,alphas=0.12")
    assert_agreement(points, values)


@pytest.mark.parametrize("name, process", [
    ("top_smeft", "g g > t t~ NP=1 QED=2"),
    ("top_smeft", "g g > h h g NP=1"),
    pytest.param("top_smeft", "g g > t t~ h NP=1", marks=pytest.mark.slow),
    pytest.param("heft", "g g > h g g", marks=pytest.mark.slow),
])
def test_the_examples_are_gauge_invariant(name, process):
    assert "Ward" in taugen("check", *example(name, process)).stdout
