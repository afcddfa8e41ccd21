"""The same amplitude gives the same code, in whatever order it is written."""

import re

import pytest
from random_description import random_description, shuffled_description
from random_structures import random_structures
from support import EXAMPLES, LANGUAGES, SUFFIXES, taugen
from test_properties import SHAPES, STRUCTURES

PAPER = (EXAMPLES / "ee_ttg.tau").read_text()
SCALARS = """
param a = 2
param b = 3
param c = 5
{}
in  x scalar mass 10
out y scalar
out z scalar
amplitude = V(x, y, z)
"""


@pytest.fixture
def emit(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def emitted(text, *options, language="fortran"):
        (tmp_path / "same.tau").write_text(text)
        taugen("emit", "same.tau", "--lang", language, *options)
        return (tmp_path / f"same{SUFFIXES[language]}").read_text().splitlines()

    return emitted


def replaced(text, old, new):
    assert old in text
    return text.replace(old, new)


def assert_order_is_free(emit, text, *options, seeds=(1, 2)):
    code = emit(text, *options)
    for seed in seeds:
        shuffled = shuffled_description(seed, text)
        assert shuffled != text
        assert emit(shuffled, *options) == code


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_terms_of_the_papers_example_can_be_swapped(emit, language):
    first, second = "line t ew top glu tb", "line t glu top ew tb"
    swapped = replaced(PAPER, f"{first}\n          + {second}", f"{second} + {first}")
    assert emit(swapped, language=language) == emit(PAPER, language=language)


@pytest.mark.parametrize("options", [[], ["--widths", "complex"],
                                     ["--with", "amplitudes,card,alphas"]])
def test_the_papers_example_can_be_shuffled(emit, options):
    assert_order_is_free(emit, PAPER + "output z\noutput ew after g tb\n", *options)


@pytest.mark.parametrize("process", ["g g > g g g", "u u~ > u u~ g", "w+ w- > z z"])
def test_a_process_can_be_shuffled(emit, process):
    assert_order_is_free(emit, taugen("expand", "-p", process).stdout, "--quick")


def test_the_terms_of_a_square_can_be_shuffled(emit):
    text = (EXAMPLES / "ee_mumu_contact.tau").read_text().partition("square NP0")[0]
    codes = [emit(f"{text}square = {square}\n")
             for square in ["dot(standard, standard) + 2 * dot(standard, new)",
                            "dot(new, standard) * 2 + dot(standard, standard)"]]
    assert codes[0] == codes[1]


def with_slow_seeds(shapes, quick):
    slow = pytest.mark.slow
    return [pytest.param(shape, seed, marks=[] if seed == 1 and shape in quick else slow)
            for shape in shapes for seed in (1, 3)]


@pytest.mark.parametrize("shape, seed", with_slow_seeds(SHAPES, list(SHAPES)[:-1]))
def test_a_random_description_can_be_shuffled(emit, shape, seed):
    lines, bosons, options = SHAPES[shape]
    text, _ = random_description(seed, lines, bosons, **options)
    assert_order_is_free(emit, text, "--quick", seeds=[seed])


@pytest.mark.parametrize("shape, seed",
                         with_slow_seeds(list(STRUCTURES)[:9], ["ffv", "ffff", "ffvs"]))
def test_random_structures_can_be_shuffled(emit, shape, seed):
    text, _ = random_structures(seed, shape, **STRUCTURES[shape])
    assert_order_is_free(emit, text, "--quick", seeds=[seed])


def value_of(code):
    return float(next(line for line in code if "at the fixed point" in line).split()[-1])


@pytest.mark.parametrize("value, formulae", [
    (-2 * 3 * 5, ["-a * b * c", "c * (-b) * a", "-(b * (c * a))"]),
    (2 * 2 / 3 / 3 / 5, ["2/3 * a / b / c", "a / c * 2 / b / 3"]),
    (2 * (3 - 5) + 1, ["a * (b - c) + 1", "1 + (-c + b) * a"]),
    (2 * 3**20, ["a" + " * b" * 20, "b * " * 20 + "a"]),
])
def test_formulae_keep_their_values(emit, value, formulae):
    codes = [emit(SCALARS.format(f"coupling V = sss {formula}")) for formula in formulae]
    assert all(code == codes[0] for code in codes)
    assert value_of(codes[0]) == pytest.approx(value**2, rel=1e-9)


def test_a_formula_is_added_up_as_written(emit):
    text = SCALARS.format("param big = 1e30\nparam same = 1e30\ncoupling V = sss big - same + a")
    assert value_of(emit(text)) == 4


def test_arguments_keep_their_places_in_a_vertex_that_is_not_symmetric(emit):
    text = SCALARS.format("coupling V(k, l, m) = a * dot(p(k), p(k))")
    assert value_of(emit(text)) == pytest.approx((2 * 10**2)**2)
    both = replaced(text, "V(x, y, z)", "V(x, y, z) + V(y, x, z) + V(z, y, x)")
    assert value_of(emit(both)) == pytest.approx((2 * 10**2)**2)


@pytest.mark.parametrize("old, new", [("z", "b"), ("ew", "zz"), ("photon", "zzzzzz"), ("tZ", "aZ"),
                                      ("mz", "am"), ("sw2", "aa2")])
def test_a_new_name_moves_nothing(emit, old, new):
    def without_names(code):
        text = re.sub(r"&\n *|!.*", "", "\n".join(code))
        text = re.sub(r" *double precision ::.*\n", "", text)
        return re.sub(rf"(?<![a-zA-Z])({old}|{new})(?![a-zA-Z])", "?", text, flags=re.I).split()

    renamed = re.sub(rf"\b{old}\b", new, PAPER)
    assert without_names(emit(renamed)) == without_names(emit(PAPER))
