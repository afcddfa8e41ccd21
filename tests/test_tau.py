"""The paper's tau matrices and its own checks, against explicit Dirac matrices."""

import itertools
import random

import matrices as m
import pytest
from scripted import PRINT_AMPLITUDES, by_labels, script_rows
from support import EXAMPLES, LANGUAGES, digits, evaluate, helicities, sample, taugen

AUXILIARY = [
    ((1, 0, 0, -1), (0, 1, 0, 0)),
    ((1, 1, 0, 0), (0, 0, 1, 0)),
    # This k1 has a time component: it is a unit vector across k0, plus half of k0.
    ((7, 2, 3, 6), (3.5, 1 + 3 / 7, 1.5 - 6 / 7, 3 + 2 / 7)),
]

PRINT_OUTPUT = {
    "c":
    """static double v[amp_outputN_count][SIZE][2];
    amp_outputN(&par, p, &v[0][0][0]);
    for (int h = 0; h < amp_outputN_count; h++) {
        for (size_t i = 0; i < sizeof p / sizeof *p / 4; i++)
            printf("%d ", amp_outputN_labels[h][i]);
        for (int i = 0; i < SIZE; i++) printf("%.17g %.17g ", v[h][i][0], v[h][i][1]);
        puts("");
    }""",
    "fortran":
    """complex(kind(1d0)) :: v(SHAPE, amp_outputN_count)
    integer :: h
    call amp_outputN(par, p, v)
    do h = 1, amp_outputN_count
      print '(*(g0, 1x))', amp_outputN_labels(:, h), VALUES
    end do""",
}


def options_for(k0, k1):
    return ["--k0", ",".join(map(repr, k0)), "--k1", ",".join(map(repr, k1))]


def first_output(folder, source, language, point, size, *options):
    body = PRINT_OUTPUT[language].replace("outputN", "output1").replace("SIZE", str(size))
    body = body.replace("SHAPE", "4, 4" if size == 16 else "4")
    body = body.replace("VALUES", "transpose(v(:, :, h))" if size == 16 else "v(:, h)")
    return by_labels(script_rows(folder, source, language, point, body, *options), len(point))


def assert_close(values, expected):
    largest = max(map(abs, expected))
    assert largest > 0
    assert max(abs(a - b) for a, b in zip(values, expected, strict=True)) < 1e-11 * largest


class Line:
    """An incoming fermion that takes in the other beam, emits bosons, and goes out.

    The bosons lie on the line in a random order, so its inner momenta are of both kinds. The
    piece under test is all insertions but the two at the ends.
    """

    def __init__(self, kinds, mass, seed):
        rng = random.Random(seed)
        self.kinds, self.mass = "s" + kinds + "s", mass
        self.order = rng.sample(range(len(self.kinds)), len(self.kinds))
        self.couplings = [[complex(rng.randint(1, 9), rng.randint(-9, 9)) for _ in "rl"]
                          for _ in self.kinds]

    def text(self):
        kinds = dict(zip(self.order, self.kinds))
        lines = [
            f"propagator inner = fermion mass {self.mass} width 3", f"in f fermion mass {self.mass}"
        ]
        lines += [
            f"{'out' if i else 'in'} b{i} {'vector' if kinds[i] == 'v' else 'scalar'} mass 5"
            for i in range(len(kinds))
        ]
        lines.append(f"out f2 fermion mass {self.mass}")
        for i, (right, left) in enumerate(self.couplings):
            form = "vector" if self.kinds[i] == "v" else "scalar"
            lines.append(f"coupling c{i} = {form} right {right.real} + {right.imag} * i, "
                         f"left {left.real} + {left.imag} * i".replace("+ -", "- "))
        parts = [f"c{i}(b{boson})" for i, boson in enumerate(self.order)]
        lines += [
            f"piece middle = {' inner '.join(parts[1:-1])}",
            f"amplitude = line f2 {parts[0]} inner middle inner {parts[-1]} f",
            f"output middle after f b{self.order[-1]}"
        ]
        return "\n".join(lines) + "\n"

    def tau(self, point, labels, k0, k1):
        """Without the inner factors of p.k0, and with each propagator's denominator."""

        def flow_after(position):
            signs = {1 + boson: -1 if boson else 1 for boson in self.order[position:]} | {0: 1}
            return [sum(sign * point[leg][mu] for leg, sign in signs.items()) for mu in range(4)]

        last, matrix = len(self.kinds) - 1, m.ONE
        for i in range(1, last):
            leg = 1 + self.order[i]
            if i > 1:
                p = flow_after(i)
                denominator = m.dot(p, p) - self.mass**2 + 3j * self.mass
                matrix = m.combined((-1 / denominator, m.product(matrix, m.slash(p, self.mass))))
            if self.kinds[i] == "v":
                vector = m.polarisation(point[leg], labels[leg], 5)
                outgoing = [complex(x).conjugate() for x in vector]
                matrix = m.product(matrix, m.slash(outgoing if leg > 1 else vector))
            matrix = m.product(matrix, m.chiral(*self.couplings[i]))
        return m.tau(matrix, flow_after(1), flow_after(last), k0, k1)


