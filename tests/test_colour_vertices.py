"""Vertices with any colour, on scalars, against explicit SU(3) matrices."""

import itertools
import math
import random
import re

import goals
import pytest
import su3
from matrices import dot
from scripted import PRINT_AMPLITUDES, by_labels, script_rows
from support import digits, evaluate, refusal, sample

INDEX_REPS = {"T": (8, 3, -3), "f": (8, 8, 8), "d": (8, 8, 8), "epsilon": (3, 3, 3),
              "epsilonbar": (-3, -3, -3), "K6": (6, -3, -3), "K6bar": (-6, 3, 3),
              "T6": (8, 6, -6)}
REP_NAMES = {3: "triplet", -3: "antitriplet", 8: "octet", 6: "sextet", -6: "antisextet"}


def conjugate(rep):
    return rep if rep == 8 else -rep


def atoms_of(vertex):
    return [(word, inside.split(", ")) for word, inside in re.findall(r"(\w+)\((.*?)\)", vertex)]


def slots_of(vertex):
    """The indices that stand once, with their representations."""
    indices = [pair for word, names in atoms_of(vertex) for pair in zip(names, INDEX_REPS[word])]
    names = [name for name, _ in indices]
    return {name: rep for name, rep in indices if names.count(name) == 1}


class Process:
    """A sum of diagrams, each a row of vertices between bars, with massless lines between them.

    An index that stands once in a diagram is a leg. The first two by name come in.
    """

    def __init__(self, folder, *diagrams):
        self.reps = dict(sorted(slots_of(diagrams[0]).items()))
        self.legs = list(self.reps)
        self.lines = ["propagator D = scalar"]
        for i, (leg, rep) in enumerate(self.reps.items()):
            colour = REP_NAMES[conjugate(rep) if i < 2 else rep]
            self.lines.append(f"{'in' if i < 2 else 'out'} {leg} scalar colour {colour}")
        terms = [self.written(number, diagram) for number, diagram in enumerate(diagrams)]
        self.lines.append("amplitude = " + " + ".join(terms))
        self.source = folder / "colours.tau"
        self.source.write_text("\n".join(self.lines) + "\n")
        self.average = math.prod(abs(self.reps[leg]) for leg in self.legs[:2])
        self.diagrams = diagrams

    def written(self, number, diagram):
        current = None
        vertices = diagram.split(" | ")
        for i, vertex in enumerate(vertices):
            slots, name = list(slots_of(vertex)), f"V{number}_{i}"
            value = "1" if i else f"({number + 1} + {number % 3} * i)"
            self.lines.append(f"coupling {name}({', '.join(slots)}) = {value} * "
                              + vertex.replace(") ", ") * "))
            earlier = slots_of(vertices[i - 1]) if i else {}
            parts = [slot if slot in self.reps else f"D({current})" if slot in earlier else "*"
                     for slot in slots]
            current = f"{name}({', '.join(parts)})"
        return current

    def amplitude(self, point):
        momenta = {leg: [-x for x in p] if i < 2 else p
                   for i, (leg, p) in enumerate(zip(self.legs, point))}
        terms = []
        for number, diagram in enumerate(self.diagrams):
            factor, flow = number + 1 + number % 3 * 1j, [0] * 4
            for vertex in diagram.split(" | ")[:-1]:
                legs = [momenta[slot] for slot in slots_of(vertex) if slot in momenta]
                flow = [sum(parts) for parts in zip(flow, *legs)]
                factor /= -dot(flow, flow)
            factors = [(names, su3.ATOMS[word]) for word, names in atoms_of(diagram)]
            terms.append((factor, su3.product(factors, self.legs)))
        return su3.combined(terms)

    def point(self):
        return sample(self.source, 3, 1, "--quick")[0]


def assert_squares(process):
    """|M|^2 and its colour correlations."""
    point = process.point()
    amplitude = process.amplitude(point)
    expected = su3.overlap(amplitude, amplitude).real / process.average
    assert digits(evaluate(process.source, [point])[0], expected) > 12
    colour = goals.correlations(process.source, point)[1]
    for j, k in itertools.combinations(range(min(len(point), 4)), 2):
        value = su3.correlated(amplitude, amplitude, list(process.reps.values()), j, k)
        assert abs(colour[j][k] - value.real / process.average) < 1e-12 * expected


