"""Correlated squares, against the soft and collinear limits of the process with one more parton."""

import math
import re
from itertools import permutations, product

import goals
import kinematics
import pytest
import su3
from matrices import dot, linear_polarisation
from scripted import PRINT_AMPLITUDES, by_labels, script_rows
from support import EXAMPLES, LANGUAGES, ROOT, digits, evaluate, refusal, sample

ALPHA_S = 0.118
CASIMIRS = {"g": 3, "go": 3, "six": 10 / 3} | dict.fromkeys(["u", "d", "t", "sq"], 4 / 3)


def options_of(process):
    """A width would cut off a massive leg's soft radiation."""
    exotic = {"go", "six", "sq"} & {name.rstrip("~") for name in process.split()}
    zoo = ["--model", ROOT / "tests" / "models" / "zoo", "--set", f"aS={ALPHA_S}"]
    return ["--widths", "no-legs", *(zoo if exotic else [])]


def particles(process):
    return [word for word in process.split() if word != ">" and "=" not in word]


def casimirs(process):
    return [CASIMIRS.get(name.rstrip("~"), 0) for name in particles(process)]


def born_point(process):
    """Not in the rest frame, and with the beams off the z axis."""
    point = sample(process, 2500, 1, "--quick", *options_of(process), seed=5)[0]
    return kinematics.boosted(point, (0.3, -0.2, 0.4))


def added(*terms):
    return [sum(factor * vector[i] for factor, vector in terms) for i in range(4)]


def real_value(process, point, finals, index=0):
    """|M|^2 without its symmetry factor. The massless beam at the index keeps its direction."""
    total = added(*((1, leg) for leg in finals))
    beam, other = point[index], point[1 - index]
    beam = added(((dot(total, total) - dot(other, other)) / (2 * dot(total, beam)), beam))
    beams = [beam, added((1, total), (-1, beam))][::-1 if index else 1]
    value = evaluate(process, [beams + finals], "--quick", *options_of(process))[0]
    return value * symmetry(process)


def symmetry(process):
    finals = particles(process)[2:]
    return math.prod(math.factorial(finals.count(name)) for name in set(finals))


def correlations(process, point):
    return goals.correlations(process, point, *options_of(process))


def contracted(tensor, n):
    return sum(tensor[i + 1][j + 1] * n[i] * n[j] for i in range(3) for j in range(3))


def trace(tensor):
    return tensor[1][1] + tensor[2][2] + tensor[3][3] - tensor[0][0]


@pytest.mark.parametrize("process", [
    "e+ e- > t t~", "u d~ > w+ g", "u u~ > u u~", "g g > t t~", "g g > g g", "g u > t t~ u",
    "g g > t t~ g", "u d~ > e+ ve g g", "u u~ > u u~ QED=2", "u u~ > u u~ QED^2==2",
    "g g > go go", "g g > six six~", "d d > six g", "d t > sq~ g", "d six > d six YUK=0",
])
def test_soft_limit(process):
    point = born_point(process)
    born, colour, _ = correlations(process, point)
    with_gluon = re.sub(r"( \S+=.*)?$", r" g\1", process, count=1)
    for direction in [(1, 2, 2), (-6, 2, -3)]:
        soft = [3e-6, *(3e-6 * x for x in kinematics.unit(direction))]
        eikonal = sum(colour[j][k] * dot(point[j], point[k]) / dot(point[j], soft)
                      / dot(point[k], soft) for j, k in permutations(range(len(point)), 2))
        eikonal -= sum(casimir * born * dot(leg, leg) / dot(leg, soft)**2
                       for casimir, leg in zip(casimirs(process), point))
        real = real_value(with_gluon, point, [*point[2:], soft])
        assert digits(real, 4 * math.pi * ALPHA_S * eikonal * symmetry(process)) > 5.5


def near(momentum, fraction, transverse, n):
    """A fraction of a massless momentum, turned a little towards n."""
    space = [fraction * x + transverse * y for x, y in zip(momentum[1:], n)]
    return [math.hypot(*space), *space]


