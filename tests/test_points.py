"""The points that `taugen eval` reads and makes."""

import gzip
import lzma
import math
import re
import subprocess
from pathlib import Path

import pytest
from saved import WAYS
from support import TAUGEN, evaluate, points_text, refusal, rows, sample, taugen

QED = """\
coupling e = 1
propagator photon = vector
in  ep antifermion
in  em fermion
out mp antifermion
out mm fermion
amplitude = line mm e(photon(line ep e(*) em)) mp
"""
COSINES = [0.6, -0.28]
POINTS = [
    [[250, 0, 0, 250], [250, 0, 0, -250], [250, 200, 0, 150], [250, -200, 0, -150]],
    [[12.5, 0, 0, 12.5], [12.5, 0, 0, -12.5], [12.5, 0, 12, -3.5], [12.5, 0, -12, 3.5]],
]
VALUES = pytest.approx([1 + cosine**2 for cosine in COSINES], rel=1e-13)


def by_leg(between=" ", form="%.6e", points=POINTS):
    return "".join(between.join(form % x for x in leg) + "\n" for p in points for leg in p)


@pytest.fixture
def qed(tmp_path):
    (tmp_path / "qed.tau").write_text(QED)
    return tmp_path / "qed.tau"


@pytest.fixture
def read(qed):
    def run(text, status=0):
        (qed.parent / "p.txt").write_bytes(text if isinstance(text, bytes) else text.encode())
        done = taugen("eval", qed, "p.txt", cwd=qed.parent, status=status)
        return done.stderr if status else [value for value, in rows(done.stdout)]

    return run


@pytest.mark.parametrize("way", WAYS)
def test_points_as_saved(read, way):
    assert read(WAYS[way](by_leg())) == VALUES


def test_gzipped_files(read, qed):
    text = by_leg().encode()
    qed.write_bytes(gzip.compress(QED.encode("utf-16")))
    assert read(gzip.compress(text * 3000))[-2:] == VALUES
    assert read(gzip.compress(text[:70]) + gzip.compress(text[70:]) + bytes(9)) == VALUES


def numbered(mass="0.7629395E-05", rule="-" * 20):
    """As MadGraph's standalone driver prints a point."""
    return "".join(
        f" mdl_MT = 173.0\n 500.0 250.0\n{rule}\n n  E  px  py  pz  m\n"
        + "".join(f" {n} {by_leg(points=[[leg]]).strip()} {mass}\n" for n, leg in enumerate(p, 1))
        + f"{rule}\n Matrix element = 1.36E-002 GeV^ 0\n" for p in POINTS)


