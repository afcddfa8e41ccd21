"""What `taugen plan` prints: the paper's zeros, costs that add up, and steps that, read back as a
description, are the same amplitude."""

import re
from dataclasses import dataclass

import pytest
from random_description import random_description
from random_structures import random_structures
from support import EXAMPLES, digits, evaluate, sample, taugen

TEXT_COLUMN = 44
# From "tau matrices" and "Massless spinor lines" in the paper, row by row.
VECTOR = "A..C .AC. .BD. B..D"
SCALAR = ".AC. A..C B... .B.."
W = ".... .AC. .BD. ...."
FULL = "AACC AACC BBDD BBDD"


@dataclass
class Row:
    step: str
    cost: int
    side: str
    tau: str
    text: str


def outline(*arguments):
    """The whole text, and the rows of its table."""
    text = taugen("plan", *arguments).stdout
    table = text.partition("composition\n")[2].partition("A dot is")[0]
    rows = []
    for line in table.splitlines():
        words = line[TEXT_COLUMN:]
        if words.startswith(" "):
            rows[-1].text += " " + words.strip()
        else:
            rows.append(Row(line[:4].strip(), int(line[4:15].strip() or 0), line[17:22].strip(),
                            line[23:TEXT_COLUMN].strip(), words))
    return text, rows


def assert_sound(text, rows):
    assert sum(row.cost for row in rows) == int(re.search(r"after pruning: (\d+)", text)[1])
    texts = [row.text for row in rows]
    assert len(set(texts)) == len(texts)
    assert not [words for words in texts if "#" in words or words.startswith("a part of")]


def only(pattern, letters):
    return re.sub(f"[^{letters} ]", ".", pattern)


def test_the_papers_example_fits_on_a_screen():
    text, rows = outline(EXAMPLES / "ee_ttg.tau")
    lines = text.splitlines()
    assert len(lines) <= 30 and max(map(len, lines)) <= 100
    assert_sound(text, rows)
    assert "a = photon(line ep eA(*) em)" in text and "z = zboson(line ep eZ(*) em)" in text
    pieces = [row for row in rows if row.side in ("left", "right")]
    assert pieces
    for row in pieces:
        factors = row.text.split()
        assert set(factors) <= {"t", "ew", "top", "glu", "tb"}
        assert factors[0] == "t" if row.side == "left" else factors[-1] == "tb"
        assert row.tau == (FULL if "top" in factors else VECTOR)


LINE = """
coupling c = {coupling}
propagator s = fermion {mass}
in  b1 {boson} mass 1
in  b2 {boson} mass 1
out f  fermion {mass}
out fb antifermion {mass}
out b3 {boson} mass 1
amplitude = line f c(b1) s c(b2) s c(b3) fb
"""


def pieces_of_line(folder, **words):
    (folder / "line.tau").write_text(LINE.format(**words))
    rows = [row for row in outline(folder / "line.tau")[1] if row.side in ("left", "right")]
    assert {row.side for row in rows} == {"left", "right"}
    return rows


@pytest.mark.parametrize("coupling, pattern", [("1", VECTOR), ("right 0, left 1", W)])
def test_a_massless_line_needs_a_and_c_from_the_left_and_a_and_b_from_the_right(
        tmp_path, coupling, pattern):
    for row in pieces_of_line(tmp_path, coupling=coupling, mass="", boson="vector"):
        assert row.tau == only(pattern, "AC" if row.side == "left" else "AB")


@pytest.mark.parametrize("coupling, boson, pattern", [
    ("1", "vector", VECTOR), ("right 0, left 1", "vector", W),
    ("scalar right 1, left 1", "scalar", SCALAR)])
def test_one_insertion_on_a_massive_line(tmp_path, coupling, boson, pattern):
    source = tmp_path / "line.tau"
    source.write_text(f"coupling c = {coupling}\nin b {boson} mass 9\nout f fermion mass 2\n"
                      "out fb antifermion mass 1\namplitude = line f c(b) fb\n")
    assert [row.tau for row in outline(source)[1] if row.tau] == [pattern]


