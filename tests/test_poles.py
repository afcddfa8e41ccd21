"""Each kind of propagator, swept towards its pole, against Dirac matrices at 31 digits.

The points are made in 60 digits and then rounded. The beams lie on the z axis, and so does whatever
is collinear, so that the rounded momenta still hold the small invariants.
"""

import decimal
from decimal import Decimal

import pytest
from oracle import assert_digits, dirac_values
from support import digits, evaluate, helicities

decimal.getcontext().prec = 60
ELECTRON, TAU, BOTTOM, Z = map(Decimal, ["0.000511", "1.777", "4.7", "91.188"])
SMALL = [Decimal(10)**-power for power in range(1, 9)]


def leg(mass, *momentum):
    momentum = [Decimal(x) for x in momentum]
    return [(Decimal(mass)**2 + sum(x * x for x in momentum)).sqrt(), *momentum]


def total(legs):
    return [sum(parts) for parts in zip(*legs)]


def completed(incoming, chosen, masses, across):
    """Two more legs that conserve momentum. The last has this x and y, and the smaller z."""
    rest = total([*incoming, *([-x for x in p] for p in chosen)])
    plus, minus = rest[0] + rest[3], rest[0] - rest[3]
    other = masses[0]**2 + (rest[1] - across[0])**2 + (rest[2] - across[1])**2
    own = masses[1]**2 + across[0]**2 + across[1]**2
    middle = plus * minus + own - other
    backward = (middle + (middle**2 - 4 * own * plus * minus).sqrt()) / (2 * plus)
    last = leg(masses[1], *across, (own / backward - backward) / 2)
    return [*incoming, *chosen, [a - b for a, b in zip(rest, last)], last]


def colliding(energy, first=0, second=0):
    return [leg(first, 0, 0, energy), leg(second, 0, 0, -Decimal(energy))]


def on_target(momentum, mass=0):
    return [leg(mass, 0, 0, momentum), leg(TAU, 0, 0, 0)]


def elastic(beams, mass):
    return lambda x: completed(beams, [], [mass, TAU], [x / 2000, x / 3000])


def along_x(sweep):
    return lambda x: [[p[0], p[3], p[1], p[2]] for p in sweep(x)]


def triple(x):
    """Three legs close to -z, recoiling against a fourth."""
    chosen = [leg(0, 7 * x, -3 * x, -20), leg(0, -2 * x, 9 * x, -35)]
    return completed(colliding(100), chosen, [0, 0], [4 * x, x])


def two_soft(x):
    chosen = [leg(0, x, -2 * x, x), leg(0, 3 * x, x, -x)]
    return completed(colliding(20), chosen, [BOTTOM, BOTTOM], [Decimal(9), Decimal(5)])


def two_jets_each_way(beams, mass):
    """The line in the middle has three legs on either side."""
    def sweep(x):
        chosen = [leg(0, 3 * x, x, 30), leg(0, -x, 2 * x, -25)]
        return completed(beams, chosen, [0, mass], [-4 * x, 5 * x])
    return sweep


def radiative_decay(x):
    chosen = [leg(0, x, x / 2, -x / 3), leg(0, "0.3", "0.1", "0.2")]
    return completed([leg(TAU, 0, 0, 0)], chosen, [0, 0], [Decimal("-0.2"), Decimal("0.2")])


def forward_pair(x):
    """The smallest |t| falls as M^4 / s."""
    return completed(colliding(100 / x.sqrt()), [], [Z, Z], [x, x])


def pair_on_target(x):
    photon, target = on_target(1)
    chosen = [leg(ELECTRON, "0.0004", "0.0005", "0.6")]
    return completed([photon, target], chosen, [ELECTRON, TAU], [x / 100, x / 70])


def collinear_decay(x):
    return completed([leg(Z, 0, 0, 0)], [leg(0, x, 2 * x, -15)], [0, 0], [-3 * x, x])


