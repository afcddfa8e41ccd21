"""Vertices written out in tensors: their algebra, against identities from the textbooks."""

import re

import pytest
from support import run, unit_program

PARAMETERS = "param g = 0.7  param h = -1.3  let z = g + i * h  let zc = g - i * h"
REST = "in x scalar  out y scalar  out w scalar  coupling s = sss 1  amplitude = s(x, y, w)"
FIELD = "structure F(a, x, y) = dot(p(a), x) * dot(a, y) - dot(p(a), y) * dot(a, x)"
V3, V4, V5 = "(1, 2, 3) = ", "(1, 2, 3, 4) = ", "(1, 2, 3, 4, 5) = "


@pytest.fixture(scope="module")
def compare(tmp_path_factory):
    folder = tmp_path_factory.mktemp("structures")
    program = unit_program(folder, "structure_tool")

    def relations(a, b, colours=""):
        """Which relations hold, and the text of a. Colours flow in: t is 3-bar and s is 6-bar."""
        path = folder / "my.tau"
        path.write_text(f"{PARAMETERS} {FIELD} coupling a{a} coupling b{b} {REST}")
        flags, text = run(program, path, colours).stdout.split("\n", 1)
        names = ["same", "conjugate", "exchanged"]
        return {name for name, flag in zip(names, flags.split()) if flag == "1"}, text

    return relations


def doubled(text):
    head, value = re.split(r"(?<== )(?!vvv)|(?<== vvv )", text)
    return f"{head}2 * {value}"


IDENTITIES = {
    "anticommutator": (V4 + "<1| gamma(3) gamma(4) + gamma(4) gamma(3) |2>",
                       V4 + "2 * dot(3, 4) * <1|2>"),
    "sigma": (V4 + "<1| sigma(3, 4) |2>", V4 + "i * <1| gamma(3) gamma(4) - dot(3, 4) |2>"),
    "gamma5 anticommutes": (V3 + "<1| gamma5 gamma(3) |2>", V3 + "-<1| gamma(3) gamma5 |2>"),
    "projectors": (V3 + "<1| PR gamma(3) (1 - gamma5) / 2 |2>", V3 + "<1| gamma(3) PL |2>"),
    "values in a chain": (V3 + "<1| gamma(3) (g * PR + z * PL) |2>", " = right g, left z"),
    "one gamma between": (V3 + "<1| gamma(m) gamma(3) gamma(m) |2>", V3 + "-2 * <1| gamma(3) |2>"),
    "three gammas between": (V5 + "<1| gamma(m) gamma(3) gamma(4) gamma(5) gamma(m) |2>",
                             V5 + "-2 * <1| gamma(5) gamma(4) gamma(3) |2>"),
    "sigma squared": (V3 + "<1| sigma(m, n) sigma(m, n) |2>", " = scalar 12"),
    # With epsilon^0123 = -1.
    "dual of sigma": (V4 + "<1| gamma5 sigma(3, 4) |2>",
                      V4 + "-i / 2 * epsilon(3, 4, m, n) * <1| sigma(m, n) |2>"),
    "two epsilons": (V4 + "epsilon(m, n, 1, 2) * epsilon(m, n, 3, 4)",
                     V4 + "-2 * (dot(1, 3) * dot(2, 4) - dot(1, 4) * dot(2, 3))"),
    "epsilon squared": (V3 + "epsilon(k, l, m, n) * epsilon(k, l, m, n)", " = sss -24"),
    "separate epsilons": (V4 + "epsilon(1, 2, p(1), p(2)) * epsilon(3, 4, p(1), p(2))",
                          V4 + "epsilon(1, 2, p(1), p(2)) * epsilon(3, 4, p(1), m) * dot(m, p(2))"),
    "Fierz, left with left": (V4 + "<1| gamma(m) PL |2> * <3| gamma(m) PL |4>",
                              V4 + "<1| gamma(m) PL |4> * <3| gamma(m) PL |2>"),
    "Fierz, left with right": (V4 + "<1| gamma(m) PL |2> * <3| gamma(m) PR |4>",
                               V4 + "-2 * <1| PR |4> * <3| PL |2>"),
    "charge conjugation": (V3 + "<1| gamma(3) PL + 2 * sigma(3, p(3)) |2>",
                           V3 + "-<2| gamma(3) PR + 2 * sigma(3, p(3)) |1>"),
    "momentum is conserved": (V3 + "dot(1, 2 * p(2) + p(1))", " = vss 1"),
    "a power": (V3 + "dot(p(1) + p(2), p(3))^2", V3 + "(dot(p(3), m) * dot(m, p(3)))^2"),
    "a named structure": ("(a, b, h) = g / 2 * F(a, m, n) * F(b, m, n)",
                          V3 + "g * (dot(1, 2) dot(p(1), p(2)) - dot(1, p(2)) dot(2, p(1)))"),
    "a symmetric tensor": (V3 + "dot(first(3), 1) * dot(second(3), 2)",
                           V3 + "dot(first(3), 2) * dot(second(3), m) * dot(m, 1)"),
    "commutator": (V4 + "T(3, 1, k) * T(4, k, 2) - T(4, 1, k) * T(3, k, 2)",
                   V4 + "i * f(3, 4, c) * T(c, 1, 2)", "t388"),
    "anticommutator of T": (V4 + "T(3, 1, k) * T(4, k, 2) + T(4, 1, k) * T(3, k, 2)",
                            V4 + "d(3, 4, c) * T(c, 1, 2) + delta(1, 2) * delta(3, 4) / 3", "t388"),
    "commutator of T6": (V4 + "T6(3, 1, k) * T6(4, k, 2) - T6(4, 1, k) * T6(3, k, 2)",
                         V4 + "i * f(3, 4, c) * T6(c, 1, 2)", "s688"),
    "completeness": (V4 + "2 * T(a, 1, 2) * T(a, 3, k) * delta(k, 4)",
                     V4 + "delta(1, 4) * delta(3, 2) - delta(1, 2) * delta(3, 4) / 3", "t3t3"),
    "colour epsilons": (V4 + "epsilon(k, 1, 3) * epsilonbar(k, 2, 4)",
                        V4 + "delta(1, 2) * delta(3, 4) - delta(1, 4) * delta(3, 2)", "t3t3"),
    "sextets": (V4 + "2 * K6bar(k, 1, 3) * K6(k, 2, 4)",
                V4 + "delta(1, 2) * delta(3, 4) + delta(1, 4) * delta(3, 2)", "t3t3"),
    "Jacobi": (V4 + "f(1, 2, e) * f(3, 4, e) + f(2, 3, e) * f(1, 4, e)",
               V4 + "f(1, 3, e) * f(2, 4, e)", "8888"),
    "three gluons": (V3 + "-i * f(1, 2, 3) * (F(1, 2, 3) + F(2, 3, 1) + F(3, 1, 2)) * -g",
                     " = vvv g colour f", "888"),
}


