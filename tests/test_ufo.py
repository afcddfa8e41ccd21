"""Reading UFO models: Python, formulae, structures, names, restrictions, archives and refusals."""

import cmath
import gzip
import io
import math
import re
import tarfile

import pytest
from support import refusal, rows, taugen
from toy_ufo import HEADINGS, Toy

DECAY = "x > y z"


@pytest.fixture
def toy(tmp_path):
    """A scalar x of mass 10, and massless ones y and z."""
    model = Toy(tmp_path / "toy")
    model.particle("x", 101, mass=10)
    model.particle("y", 102)
    model.particle("z", 103)
    return model


def me2(arguments, *options, energy=None):
    more = ["--energy", energy] if energy else []
    return rows(taugen("eval", *arguments, *options, *more, "--count", 1).stdout)[0][0]


def close(expected):
    return pytest.approx(expected, rel=1e-12)


# Python

def test_python_as_people_write_it(toy):
    toy.files["couplings"] = '''"""A docstring, with 'quotes' and a "# sign".
"""
from __future__ import absolute_import, division
from .object_library import (all_couplings,
                             Coupling,)
import object_library as library; import sys
from . import settings
print "Python 2", sys.version
try:
    import form_factors as ForFac
except ImportError, error:
    for line in (1,
2):
        pass
def helper(x):
\treturn [y @ `y` for y in x]

half = r'0.5' \\
    "*"  # a comment
if not settings.large and settings.size == 2/4:
    if False: G = 1
    elif settings.size > 1:
        G = None
    else:
        G = H = library.Coupling('G', half + u"""8""", {'QED': 1})
else:
    G = Coupling(name='G', value='100', order={'QED': 1})
H = Coupling(name='G', value='100', order={'QED': 1},)
H.value = '3j'
H.counterterm = {(1, 0): missing.value}
'''
    toy.add("settings", "large = False\nsize = .5")
    toy.add("lorentz", "S = Lorentz('S', [1] + [1, 1], '1')")
    toy.add("vertices", "Vertex('V', (P.x, P.y, P.z), ['1'], [L.S],\n"
            "{(0, 0): C.G, (0, 0): [C.G, C.H]})")
    assert me2(toy.arguments(DECAY)) == close(25)


def test_no_code_is_run(toy, tmp_path):
    toy.vertex("x y z")
    for file in ("__init__", "object_library", "function_library", "decays", "CT_couplings"):
        toy.add(file, f"open({str(tmp_path / 'ran')!r}, 'w')")
    assert me2(toy.arguments(DECAY)) == close(1)
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize("file, text, column, message", [
    ("couplings", "G = Coupling(name='G' value='1')", 23, "a name"),
    ("couplings", "G = Coupling(name='G', order={'QED': 1}", 13, "this bracket is never closed"),
    ("couplings", "G = 'open", 5, "this string is never closed"),
    ("couplings", "G = 1 $ 2", 7, "stray character '$'"),
    ("couplings", "G = 1e999", 5, "out of range"),
    ("couplings", "  G = 1", 3, "an indented line"),
    ("couplings", "G = " + "(" * 101 + "1" + ")" * 101, 105, "nested more than 100 deep"),
    ("couplings", "G = " + "-" * 101 + "1", 106, "nested more than 100 deep"),
    ("vertices", "for i in range(3): pass", 1, "would have to be run"),
    ("vertices", "all_vertices.pop()", 14, "would have to be run"),
    ("vertices", "V.lorentz += [1]", 3, "would have to be run"),
    ("vertices", "all_vertices[0] = 1", 1, "can be assigned"),
    ("vertices", "if os.environ: V = 1", 4, "'os' is not defined"),
    ("vertices", "V = Vertex('V', [P.x, P.y, P.w])", 30, "particles.py does not define 'w'"),
    ("vertices", "V = Vertex('V', [P.x, P.y, C.GC_2])", 30, "expected a Particle"),
    ("vertices", "V = Vertex('V', [P.x, P.y, P.z])", 5, "this Vertex has no 'couplings'"),
    ("vertices", "V = Vertex('V', [P.x, P.y, P.z], ['1'], [], {(0, 2): C.GC_2})", 50, "no item 2"),
    ("parameters", "A = Parameter('Mx', 'internal', 'real', '1')", 5, "already a parameter 'Mx'"),
    ("parameters", "A = Parameter('A', 'external', 'real', 'ZERO + 1j', '', 'B', [1])", 40,
     "not a real number"),
    ("particles", "w = Particle(102, 'w', 'w', 1, 1, 'ZERO', 'ZERO', '', '', 0)", 5,
     "w has the pdg_code of y"),
])
def test_a_mistake_in_a_file_is_shown_at_its_place(toy, file, text, column, message):
    toy.vertex("x y z")
    place = toy.add(file, text)
    first = refusal("eval", *toy.arguments(DECAY)).splitlines()[0]
    assert first.startswith(f"{toy.folder}/{place}:{column}: error: ") and message in first


