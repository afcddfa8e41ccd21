"""The runtime library against closed formulae and one-dimensional integrals."""

import math
from math import pi

import pytest
from support import PROGRAMS, ROOT, RUNTIME, compile_program, need, rows, run


@pytest.fixture(scope="module")
def probe(tmp_path_factory):
    program = compile_program(tmp_path_factory.mktemp("probe"), "c", PROGRAMS / "space_probe.c",
                              *RUNTIME)

    def sample(count, energy, beams, masses, resonances=(), corners=0, status=0):
        words = [count, corners, energy, len(beams), len(beams + masses), *beams, *masses]
        words.append(len(resonances))
        for mass, width, legs in resonances:
            words += [mass, width, len(legs), *legs]
        done = run(program, input=" ".join(map(str, words)), status=status)
        if status:
            return done.stderr
        (flux,), *table = rows(done.stdout)
        return flux, [(r[0], [r[at:at + 4] for at in range(1, len(r), 4)]) for r in table]

    return sample


def dot(a, b):
    return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]


def assert_mean(values, truth, precision):
    """The mean is within four standard errors, and these are small enough to mean something."""
    mean = sum(values) / len(values)
    error = math.sqrt(sum((value - mean) ** 2 for value in values)) / len(values)
    assert abs(mean - truth) <= 4 * error <= 4 * precision * truth


def two_body(mass, a, b):
    return math.sqrt((mass**2 - (a + b)**2) * (mass**2 - (a - b)**2)) / (8 * pi * mass**2)


def integral(function, low, high, steps):
    """The midpoint rule, in a variable that smooths square roots at the ends."""
    angles = [pi * (step + 0.5) / steps for step in range(steps)]
    half = (high - low) / 2
    total = sum(function(low + half * (1 - math.cos(t))) * math.sin(t) for t in angles)
    return total * half * pi / steps


def volume(mass, masses):
    first, *rest = masses
    if len(rest) == 1:
        return two_body(mass, *masses)
    return integral(lambda m: m / pi * two_body(mass, first, m) * volume(m, rest),
                    sum(rest), mass - first, 30)


@pytest.mark.parametrize("n", [2, 3, 4, 6, 12])
def test_massless_points_are_flat(probe, n):
    flux, points = probe(4000, 500, [0, 0], [0] * n)
    closed = (2 * pi)**(4 - 3 * n) * (pi / 2)**(n - 1) * 500.0**(2 * n - 4)
    closed /= math.factorial(n - 1) * math.factorial(n - 2)
    assert flux == 2 * 500**2
    assert all(abs(weight / closed - 1) < 1e-9 for weight, _ in points)
    # 2E / sqrt(s) follows Beta(2, n - 2) for every leg, and no direction is preferred.
    for leg in (2, n + 1):
        for axis in (1, 2, 3):
            assert_mean([p[leg][axis]**2 for _, p in points], 250**2 * 2 / (n * (n + 1)), 0.04)


SPACES = {
    "three": (800, [0, 0], [173, 173, 125], []),
    "five": (600, [1, 100], [173, 0, 80, 5, 91], []),
    "threshold": (471.000001, [0, 0], [173, 173, 125], []),
    "peak": (500, [0, 0], [173, 0, 80, 5], [(150, 120, [4, 6])]),
    "two peaks": (190, [0, 0], [0, 1, 2, 0], [(80, 70, [3, 4]), (60, 90, [5, 6])]),
    "nested": (400, [0, 0], [5, 0, 0, 20], [(80, 200, [4, 5]), (173, 300, [3, 4, 5])]),
    "nested, outer first": (400, [0, 0], [5, 0, 0, 20], [(173, 300, [3, 4, 5]), (80, 200, [4, 5])]),
    "peak out of reach": (0, [1.777], [0, 0.1, 0], [(80.4, 2, [3, 4])]),
    "peak below threshold": (500, [0, 0], [173, 173, 0], [(91, 2.5, [3, 4])]),
}


@pytest.mark.parametrize("name", SPACES)
def test_volume(probe, name):
    energy, beams, masses, _ = SPACES[name]
    _, points = probe(10000, *SPACES[name])
    assert_mean([weight for weight, _ in points], volume(energy or beams[0], masses), 0.015)


@pytest.mark.parametrize("corners", [0, 1])
@pytest.mark.parametrize("space", [*SPACES.values(), (1e4, [0, 0], [0] * 8, []),
                                   (500, [0, 0], [0] * 4, [(125, 0.006, [3, 4])])])
def test_points_are_physical(probe, space, corners):
    energy, beams, masses, _ = space
    scale = energy or beams[0]
    for weight, p in probe(300, *space, corners=corners)[1]:
        assert 0 <= weight < math.inf
        for (e, *k), mass in zip(p, beams + masses):
            assert e == pytest.approx(math.hypot(mass, *k), rel=1e-15, abs=0)
        for side in (p[:len(beams)], p[len(beams):]):
            assert list(map(sum, zip(*side))) == pytest.approx([scale, 0, 0, 0], abs=1e-14 * scale)


