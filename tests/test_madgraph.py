"""--with madgraph, under drivers written as for MadGraph's standalone output."""

import itertools
import math

import pytest
from references import REFERENCES
from support import (COMPILERS, LANGUAGES, PROGRAMS, QUICK_FLAGS, RUNTIME, STRICT_FLAGS,
                     compile_program, emit, evaluate, points_text, run)

TTG = REFERENCES["ee_ttg"]
POINT = next(point for point in TTG.points if point.shares)
CARD = "BLOCK SMINPUTS\n3 0.118\n"


def link(folder, source, language, driver, *options):
    sources = emit(folder, source, language, "--with", "madgraph", "--quick", *options)
    run(COMPILERS[language], *QUICK_FLAGS, *STRICT_FLAGS[language], "-c", *sources, cwd=folder)
    objects = [path.with_suffix(".o") for path in sources]
    return compile_program(folder, "fortran", driver, *objects, *RUNTIME, flags=["-O0"])


def by_word(text):
    found = {}
    for word, *numbers in (line.replace("=", "").split() for line in text.splitlines()):
        found.setdefault(word, []).append([float(number) for number in numbers])
    return found


@pytest.fixture(scope="module", params=LANGUAGES)
def drive(request, tmp_path_factory):
    """Runs the driver three folders below the one that holds Cards."""
    folder = tmp_path_factory.mktemp("madgraph")
    program = link(folder, TTG.process, request.param, PROGRAMS / "standalone_full.f")
    (folder / "a/b/c").mkdir(parents=True)
    (folder / "Cards").mkdir()
    (folder / "Cards/param_card.dat").write_text(CARD)
    return lambda last, **options: run(program, input=f"{points_text([POINT.legs])}{last}\n",
                                       cwd=folder / "a/b/c", **options)


def test_include_files_and_common_blocks(drive):
    printed = by_word(drive(2).stdout)
    assert printed["legs"] == [[2, TTG.diagrams, 0, 0, 173, 173, 0]]
    assert printed["blocks"] == [pytest.approx(
        [4.7, 125, 173, 1.777, 80.41900245, 91.188, 0.006382339, 1.4915, 2.0476, 2.441404])]
    assert printed["mt"] == [[173]] and printed["alphas"] == [[0.118]]


def test_helicity_rows(drive):
    """The order is that of the tables in MadGraph 3.5.7's output."""
    table = by_word(drive(2).stdout)["row"]
    rising, falling = (-1, 1), (1, -1)
    order = list(itertools.product(rising, falling, rising, falling, rising))
    assert [tuple(row[:5]) for row in table] == order
    assert [row[5] for row in table] == pytest.approx(
        [4 * POINT.shares.get(labels, 0) for labels in order], abs=1e-11 * POINT.me2)


def test_changed_parameters(drive, tmp_path):
    printed = by_word(drive(2).stdout)
    assert printed["doubled"] == [pytest.approx([2 * POINT.me2, math.sqrt(4 * math.pi * 0.236)],
                                                rel=1e-11)]
    assert printed["halved"] == [[pytest.approx(POINT.me2 / 2, rel=1e-11)]]
    (tmp_path / "card").write_text("DECAY 6 20\nBLOCK MASS\n23 95\n")
    [value] = evaluate(TTG.process, [POINT.legs], "--quick", "--card", tmp_path / "card")
    mw = math.sqrt(95**2 / 2 + math.sqrt(95**4 / 4 - math.pi * 95**2 / (
        132.507 * math.sqrt(2) * 1.16639e-5)))
    assert printed["changed"] == [pytest.approx([value, mw], rel=1e-12)]


def test_misuse_stops_the_program(drive):
    assert "mw follows from the inputs" in drive(1, status=1).stderr
    assert "SMATRIXHEL needs -1, or a row from 1 to 32" in drive(33, status=1).stderr
    assert "SMATRIXHEL needs -1" in drive(0, status=1).stderr


@pytest.mark.slow
@pytest.mark.parametrize("language", LANGUAGES)
def test_masses_that_are_formulae(tmp_path, language):
    (tmp_path / "a.tau").write_text(
        "param m = 2\nparam M = 3\ncoupling g = sss 3\nin a scalar mass 4 * m\n"
        "out b scalar mass m\nout c scalar mass M\namplitude = g(a, b, c)\n")
    (tmp_path / "main.f90").write_text(
        "include 'coupl.inc'\ndouble precision pmass(3)\ncall setpara('card')\n"
        "include 'pmass.inc'\nprint *, 'legs', pmass\nend\n")
    (tmp_path / "card").write_text(CARD)
    program = link(tmp_path, tmp_path / "a.tau", language, "main.f90")
    assert by_word(run(program, cwd=tmp_path).stdout) == {"legs": [[8, 2, 3]]}


TT = REFERENCES["gg_tt"]
TT_POINT = next(point for point in TT.points if point.shares)
BY_CHANNEL = """\
integer pdg(2, 4), processes(2), codes(4), process, row
double precision p(0:3, 4), answer
call initialise('card')
call get_pdg_order(pdg, processes)
print *, 'channels', transpose(pdg), processes
read *, p
do
  read *, codes, process, row
  call smatrixhel(codes, process, 4, p, 0.236d0, 0d0, row, answer)
  print *, 'value', answer
end do
end
"""


@pytest.mark.parametrize("language", ["c", pytest.param("fortran", marks=pytest.mark.slow)])
def test_a_library_by_channel(tmp_path, language):
    (tmp_path / "a.mg5").write_text("generate u u~ > t t~ @1\nadd process g g > t t~ @2\n")
    (tmp_path / "main.f90").write_text(BY_CHANNEL)
    (tmp_path / "card").write_text(CARD)
    program = link(tmp_path, tmp_path / "a.mg5", language, "main.f90")
    legs = [TT_POINT.legs[k] for k in (0, 1, 3, 2)]
    calls = "".join(f"21 21 -6 6 {2 * (row % 2)} {row}\n" for row in [-1, *range(1, 17)])
    done = run(program, cwd=tmp_path, input=points_text([legs]) + calls + "2 -2 6 -6 2 -1\n",
               status=1)
    assert "no single channel in process 2 for 2 -2 6 -6" in done.stderr
    printed = by_word(done.stdout)
    assert printed["channels"] == [[2, -2, 6, -6, 21, 21, 6, -6, 1, 2]]
    shares = [4 * TT_POINT.shares[a, b, top, anti]
              for a, b, anti, top in itertools.product((-1, 1), (-1, 1), (1, -1), (-1, 1))]
    assert [value / 4 for value, in printed["value"]] == pytest.approx([TT_POINT.me2, *shares])


@pytest.mark.slow
@pytest.mark.parametrize("language", LANGUAGES)
def test_a_command_file_of_one_channel(tmp_path, language):
    (tmp_path / "a.mg5").write_text(f"generate {TTG.process}\n")
    (tmp_path / "param_card.dat").write_text(CARD)
    program = link(tmp_path, tmp_path / "a.mg5", language, PROGRAMS / "standalone_full.f")
    printed = by_word(run(program, cwd=tmp_path, input=points_text([POINT.legs]) + "2\n").stdout)
    assert printed["legs"] == [[2, TTG.diagrams, 0, 0, 173, 173, 0]]
    assert [row[5] for row in printed["row"]] == pytest.approx(
        [4 * POINT.shares.get(tuple(row[:5]), 0) for row in printed["row"]], abs=1e-11 * POINT.me2)