def test_a_missing_file(toy):
    del toy.files["lorentz"]
    assert "it has no lorentz.py" in refusal("eval", *toy.arguments(DECAY))


@pytest.mark.parametrize("first", ["'xx'", "[1]"])
def test_sums_that_double_are_cut_off(toy, first):
    toy.add("couplings", f"a = {first}" + "\na = a + a" * 60)
    assert "exceed 64 MiB" in refusal("eval", *toy.arguments(DECAY))


# Formulae

A, B, C = 0.3, -1.7, 0.4 - 0.9j


@pytest.mark.parametrize("text, expected", [
    ("-a**2/b/2*3 - (a - b)*2/3", -A ** 2 / B / 2 * 3 - (A - B) * 2 / 3),
    ("a**-2 + 2**a**2 + b**3. + a**b", A ** -2 + 2 ** A ** 2 + B ** 3 + A ** B),
    ("-(complex(0,1)*a - b)/(complex(0,-2)*c)**3", -(1j * A - B) / (-2j * C) ** 3),
    ("a/(b/a)/(a*b) - -1/(1j*a + 2j*b)", A / (B / A) / (A * B) + 1 / (1j * A + 2j * B)),
    ("complexconjugate(1j*c*a) + (2j*a).conjugate()", (1j * C * A).conjugate() - 2j * A),
    ("re(1j*c) + 2*im(-c) + 3*(c/1j).real + 5j*(1j*a).imag + abs(-1j*c)",
     (1j * C).real + 2 * (-C).imag + 3 * (C / 1j).real + 5j * A + abs(C)),
    ("cmath.sqrt(b) + cmath.log(b) + b**0.25", cmath.sqrt(B) + cmath.log(B) + B ** 0.25),
    ("cmath.sqrt(c)*cmath.exp(-1j*a)*cmath.pi", cmath.sqrt(C) * cmath.exp(-1j * A) * math.pi),
    ("sec(a) + csc(b)*1j + cot(c)", 1 / math.cos(A) + 1j / math.sin(B) + 1 / cmath.tan(C)),
    ("asec(b) + 1j*acsc(b) + cmath.atan(a)", math.acos(1 / B) + 1j * math.asin(1 / B)
     + math.atan(A)),
    ("cmath.sinh(a) + cmath.cosh(c) + cmath.tanh(b)", math.sinh(A) + cmath.cosh(C) + math.tanh(B)),
    ("cmath.asinh(a) + cmath.acosh(-b)*1j + cmath.atanh(a)", math.asinh(A) + 1j * math.acosh(-B)
     + math.atanh(A)),
    ("arg(c) + 1j*math.atan2(a, b) + max(a, b)", cmath.phase(C) + 1j * math.atan2(A, B) + A),
    ("cond(ZERO, a, b) + reglog(ZERO) + 1j*reglog(a)", A + 1j * math.log(A)),
    ("(a if 1 < 2 and not 2 <= 1 else 1/ZERO) + ZERO*b", A),
    ("twice(a, twice(b, c))", 2 * A - (2 * B - C)),
    ("real_part + i + pi + left + A + exp", C.real + 1 + 2 + 3 + 4 + 5),
])
def test_formulae(toy, text, expected):
    toy.input("a", A)
    toy.input("b", B, kind="complex")
    toy.derived("c", "complex(a + 0.1, -3*a)", "complex")
    toy.derived("real_part", "c")
    for value, name in enumerate(["i", "pi", "left", "A", "exp"]):
        toy.input(name, value + 1)
    toy.add("function_library", "f = Function(name='twice', arguments=('b', 'a'), "
            "expression='2*b - a')")
    toy.vertex("x y z", text)
    toy.vertex("x y z", "0.7 + 0.2j")  # for the phase to show
    assert me2(toy.arguments(DECAY)) == close(abs(expected + 0.7 + 0.2j) ** 2)


# Structures

@pytest.fixture
def fields(toy):
    """Also massless fermions f and h, and a vector v of mass 7."""
    toy.particle("f", 111, spin=2, names=("f", "f~"))
    toy.particle("h", 112, spin=2, names=("h", "h~"))
    toy.particle("v", 113, mass=7, spin=3)
    return toy