CASES = {
    "f and d": ["f(a, b, x) | d(x, c, e)", "d(a, c, x) d(x, b, e)", "f(a, e, x) f(x, b, c)"],
    "a loop of f": ["f(a, x, y) f(b, y, z) f(c, z, w) d(e, w, x)", "d(a, b, x) | f(x, c, e)"],
    "dipole": ["f(x, a, b) T(x, c, e)", "T(a, c, x) | T(b, x, e)"],
    "epsilons meet inside": ["epsilon(a, b, x) | epsilonbar(x, c, e)", "T(x, a, c) | T(x, b, e)"],
    "epsilon": ["T(e, a, x) | epsilon(x, b, c)", "T(e, b, x) | epsilon(a, x, c)",
                "T(e, c, x) epsilon(a, b, x)"],
    "epsilon-bar with gluons": ["T(a, x, c) | T(b, y, x) | epsilonbar(y, e, g)",
                                "f(a, b, x) | T(x, y, e) | epsilonbar(c, y, g)",
                                "T(a, x, c) T(b, y, e) epsilonbar(x, y, g)"],
    "two epsilons": ["epsilon(a, b, x) | T(y, c, z) epsilonbar(x, w, v) epsilon(z, w, e) "
                     "epsilon(v, g, u) T(y, h, u)"],
    "sextet line": ["K6bar(x, a, b) | K6(x, c, e)", "T(x, a, e) | T(x, b, c)"],
    "sextet legs": ["T6(a, c, x) | T6(b, x, e)", "f(a, b, x) | T6(x, c, e)",
                    "T6(b, c, x) T6(a, x, e)"],
    "sextet radiates": ["K6(x, a, b) | T6(c, e, x)", "T(c, x, a) | K6(e, x, b)"],
    "three sextets": ["K6(a, i1, j1) K6(b, i2, j2) K6(x, i3, j3) epsilon(i1, i2, i3) "
                      "epsilon(j1, j2, j3) | T6(c, e, x)"],
    "sextet, triplet and octet": ["K6(a, y, z) T(b, z, w) epsilon(y, w, x) | T(c, e, x)",
                                  "K6(a, y, z) T(c, z, w) epsilon(y, w, x) | T(b, e, x)"],
    "eight slots": ["T(x, a, b) T(y, c, e) f(x, y, z) T(z, w, g) epsilonbar(w, h, v) "
                    "epsilon(v, j, k)"],
}


@pytest.mark.parametrize("name", CASES)
def test_squares(tmp_path, name):
    assert_squares(Process(tmp_path, *CASES[name]))


def random_diagrams(generator):
    """A tree of atoms with perhaps a loop, cut into vertices, and the same with legs exchanged."""
    atoms, ends, fresh = [], [], (f"x{i}" for i in itertools.count())
    while len(atoms) < 2 or (len(ends) < 5 and generator.random() < 0.7):
        word = generator.choice(list(INDEX_REPS))
        names = [next(fresh) for _ in range(3)]
        joins = [(i, end) for i in range(3) for end in ends
                 if end[1] == conjugate(INDEX_REPS[word][i])]
        if atoms and not joins:
            continue
        generator.shuffle(joins)
        taken = dict(joins[:1 + (len(ends) > 3)])
        if len(set(taken.values())) < len(taken):
            continue
        ends = [end for end in ends if end not in taken.values()]
        ends += [(names[i], INDEX_REPS[word][i]) for i in range(3) if i not in taken]
        atoms.append(f"{word}({', '.join(taken.get(i, [names[i]])[0] for i in range(3))})")
    sides = {i: [slots_of(" ".join(part)).keys() for part in (atoms[:i], atoms[i:])]
             for i in range(1, len(atoms))}
    cuts = [i for i, (a, b) in sides.items() if len(a & b) == 1 and min(len(a), len(b)) > 2]
    diagrams = []
    for _ in range(3):
        cut = generator.choice([0, *cuts])
        text = " ".join([*atoms[:cut], *["|"] * bool(cut), *atoms[cut:]])
        legs = {}
        for rep in REP_NAMES:
            own = [name for name, end_rep in ends if end_rep == rep]
            legs |= zip(own, generator.sample(own, len(own)))
        diagrams.append(re.sub(r"x\d+", lambda index: legs.get(index[0], index[0]), text))
    return diagrams


