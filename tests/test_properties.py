"""Random descriptions give the same values by every route, and those of the Dirac matrices."""

import itertools
import math

import pytest
from oracle import assert_digits, dirac_helicities, dirac_values, share_digits
from random_description import random_description
from random_structures import random_structures
from support import STRICT_FLAGS, Kernel, digits, evaluate, helicities, sample

# Fermion lines, boson legs and options.
SHAPES = {
    "three legs": (1, 1, {}),
    "bosons": (0, 4, {}),
    "five bosons": (0, 5, {}),
    "coloured bosons": (0, 5, {"colour": "derived"}),
    "one line": (1, 3, {}),
    "one coloured line": (1, 3, {"colour": "derived"}),
    "four insertions": (1, 4, {"ladder": True}),
    "six insertions": (1, 6, {"ladder": True}),
    "massless line": (1, 4, {"ladder": True, "chiral": True}),
    "two lines": (2, 0, {"colour": "derived"}),
    "two lines and bosons": (2, 2, {}),
    "two coloured lines": (2, 1, {"colour": "derived"}),
    "colour matrix": (2, 1, {"colour": "matrix"}),
    "three lines": (3, 0, {"colour": "derived"}),
    "plain bosons": (0, 5, {"plain": True, "colour": "derived"}),
    "plain line": (1, 3, {"plain": True, "colour": "derived"}),
    "plain massless lines": (2, 1, {"plain": True, "chiral": True}),
    "three massless lines": (3, 1, {"chiral": True}),
}
# Legs by their spins, and options.
STRUCTURES = {
    "ffv": {}, "fft": {"coloured": True}, "vvt": {}, "ffff": {"coloured": True}, "ffvs": {},
    "vvvs": {"coloured": True}, "fftv": {}, "ttvs": {}, "ffsv": {"square": True, "coloured": True},
    "ffffv": {"widest": 5}, "ffvvs": {"widest": 5, "coloured": True}, "ffffff": {"widest": 6},
    "ffssssv": {"widest": 7}, "sssssffv": {"widest": 8},
}
FORMS = [
    [],
    ["--quick", "--loops"],
    ["--quick", "--literal", "--k0", "13,3,4,12", "--k1", "0,0.8,-0.6,0"],
    ["--quick", "--k0", "1,1,0,0", "--k1", "0,0,1,0", "--spins", "k0", "--polarisations", "linear"],
]
WANTED = 11


class Case:
    def __init__(self, folder, shape, seed, count=5):
        if shape in STRUCTURES:
            text, energy = random_structures(seed, shape, **STRUCTURES[shape])
        else:
            lines, bosons, options = SHAPES[shape]
            text, energy = random_description(seed, lines, bosons, **options)
        self.source = folder / "random.tau"
        self.source.write_text(text)
        self.points = sample(self.source, energy, count, "--quick", seed=seed)
        self.labels = [f"point {i + 1} of {self.source}" for i in range(count)]
        self.shares = dirac_helicities(self.source, self.points)
        self.truth = [math.fsum(shares.values()) for shares in self.shares]

    def assert_values(self, values, what):
        assert_digits(map(digits, values, self.truth), self.labels, WANTED, what)


# With some other seeds, a traceless spin-2 leg makes the whole amplitude vanish.
@pytest.mark.parametrize("shape, seed", [
    *itertools.product(SHAPES, [1, 2]), *itertools.product(list(STRUCTURES)[:-2], [1]),
    *(pytest.param(shape, seed, marks=pytest.mark.slow) for shape in STRUCTURES
      for seed in (2, 4, 5, 8, 9)),
])
def test_eval_agrees_with_dirac_matrices(tmp_path, shape, seed):
    case = Case(tmp_path, shape, seed)
    assert min(case.truth) > 0
    for options in FORMS:
        case.assert_values(evaluate(case.source, case.points, *options), f"eval {options}")
    shares = helicities(case.source, case.points, "--quick")
    assert_digits(map(share_digits, shares, case.shares), case.labels, WANTED, "helicities")


@pytest.mark.parametrize("shape", ["bosons", "one line", "two coloured lines", "plain line"])
def test_fixed_helicities(tmp_path, shape):
    case = Case(tmp_path, shape, seed=3)
    largest = max(case.shares[0], key=case.shares[0].get)
    fixed = [f"{leg}={h}" for leg, h in enumerate(largest, 1) if h][::2]
    options = [word for setting in fixed for word in ("--helicity", setting)]
    assert options
    case.truth = dirac_values(case.source, case.points, *options)
    case.assert_values(evaluate(case.source, case.points, *options), f"eval {options}")


@pytest.mark.parametrize("process, options", [
    ("e+ e- > b b~ b b~ mu- vm~ u d~ QCD=0", []),
    ("e+ e- > e+ e- u u~ a z QCD=0", ["--beams", "0.3,-0.8", "--helicity", "8=0"]),
])
def test_large_processes(process, options):
    points = sample(process, 1000, 4, "--quick")
    shares = dirac_helicities(process, points, *options)
    values = evaluate(process, points, *options)
    kept = [digits(value, math.fsum(truth.values())) for value, truth in zip(values, shares)]
    assert_digits(kept, range(4), WANTED, "eval")
    kept = map(share_digits, helicities(process, points, "--quick", *options), shares)
    assert_digits(kept, range(4), WANTED, "helicities")


@pytest.mark.parametrize("shape, language, layout", [
    ("three legs", "c", "--straight"), ("three legs", "fortran", "--loops"),
    ("bosons", "fortran", "--straight"), ("bosons", "c", "--loops"),
    ("one coloured line", "c", "--loops"), ("one line", "fortran", "--loops"),
    ("two lines", "c", "--straight"), ("two coloured lines", "fortran", "--loops"),
    ("colour matrix", "c", "--loops"), ("plain massless lines", "fortran", "--straight"),
    ("ffff", "c", "--loops"), ("fft", "fortran", "--straight"), ("ffvs", "fortran", "--loops"),
])
def test_compiled_code_agrees_with_dirac_matrices(tmp_path, shape, language, layout):
    case = Case(tmp_path, shape, seed=4, count=11)
    kernel = Kernel(tmp_path, case.source, language, layout, flags=["-O0", *STRICT_FLAGS[language]])
    scalar, batch = kernel.values(case.points)
    case.assert_values(scalar, "scalar")
    case.assert_values(batch, "batch")