LINES = [(kinds, 20, auxiliary) for kinds in "vs" for auxiliary in range(3)] + [
    ("vv", 0, 1),
    ("sv", 20, 2),
    ("vsv", 0, 0),
    ("ssvv", 20, 1),
    ("svsvs", 0, 2),
    ("ssvsvs", 20, 0),
]


@pytest.mark.parametrize("seed", range(len(LINES)))
def test_every_entry(tmp_path, seed):
    kinds, mass, auxiliary = LINES[seed]
    line, source = Line(kinds, mass, seed), tmp_path / "line.tau"
    source.write_text(line.text())
    point = sample(source, 500, 1, "--quick", seed=seed + 1)[0]
    k0, k1 = AUXILIARY[auxiliary]
    found = first_output(tmp_path, source, LANGUAGES[seed % 2], point, 16, "--quick",
                         *options_for(k0, k1))
    assert len(found) == 3**kinds.count("v")
    for labels, entries in found.items():
        assert_close(entries, sum(line.tau(point, labels, k0, k1), []))


def epsilon(*vectors):
    """The paper's determinant."""
    total = 0
    for order in itertools.permutations(range(4)):
        term = (-1)**sum(a > b for a, b in itertools.combinations(order, 2))
        for vector, index in zip(vectors, order):
            term *= vector[index]
        total += term
    return total


@pytest.mark.parametrize("k0, k1", AUXILIARY)
def test_the_expected_values_are_those_of_the_appendix(k0, k1):
    """A sample of equation A.2 pins the conventions of matrices.tau."""
    p1, p2, eta, right, left = (9, 1, -4, 2), (3, 5, 2, -7), (1, 2j, 4, -3), 2 + 1j, 5 - 3j
    d = m.dot
    vector = m.tau(m.product(m.slash(eta), m.chiral(right, left)), p1, p2, k0, k1)
    scalar = m.tau(m.chiral(right, left), p1, p2, k0, k1)
    assert_close([
        vector[0][0], vector[2][1], vector[0][3], vector[2][2], scalar[0][1], scalar[2][0]
    ], [
        right * (-d(k0, eta) * d(p1, p2) + d(k0, p1) * d(eta, p2) + d(k0, p2) * d(eta, p1) +
                 1j * epsilon(k0, eta, p1, p2)),
        left * (d(k0, eta) * d(k1, p2) - d(k0, p2) * d(k1, eta) - 1j * epsilon(k0, k1, eta, p2)),
        right * (-d(k0, eta) * d(k1, p1) + d(k0, p1) * d(k1, eta) + 1j * epsilon(k0, k1, eta, p1)),
        left * d(k0, eta),
        left * (d(k0, p1) * d(k1, p2) - d(k0, p2) * d(k1, p1) - 1j * epsilon(k0, k1, p1, p2)),
        right * d(k0, p2),
    ])


MASSLESS = """coupling c = right 2 + i, left 3
propagator boson = vector
propagator quark = fermion
in ep antifermion  in em fermion  out q fermion  out qb antifermion  out g vector
current j = boson(line ep c(*) em)
amplitude = line q {} quark {} qb
"""