FORMS = {
    "numbers and masses": numbered(),
    "numbers": numbered(mass=""),
    "masses": by_leg().replace("\n", " 0\n"),
    "a point to a line": points_text(POINTS),
    "commas": by_leg(","),
    "commas and whole numbers": by_leg(",", "%g"),
    "commas and blanks": by_leg(", ", "%g"),
    "commas within legs": "".join(by_leg(",", "%g", [p]).replace("\n", " ") + "\n" for p in POINTS),
    "semicolons": by_leg(";"),
    "quotes": by_leg(",", '"%g"'),
    "lists": "".join(f"{point}\n" for point in POINTS),
    "title": "Run 3: 2 points at 500 GeV\nE px py pz\n-----------\n" + by_leg(),
    "header": "E1,px1,py1,pz1\n" + by_leg(",") + ",,,\n",
    "comments": by_leg().replace("\n", " # 1 2 3 4\n"),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_points(read, form):
    assert read(FORMS[form]) == VALUES


LINES = by_leg(form="%g").splitlines(keepends=True)
REFUSED = {
    "decimal commas": (by_leg().replace(".", ","), "p.txt:1: error: '2,500000e+02' seems to have "
                                                   "a decimal comma"),
    "decimal commas, semicolons": (by_leg(";", "%g").replace(".", ","), "p.txt:5: error: '12,5'"),
    "decimal commas, commas": (by_leg(",", "%.1f").replace(".", ","), "decimal comma"),
    "last leg missing": ("".join(LINES[:-1]), "p.txt:7: error: point 2 is cut short: it has 3"),
    "leg missing before a gap": ("".join(LINES[:3] + ["\n"] + LINES[4:]),
                                 "p.txt:3: error: point 1 is cut short: it has 3 of 4"),
    "number missing": ("".join(LINES)[:-5], "p.txt:8: error: point 2 is cut short"),
    "short line": (points_text([POINTS[0][:3], POINTS[1]]), "p.txt:1: error: point 1 is cut short"),
    "five columns": (by_leg().replace("\n", " 7\n"), "p.txt:1: error: this line has 5 numbers"),
    "two numbers first": ("250 0\n" + by_leg(), "p.txt:1: error: point 1 is cut short"),
    "another mass": (numbered(mass="4.7"), "p.txt:5: error: the last number, 4.7, is not the mass"),
    "legs misnumbered": (numbered().replace("\n 3 ", "\n 4 "),
                         "p.txt:7: error: point 1 needs leg 3 of 4 here, but this line"),
    "slip in the first line": (points_text(POINTS).replace("250.0", "25O.0", 1),
                               "p.txt:1: error: '25O.0' is not a finite number"),
    "NaN in the first line": ("nan " * 16 + "\n" + points_text(POINTS), "p.txt:1: error: 'nan'"),
    "text between points": ("".join(LINES[:4] + ["next\n"] + LINES[4:]), "p.txt:5: error: 'next'"),
    "off shell": (by_leg(form="%g").replace("0 12 -3.5", "0 12 -3.499"),
                  "p.txt:7: error: point 2 has leg 3 (mp) off shell"),
    "not conserved": (by_leg(form="%g").replace("-200 0", "0 -200"),
                      "p.txt:1: error: point 1 does not conserve momentum: px is 0 coming in and "
                      "200 going out"),
    "energy last": (by_leg(points=[[leg[1:] + leg[:1] for leg in p] for p in POINTS]),
                    "would fit in the order px py pz E"),
    "header in another order": ("E,pz,py,px\n" + by_leg(","), "p.txt:1: error: the header has"),
    "all incoming": ("".join(LINES[:2]) + "-250 -200 0 -150\n-250 200 0 150\n",
                     "p.txt:3: error: point 1 gives leg 3 (mp) the energy -250"),
    "empty": ("# nothing\n", "p.txt holds no points"),
    "binary": (b"\x7fELF\x02\x01\x01\0", "not a text file"),
    "cut inside a character": (by_leg().encode("utf-16")[:-1], "ends inside a character"),
    "gzip cut short": (gzip.compress(by_leg().encode())[:-5], "the gzipped file is cut short"),
    "gzip damaged": (gzip.compress(by_leg().encode())[:-8] + bytes(8), "gzipped data are damaged"),
    "xz": (lzma.compress(by_leg().encode()), "compressed, but not by gzip"),
    "endless line": ("1 " * 600000, "the line is too long"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refused_points(read, name):
    text, message = REFUSED[name]
    assert message in read(text, status=1)


def test_seven_digits_are_accepted():
    process = "e+ e- > t t~ h"
    points = sample(process, 2100, 300)
    rounded = [[[float("%.6e" % x) for x in leg] for leg in point] for point in points]
    assert evaluate(process, rounded) == pytest.approx(evaluate(process, points), rel=1e-3, abs=0)


@pytest.mark.parametrize("process", ["g g > g g", "e+ e- > a a"])
def test_a_pole_along_the_beams_is_an_error(process):
    beams = [[250, 0, 0, 250], [250, 0, 0, -250]]
    done = taugen("eval", "-p", process, "-", input=points_text([beams * 2]), status=1)
    assert "not finite at point 1" in done.stderr


def test_a_pole_is_an_error(tmp_path):
    path = tmp_path / "t.tau"
    path.write_text(QED.replace("mm e(photon(line ep e(*) em)) mp",
                                "mm e(photon(line ep e(*) mp)) em"))
    forward = [POINTS[0][0], POINTS[0][1]] * 2
    done = taugen("eval", path, "-", input=points_text([POINTS[0], forward]), status=1)
    assert "not finite at point 2" in done.stderr
    assert len(rows(done.stdout)) == 1


def test_own_points(qed):
    arguments = ["eval", qed, "--energy", 100]
    text = taugen(*arguments, "--count", 20, "--seed", 5).stdout
    assert len({row[0] for row in rows(text)}) == 20
    for value, *p in rows(text):
        assert p[:8] == [50, 0, 0, 50, 50, 0, 0, -50]
        assert value == pytest.approx(1 + (p[11] / 50) ** 2, rel=1e-13)
    assert re.match(r"\d\.\d{16}e", text)
    assert taugen(*arguments, "--seed", 5).stdout == text.splitlines(keepends=True)[0]
    assert taugen(*arguments, "--seed", 6).stdout not in text
    shares = rows(taugen(*arguments, "--seed", 5, "--helicities").stdout)
    assert sum(row[-1] for row in shares) == pytest.approx(rows(text)[0][0], rel=1e-13)


def test_a_decay_needs_no_energy():
    [point] = sample("t > b w+", None, 1)
    assert point[0] == [173, 0, 0, 0]
    assert math.hypot(4.7, *point[1][1:]) == pytest.approx(point[1][0], rel=1e-14)
    assert sample("t > b w+", 173, 1) == [point]


@pytest.mark.parametrize("process, options, message", [
    ("e+ e- > t t~", [], "needs a POINTS file, or --energy"),
    ("e+ e- > t t~", ["--energy", 346], "not above the threshold, 346 GeV"),
    ("t t~ > e+ e-", ["--energy", 300], "not above the threshold, 346 GeV"),
    ("e+ e- > t t~", ["--energy", 1e300], "out of the range"),
    ("t > b w+", ["--energy", 500], "the energy of a decay is the mass, 173 GeV"),
    ("h > t t~", [], "too light to decay"),
    ("e+ e- > z", ["--energy", 91.188], "two or more outgoing legs"),
])
def test_no_phase_space(process, options, message):
    assert message in refusal("eval", "-p", process, *options)


def test_a_million_points_in_constant_memory(tmp_path):
    (tmp_path / "a.tau").write_text("coupling g = sss 3\nin a scalar mass 2\nout b scalar\n"
                                    "out c scalar\namplitude = g(a, b, c)\n")
    with open(tmp_path / "values", "wb") as values:
        child = subprocess.Popen([TAUGEN, "eval", tmp_path / "a.tau", "-"], stdin=subprocess.PIPE,
                                 stdout=values)
    peaks = []
    for count in (50_000, 950_000):
        child.stdin.write(b"2 0 0 0 1 0 0 1 1 0 0 -1\n" * count)
        status = Path(f"/proc/{child.pid}/status").read_text()
        peaks.append(int(re.search(r"VmHWM:\s*(\d+) kB", status)[1]))
    child.stdin.close()
    assert child.wait() == 0
    assert peaks[1] - peaks[0] < 500
    assert (tmp_path / "values").read_bytes() == b"9.0000000000000000e+00\n" * 1_000_000
    (tmp_path / "values").unlink()