def test_a_mapped_peak_is_integrated_with_little_variance(probe):
    def peak(s):
        return 1 / ((s - 91**2)**2 + (91 * 2.5)**2)

    _, points = probe(5000, 250, [0, 0], [0, 0, 125], [(91, 2.5, [3, 4])])
    truth = integral(lambda m: m / pi * two_body(250, 125, m) * peak(m**2) / (8 * pi), 0, 125, 2000)
    assert_mean([w * peak(2 * dot(p[2], p[3])) for w, p in points], truth, 0.002)


def test_muon_lifetime(probe):
    flux, points = probe(30000, 0, [2.0], [0, 0, 0])
    values = [w * 64 * dot(p[0], p[1]) * dot(p[2], p[3]) / flux for w, p in points]
    assert_mean(values, 2.0**5 / (192 * pi**3), 0.003)


def test_flux_of_massive_beams(probe):
    flux, [(_, p)] = probe(1, 300, [80, 91], [0, 0])
    assert flux == pytest.approx(4 * math.sqrt(dot(p[0], p[1])**2 - (80 * 91)**2), rel=1e-14)
    assert p[0][3] > 0


@pytest.mark.parametrize("beams, masses", [([0, 0], [173, 173]), ([200, 200], [0, 0])])
def test_below_threshold_the_weight_is_zero(probe, beams, masses):
    assert probe(1, 346, beams, masses)[1] == [(0, [[0] * 4] * 4)]


@pytest.mark.parametrize("beams, masses, resonances, cause", [
    ([], [0, 0, 0], [], "1 or 2 incoming"),
    ([0, 0], [91], [], "at least 2 outgoing"),
    ([0, 0], [0] * 31, [], "at most 32"),
    ([0, 0], [0, -1], [], "negative"),
    ([0, 0], [0] * 4, [(80, 0, [3, 4])], "positive mass and width"),
    ([0, 0], [0] * 4, [(80, 2, [3])], "at least 2 legs"),
    ([0, 0], [0] * 4, [(80, 2, [2, 3])], "not outgoing"),
    ([0, 0], [0] * 4, [(80, 2, [3, 7])], "not outgoing"),
    ([0, 0], [0] * 4, [(80, 2, [3, 3])], "twice"),
    ([0, 0], [0] * 4, [(80, 2, [3, 4, 5, 6])], "all outgoing legs"),
    ([0, 0], [0] * 4, [(80, 2, [3, 4]), (91, 2, [4, 3])], "already"),
    ([0, 0], [0] * 4, [(80, 2, [3, 4]), (80, 2, [4, 5])], "neither holds the other"),
])
def test_refused_spaces(probe, beams, masses, resonances, cause):
    assert cause in probe(1, 500, beams, masses, resonances, status=1)


@pytest.fixture
def card(tmp_path):
    (tmp_path / "card").write_text("BLOCK MASS\n 6 172.5\n")
    return tmp_path / "card"


def test_fortran_module(tmp_path, card):
    program = compile_program(tmp_path, "fortran", PROGRAMS / "runtime_user.f90", *RUNTIME)
    random, entry, (dimension, _, to_pb), _ = rows(run(program, card).stdout)
    # Philox4x32-10 of a zero counter and key, from the known answers of the Random123 library.
    known = (0x6627E8D5E169C58D, 0xBC57AC4C9B00DBD8)
    assert random == [((word >> 12) + 0.5) / 2**52 for word in known]
    assert entry == [172.5, 1]
    assert (dimension, to_pb) == (5, pytest.approx(389379372.1 / 500000))
    assert "cannot read the card" in run(program, tmp_path / "absent", status=1).stderr


def test_threads_in_cpp_agree_with_fortran(tmp_path, card):
    flags = ["-O1", "-g", "-fsanitize=thread", f"-I{ROOT / 'runtime'}"]
    run("gcc", *flags, "-c", *(ROOT / "runtime").glob("*.c"), cwd=tmp_path)
    run(need("g++"), *flags, "-Wall", "-Wextra", "-Werror", "-pedantic",
        PROGRAMS / "runtime_user.cpp", *tmp_path.glob("*.o"), "-lz", "-o", "threads", cwd=tmp_path)
    fortran = compile_program(tmp_path, "fortran", PROGRAMS / "runtime_user.f90", *RUNTIME)
    # ThreadSanitizer cannot cope with the widest address randomisation of recent kernels.
    fixed = ["setarch", "-R"] if run("setarch", "-R", "true", status=None).returncode == 0 else []
    got = rows(run(*fixed, tmp_path / "threads", card).stdout)
    assert got == [pytest.approx(row, rel=1e-12) for row in rows(run(fortran, card).stdout)]
