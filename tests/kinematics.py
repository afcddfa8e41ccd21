"""Points aimed at the places where helicity methods lose digits, which random points miss.

A point is a list of legs, and a leg is [E, px, py, pz]. Most are generic points, turned as a whole:
the physics stays well conditioned, so every digit that is lost is the program's fault.
"""

import itertools
import math

AXES = [(1, 0, 0), (-1, 0, 0), (0, 1, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1)]
ANGLES = [0, 1e-3, 1e-5, 1e-7, 1e-8, 1e-10, 1e-12]


def dot(a, b):
    return math.fsum(x * y for x, y in zip(a, b))


def cross(a, b):
    return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]


def unit(a):
    return [x / math.hypot(*a) for x in a]


def frame(direction, azimuth=0.0):
    """Three right-handed unit vectors, of which the last is along the direction."""
    third = unit(direction)
    first = unit(cross([math.cos(azimuth), 0.6, math.sin(azimuth) + 0.3], third))
    return [first, cross(third, first), third]


def tilted(axis, angle, azimuth):
    """The direction at this angle from an axis."""
    first, _, third = frame(axis, azimuth)
    return [math.cos(angle) * z + math.sin(angle) * x for x, z in zip(first, third)]


def turned(legs, start, end):
    """The legs after a rotation that takes one direction to another."""
    old, new = frame(start), frame(end, 1.0)
    return [[leg[0], *(dot([dot(leg[1:], e) for e in old], row) for row in zip(*new))]
            for leg in legs]


def aimed(legs, index, direction):
    """The legs turned so that one points this way, with no rounding noise across it."""
    result = turned(legs, legs[index][1:], direction)
    result[index][1:] = [math.hypot(*legs[index][1:]) * x for x in direction]
    return result


def near_axes(point, axes=AXES):
    """Each moving leg on and near each axis, as (label, point)."""
    for index, axis, angle in itertools.product(range(len(point)), axes, ANGLES):
        if any(point[index][1:]):
            yield (f"leg {index + 1} at {angle:g} from {axis}",
                   aimed(point, index, tilted(axis, angle, index)))


def near_beams(point):
    """Each outgoing leg nearly forward and nearly backward, while the beams stay along z."""
    for index, axis, angle in itertools.product(range(2, len(point)), AXES[4:], ANGLES):
        yield (f"leg {index + 1} at {angle:g} from the beam {axis}",
               point[:2] + aimed(point[2:], index - 2, tilted(axis, angle, index)))


def internal_poles(point, incoming, axes):
    """Each spacelike sum of legs with p.k0 zero and nearly so, where k0 = (1, axis)."""
    for size in range(1, len(point) - 1):
        for others in itertools.combinations(range(1, len(point)), size):
            chosen = (0, *others)
            p = [math.fsum(point[i][mu] * (1 if i < incoming else -1) for i in chosen)
                 for mu in range(4)]
            if abs(p[0]) >= 0.999 * math.hypot(*p[1:]):
                continue
            pole = math.acos(p[0] / math.hypot(*p[1:]))
            for axis, angle in itertools.product(axes, [0, 1e-4, 1e-8, 1e-12]):
                yield (f"legs {[i + 1 for i in chosen]} at {angle:g} from p.k0 = 0 for {axis}",
                       turned(point, p[1:], tilted(axis, pole + angle, size)))


def mass(leg):
    square = leg[0] ** 2 - dot(leg[1:], leg[1:])
    return math.sqrt(square) if square > 1e-10 * leg[0] ** 2 else 0.0


def boosted(point, velocity):
    """The point as seen by an observer whose four-velocity has these three components."""
    gamma = math.hypot(1, *velocity)
    result = []
    for leg in point:
        seen = leg[0] * gamma - dot(leg[1:], velocity)
        shift = (leg[0] + seen) / (gamma + 1)
        result.append([seen, *(x - shift * u for x, u in zip(leg[1:], velocity))])
    return result


def in_rest_frame(point, index):
    """The point as a massive leg sees it."""
    m = mass(point[index])
    result = boosted(point, [x / m for x in point[index][1:]])
    result[index] = [m, 0.0, 0.0, 0.0]
    return result


def beams_about_z(point):
    """From a point with its beams on z: those of unequal energy, and those of which only one lies
    there. Each comes with either beam along +z."""
    found = [(f"moving along z with {u}", boosted(point, (0, 0, u))) for u in (0, 0.5, -3)]
    crossing = boosted(point, (0.3, -0.4, 0))
    found += [(f"only beam {i + 1} on z", aimed(crossing, i, AXES[4])) for i in range(2)]
    for label, legs in found:
        yield label, legs
        yield f"{label}, reversed", [[e, x, -y, -z] for e, x, y, z in legs]


def at_rest(point):
    """Each massive leg at rest, exactly and but for noise in several directions."""
    for index in (i for i, leg in enumerate(point) if mass(leg) > 0.1 * leg[0]):
        for noise in [(0, 0, 0), (1e-14, 0, 0), (0, 0, -1e-14), (-3e-15, 1e-14, 2e-15),
                      (0, 1e-170, 0)]:
            resting = in_rest_frame(point, index)
            resting[index][1:] = noise
            yield f"leg {index + 1} at rest but for {noise}", resting
