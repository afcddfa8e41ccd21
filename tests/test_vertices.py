"""The general rule for vertices and numerators, against the Dirac-matrix evaluation."""

import cmath
import random
import re

import pytest
from oracle import dirac_helicities, share_digits
from support import Kernel, digits, evaluate, helicities, refusal, sample, taugen

FORMS = [["--quick", "--literal"], ["--quick", "--loops"],
         ["--quick", "--k0", "5,3,0,4", "--k1", "0,0,1,0"]]
SPINS = {"s": "scalar", "v": "vector", "t": "tensor"}


def written(folder, text):
    (folder / "source.tau").write_text(text)
    return folder / "source.tau"


def assert_as_dirac(source, forms=FORMS, energy=40):
    points = sample(source, energy, 2, "--quick")
    truth = dirac_helicities(source, points)
    assert all(sum(shares.values()) > 0 for shares in truth)
    for options in ["--quick"], *forms:
        for shares, expected in zip(helicities(source, points, *options), truth):
            assert share_digits(shares, expected) > 10, options
    for options in [], *forms:
        for value, expected in zip(evaluate(source, points, *options), truth):
            assert digits(value, sum(expected.values())) > 10, options


def random_product(rng, kinds, even):
    """A number times chains, epsilons and dots, which hold every index of the slots once.

    An `even` one is real and keeps parity.
    """
    def slots(kind):
        found = [str(i + 1) for i, own in enumerate(kinds) if own == kind]
        return rng.sample(found, len(found))

    def momentum():
        return f"p({rng.randint(1, len(kinds))})"

    free = slots("v") + [f"{end}({slot})" for slot in slots("t") for end in ("first", "second")]
    free += [momentum() for _ in range(rng.randint(0, 3))]
    rng.shuffle(free)
    chains = [[] for _ in slots("r")]
    for index in ["mu", "nu"][:rng.randint(0, 2) * (len(chains) > 1)]:
        for chain in rng.sample(chains, 2):
            chain.append(index)
    factors = [rng.choice(["1", "2", "(-1)", "x"] + ["z", "i", "0.5 * z"] * (not even))]
    if len(free) > 2 and rng.random() < 0.3 and not even:
        vectors = [free.pop() for _ in range(3)] + [free.pop() if free else momentum()]
        if chains and rng.random() < 0.5:
            free.append(vectors[0])
            vectors[0] = "rho"
            chains[0].append("rho")
        factors.append(f"epsilon({', '.join(vectors)})")
    for row, chain, column in zip(slots("r"), chains, slots("c")):
        chain += [free.pop() for _ in range(min(len(free), rng.randint(0, 3)))]
        rng.shuffle(chain)
        last = rng.choice(["PL", "PR", "gamma5", "(2 + PL)"])
        matrices = [f"gamma({v})" for v in chain] + ["(PL + PR)" if even else last]
        factors.append(f"<{row}| {' '.join(matrices)} |{column}>")
    free += [momentum()] * (len(free) % 2)
    return " * ".join(factors + [f"dot({a}, {b})" for a, b in zip(free[::2], free[1::2])])