def test_a_chirality_that_the_next_insertion_refuses_is_not_needed(tmp_path):
    text = LINE.format(coupling="1\ncoupling w = right 0, left 1", mass="", boson="vector")
    (tmp_path / "line.tau").write_text(text.replace("c(b2)", "w(b2)"))
    rows = [row for row in outline(tmp_path / "line.tau")[1] if row.side in ("left", "right")]
    assert {row.tau for row in rows} == {only(W, "AC"), only(W, "AB")}


def read_back(source, rows):
    """The description, with the steps that it does not name, and the last as its amplitude."""
    text = re.sub(r"^amplitude =", "amplitude as_written =", source, flags=re.M) + "\n"
    known = re.findall(r"^(?:current|piece) +(\w+)", source, re.M)
    for row in rows:
        name = row.text.partition(" = ")[0]
        if " = " in row.text and name not in known:
            word = "piece " if row.side in ("left", "right") else "current "
            text += f"{'' if name == 'amplitude' else word}{row.text}\n"
    return text


def assert_reads_back(folder, source, energy, *options):
    given, shown = folder / "given.tau", folder / "shown.tau"
    given.write_text(source)
    text, rows = outline(given, "--detail", *options)
    assert_sound(text, rows)
    shown.write_text(read_back(source, rows))
    points = sample(given, energy, 2, "--quick")
    for found, truth in zip(evaluate(shown, points, "--quick"), evaluate(given, points, "--quick")):
        assert digits(found, truth) > 9


@pytest.mark.parametrize("name", ["ee_ttg", "ee_cc10", "ee_ee", "ee_tth", "ee_tt_dipole"])
def test_the_steps_of_an_example_are_its_amplitude(tmp_path, name):
    assert_reads_back(tmp_path, (EXAMPLES / f"{name}.tau").read_text(), 500)


@pytest.mark.parametrize("process", ["g g > t t~ g", "e+ e- > e+ e- mu+ mu-", "w+ w- > z z h"])
def test_the_steps_of_a_process_are_its_amplitude(tmp_path, process):
    assert_reads_back(tmp_path, taugen("expand", "-p", process).stdout, 900, "--quick")


SEEDS = range(3)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("shape", [(0, 5), (1, 3), (2, 2), (3, 0)])
def test_the_steps_of_a_random_description_are_its_amplitude(tmp_path, shape, seed):
    assert_reads_back(tmp_path, *random_description(seed, *shape), "--quick")


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("legs", ["ffvs", "fftv", "ffffv", "ffffff"])
def test_the_steps_of_general_vertices_are_their_amplitude(tmp_path, legs, seed):
    assert_reads_back(tmp_path, *random_structures(seed, legs, widest=6), "--quick")


def test_a_large_plan_shows_its_dearest_steps_and_detail_shows_all():
    process = ["-p", "e+ e- > e+ e- u u~ d d~", "--quick"]
    text, rows = outline(*process)
    assert len(text.splitlines()) <= 70 and max(map(len, text.splitlines())) <= 100
    assert_sound(text, rows)
    text, all_rows = outline(*process, "--detail")
    assert_sound(text, all_rows)
    shown, every = ({row.step: row.cost for row in table if row.step} for table in (rows, all_rows))
    assert shown.items() < every.items()
    assert max(every[step] for step in every.keys() - shown.keys()) <= min(shown.values())


def test_dump_implies_detail():
    plain, detail, dump = (taugen("plan", EXAMPLES / "ee_mumu.tau", *options).stdout
                           for options in ([], ["--detail"], ["--dump"]))
    assert "order of work" in detail and "order of work" not in plain
    assert dump.startswith(detail) and "scalar program" in dump[len(detail):]