@pytest.mark.parametrize("name", IDENTITIES)
def test_identity(compare, name):
    a, b, *colours = IDENTITIES[name]
    relations, text = compare(a, b, *colours)
    assert "same" in relations
    assert "same" in compare(text, b, *colours)[0]
    assert "same" not in compare(doubled(a), b, *colours)[0]


@pytest.mark.parametrize("a, b, colours", [
    (V3 + "z * <1| gamma(3) PL |2>", V3 + "zc * <2| gamma(3) PL |1>", ""),
    (V3 + "z * <1| PL |2>", V3 + "zc * <2| PR |1>", ""),
    (V3 + "z * <1| sigma(3, p(3)) PR |2>", V3 + "-zc * <2| sigma(3, p(3)) PL |1>", ""),
    (V3 + "i * <1| gamma5 |2>", V3 + "i * <2| gamma5 |1>", ""),
    (V3 + "epsilon(1, 2, p(1), p(2))", V3 + "epsilon(1, 2, p(1), p(2))", ""),
    (" = vvv g colour f", " = vvv g colour f", "888"),
    (" = vvv g", " = vvv -g", ""),
    (V4 + "T(3, 1, k) * T(4, k, 2)", V4 + "T(4, 2, k) * T(3, k, 1)", "3t88"),
    (V3 + "z * epsilon(1, 2, 3)", V3 + "zc * epsilonbar(1, 2, 3)", "333"),
    (V3 + "K6(3, 1, 2)", V3 + "K6bar(3, 1, 2)", "tt6"),
])
def test_hermitian_conjugate(compare, a, b, colours):
    assert "conjugate" in compare(a, b, colours)[0]
    assert "conjugate" not in compare(a, doubled(b), colours)[0]


@pytest.mark.parametrize("text, colours, sign", [
    (V3 + "<1| gamma(3) gamma5 |2>", "", 1),
    (V3 + "<1| gamma(3) |2>", "", -1),
    (V3 + "f(1, 2, 3) * <1| gamma(3) |2>", "888", 1),
    (V3 + "<1| PL |2>", "", 1),
    (V3 + "epsilon(1, 2, 3) * <1| PL |2>", "ttt", -1),
    (V3 + "epsilon(1, 2, p(1), p(2))", "", 1),
    (V3 + "dot(3, p(1) - p(2))", "", -1),
])
def test_exchange_of_identical_particles(compare, text, colours, sign):
    """Fermions anticommute, so a Majorana fermion has an axial current and no vector current."""
    for factor in (1, -1):
        other = text.replace("= ", f"= {factor} * ", 1)
        assert ("exchanged" in compare(text, other, colours)[0]) == (factor == sign)


@pytest.mark.parametrize("written, normal", [
    ("(a, b, c) = 2 * g * dot(b, a) - dot(a, m) * dot(b, m) * g", "g * dot(1, 2)"),
    (V3 + "g * <1| gamma(3) PR |2> + g * <1| PR gamma(3) |2>", "g * (<1| gamma(3) |2>)"),
    (V3 + "g * dot(1, 2) + h * dot(2, 1)", "(g + h) * dot(1, 2)"),
    (V3 + "g * <1| PL PR |2> + 0 * h * <1|2> + epsilon(p(1), p(2), p(3), p(1)) * <1|2>",
     "0 * <1|2>"),
])
def test_normal_form(compare, written, normal):
    assert compare(written, written)[1] == f"{V3}{normal}\n"


@pytest.mark.parametrize("value", [
    "g - (h - z) / (g * h) * -z",
    "-(-g) - -h^2 + (-h)^2 + (g^2)^-3 + g^h^2 + 2^(g + h) + (g * g)^0.5",
    "sqrt(complex(h)) + uncontinued(g + 1) * conj(z)^2",
    "(1 - 2 * i) * pi / 3",
])
def test_a_value_is_printed_so_that_it_reads_back(compare, value):
    written = f"{V3}({value}) * (2 * i - 1) * dot(1, 2)"
    assert "same" in compare(compare(written, written)[1], written)[0]