class Star:
    """Two random vertices on the same arms. An arm is a leg, or a leg that has emitted a scalar."""

    def __init__(self, kinds, seed, even=False):
        self.rng, self.kinds, self.even = random.Random(seed), kinds, even
        self.legs, self.lines = [], []
        self.long = set(self.rng.sample(range(len(kinds)), 2 if len(kinds) < 5 else 1))
        self.ends = [self.end(slot, kind) for slot, kind in enumerate(kinds)]

    def add_leg(self, name, kind, clauses):
        self.legs.append(f"{'in' if len(self.legs) < 2 else 'out'} {name} {kind} {clauses}")

    def end(self, slot, kind):
        """Declares the arm's legs, and returns what stands at its far end."""
        name, rng = f"l{slot}", self.rng
        if kind in SPINS:
            self.add_leg(name, SPINS[kind], "mass 3" * (kind == "t" or rng.random() < 0.5))
            spin, mass = SPINS[kind], "mass 2"
        else:
            turned, incoming = rng.random() < 0.4 and not self.even, len(self.legs) < 2
            anti = (kind == "r") ^ turned ^ (not incoming)
            self.add_leg(name, "antifermion" if anti else "fermion",
                         rng.choice(["", "mass 1.5", "mass minus [signed]"]))
            name = f"conj({name})" if turned else name
            spin, mass = "fermion", rng.choice(["mass 2", "mass minus [signed]"])
        if slot in self.long:
            self.add_leg(f"s{slot}", "scalar", "mass 1")
            self.lines.append(f"propagator d{slot} = {spin} {mass}" + " width 1" * (not self.even))
        return name

    def arm(self, slot):
        kind, end = self.kinds[slot], self.ends[slot]
        if slot not in self.long:
            return end
        if kind in SPINS:
            return f"d{slot}(emit_{kind}({end}, *, s{slot}))"
        return f"{end} y(s{slot}) d{slot}" if kind == "r" else f"d{slot} y(s{slot}) {end}"

    def diagram(self, name):
        """The vertex is closed, or open towards one of the long arms."""
        slot = self.rng.choice([None, *sorted(self.long)])
        arms = ["*" if i == slot else self.arm(i) for i in range(len(self.kinds))]
        vertex = f"{name}({', '.join(arms)})"
        if slot is None:
            return vertex
        kind, end = self.kinds[slot], self.ends[slot]
        if kind in SPINS:
            return f"emit_{kind}({end}, d{slot}({vertex}), s{slot})"
        if kind == "r":
            return f"line {end} y(s{slot}) d{slot} {vertex}"
        return f"line {vertex} d{slot} y(s{slot}) {end}"

    def text(self, given=None):
        """`given` is a structure for the first vertex."""
        head = ", ".join(str(i + 1) for i in range(len(self.kinds)))
        for name in "first_kind", "second_kind":
            terms = [random_product(self.rng, self.kinds, self.even)
                     for _ in range(self.rng.randint(3, 6))]
            terms = [given] if given and name == "first_kind" else terms
            self.lines.append(f"coupling {name}({head}) = {' + '.join(terms)}")
        return "\n".join([
            "param x = 0.7", "param minus = -1.2", "let z = x + 0.4 * i",
            f"coupling y = scalar right 1, left {1 if self.even else 'z'}",
            "coupling emit_s = sss 1",
            "coupling emit_v = vvs 1",
            "coupling emit_t(1, 2, 3) = dot(first(1), first(2)) * dot(second(1), second(2))",
            *self.lines, *self.legs,
            f"amplitude = {self.diagram('first_kind')} + {self.diagram('second_kind')}\n"])


KINDS = ["vvs", "svv", "vvv", "ssv", "vvvv", "vsvv", "vvvvs", "rcv", "csr", "vcrv", "rcvs", "rcvvv",
         "rcrc", "crrc", "rrccv", "rcrcrc", "rct", "tvv", "sts", "tts", "vrtc", "sssss", "svssvsss"]


def slowly(*values):
    return [pytest.param(value, marks=pytest.mark.slow) for value in values]


# The amplitude of seed 49 vanishes.
@pytest.mark.parametrize("seed", [*range(15), *slowly(15), *range(16, 21),
                                  *slowly(*range(21, 49), *range(50, 92))])
def test_a_random_vertex(tmp_path, seed):
    assert_as_dirac(written(tmp_path, Star(KINDS[seed % len(KINDS)], seed).text()))


def four_vectors(*values):
    products = ["dot(1, 2) * dot(3, 4)", "dot(1, 3) * dot(2, 4)", "dot(1, 4) * dot(2, 3)"]
    return " + ".join(f"({value}) * {product}" for value, product in zip(values, products))