@pytest.mark.parametrize("structure, expected", [
    ("P(-1,2)*P(-1,3)", 50),
    ("P('mu',1)*P('mu',2)", -50),
    ("P(-1,1)**2 + (P(-1,1)*P(-1,2))**2/100. + P(-1,1)**4/1e4", 126),
    ("(P(-1,2) + P(-1,3))**2*Metric(-1,-1)", 400),
    ("P(-1,2)*Metric(-1,-2)*IdentityL(-2,-3)*P(-3,3)", 50),
    ("Mass(1)**2*OverMass2(1) + Mass(2) + Mx/(1 + Mass(1))", 1 + 10 / 11),
    ("FF*2", 2 * (1 + 50 / 100)),
])
def test_scalar_structures(toy, structure, expected):
    toy.add("form_factors", "FF = FormFactor(name='FF', type='real', "
            "value='1 + P(-1,2)*P(-1,3)/Mx**2')")
    toy.add("lorentz", "import form_factors as ForFac")
    toy.vertex("x y z", structure=structure, more="formfactors=[ForFac.FF]")
    toy.vertex("x y z")
    assert me2(toy.arguments(DECAY)) == close((expected + 1) ** 2)


@pytest.mark.parametrize("structure, same", [
    ("Sigma(3,-1,2,1)*P(-1,3)",
     "0.25j*(Gamma(3,2,-1)*PSlash(-1,1,3) - P(-2,3)*Gamma(-2,2,-1)*Gamma(3,-1,1))"),
    ("Gamma(3,2,-1)*Gamma5(-1,1)", "ProjM(-1,2)*Gamma(3,-1,1) - Gamma(3,2,'s')*ProjM(1,'s')"),
    ("P(3,1)*Identity(1,2)", "P(3,1)*(ProjM(2,1) + ProjP(2,1))"),
    ("Epsilon(3,-1,-2,-3)*Gamma(-1,2,-4)*Gamma(-2,-4,-5)*Gamma(-3,-5,1)",
     "-6j*Gamma(3,2,-1)*Gamma5(-1,1)"),
])
def test_equal_structures_cancel(fields, structure, same):
    """Only the vector coupling is left, whose |M|^2 is 4 M^2 / 3."""
    fields.vertex("f_ f v", structure=structure)
    fields.vertex("f_ f v", "-1j", same)
    fields.vertex("f_ f v", structure="Gamma(3,2,1)")
    assert me2(fields.arguments("v > f f~")) == close(4 * 49 / 3)


@pytest.mark.parametrize("particles, sound, zero, process, energy", [
    ("v y z", "P(1,2)", "Epsilon(1,-1,-2,-3)*P(-1,1)*P(-2,2)*P(-3,2)", "v > y z", None),
    ("f_ f v", "Gamma(3,2,1)", "Gamma(3,2,-1)*ProjM(-1,-2)*ProjP(-2,1)", "v > f f~", None),
    ("f_ f h_ h", "ProjM(2,1)*ProjM(4,3)", "ProjM(2,1)*ProjM(4,-1)*ProjP(-1,3)", "f h > f h", 3),
    ("w y z", "P(1001,2)*P(2001,2)", "Metric(1001,2001) - Metric(2001,1001)", "w > y z", None),
])
def test_a_vertex_whose_terms_cancel(fields, particles, sound, zero, process, energy):
    fields.particle("w", 114, mass=8, spin=5)
    fields.vertex(particles, structure=sound)
    without = me2(fields.arguments(process), energy=energy)
    fields.vertex(particles, structure=zero, order={"NP": 1})
    assert without > 0 and me2(fields.arguments(process + " NP=1"), energy=energy) == close(without)


@pytest.mark.parametrize("first, second, sign", [
    ("Identity(2,1)*Identity(4,3)", "Identity(4,3)*Identity(2,1)", 1),
    ("Identity(2,1)*Identity(4,3)", "Identity(1,2)*Identity(3,4)", 1),
    ("Identity(2,1)*Identity(4,3)", "Identity(1,2)*Identity(4,3)", -1),
])
def test_a_chain_written_backwards_has_madgraphs_sign(fields, first, second, sign):
    fields.vertex("f_ f h_ h", "3j", first)
    fields.vertex("f_ f h_ h", "1j", second)
    assert me2(fields.arguments("f f~ > h h~"), energy=2) == close(16 * (3 + sign) ** 2)