# Each takes the fraction z, the Born, and the spin correlation along the transverse momentum.
FINAL_SPLITTINGS = {
    "g g": lambda z, born, spin: 6 * ((z / (1 - z) + (1 - z) / z) * born + 2 * z * (1 - z) * spin),
    "s s~": lambda z, born, spin: (born - 4 * z * (1 - z) * spin) / 2,
}
INITIAL_SPLITTINGS = {
    "g": lambda x, born, spin: 6 * ((x / (1 - x) + x * (1 - x)) * born + 2 * (1 - x) / x * spin),
    "s": lambda x, born, spin: 4 / 3 * (x * born + 4 * (1 - x) / x * spin),
}


@pytest.mark.parametrize("pair", FINAL_SPLITTINGS)
@pytest.mark.parametrize("process", ["u d~ > w+ g", "g g > t t~ g", "u d~ > e+ ve g g"])
def test_a_final_gluon_splits(process, pair):
    point, z = born_point(process), 0.4
    born, _, spin = correlations(process, point)
    for azimuth in (0.3, 1.2):
        n = kinematics.frame(point[-1][1:], azimuth)[0]
        first, second = near(point[-1], z, 3e-4, n), near(point[-1], 1 - z, -3e-4, n)
        real = real_value(process[:-1] + pair, point, [*point[2:-1], first, second])
        pole = 8 * math.pi * ALPHA_S * z * (1 - z) / 3e-4**2 * symmetry(process)
        assert digits(real, pole * FINAL_SPLITTINGS[pair](z, born, contracted(spin[-1], n))) > 4.5


@pytest.mark.parametrize("parent", INITIAL_SPLITTINGS)
@pytest.mark.parametrize("process, leg", [("g g > t t~", 0), ("u g > z u", 1), ("g g > t t~ g", 1)])
def test_an_initial_gluon_is_radiated(process, leg, parent):
    point, x = born_point(process), 0.6
    born, _, spin = correlations(process, point)
    words = process.split() + [parent]
    words[leg] = parent
    for azimuth in (0.3, 1.2):
        n = kinematics.frame(point[leg][1:], azimuth)[0]
        emitted = near(point[leg], (1 - x) / x, 3e-4, n)
        real = real_value(" ".join(words), point, [*point[2:], emitted], leg)
        pole = 8 * math.pi * ALPHA_S * (1 - x) / x / 3e-4**2 * symmetry(process)
        expected = pole * INITIAL_SPLITTINGS[parent](x, born, contracted(spin[leg], n))
        assert digits(real, expected) > 4.5


def test_a_photon_splits():
    process, z = "u u~ > g a", 0.3
    point = born_point(process)
    born, _, spin = correlations(process, point)
    n = kinematics.frame(point[-1][1:], 0.7)[0]
    pair = near(point[-1], z, 3e-4, n), near(point[-1], 1 - z, -3e-4, n)
    real = real_value("u u~ > g e+ e-", point, [point[2], *pair])
    pole = 8 * math.pi / 132.507 * z * (1 - z) / 3e-4**2
    assert digits(real, pole * (born - 4 * z * (1 - z) * contracted(spin[-1], n))) > 4.5


def flat(values):
    if not isinstance(values, (list, tuple)):
        return [values]
    return [x for value in values for x in flat(value)]


def assert_close(values, expected, scale):
    pairs = zip(flat(values), flat(expected), strict=True)
    assert max(abs(a - b) for a, b in pairs) < 1e-12 * scale


