"""Squares over several amplitudes with derived colour, against the formulae for q q~ -> q q~."""

import goals
import pytest
from matrices import dot
from scripted import PRINT_AMPLITUDES, by_labels, script_rows
from support import LANGUAGES, Kernel, digits, evaluate, helicities, sample

QUARKS = """
param g = 1.2
param e = {e}
coupling G = g colour T
coupling A = e
propagator D = vector
in u fermion colour triplet
in ub antifermion colour triplet
out q fermion colour triplet
out qb antifermion colour triplet
amplitude Gs = line q G(D(line ub G(*) u)) qb
amplitude Gt = line q G(D(line ub G(*) qb)) u
amplitude As = line q A(D(line ub A(*) u)) qb
amplitude At = line q A(D(line ub A(*) qb)) u
amplitude S = Gs + Gt
amplitude E = As + At
"""
POINT = sample("u u~ > d d~", 100, 1, seed=3)[0]


def described(folder, squares, e=0.3):
    path = folder / "quarks.tau"
    path.write_text(QUARKS.format(e=e) + squares + "\n")
    return path


def invariants():
    return (sign * 2 * dot(POINT[0], leg) for sign, leg in zip((1, -1, -1), POINT[1:]))


def terms(e=0.3):
    """The gluon's square, the interference and the photon's square."""
    s, t, u = invariants()
    direct, crossed = (s * s + u * u) / (t * t) + (t * t + u * u) / (s * s), u * u / (s * t)
    return [1.2**4 * (4 / 9 * direct - 8 / 27 * crossed), (1.2 * e)**2 * 32 / 9 * crossed,
            e**4 * (2 * direct + 4 / 3 * crossed)]


@pytest.mark.parametrize("square, weights", [
    ("2 * dot(S, E)", (0, 1, 0)),
    ("dot(S, S) + 2 * dot(S, E)", (1, 1, 0)),
    ("dot(S, S) + 2 * dot(E, S) + dot(E, E)", (1, 1, 1)),
    ("dot(E, E) - 3 * dot(S, S)", (-3, 0, 1)),
    ("2 * dot(Gs, At) + 2 * dot(Gt, E) + 2 * dot(Gs, As)", (0, 1, 0)),
])
def test_a_square_and_its_helicities(tmp_path, square, weights):
    source = described(tmp_path, f"square = {square}")
    expected = sum(weight * term for weight, term in zip(weights, terms()))
    assert digits(evaluate(source, [POINT])[0], expected) > 13
    assert digits(sum(helicities(source, [POINT])[0].values()), expected) > 13


def test_a_tiny_interference_keeps_its_digits(tmp_path):
    source = described(tmp_path, "square = 2 * dot(S, E)", e=1e-9)
    assert digits(evaluate(source, [POINT])[0], terms(1e-9)[1]) > 13


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_interference_that_colour_forbids_is_zero(tmp_path, language):
    source = described(tmp_path, "square = 2 * dot(Gs, As)")
    assert evaluate(source, [POINT]) == [0]
    assert not any(helicities(source, [POINT])[0].values())
    assert Kernel(tmp_path, source, language).values([POINT]) == ([0], [0])


def test_the_named_terms_in_one_pass(tmp_path):
    source = described(tmp_path, "square QCD = dot(S, S)\nsquare none = dot(Gs, As)\n"
                       "square mixed = 2 * dot(S, E)\nsquare QED = dot(E, E)")
    strong, none, mixed, weak = goals.planned("terms", source, [POINT])[1][0]
    assert none == 0
    assert min(map(digits, (strong, mixed, weak), terms())) > 13


def test_amplitudes_and_flows_of_an_interference(tmp_path):
    source = described(tmp_path, "square = 2 * dot(S, E)")
    body = PRINT_AMPLITUDES["c"] + """
        for (int i = 0; i < amp_colour_count; i++)
            for (int j = 0; j < amp_colour_count; j++) printf("%.17g ", amp_colour_matrix[i][j]);
        double weights[amp_flow_count];
        amp_flows(&par, p, weights);
        for (int f = 0; f < amp_flow_count; f++)
            printf("\\n%d %.17g", amp_flow_tags[f][0][0] == amp_flow_tags[f][2][0], weights[f]);"""
    *table, matrix, first, second = script_rows(tmp_path, source, "c", POINT, body, "--with",
                                                "amplitudes,flows")
    total = sum(c * pair for row in by_labels(table, 4).values() for c, pair in
                zip(matrix, (a * b.conjugate() for a in row for b in row), strict=True))
    assert digits(total.real / 36, terms()[1]) > 13
    # Where colour passes from u to q, the gluons give (s - t / 3) / 2 and the photons t.
    s, t, u = invariants()
    flows = dict([first, second])
    for passes, (own, other) in enumerate([(s, t), (t, s)]):
        square, crossed = 2 * (other**2 + u * u) / own**2, 2 * u * u / (s * t)
        assert digits(flows[passes], (1.2 * 0.3)**2 * (crossed - square / 3)) > 13