def test_clashing_arrows_are_only_a_choice_of_names(fields):
    """With the names of f and f~ exchanged, the same vertices have no clash."""
    values = []
    for f, anti, process in (("f", "f_", "f h > f h"), ("f_", "f", "f~ h > f~ h")):
        fields.files["vertices"] = HEADINGS["vertices"]
        fields.vertex("f_ f y", structure="Identity(2,1)")
        fields.vertex("h_ h y", structure="Identity(2,1)")
        fields.vertex(f"{f} h v", structure="Gamma(3,2,-1)*ProjM(-1,1) + 3*Gamma(3,2,1)")
        fields.vertex(f"h_ {anti} v", structure="Gamma(3,2,-1)*ProjM(-1,1) + 3*Gamma(3,2,1)")
        values.append(me2(fields.arguments(process), energy=5))
    assert values[0] == close(values[1])


def test_one_structure_with_both_pairings_is_one_tensor(fields):
    """By Fierz's identity for commuting spinors, these two terms cancel."""
    left = "Gamma(-1,{0},-2)*ProjM(-2,1)*Gamma(-1,{1},-3)*ProjM(-3,3)"
    fields.vertex("f_ f h_ h", structure=f"{left.format(2, 4)} + {left.format(4, 2)}")
    fields.vertex("f_ f h_ h", structure="Identity(2,1)*Identity(4,3)")
    assert me2(fields.arguments("f f~ > h h~"), energy=2) == close(16)


@pytest.mark.parametrize("colours, colour, summed", [
    ((8, 8, 8), "Tr(1,2,3)", 7 / 3),
    ((8, 8, 8), "-2*f(1,'a1','a2')*f('a1',2,'a3')*f('a2','a3',3)/3", 24),
    ((8, 3, -3), "T(-1,1,-1,2,3)", 4 / 36),
    ((1, 3, -3), "T(2,3)", 3),
])
def test_colour_strings(tmp_path, colours, colour, summed):
    toy = Toy(tmp_path / "toy")
    for variable, pdg, rep in zip("xyz", (101, 102, 103), colours):
        toy.particle(variable, pdg, mass=10 * (variable == "x"), colour=rep,
                     names=(variable, variable + "~" * (abs(rep) == 3)))
    toy.vertex("x y z", colour=colour)
    assert me2(toy.arguments(DECAY)) == close(summed / colours[0])


# Propagators

USUAL = "(P('mu', id) * P('mu', id) - Mass(id) * Mass(id) + complex(0,1) * Mass(id) * Width(id))"


def with_propagator(toy, spin, numerator, denominator, names=None):
    toy.add("particles", "import propagators as Prop")
    toy.add("propagators", f"R = Propagator('R', {numerator!r}, {denominator!r})")
    toy.particle("r", 120, mass=3, width=0.5, spin=spin, names=names, more="propagator=Prop.R")


@pytest.mark.parametrize("numerator, denominator, value", [
    ("1", USUAL, lambda s, d: 1 / d),
    ("-1j*Mass(id)*Mx", USUAL + "**2", lambda s, d: -30j / d ** 2),
    (f"2 + P(-1,id)**2/{USUAL}", "P(-1,id)**2", lambda s, d: (2 + s / d) / s),
    ("1", f"1 + 1/{USUAL}", lambda s, d: 1 / (1 + 1 / d)),
])
def test_a_scalars_own_propagator(toy, numerator, denominator, value):
    with_propagator(toy, 1, numerator, denominator)
    toy.vertex("y y r")
    toy.vertex("z z r")
    toy.vertex("y y z z", "0.1j + 0.03", order={"QED": 2})
    exchange = 1j * 1j * value(16, 16 - 9 + 1.5j) * 1j
    assert me2(toy.arguments("y y > z z"), energy=4) == close(abs(exchange + 0.1j + 0.03) ** 2 / 2)


METRIC = "(Metric({0},{1}) - P({0},id)*P({1},id)/Mass(id)**2)"
SPINS = ["vector", "fermion", "tensor"]
EXCHANGES = [
    (3, "-" + METRIC.format(1, 2),
     [("r y z", "P(1,2)"), ("y z y z", "1")], "y z > y z QED=4"),
    (2, "Gamma('mu', 1, 2) * P('mu', id) + Mass(id) * Identity(1, 2)",
     [("r_ f y", "Identity(2,1)"), ("f_ r y", "Identity(2,1)"),
      ("f_ f y y", "Identity(2,1) + PSlash(2,1,3) - PSlash(2,1,1)")], "f y > f y QED=4"),
    (5, f"({METRIC.format(1, 2)}*{METRIC.format(51, 52)} + {METRIC.format(1, 52)}*"
     f"{METRIC.format(51, 2)})/2 - {METRIC.format(1, 51)}*{METRIC.format(2, 52)}/3",
     [("r y z", "P(1001,2)*P(2001,2)"), ("y z y z", "1")], "y z > y z QED=4"),
]


