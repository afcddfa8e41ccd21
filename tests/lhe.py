"""Writes Les Houches event files for the tests."""

import math

OPENING = '<LesHouchesEvents version="3.0">\n'
INIT = "<init>\n2212 2212 6500 6500 0 0 0 0 3 1\n1 0 1 1\n</init>\n"
CLOSING = "</LesHouchesEvents>\n"


def mass_of(p):
    square = p[0] ** 2 - p[1] ** 2 - p[2] ** 2 - p[3] ** 2
    return math.sqrt(square) if square > 1e-13 * p[0] ** 2 else 0.0


def total(momenta):
    return [math.fsum(column) for column in zip(*momenta)]


def along_z(point, rapidity):
    """The point, boosted."""
    c, s = math.cosh(rapidity), math.sinh(rapidity)
    return [[c * e + s * z, x, y, s * e + c * z] for e, x, y, z in point]


def event(codes, point, form="%.17g", *, incoming=2, spins=None, resonance=None, alphas=-1,
          weight=1.5, tail=""):
    """A resonance is its PDG code and the places of its products among the legs."""
    def line(code, status, mothers, p, spin):
        numbers = " ".join(form % x for x in [*p[1:], p[0], mass_of(p)])
        return f" {code} {status} {mothers} 0 0 {numbers} 0. {spin}\n"

    code, products = resonance or (0, [])
    lines = [line(codes[leg], -1 if leg < incoming else 1,
                  "0 0" if leg < incoming else "3 3" if leg in products else "1 2",
                  point[leg], spins[leg] if spins else 9) for leg in range(len(codes))]
    if resonance:
        lines.insert(2, line(code, 2, "1 2", total(point[leg] for leg in products), 9))
    head = f" {len(lines)} 7 {weight} 91.2 0.0078 {alphas}\n"
    return "<event>\n" + head + "".join(lines) + tail + "</event>\n"


def event_file(*events, header=""):
    return OPENING + header + INIT + "".join(events) + CLOSING