MASSIVE_E = ["--massive", "e"]
SWEEPS = {
    "photon, target at rest": ("e- ta- > e- ta-", [], elastic(on_target("0.001"), 0)),
    "photon, beam along x": ("e- ta- > e- ta-", [], along_x(elastic(on_target("0.001"), 0))),
    "photon, both massive": ("e- ta- > e- ta-", MASSIVE_E,
                             elastic(on_target(2, ELECTRON), ELECTRON)),
    "photon, colliding": ("e- ta- > e- ta-", [], elastic(colliding(500, 0, TAU), 0)),
    "quark, forward pair of Z": ("u u~ > z z", [], forward_pair),
    "quark, collinear in a decay": ("z > u u~ g", [], collinear_decay),
    "quark and gluon, three collinear": ("e+ e- > g g u u~", [], triple),
    "massive quark, two soft": ("e+ e- > g g b b~", [], two_soft),
    "photon, three legs each side": ("e- mu- > a a e- mu- / z", [],
                                     two_jets_each_way(colliding(100), 0)),
    "the same, one beam massive": ("e- ta- > a a e- ta- / z h", [],
                                   two_jets_each_way(colliding(100, 0, TAU), TAU)),
    "lepton, soft in its own decay": ("ta- > a vt e- ve~", ["--massive", "ta"], radiative_decay),
    "electron and photon, pair on a target": ("a ta- > e+ e- ta- / z h", MASSIVE_E,
                                              pair_on_target),
}


def swapped(process, points):
    """The beams change places, and the outgoing legs stand in the opposite order."""
    names, bar, excluded = process.partition(" /")
    incoming, outgoing = (side.split()[::-1] for side in names.split(">"))
    count = len(incoming)
    return (" ".join([*incoming, ">", *outgoing]) + bar + excluded,
            [point[:count][::-1] + point[count:][::-1] for point in points])


@pytest.mark.parametrize("name", SWEEPS)
def test_towards_a_pole(name):
    process, options, sweep = SWEEPS[name]
    # The two diagrams of the pair cancel ever more as the transfer falls.
    small = SMALL[:5] if sweep is pair_on_target else SMALL
    points = [sweep(x) for x in small]
    truth = dirac_values(process, points, *options)
    for line, legs in (process, points), swapped(process, points):
        values = evaluate(line, legs, "--quick", *options)
        assert_digits(map(digits, values, truth), small, 11, line)
        sums = [sum(shares.values()) for shares in helicities(line, legs, "--quick", *options)]
        assert_digits(map(digits, sums, truth), small, 11, f"the helicities of {line}")


HEAVY_EXCHANGE = """
param mt = 1.777
param mx = 1e-7
coupling y = scalar 1
coupling v = 1
propagator boson = {} mass mx
in a fermion
in t fermion mass mt
out a2 fermion
out t2 fermion mass mt
amplitude = line a2 {vertex}(boson(line t2 {vertex}(*) t)) a
"""


@pytest.mark.parametrize("kind, vertex", [("scalar", "y"), ("vector", "v")])
def test_a_light_boson_on_a_heavy_target(tmp_path, kind, vertex):
    source = tmp_path / "exchange.tau"
    source.write_text(HEAVY_EXCHANGE.format(kind, vertex=vertex))
    points = [elastic(on_target("0.001"), 0)(x) for x in SMALL]
    assert_digits(map(digits, evaluate(source, points), dirac_values(source, points)), SMALL, 11,
                  kind)


def two_soft_gluons(x):
    chosen = [leg(0, x, -2 * x, x), leg(0, 3 * x, x, -x)]
    return completed(colliding(20), chosen, [0, 0], [Decimal(9), Decimal(5)])


def forward_jets(x):
    """All but the first leg leave along -z, so that the line to the first beam has no p.k0."""
    chosen = [leg(0, 3 * x, x, -30), leg(0, -x, 2 * x, -25)]
    point = completed(colliding(100), chosen, [0, 0], [-4 * x, 5 * x])
    return [*point[:2], point[4], *point[2:4], point[5]]


def mirrored(point):
    """The beams change places, and stay on their sides."""
    return [[e, x, -y, -z] for e, x, y, z in [point[1], point[0], *point[2:]]]


@pytest.mark.parametrize("options", [[], ["--quick"]], ids=["gauge of k0", "quick"])
@pytest.mark.parametrize("process",
                         ["u d > u g g d QED=0", "g g > g g u u~", "u g > u d d~ g QED=0"])
def test_jets_along_the_beams(process, options):
    """In the gauge of k0, the gluons' lines divide by p.k0, which vanishes along the second."""
    sweeps = two_jets_each_way(colliding(100), 0), two_soft_gluons, forward_jets
    labels = [(sweep.__name__, x) for sweep in sweeps for x in SMALL[1::3]] * 2
    points = [sweep(x) for sweep in sweeps for x in SMALL[1::3]]
    points += map(mirrored, points[:])
    assert_digits(map(digits, evaluate(process, points, *options), dirac_values(process, points)),
                  labels, 13, process)