def electron_current(point, spin):
    row, column = m.bar(m.helicity_spinor(point[0], spin)), m.helicity_spinor(point[1], spin)
    s = 2 * m.dot(point[0], point[1])
    return [m.product(row, gamma, m.chiral(2 + 1j, 3), column)[0][0] / s for gamma in m.GAMMA]


def turned_point(source):
    """A point with no leg on an axis."""
    point = sample(source, 100, 1)[0]
    return [[e, (x + 2 * y + 2 * z) / 3, (2 * x + y - 2 * z) / 3, (-2 * x + 2 * y - z) / 3]
            for e, x, y, z in point]


@pytest.mark.parametrize("options", [[], ["--literal"], ["--polarisations", "linear"]], ids=str)
@pytest.mark.parametrize("gluon_first", [True, False])
def test_massless_diagrams_equal_those_of_helicity_spinors(tmp_path, gluon_first, options):
    """With their phases, for k0 = (1, 0, 0, -1) and k1 = (0, 1, 0, 0)."""
    source = tmp_path / "diagram.tau"
    source.write_text(MASSLESS.format(*["c(g)", "c(j)"][::1 if gluon_first else -1]))
    point = turned_point(source)
    table = script_rows(tmp_path, source, "c", point, PRINT_AMPLITUDES["c"], "--with", "amplitudes",
                        *options_for(*AUXILIARY[0]), *options)
    found, expected = by_labels(table, 5), {}
    _, _, q, qb, g = point
    inner = [a + b if gluon_first else -b - c for a, b, c in zip(q, g, qb)]
    for electron, quark, gluon in itertools.product((-1, 1), repeat=3):
        vector = (m.linear_polarisation if "linear" in options else m.polarisation)(g, gluon)
        ends = [[complex(x).conjugate() for x in vector], electron_current(point, electron)]
        first, last = (m.product(m.slash(v), m.chiral(2 + 1j, 3))
                       for v in ends[::1 if gluon_first else -1])
        value = m.product(m.bar(m.helicity_spinor(q, quark)), first, m.slash(inner), last,
                          m.helicity_spinor(qb, quark))[0][0]
        expected[-electron, electron, quark, -quark, gluon] = -value / m.dot(inner, inner)
    assert found.keys() == expected.keys()
    assert_close([found[key][0] for key in expected], list(expected.values()))


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_current_as_output(tmp_path, language):
    source = tmp_path / "current.tau"
    source.write_text(MASSLESS.format("c(g)", "c(j)") + "output j\n")
    point = turned_point(source)
    found = first_output(tmp_path, source, language, point, 4)
    assert len(found) == 2
    for spin in (-1, 1):
        assert_close(found[-spin, spin, 0, 0, 0], electron_current(point, spin))


@pytest.mark.parametrize("name", ["ee_ttg", "tata_ttg", "ee_cc10", "ee_ttgg"])
def test_me2_does_not_depend_on_k0_and_k1(name):
    source = EXAMPLES / f"{name}.tau"
    points = sample(source, 600, 5, "--quick")
    usual = evaluate(source, points, "--quick")
    for auxiliary, form in itertools.product(AUXILIARY, ([], ["--literal"])):
        values = evaluate(source, points, "--quick", *options_for(*auxiliary), *form)
        assert min(map(digits, values, usual)) > 11


def test_the_papers_spin_basis(tmp_path):
    """h -> f fbar, for each lambda of u = (p-slash + m) w / sqrt(2 p.k0)."""
    source = tmp_path / "decay.tau"
    source.write_text(
        "coupling y = scalar right 2 + i, left 3\nin h scalar mass 100\n"
        "out f fermion mass 30  out fb antifermion mass 20\namplitude = line f y(h) fb\n")
    point = sample(source, None, 1)[0]
    k0, k1 = AUXILIARY[1]
    shares = helicities(source, [point], "--spins", "k0", *options_for(k0, k1))[0]
    w = m.basic_spinors(k0, k1)
    for first, second in itertools.product((-1, 1), repeat=2):
        value = m.product(m.bar(w[-first]), m.slash(point[1], 30), m.chiral(2 + 1j, 3),
                          m.slash(point[2], -20), w[-second])[0][0]
        expected = abs(value)**2 / (4 * m.dot(point[1], k0) * m.dot(point[2], k0))
        assert digits(shares[0, first, second], expected) > 12


