"""Gluons alone, against the formula of Parke and Taylor with the full sum over colours."""

import itertools
import math

import pytest
from matrices import dot
from scripted import PRINT_AMPLITUDES, by_labels, script_rows
from support import LANGUAGES, digits, evaluate, helicities, sample

ALPHAS = 0.2


def bracket(p, q):
    """<p q>. That of an incoming leg differs by a phase, which all orderings have in common."""
    ratio = math.sqrt((q[0] + q[1]) / (p[0] + p[1]))
    return complex(p[2], p[3]) * ratio - complex(q[2], q[3]) / ratio


def loops(following, preceding):
    """The closed lines of a trace times another's conjugate. The U(1) gluon decouples."""
    count, left = 0, set(following)
    while left:
        count += 1
        leg = left.pop()
        while (leg := preceding[following[leg]]) in left:
            left.remove(leg)
    return count


def summed_denominators(point):
    traces = []
    for rest in itertools.permutations(range(1, len(point))):
        pairs = list(zip((0, *rest), (*rest, 0)))
        traces.append((1 / math.prod(bracket(point[i], point[j]) for i, j in pairs),
                       dict(pairs), {j: i for i, j in pairs}))
    return math.fsum((a * b.conjugate()).real * 3**loops(following, preceding)
                     for a, following, _ in traces for b, _, preceding in traces)


def parke_taylor(point):
    """The shares of |M|^2 in which just two gluons, taken as outgoing, differ from the rest."""
    count = len(point)
    common = (4 * math.pi * ALPHAS)**(count - 2) * summed_denominators(point)
    common /= 16**2 * math.factorial(count - 2)
    return {tuple(sign * (-1 if leg in pair else 1) * (-1 if leg < 2 else 1)
                  for leg in range(count)): common * (2 * dot(*(point[leg] for leg in pair)))**4
            for pair in itertools.combinations(range(count), 2) for sign in (1, -1)}


@pytest.mark.parametrize("count", [4, 5, 6, pytest.param(7, marks=pytest.mark.slow)])
def test_helicities_follow_parke_and_taylor(count):
    process, options = "g g >" + " g" * (count - 2), ["--set", f"alphas={ALPHAS}"]
    points = sample(process, 300, 1, "--quick", seed=count)
    expected = parke_taylor(points[0])
    (shares,) = helicities(process, points, "--quick", *options)
    assert min(digits(shares[labels], value) for labels, value in expected.items()) > 11
    assert len(shares) == 2**count - 2 * (count + 1)
    if count <= 5:
        assert digits(evaluate(process, points, *options)[0], sum(expected.values())) > 12


PRINT_SHARES = {
    "c": """double shares[amp_share_count];
    amp_shares(&par, p, shares);
    for (int h = 0; h < amp_share_count; h++) {
        for (int i = 0; i < 5; i++) printf("%d ", amp_share_helicities[h][i]);
        printf("%.17g\\n", shares[h]);
    }""",
    "fortran": """double precision :: shares(amp_share_count)
    integer :: h
    call amp_shares(par, p, shares)
    print '(5(i0, 1x), g0)', (amp_share_helicities(:, h), shares(h), h = 1, amp_share_count)""",
}


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_looped_kernels_tables_hold_only_what_does_not_cancel(tmp_path, language):
    process, options = "g g > g g g", ["--set", f"alphas={ALPHAS}", "--loops", "--quick"]
    (point,) = sample(process, 300, 1, "--quick")
    expected = parke_taylor(point)
    table = script_rows(tmp_path, process, language, point, PRINT_SHARES[language], *options,
                        "--with", "helicities")
    assert len(table) == 20
    assert {tuple(row[:5]): row[5] for row in table} == pytest.approx(expected, rel=1e-11, abs=0)

    # Each colour structure has the same numerator, so the squares' sum is as the share.
    table = script_rows(tmp_path, process, language, point, PRINT_AMPLITUDES[language], *options,
                        "--with", "amplitudes")
    ratios = [sum(abs(a)**2 for a in row) / expected[labels]
              for labels, row in by_labels(table, 5).items()]
    assert ratios == pytest.approx([ratios[0]] * 20, rel=1e-11, abs=0)