STANDARD_SHAPES = [
    *(("vvvv", "vvvv(", four_vectors(*values)) for values in [
        ("x", "-x", 0), ("z", 0, "-z"), (0, 1, -1), (1, -2, 1), ("x", "x", "-2 * x")]),
    ("vvvv", "vvvv(", f"x * ({four_vectors(1, 0, -1)}) + z * ({four_vectors(0, 1, -1)})"),
    ("ssv", "vss(", "z * dot(3, p(2) - p(1))"), ("vss", "vss(", "dot(1, p(1) + 2 * p(3))"),
    ("vsv", "vvs(", "z * dot(1, 3) + dot(1, p(3)) * dot(3, p(1))"),
    ("svsv", "vvss(", "x * dot(2, 4)"), ("vcr", "tau(", "<3| gamma(1) (x + gamma5) |2>"),
]


@pytest.mark.parametrize("kinds, rule, structure", STANDARD_SHAPES)
def test_a_standard_shape_in_another_order(tmp_path, kinds, rule, structure):
    source = written(tmp_path, Star(kinds, 3).text(structure))
    assert rule in taugen("plan", source, "--quick", "--detail").stdout.split("order of work")[1]
    assert_as_dirac(source, [])


@pytest.mark.parametrize("kinds", ["rcvv", "rcrc", "rct"])
def test_parity_halves_the_sum_of_an_even_vertex(tmp_path, kinds):
    source = written(tmp_path, Star(kinds, 1, even=True).text())
    assert "half of them by parity" in taugen("plan", source, "--quick").stdout
    assert_as_dirac(source, [])


FOUR_FERMIONS = """
coupling v(1, 2, 3, 4) = {}
in a antifermion mass 1  in b fermion mass 2  out c fermion mass 3  out d antifermion mass 4
amplitude = v(a, b, c, d)
"""


def test_two_chains_joined_by_four_indices(tmp_path):
    assert_as_dirac(written(tmp_path, FOUR_FERMIONS.format(
        "<1| gamma(k) gamma(l) gamma(p(3)) gamma(m) gamma(n) (2 + PL) |2>"
        " * <3| gamma(l) gamma(n) gamma(k) gamma(m) (3 + PR) |4>")), [])


def test_a_vertex_that_is_too_large_is_refused(tmp_path):
    legs = "".join(f"{'in' if k < 3 else 'out'} y{k} tensor mass 1\n" for k in range(1, 9))
    dots = " * ".join(f"dot(first({k}), p({k % 8 + 1})) * dot(second({k}), p({k % 8 + 1}))"
                      for k in range(1, 9))
    source = written(tmp_path, f"coupling v(1, 2, 3, 4, 5, 6, 7, 8) = {dots}\n{legs}"
                     "amplitude = v(y1, y2, y3, y4, y5, y6, y7, y8)\n")
    assert "the vertex v is too large" in refusal("plan", source)


@pytest.mark.parametrize("language", ["c", *slowly("fortran")])
def test_compiled_loops_over_five_helicities(tmp_path, language):
    source = written(tmp_path, """
        coupling g(1, 2, 3) = <1| gamma(first(3)) PL |2> * dot(second(3), p(1) - p(2))
        coupling q = 1
        propagator e = fermion
        in ep antifermion  in em fermion  out y tensor mass 9  out a vector
        amplitude = line ep g(y) e q(a) em + line ep q(a) e g(y) em""")
    points = sample(source, 40, 3, "--quick")
    truth = [sum(shares.values()) for shares in dirac_helicities(source, points)]
    for values in Kernel(tmp_path, source, language, "--loops", "--quick").values(points):
        assert values == pytest.approx(truth, rel=1e-11)