STRING = """
coupling y = scalar 1
coupling string(r, c, a) = <r| {} |c>
propagator inner = fermion mass 20 width 3
in f fermion mass 20  in b0 scalar mass 5
out a vector mass 5  out b1 scalar mass 5  out f2 fermion mass 20
insertion middle = string(a)
amplitude = line f2 y(b1) inner middle inner y(b0) f
output middle after f b0
"""


def commutator(a, b):
    return m.combined((0.5j, m.product(a, b)), (-0.5j, m.product(b, a)))


STRINGS = {
    "sigma(a, p(a)) (2 * PR + i * PL)": (
        lambda a, k, p: m.product(commutator(a, k), m.chiral(2, 1j)),
        ". A C . | A . . C | B . . D | . B D ."),
    "gamma(p(a)) gamma(a) gamma(p(c)) PL": (
        lambda a, k, p: m.product(k, a, p, m.chiral(0, 1)),
        ". . . . | . A C . | . B D . | . . . ."),
    "gamma(a) gamma5 + gamma(p(c)) gamma(a) gamma(p(a)) gamma(p(c))": (
        lambda a, k, p: m.combined((1, m.product(a, m.GAMMA5)), (1, m.product(p, a, k, p))),
        "A A C C | A A C C | B B D D | B B D D"),
}


@pytest.mark.parametrize("string, language", zip(STRINGS, itertools.cycle(LANGUAGES)))
def test_any_string_of_matrices_has_its_tau(tmp_path, string, language):
    source, (matrix, pattern) = tmp_path / "string.tau", STRINGS[string]
    source.write_text(STRING.format(string))
    point = sample(source, 500, 1, "--quick")[0]
    found = first_output(tmp_path, source, language, point, 16, *options_for(*AUXILIARY[2]))
    after = [a + b for a, b in zip(*point[:2])]
    before = [a - b for a, b in zip(after, point[2])]
    assert len(found) == 3
    for labels, entries in found.items():
        vector = [complex(x).conjugate() for x in m.polarisation(point[2], labels[2], 5)]
        middle = matrix(m.slash(vector), m.slash([-x for x in point[2]]), m.slash(after))
        expected = sum(m.tau(middle, before, after, *AUXILIARY[2]), [])
        assert_close(entries, expected)
        if labels[2] == 1:
            assert [abs(x) > 1e-6 for x in expected] == [c != "." for c in pattern if c not in " |"]
    assert pattern in taugen("plan", source, "--quick", "--detail").stdout


def test_a_tensor_as_output(tmp_path):
    source = tmp_path / "tensor.tau"
    source.write_text("""
        coupling g(r, c, y) = <r| gamma(first(y)) ((2 + i) * PR + 3 * PL) |c> * dot(second(y), p(r))
        propagator spin2 = tensor mass 70
        in ep antifermion  in em fermion  out q fermion  out qb antifermion
        current j = spin2(line ep g(*) em)
        amplitude = line q g(j) qb
        output j""")
    point = turned_point(source)
    found = first_output(tmp_path, source, "c", point, 16)
    s = 2 * m.dot(point[0], point[1])
    # The projectors shrink only the part of the positron's momentum that is along the total.
    across = [(a - b) / 2 for a, b in zip(*point[:2])]
    for spin in (-1, 1):
        current = [-x * s / (s - 70**2) for x in electron_current(point, spin)]
        along = [(a + b) / 2 * (1 - s / 70**2) for a, b in zip(*point[:2])]
        other = [a + b for a, b in zip(across, along)]
        assert_close(found[-spin, spin, 0, 0],
                     [(current[i] * other[j] + current[j] * other[i]) / 2
                      for i in range(4) for j in range(4)])