@pytest.mark.parametrize("process, options", [
    ("g g > t t~ g", []), ("u g > u a z", []), ("e+ e- > a a", []), ("g g > g g", []),
    ("g g > t t~", ["--helicity", "1=1"]), ("a g > u u~", ["--beams", "0.3,-0.8"]),
])
def test_sum_rules_in_every_layout(process, options):
    point = born_point(process)
    born, colour, spin = best = goals.correlations(process, point, *options, layout="best")
    assert digits(born, evaluate(process, [point], "--quick", *options)[0]) > 12
    dipoles = goals.correlations(process, point, *options, goal="dipoles", layout="straight")
    assert_close(dipoles[:2], best[:2], born)
    for j, (name, casimir) in enumerate(zip(particles(process), casimirs(process))):
        assert_close([colour[j][j], sum(colour[j])], [0, casimir * born], born)
        assert_close(trace(spin[j]), born * (name in "ag"), born)
        assert_close(contracted(spin[j], kinematics.unit(point[j][1:])), 0, born)
        assert_close([trace(tensor) for tensor in dipoles[2][j]],
                     [value * (name == "g") for value in colour[j]], born)
        assert_close([sum(entry) for entry in zip(*map(flat, dipoles[2][j]))],
                     [casimir * entry for entry in flat(spin[j])], born)
    assert_close(goals.correlations(process, point, *options, layout="loops"), best, born)
    assert_close(goals.correlations(process, point, *options, goal="dipoles", layout="loops"),
                 dipoles, born)


@pytest.mark.parametrize("process", ["g g > t t~ g", "u d~ > e+ ve g g"])
def test_they_cost_at_most_four_squares(process):
    me2, *others = (goals.planned(goal, process, [], layout="best")[0]
                    for goal in ("me2", "correlations", "dipoles"))
    assert max(others) <= 4 * me2


# The batch has the point in its last place, after others that fill more than one set of lanes.
CALLERS = {
    "c":
    """static double q[9][16], c[9][16], t[9][256];
    for (int i = 0; i < 9 * 16; i++) q[i / 16][i % 16] = p[i % 16] * (i / 16 < 8 && i % 4 ? -1 : 1);
    printf("%.17g ", amp_ENTRY(&par, p, c[0], t[0]));
    for (int i = 0; i < 16 + SIZE; i++) printf("%.17g ", i < 16 ? c[0][i] : t[0][i - 16]);
    puts("");
    double *tensors = (double *)t;
    amp_ENTRY_batch(&par, 9, (double *)q, (double *)c, tensors);
    for (int i = 0; i < 16 + SIZE; i++)
        printf("%.17g ", i < 16 ? c[8][i] : tensors[8 * SIZE + i - 16]);
    puts("");""",
    "fortran":
    """double precision :: q(0:3, 4, 9), c(4, 4, 9), t(SHAPE, 9), one(SHAPE), me2, each(9)
    q = spread(p, 3, 9)
    q(1:, :, :8) = -q(1:, :, :8)
    call amp_ENTRY(par, p, c(:, :, 1), one, me2)
    print '(*(g0, 1x))', me2, c(:, :, 1), one
    call amp_ENTRY_batch(par, q, c, t, each)
    if (abs(each(9) / me2 - 1) > 1d-12) error stop
    print '(*(g0, 1x))', c(:, :, 9), reshape(cshift(t, 8, size(shape(t))), [SIZE])""",
}


def both_entries(language, caller, legs):
    opening, closing = ("{\n", "\n}\n") if language == "c" else ("block\n", "\nend block\n")
    shapes = {"correlations": [4, 4, legs], "dipoles": [4, 4, legs, legs]}
    return "".join(
        opening + caller.replace("ENTRY", entry).replace("SIZE", str(math.prod(shape))).replace(
            "SHAPE", str(shape)[1:-1]) + closing for entry, shape in shapes.items())


def assert_printed(lines, process, point):
    for goal, one, batch in zip(["correlations", "dipoles"], lines[::2], lines[1::2], strict=True):
        expected = goals.correlations(process, point, goal=goal)
        assert_close([one, batch], [expected, expected[1:]], expected[0])


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("process, layout",
                         [("g g > u u~", "--straight"), ("u u~ > z g", "--loops")])
def test_emitted_code(tmp_path, language, process, layout):
    point = born_point(process)
    body = both_entries(language, CALLERS[language], 4)
    assert_printed(script_rows(tmp_path, process, language, point, body, "--with", "correlations",
                               "--quick", layout), process, point)


def test_a_colour_matrix_has_no_correlations(tmp_path):
    message = refusal("emit", EXAMPLES / "ee_ttgg.tau", "--with", "correlations", "-o", tmp_path)
    assert "not from a colour matrix" in message
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("process, reps", [("g g > t t~", [8, 8, 3, -3]),
                                           ("u g > t t~ u", [-3, 8, 3, -3, 3])])