DECAYS = """
let z = 0.3 + 0.8 * i
param minus = -6
coupling c = right 1, left z
coupling y = scalar right z, left 2
coupling g(1, 2, 3) = <1| gamma(first(3)) (PL + z * PR) |2> * dot(second(3), p(1))
propagator e = fermion
propagator x = {}
in ep antifermion  in em fermion  out f fermion mass 1  out fb antifermion  out h scalar mass 2
"""
BOSON = DECAYS + """
amplitude = line ep y(h) e {0}(x(line f {0}(*) fb)) em + line ep y(h) e y(scalar_line) em
""".replace("amplitude", "current scalar_line = s(line f y(*) fb)\namplitude")
FERMION = DECAYS + """
current j = v(line ep c(*) em)
amplitude = line f y(h) x c(j) fb + line f c(j) x y(h) fb
          + line conj(x y(h) fb) c(j) conj(f)
"""
EXTRA = "propagator s = scalar mass 3\npropagator v = vector\n"
NUMERATORS = [
    *(f"vector mass 8 width 1 helicity {h}" for h in ["0", "1", "-1", "-1, 1", "0, 1", "-1, 0, 1"]),
    *(f"fermion mass 6 width 1 helicity {h}" for h in ["1", "-1", "-1, 1"]),
    "fermion mass minus [signed] width 1 helicity 1",
    "tensor mass 8 width 1",
    "vector mass 8 width 1 [numerator dot(1, 2) + z * dot(1, p(1)) * dot(2, p(2))]",
    "vector mass 8 [denominator dot(p(1), p(1))^2 - z * dot(p(1), p(2)) + 3]",
    "fermion mass 6 width 1 [numerator -<1| gamma(p(2)) PL + z * gamma5 + 6 |2>]",
    "vector mass 20 width 1 [window 9]",
]


@pytest.mark.parametrize("widths", ["fixed", *slowly("complex")])
@pytest.mark.parametrize("propagator", NUMERATORS)
def test_a_propagator(tmp_path, propagator, widths):
    template = FERMION if propagator.startswith("fermion") else BOSON
    text = template.replace("{0}", "g" if propagator.startswith("tensor") else "c")
    text = f"widths = {widths}\n" + EXTRA + text.replace("{}", propagator)
    assert_as_dirac(written(tmp_path, text), FORMS if widths == "fixed" else [])


def operations(source):
    return int(re.search(r"after pruning: (\d+)", taugen("plan", source, "--quick").stdout)[1])


SHAPES = """
param g = 0.6
let k = 2 * g
{}
propagator e = fermion
propagator v = vector mass 8 width 1
in ep antifermion  in em fermion  out a vector mass 8  out b vector mass 8  out c vector mass 8
current j = v(line ep w(*) em)
amplitude = four(j, a, b, c) + three(j, a, v(three(*, b, c)))
          + line ep w(a) e w(v(three(b, *, c))) em
"""


def test_the_standard_shapes_are_found_however_they_are_written(tmp_path):
    short = written(tmp_path, SHAPES.format("""
        coupling w = right 2 * k, left g + k
        coupling three = vvv g
        coupling four = vvvv g^2"""))
    points = sample(short, 40, 2, "--quick")
    values, count = evaluate(short, points), operations(short)
    long = written(tmp_path, SHAPES.format("""
        coupling w(a, c, r) = g / 2 * <r| gamma(a) (1 - gamma5) |c> + k * <r| gamma(a) (1 + PR) |c>
        coupling three(a, b, c) = g * dot(a, b) * dot(p(a) - p(b), c)
            + g * dot(b, c) * dot(2 * p(b) + p(a), a) - g * dot(c, a) * dot(2 * p(a) + p(b), b)
        coupling four(a, b, c, d) = -2 * g^2 * (dot(a, c) * dot(b, d) / 2 - dot(a, b) * dot(d, c))
            - g^2 * dot(d, a) * dot(b, c)"""))
    assert evaluate(long, points) == pytest.approx(values, rel=1e-12)
    assert operations(long) == count


