"""--with helicities and --with selection."""

from collections import Counter

import pytest
from references import REFERENCES
from scripted import script_rows
from support import LANGUAGES

TT = REFERENCES["gg_tt"]
POINT = next(point for point in TT.points if point.shares)
STEPS = 2000

# Random numbers in even steps from 0 to 1, and then one that is out of range.
SELECT = {
    "c": f"""int spins[4], tags[8];
    for (int i = 0; i <= {STEPS} + 1; i++) {{
        const double random[] = {{i / {STEPS}., 1 - i / {STEPS}.}};
        printf("%d", amp_select(&par, p, random, spins, tags));
        for (int k = 0; k < 12; k++) printf(" %d", k < 4 ? spins[k] : tags[k - 4]);
        puts("");
    }}""",
    "fortran": f"""integer :: spins(4), tags(2, 4), i, status
    do i = 0, {STEPS} + 1
      status = amp_select(par, p, [i / {STEPS}d0, 1 - i / {STEPS}d0], spins, tags)
      print '(*(i0, 1x))', status, spins, tags
    end do""",
}


def dot(a, b):
    return a[0] * b[0] - a[1] * b[1] - a[2] * b[2] - a[3] * b[3]


def check_selection(table, order=(0, 1, 2, 3)):
    """The caller's leg k is leg order[k] of g g > t t~."""
    assert [row[0] for row in table] == [0] * (STEPS + 1) + [1]
    places = [order.index(leg) for leg in range(4)]
    counts = Counter(tuple(row[1 + k] for k in places) for row in table[:-1])
    assert counts.keys() <= POINT.shares.keys()
    for labels, share in POINT.shares.items():
        assert counts[labels] == pytest.approx(STEPS * share / POINT.me2, abs=1.01)
    # The top takes the colour of gluon 1 or 2 in the ratio of (p2.t)^2 to (p1.t)^2.
    first, second = (dot(gluon, POINT.legs[2]) ** 2 for gluon in POINT.legs[:2])
    colours = [[row[5 + 2 * k] for k in places] for row in table[:-1]]
    assert all(top in (a, b) and top > 500 for a, b, top, _ in colours)
    assert sum(a == top for a, _, top, _ in colours) == pytest.approx(
        STEPS * second / (first + second), abs=1.01)


@pytest.mark.parametrize("language", LANGUAGES)
def test_choices_follow_the_weights(tmp_path, language):
    check_selection(script_rows(tmp_path, TT.process, language, POINT.legs, SELECT[language],
                                "--with", "selection", "--quick", "--spins", "k0"))