@pytest.mark.parametrize("spin, numerator, vertices, process", EXCHANGES, ids=SPINS)
def test_the_usual_propagators_written_out(fields, spin, numerator, vertices, process):
    with_propagator(fields, spin, numerator, USUAL, ("r", "r~") if spin == 2 else None)
    for particles, structure in vertices:
        fields.vertex(particles, structure=structure)
    own = me2(fields.arguments(process), energy=4)
    assert "[numerator" in taugen("model", fields.folder).stdout
    fields.files["particles"] = fields.files["particles"].replace("propagator=Prop.R", "")
    assert own == close(me2(fields.arguments(process), energy=4))


@pytest.mark.parametrize("spin, numerator, vertices, process", EXCHANGES, ids=SPINS)
def test_a_propagator_that_vanishes(fields, spin, numerator, vertices, process):
    with_propagator(fields, spin, f"ZERO*({numerator})", USUAL, ("r", "r~") if spin == 2 else None)
    for particles, structure in vertices:
        fields.vertex(particles, structure=structure)
    without = me2(fields.arguments(process.replace("QED", "/ r QED")), energy=4)
    assert me2(fields.arguments(process), energy=4) == close(without)


@pytest.mark.parametrize("gauge, feynman", [("[0, 1]", False), ("[1]  # only", True)])
def test_ghosts_and_goldstone_bosons(toy, gauge, feynman):
    toy.add("__init__", f"import particles\ngauge = {gauge}\nprint 'no data'")
    toy.particle("v", 113, mass=3, spin=3)
    toy.particle("ghost", 114, spin=-1, names=("ghost", "ghost~"))
    toy.vertex("ghost ghost_ v", structure="garbage(")
    for code, flag in enumerate(["goldstone", "GoldstoneBoson", "goldstoneboson"]):
        toy.particle(f"g{code}", 115 + code, mass=3, more=f"{flag}=True")
        toy.vertex(f"g{code} y y")
        toy.vertex(f"g{code} z z")
    toy.vertex("v y y", structure="P(1,1)")
    toy.vertex("v z z", structure="P(1,1)")
    expected = -16 - 3 if feynman else -16 + 16 ** 2 / 9
    assert me2(toy.arguments("y y > z z"), energy=4) == close((expected / (16 - 9)) ** 2 / 2)


# Names and orders

def particle_names(model, *options):
    text = taugen("model", model, *options).stdout
    return " ".join(" ".join(re.findall(r"^particle (.*?) *=", text, re.M)).split())


def test_particles_get_madgraphs_names(toy):
    toy.particle("a", 13, spin=2, names=("m-", "m+"))
    toy.particle("b", -1000024, spin=2, names=("~1-", "~1+"))
    toy.particle("c", 1000006, names=("su3", "su3~"))
    toy.particle("d", 25, names=("H", "H"))
    toy.particle("e", 201, names=("~H+", "Mass"))
    assert particle_names(toy.save()) == 'x y z mu- mu+ x1+ x1- t1 t1~ h "~h+" "mass"'


def test_names_that_would_clash_stay_as_they_are(toy):
    toy.particle("a", 23, names=("Z", "Z"))
    toy.particle("b", 13, spin=2, names=("m-", "m+"))
    assert particle_names(toy.save()) == "x y z Z m- m+"


def test_an_input_that_is_spelt_like_a_tensor_or_an_index_is_left_out(fields):
    for name in ("gamma", "mu", "used"):
        fields.input(name, 2)
    fields.vertex("f_ f h_ h", "used", "Gamma(-1,2,-2)*ProjM(-2,1)*Gamma(-1,4,3)")
    text = taugen("expand", *fields.arguments("f h > f h")).stdout
    assert re.findall(r"^param (\w+)", text, re.M) == ["used"]


def test_a_command_file_may_ask_for_the_models_names(toy, tmp_path):
    toy.particle("a", 35, mass=20, names=("heavy", "heavy"))
    toy.vertex("a y z", "2j")
    toy.save()
    for option, name in (("", "h2"), ("-modelname", "heavy")):
        (tmp_path / "card.mg5").write_text(f"import model toy {option}\ngenerate {name} > y z\n")
        assert me2([tmp_path / "card.mg5"]) == close(4)


