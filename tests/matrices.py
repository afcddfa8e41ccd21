"""Explicit Dirac matrices in the chiral basis, and the paper's spinors built from them."""

import cmath
import math

METRIC = (1, -1, -1, -1)
PAULI = ([[1, 0], [0, 1]], [[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]])


def product(*matrices):
    result = matrices[0]
    for other in matrices[1:]:
        result = [[sum(a * b for a, b in zip(row, column)) for column in zip(*other)]
                  for row in result]
    return result


def combined(*terms):
    """The sum of (number, matrix) pairs."""
    rows, columns = len(terms[0][1]), len(terms[0][1][0])
    return [[sum(c * m[i][j] for c, m in terms) for j in range(columns)] for i in range(rows)]


GAMMA = [[[0, 0, *row] for row in sigma] + [[sign * x for x in row] + [0, 0] for row in sigma]
         for sigma, sign in zip(PAULI, METRIC)]
ONE = product(GAMMA[0], GAMMA[0])
GAMMA5 = combined((1j, product(*GAMMA)))


def dot(a, b):
    return sum(g * x * y for g, x, y in zip(METRIC, a, b))


def slash(p, mass=0):
    return combined((mass, ONE), *((g * x, gamma) for g, x, gamma in zip(METRIC, p, GAMMA)))


def chiral(right, left):
    return combined(((right + left) / 2, ONE), ((right - left) / 2, GAMMA5))


def bar(column):
    return product([[complex(x).conjugate() for x, in column]], GAMMA[0])


def basic_spinors(k0, k1):
    """w(k0, lambda) by lambda: w(-) wbar(-) is the left-handed part of k0-slash."""
    square = product(chiral(0, 1), slash(k0), GAMMA[0])
    j = max(range(4), key=lambda i: abs(square[i][i]))
    left = [[row[j] / cmath.sqrt(square[j][j])] for row in square]
    return {-1: left, 1: product(slash(k1), left)}


def tau(middle, p1, p2, k0, k1):
    """((A, C), (B, D)) for a Dirac matrix between two spinors, read off the masses' powers."""
    w = basic_spinors(k0, k1)
    rows = [product(bar(w[-spin]), factor) for factor in (slash(p1), ONE) for spin in (1, -1)]
    columns = [product(factor, w[-spin]) for factor in (slash(p2), ONE) for spin in (1, -1)]
    return [[product(row, middle, column)[0][0] / 2 for column in columns] for row in rows]


def angles(p):
    return math.atan2(math.hypot(p[1], p[2]), p[3]), math.atan2(p[2], p[1])


def helicity_spinor(p, spin):
    """A massless spinor with the phases of Hagiwara and Zeppenfeld."""
    theta, phi = angles(p)
    c, s = math.cos(theta / 2), math.sin(theta / 2)
    parts = [0, 0, c, s * cmath.exp(1j * phi)] if spin > 0 else [-s * cmath.exp(-1j * phi), c, 0, 0]
    return [[math.sqrt(2 * p[0]) * x] for x in parts]


def linear_polarisation(p, label, mass=0):
    """Along theta for -1, along phi for 1, and longitudinal for 0."""
    theta, phi = angles(p)
    if label == 0:
        size = math.hypot(*p[1:])
        return [size / mass, *(p[0] / mass * x / size for x in p[1:])]
    if label == 1:
        return [0, -math.sin(phi), math.cos(phi), 0]
    return [0, math.cos(theta) * math.cos(phi), math.cos(theta) * math.sin(phi), -math.sin(theta)]


def polarisation(p, helicity, mass=0):
    """Of an incoming vector; an outgoing one takes the conjugate."""
    if helicity == 0:
        return linear_polarisation(p, 0, mass)
    pairs = zip(linear_polarisation(p, -1), linear_polarisation(p, 1))
    return [(-helicity * a - 1j * b) / math.sqrt(2) for a, b in pairs]