FIELD_STRENGTHS = """
structure F(a, x, y) = dot(p(a), x) * dot(a, y) - dot(p(a), y) * dot(a, x)
structure FF(a, b) = F(a, mu, nu) * F(b, mu, nu)
structure FFFF(a, b, c, d) = F(a, mu, nu) * F(b, nu, rho) * F(c, rho, si) * F(d, si, mu)
param c1 = 1e-6  param c2 = 3e-6
coupling four(a, b, c, d) = {}
in a vector mass 8  in b vector mass 8  out c vector mass 8  out d vector mass 8
amplitude = four(a, b, c, d)
"""


def test_a_vertex_of_dimension_eight_stays_small(tmp_path):
    """Its 60 products of four dots would take some 60 * 3 * 81 complex multiplications."""
    plain = operations(written(tmp_path, FIELD_STRENGTHS.format(
        "c1 * dot(a, b) * dot(c, d) + c2 * dot(a, c) * dot(b, d) + dot(a, d) * dot(b, c)")))
    source = written(tmp_path, FIELD_STRENGTHS.format(
        "c1 * (FF(a, b) * FF(c, d) + FF(a, c) * FF(b, d) + FF(a, d) * FF(b, c))"
        " + c2 * (FFFF(a, b, c, d) + FFFF(a, b, d, c) + FFFF(a, c, b, d))"))
    assert_as_dirac(source, [])
    assert operations(source) < 5 * plain


def test_a_window_cuts_out_the_peak(tmp_path):
    text = """
        coupling y = sss 1
        propagator x = scalar mass 30 width 2 {}
        in a scalar  in b scalar  out c scalar  out d scalar
        amplitude = y(x(y(a, b, *)), c, d) + y(x(y(a, c, *)), b, d)"""
    points = [[[e, 0, 0, e], [e, 0, 0, -e], [e, e, 0, 0], [e, -e, 0, 0]]
              for e in (0.5, 11.99, 12.01, 15, 17.99, 18.01, 100)]
    for window in 3, 20:
        source = written(tmp_path, text.format(f"[window {window}]"))
        expected = [abs((abs(2 * e - 30) >= 2 * window) / (4 * e * e - 900 + 60j)
                        + 1 / (-2 * e * e - 900 + 60j))**2 for (e, *_), *_ in points]
        assert evaluate(source, points) == pytest.approx(expected, rel=1e-12)


ARGUMENTS = [0.3 + 0.8j, -2 + 1e-9j, -0.4 - 3j, 2.5 - 0.1j, -3, 1.5, 0.25, 1e-7 + 2e-7j]
FUNCTIONS = {name: getattr(cmath, name) for name in "sqrt log sin cos tan asin acos atan".split()}
FUNCTIONS["power"] = lambda z: z**(0.7 - 0.2j)


@pytest.mark.parametrize("route", ["eval", "c", *slowly("fortran")])
def test_functions_of_complex_parameters(tmp_path, route):
    """On the cuts too. Each value enters the coupling with a weight of its own."""
    lines, terms, expected = [], [], 0
    for k, z in enumerate(map(complex, ARGUMENTS)):
        lines += [f"param x{k} = {z.real}  param y{k} = {z.imag}  let z{k} = x{k} - i * (-y{k})"]
        for j, (name, function) in enumerate(FUNCTIONS.items()):
            weight = (1 + j + 0.5j * k) / abs(function(z))
            call = f"z{k}^(0.7 - 0.2 * i)" if name == "power" else f"{name}(z{k})"
            terms.append(f"({weight.real} + {weight.imag} * i) * {call}")
            expected += weight * function(z)
    source = written(tmp_path, "\n".join([
        *lines, *(f"let v{k} = {term}" for k, term in enumerate(terms)),
        f"coupling y = sss {' + '.join(f'v{k}' for k in range(len(terms)))}",
        "in a scalar mass 2  out b scalar  out c scalar  amplitude = y(a, b, c)"]))
    points = [[[2, 0, 0, 0], [1, 0, 0, 1], [1, 0, 0, -1]]]
    values = (evaluate(source, points) if route == "eval" else
              Kernel(tmp_path, source, route).values(points)[0])
    assert values == pytest.approx([abs(expected)**2], rel=1e-13)