@pytest.mark.parametrize("orders, other, process, expected", [
    ("", "QCD", "y y > z z", 4),
    ("", "NP", "y y > z z", 25),
    ("CouplingOrder('QED', 99, 1)\nCouplingOrder('NP', 99, 3)", "NP", "y y > z z", 9),
    ("CouplingOrder('QED', 99, 1)\nCouplingOrder('NP', -1, 3)", "NP", "y y > z z NP=2", 25),
    ("CouplingOrder('QED', 99, 1)\nCouplingOrder('NP', 1, 0)", "NP", "y y > z z NP=2", 9),
])
def test_orders(toy, orders, other, process, expected):
    if orders:
        toy.add("coupling_orders", orders)
    toy.vertex("y y z z", "3j", order={"QED": 2})
    toy.vertex("y y z z", "2j", order={other: 2, "QED": 0})
    assert me2(toy.arguments(process), energy=1) == close(expected / 2)


# Restrictions

def card(**blocks):
    lines = [f"DECAY {code} {value}" for code, value in blocks.pop("DECAY", {}).items()]
    for block, entries in blocks.items():
        lines += [f"BLOCK {block}"] + [f" {code} {value}" for code, value in entries.items()]
    return "\n".join(lines) + "\n"


@pytest.fixture
def restricted(toy):
    """The amplitude is a + 10 b + 100 c, with each 2 by default."""
    for code, name in enumerate("abc"):
        toy.input(name, 2, "TOY", code + 1)
    toy.vertex("x y z", "1j*(a + 10*b + 100*c)")
    return toy


def restrict(toy, name, *values, prefix="restrict"):
    toy.files[f"{prefix}_{name}.dat"] = card(MASS={101: 10}, TOY=dict(enumerate(values, 1)))


def free_inputs(model):
    return " ".join(re.findall(r"^param (\w+)", taugen("model", model).stdout, re.M))


@pytest.mark.parametrize("values, free, amplitude, with_a_5", [
    ((3, 4, 5), "Mx a b c", 543, 545),
    ((3, 0, 1), "Mx a", 103, 105),
    ((3, "0.000001e-99", "9.999999e-1"), "Mx a b c", 103, 105),
    ((3, 3, -3), "Mx a", -267, -445),
    ((10, 4, 4), "Mx a b", 450, 445),
])
def test_restrictions(restricted, values, free, amplitude, with_a_5):
    restrict(restricted, "r", *values)
    arguments = restricted.arguments(DECAY, "-r")
    assert free_inputs(arguments[1]) == free
    assert me2(arguments) == close(amplitude ** 2)
    assert me2(arguments, "--set", "a=5") == close(with_a_5 ** 2)


def test_the_default_restriction_and_none(restricted):
    restrict(restricted, "default", 3, 0, 0)
    assert me2(restricted.arguments(DECAY)) == close(9)
    assert me2(restricted.arguments(DECAY, "-full")) == close(222 ** 2)
    assert "it has default, and full" in refusal("eval", *restricted.arguments(DECAY, "-other"))


def test_a_card_beside_a_restriction_gives_the_defaults(restricted):
    restrict(restricted, "r", 3, 3, 0)
    restrict(restricted, "r", 0.5, 7, 7, prefix="param")
    assert me2(restricted.arguments(DECAY, "-r")) == close(5.5 ** 2)


@pytest.mark.parametrize("entry", [2, 3])
def test_a_card_cannot_change_what_is_frozen(restricted, tmp_path, entry):
    restrict(restricted, "r", 3, 0, 1)
    (tmp_path / "card.dat").write_text(card(TOY={entry: 0.5}))
    arguments = [*restricted.arguments(DECAY, "-r"), "--card", tmp_path / "card.dat"]
    assert f"TOY {entry}" in refusal("eval", *arguments)


@pytest.mark.parametrize("other, kept", [("1e-9", False), ("1e-11", True)])
def test_tiny_couplings_are_dropped_unless_small_ones_are_meant(restricted, other, kept):
    restrict(restricted, "r", 3, 4, 5)
    restricted.vertex("x y y", "1e-15*a")
    restricted.vertex("x z z", other)
    done = taugen("eval", *restricted.arguments("x > y y", "-r"), "--count", 1, status=1 - kept)
    assert rows(done.stdout)[0][0] == close(9e-30 / 2) if kept else "no diagram" in done.stderr