@pytest.mark.parametrize("seed", range(12))
def test_random_vertices(tmp_path, seed):
    generator = random.Random(seed)
    while True:
        process = Process(tmp_path, *random_diagrams(generator))
        generic = [[generator.random() for _ in range(4)] for _ in process.legs]
        if len(process.legs) > 3 and 0 < len(process.amplitude(generic)) < 1500:
            return assert_squares(process)


@pytest.mark.parametrize("name, size", [("f and d", 3), ("epsilon", 2), ("sextet legs", 2),
                                        ("epsilon-bar with gluons", 3), ("three sextets", 1)])
def test_the_names_and_the_matrix_of_the_structures(tmp_path, name, size):
    process = Process(tmp_path, *CASES[name])
    point = process.point()
    body = PRINT_AMPLITUDES["c"] + """
        for (int i = 0; i < amp_colour_count; i++)
            for (int j = 0; j < amp_colour_count; j++) printf("%.17g ", amp_colour_matrix[i][j]);"""
    *table, matrix = script_rows(tmp_path, process.source, "c", point, body, "--with", "amplitudes")
    basis = [su3.named(name, process.legs) for name in goals.colour_structures(tmp_path)[1]]
    assert len(basis) == size
    assert matrix == pytest.approx([su3.overlap(a, b) for a in basis for b in basis], abs=1e-12)
    (amplitudes,) = by_labels(table, len(point)).values()
    total, expected = su3.combined(zip(amplitudes, basis)), process.amplitude(point)
    # They are equal but for a phase.
    for other in (total, expected):
        assert digits(abs(su3.overlap(total, expected)), su3.overlap(other, other).real) > 12


def flows(folder, *diagrams):
    """The weights by their tags, in units of |M|^2."""
    process = Process(folder, *diagrams)
    point = process.point()
    body = """double weights[amp_flow_count];
        amp_flows(&par, p, weights);
        for (int f = 0; f < amp_flow_count; f++) {
            for (int i = 0; i < 2 * amp_legs; i++) printf("%d ", amp_flow_tags[f][i / 2][i % 2]);
            printf("%.17g\\n", weights[f] / amp_me2(&par, p));
        }"""
    return {tuple(zip(tags[::2], tags[1::2])): pytest.approx(weight, rel=1e-12) for *tags, weight
            in script_rows(folder, process.source, "c", point, body, "--with", "flows")}


def test_a_sextets_second_colour_is_a_negative_anticolour(tmp_path):
    """At the leading order a sextet has N^2 / 2 colours, and an octet's generators give N / 2."""
    (tags, weight), = flows(tmp_path, "T(c, x, a) | K6(e, x, b)").items()
    first, second, gluon, sextet = tags
    assert weight == 27 / 4 / 8
    assert first == (gluon[0], 0) and second[1] == 0
    assert {sextet[0], -sextet[1]} == {gluon[1], second[0]}

    (tags, weight), = flows(tmp_path, "K6bar(a, c, x) | T(b, e, x)").items()
    sextet, gluon, first, second = tags
    assert weight == 27 / 4 / 8
    assert second == (gluon[0], 0) and first[1] == 0
    assert {sextet[0], -sextet[1]} == {gluon[1], first[0]}


def test_the_lines_of_a_junction_have_no_partner(tmp_path):
    result = flows(tmp_path, *CASES["epsilon"])
    assert len(result) == 3
    for *quarks, gluon in result:
        # a and b come in as antitriplets. The gluon takes up one line, and passes on another.
        tags = [quarks[0][1], quarks[1][1], quarks[2][0]]
        assert (quarks[0][0], quarks[1][0], quarks[2][1]) == (0, 0, 0)
        assert gluon[1] in tags and sorted([*tags, gluon[0]]) == [501, 502, 503, 504]


def test_two_junctions_have_no_flows(tmp_path):
    source = Process(tmp_path, *CASES["two epsilons"]).source
    assert "2 colour junctions" in refusal("emit", source, "--with", "flows", "-o", tmp_path)