def test_dipoles_against_explicit_generators(tmp_path, process, reps):
    """No limit shows them: a soft one sums over the spins, and a collinear one over spectators."""
    point, gluon = born_point(process), 1
    table = script_rows(tmp_path, process, "c", point, PRINT_AMPLITUDES["c"], "--quick", "--with",
                        "amplitudes", "--polarisations", "linear")
    amplitudes = by_labels(table, len(point))
    legs, names = goals.colour_structures(tmp_path)
    basis = [su3.named(name, legs) for name in names]
    born, _, tensors = goals.correlations(process, point, goal="dipoles")
    vectors = {label: linear_polarisation(point[gluon], label) for label in (-1, 1)}
    for spectator in set(range(len(point))) - {gluon}:
        matrix = [su3.correlated(a, b, reps, gluon, spectator) for a in basis for b in basis]
        expected = [0] * 16
        for (labels, row), other in product(amplitudes.items(), vectors):
            partner = amplitudes[(labels[0], other, *labels[2:])]
            value = sum(c * a * b.conjugate() for c, (a, b) in zip(matrix, product(row, partner)))
            for i, (x, y) in enumerate(product(vectors[labels[gluon]], vectors[other])):
                expected[i] += (value * x * y).real / (4 * abs(reps[0]) * 8)
        assert_close(tensors[gluon][spectator], expected, born)


LIBRARY_CALLERS = {
    "c":
    """amp_channel channel;
    static double q[17][20], c[17][25], t[17 * SIZE];
    for (int i = 0; i < 17 * 20; i++) q[i / 20][i % 20] = p[i % 20] * (i < 320 && i % 4 ? -1 : 1);
    if (amp_find_channel(5, (int[]){CODES}, &channel)) return 1;
    printf("%.17g ", amp_ENTRY_channel(&par, &channel, p, c[0], t));
    for (int i = 0; i < 25 + SIZE; i++) printf("%.17g ", i < 25 ? c[0][i] : t[i - 25]);
    puts("");
    if (amp_ENTRY_channel_batch(&par, &channel, 17, (double *)q, (double *)c, t)) return 1;
    for (int i = 0; i < 25 + SIZE; i++) printf("%.17g ", i < 25 ? c[16][i] : t[16 * SIZE + i - 25]);
    puts("");
    amp_find_channel(5, (int[]){1, 2, 3, 4, 5}, &channel);
    const double none = amp_ENTRY_channel(&par, &channel, p, c[0], t);
    if (none == none || !amp_ENTRY_channel_batch(&par, &channel, 1, p, c[0], t)) return 1;""",
    "fortran":
    """type(amp_channel) :: channel
    double precision :: q(0:3, 5, 17), c(5, 5, 17), t(SHAPE, 17), one(SHAPE), me2, each(17)
    q = spread(p, 3, 17)
    q(1:, :, :16) = -q(1:, :, :16)
    if (amp_find_channel([CODES], channel) /= 0) error stop
    call amp_ENTRY_channel(par, channel, p, c(:, :, 1), one, me2)
    print '(*(g0, 1x))', me2, c(:, :, 1), one
    call amp_ENTRY_channel_batch(par, channel, q, c, t, each)
    if (abs(each(17) / me2 - 1) > 1d-12) error stop
    print '(*(g0, 1x))', c(:, :, 17), reshape(cshift(t, 16, size(shape(t))), [SIZE])""",
}


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_library_answers_in_the_callers_order(tmp_path, language):
    channel, codes = "g d > g d a", "21, 1, 21, 1, 22"
    point = born_point(channel)
    commands = tmp_path / "library.mg5"
    commands.write_text("define q = u d\ngenerate q g > a q g\nadd process u u~ > a g\n")
    body = both_entries(language, LIBRARY_CALLERS[language].replace("CODES", codes), 5)
    printed = script_rows(tmp_path, commands, language, point, body, "--with", "correlations",
                          "--quick")
    assert_printed(printed, channel, point)