def test_masses_and_widths_under_a_restriction(toy):
    for variable, pdg in zip("abcd", range(111, 115)):
        toy.particle(variable, pdg, mass=5, width=0.25)
    toy.files["restrict_default.dat"] = card(MASS={101: 10, 111: 0, 112: 1, 113: 10, 114: 3},
                                             DECAY={111: 0, 112: 1, 113: 1, 114: "Auto"})
    done = taugen("model", toy.save())
    assert free_inputs(toy.folder) == "Mx Mb Wb Wc Md Wd"
    assert re.search(r"^particle a += scalar pdg 111$", done.stdout, re.M)
    assert "Auto" in done.stderr and "Wd = 0.25" in done.stderr


@pytest.mark.parametrize("values, message", [
    ((3, 4), "restrict_r.dat: error: there is no entry TOY 3, for the input c"),
    ((3, 4, "x"), "restrict_r.dat:6: error: TOY 3 is not a finite number"),
])
def test_a_faulty_restriction(restricted, values, message):
    restrict(restricted, "r", *values)
    assert message in refusal("eval", *restricted.arguments(DECAY, "-r"))


def test_a_fermion_that_is_made_massless_loses_its_yukawa_coupling(toy):
    toy.particle("b", 5, mass=2, spin=2, names=("b", "b~"))
    toy.input("ymb", 3, "YUKAWA", 5)
    toy.vertex("b_ b x", "1j*(ymb + 1)", "Identity(2,1)")
    assert me2(toy.arguments("x > b b~")) == close(16 * 2 * (100 - 16))
    assert me2(toy.arguments("x > b b~"), "--massless", "b") == close(2 * 100)


def test_negative_masses_and_widths_of_bosons_count_by_their_size(toy):
    toy.particle("r", 120, mass=-3, width=-0.5)
    toy.vertex("y y r")
    toy.vertex("z z r")
    assert me2(toy.arguments("y y > z z"), energy=4) == close(0.5 / (7 ** 2 + 1.5 ** 2))


def test_an_entry_with_three_indices(toy, tmp_path):
    toy.input("a", 2, "RVLAMUDD", 1, 1, 2)
    toy.vertex("x y z", "a")
    (tmp_path / "card.dat").write_text(card(RVLAMUDD={"1 1 1": 5, "1 1 2": 3}))
    assert me2(toy.arguments(DECAY), "--card", tmp_path / "card.dat") == close(9)


# What is refused only where a process needs it

@pytest.mark.parametrize("vertex, culprit, message", [
    ({"value": "1 +"}, 0, "at character 4"),
    ({"value": "missing"}, 0, "'missing' is not a parameter"),
    ({"value": "loop(Mx)"}, 0, "no function 'loop' of 1 argument"),
    ({"value": "again(1)"}, 0, "more than 20 deep"),
    ({"value": "1 if Mx > 2 else 3"}, 0, "depends on a free input"),
    ({"value": "1/ZERO"}, 0, "divides by zero"),
    ({"structure": "external"}, 1, "written in Fortran"),
    ({"structure": "P(mu$1,1)"}, 1, "stray character '$'"),
    ({"structure": "FF(P(-1,1)**2)"}, 1, "a form factor"),
    ({"structure": "1/P(-1,1)**2"}, 1, "divides by momenta"),
    ({"structure": "P(-1,1)"}, 1, "stands only once"),
    ({"structure": "P(1,2)"}, 1, "no leg has the Lorentz index 1"),
    ({"structure": "P(-1,4)**2"}, 1, "there is no leg 4"),
    ({"structure": "Identity(1,2)"}, 1, "joins no two fermions"),
    ({"structure": "(P(-1,1) + P(-1,2) + P(-1,3))**16"}, 1, "more than 20000 terms"),
    ({"colour": "T(1,2,3)"}, 2, "leg 1, of colour 1, cannot stand"),
    ({"colour": "f(-1,-2)"}, 2, "f cannot have 2 indices"),
])
def test_a_vertex_that_cannot_be_translated(toy, vertex, culprit, message):
    toy.add("function_library", "f = Function('again', 'z', 'again(z)')")
    toy.vertex("x y z", "2j")
    toy.vertex("x y y", order={"NP": 1})
    place = toy.vertex("x y y", **vertex)[culprit]
    done = taugen("eval", *toy.arguments(DECAY), "--count", 1)
    assert rows(done.stdout)[0][0] == close(4) and done.stderr == ""
    assert me2(toy.arguments("x > y y QED=0")) == close(0.5)
    shown = refusal("eval", *toy.arguments("x > y y"))
    assert f"{place}: " in shown and message in shown


def test_a_parameter_that_cannot_be_translated(toy):
    place = toy.derived("a", "integral(Mx)")
    toy.derived("b", "2*a")
    toy.vertex("x y z", "2j")
    toy.vertex("x y y", "b")
    assert me2(toy.arguments(DECAY)) == close(4)
    assert f"{place}: no function 'integral'" in refusal("eval", *toy.arguments("x > y y"))


@pytest.mark.parametrize("process", ["x > f psi", "f y > f y"])
def test_spin_three_halves(fields, process):
    place = fields.particle("psi", 1000039, mass=1, spin=4)
    fields.vertex("x y z", "2j")
    for particles in ("psi f x", "f_ psi x", "psi f y", "f_ psi y"):
        fields.vertex(particles, structure="P(1,3)*Identity(2,1)")
    assert me2(fields.arguments(DECAY)) == close(4)
    assert f"{place}: psi has spin 3/2" in refusal("expand", *fields.arguments(process))


def test_a_vertex_of_nine_particles_is_named(toy):
    toy.vertex("x y z")
    place = toy.vertex("y " * 9)[2]
    shown = taugen("expand", *toy.arguments(DECAY)).stderr
    assert place in shown and "3 to 8 particles" in shown


# Archives

def archive_bytes(files, form=tarfile.GNU_FORMAT, links=()):
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w", format=form) as archive:
        for name, text in files.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(text)
            archive.addfile(entry, io.BytesIO(text.encode()))
        for name, target in links:
            entry = tarfile.TarInfo(name)
            entry.type, entry.linkname = tarfile.SYMTYPE, target
            archive.addfile(entry)
    return packed.getvalue()


def files_under(toy, folder):
    return {folder + path.name: path.read_text() for path in toy.save().iterdir()}


@pytest.mark.parametrize("name, folder, form", [
    ("m.tar.gz", "toy/", tarfile.GNU_FORMAT),
    ("m.tgz", "./", tarfile.USTAR_FORMAT),
    ("m.tar", "a/" * 60, tarfile.USTAR_FORMAT),
    ("m.tar.gz", "long" * 40 + "/", tarfile.GNU_FORMAT),
    ("m.tar.gz", "long" * 40 + "/", tarfile.PAX_FORMAT),
])
def test_archives(restricted, tmp_path, name, folder, form):
    restrict(restricted, "r", 3, 0, 0)
    files = files_under(restricted, folder) | {folder + "old/particles.py": "(", "README": "text"}
    packed = archive_bytes(files, form, [(folder + "restrict_default.dat", "restrict_r.dat")])
    (tmp_path / name).write_bytes(packed if name.endswith("tar") else gzip.compress(packed))
    for model, expected in ((name, 9), ("m-r", 9), (name + "-full", 222 ** 2)):
        assert me2(["--model", tmp_path / model, "-p", DECAY]) == close(expected)
    assert sorted(path.name for path in tmp_path.iterdir()) == [name, "toy"]


@pytest.mark.parametrize("spoil, message", [
    (lambda files: b"plain text" * 100, "it is not a tar archive"),
    (lambda files: gzip.compress(archive_bytes(files))[:-9], "it is cut short"),
    (lambda files: archive_bytes(files)[:1500], "it is cut short"),
    (lambda files: gzip.compress(archive_bytes(files))[:-8] + bytes(8), "data are damaged"),
    (lambda files: archive_bytes(files).replace(b"toy/lorentz", b"toy/lorentZ"), "is damaged"),
    (lambda files: archive_bytes({"README": ""}), "no particles.py in it"),
    (lambda files: archive_bytes(files | {"two/particles.py": ""}), "more than one model"),
    (lambda files: archive_bytes(files, links=[("toy/a.py", "../b.py")]), "out of the model"),
    (lambda files: archive_bytes(files | {"toy/lorentz.py": "\n\n)"}), "toy/lorentz.py:3:1: error"),
])
def test_faulty_archives(toy, tmp_path, spoil, message):
    (tmp_path / "m.tar.gz").write_bytes(spoil(files_under(toy, "toy/")))
    assert message in refusal("eval", "--model", tmp_path / "m.tar.gz", "-p", DECAY)


def test_an_archive_that_would_fill_the_memory(tmp_path):
    entry = tarfile.TarInfo("particles.py")
    entry.size = 65 << 20
    (tmp_path / "m.tar").write_bytes(entry.tobuf())
    assert "larger than 64 MiB" in refusal("model", tmp_path / "m.tar")
