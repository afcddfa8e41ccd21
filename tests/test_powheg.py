"""--with powheg, under a caller that uses the routines as the POWHEG BOX V2 does."""

import math
import re

import pytest
from references import REFERENCES
from support import (QUICK_FLAGS, RUNTIME, STRICT_FLAGS, compile_program, make, points_text,
                     refusal, run, taugen)
from test_madgraph import by_word
from test_selection import dot

# What the emitted routines use of POWHEG's include files.
HEADERS = {
    "pwhg_st.h": "double precision st_alpha\ninteger st_nlight\ncommon /st/ st_alpha, st_nlight",
    "pwhg_kn.h": "double precision kn_cmpborn(0:3, nlegborn)\ncommon /kn/ kn_cmpborn",
    "LesHouches.h": "integer idup(500), icolup(2, 500)\ncommon /hepeup/ idup, icolup",
    "pwhg_flst.h": """\
integer flst_nborn, flst_born(nlegborn, maxprocborn)
integer flst_nreal, flst_real(nlegreal, maxprocreal)
integer flst_lightpart
common /flst/ flst_nborn, flst_born, flst_nreal, flst_real
common /flst/ flst_lightpart""",
}
INCLUDES = "".join(f"include '{name}'\n" for name in ["nlegborn.h", *HEADERS])
LISTS = """\
call init_processes
print *, 'sizes', nlegborn, ndiminteg, flst_lightpart, st_nlight
do i = 1, flst_nborn
  print *, 'borns', flst_born(:, i)
end do
do i = 1, flst_nreal
  print *, 'reals', flst_real(:, i)
end do
"""
CALLER = INCLUDES + """\
double precision p(0:3, 5), born, jk(4, 4), munu(0:3, 0:3, 4), amp2, next
common /numbers/ next
""" + LISTS + """\
read *, kn_cmpborn, p
call taugen_powheg_card('card')
call taugen_powheg_get('mt', born)
print *, 'mt', born
call taugen_powheg_set('mt  ', 173d0)
do i = 1, 2
  st_alpha = 0.118d0 * i
  call setborn(kn_cmpborn, [0, 0, 6, -6], born, jk, munu)
  call setreal(p, [0, 0, 6, -6, 0], amp2)
  print *, 'values', born, amp2
end do
print *, 'sums', sum(jk, 1), munu(1, 1, :) + munu(2, 2, :) + munu(3, 3, :) - munu(0, 0, :)
idup(:4) = [21, 21, 6, -6]
do i = 1, 1000
  next = (i - 0.5d0) / 1000
  call borncolour_lh
  print *, 'tags', icolup(1, :4)
end do
call setreal(p, [0, 2, 6, -6, 2], amp2)
end

double precision function random()
double precision next
common /numbers/ next
random = next
end
"""


def emit_folder(folder, commands, main, *options):
    for name, text in HEADERS.items():
        (folder / name).write_text("".join(f"      {line}\n" for line in text.splitlines()))
    (folder / "a.mg5").write_text(commands)
    (folder / "main.f90").write_text(main)
    taugen("emit", "a.mg5", "--with", "powheg,card", "--name", "amp", "--quick", *options,
           cwd=folder)


@pytest.mark.parametrize("language", ["c", pytest.param("fortran", marks=pytest.mark.slow)])
def test_born_real_and_colours(tmp_path, language):
    emit_folder(tmp_path, "generate g g > t t~\nadd process g g > t t~ g\n", CALLER, "--lang",
                language)
    flags = " ".join([*QUICK_FLAGS, *STRICT_FLAGS[language]])
    make(f"CFLAGS={flags}", f"FFLAGS={flags}", cwd=tmp_path)
    program = compile_program(tmp_path, "fortran", "main.f90", "amp_powheg.f", "amp_processes.f",
                              "libamp.a", *RUNTIME, flags=["-Wall", "-Werror"])
    born, real = REFERENCES["gg_tt"].points[0], REFERENCES["gg_ttg"].points[0]
    (tmp_path / "card").write_text("BLOCK MASS\n6 170\n")
    done = run(program, cwd=tmp_path, input=points_text([born.legs, real.legs]), status=1)
    assert "no single channel for 21 2 6 -6 2" in done.stderr
    printed = by_word(done.stdout)
    assert printed["mt"] == [[170]] and printed["reals"] == [[0, 0, 6, -6, 0]]
    assert printed["values"] == [
        pytest.approx([born.me2 * k**2, real.me2 * k**3 / (0.118 * k / 2 / math.pi)], rel=1e-11)
        for k in (1, 2)]
    assert printed["sums"] == [pytest.approx(
        [4 * born.me2 * factor for factor in (3, 3, 4 / 3, 4 / 3, 1, 1, 0, 0)], rel=1e-11)]
    first, second = (dot(gluon, born.legs[2]) ** 2 for gluon in born.legs[:2])
    assert sum(tags[0] == tags[2] for tags in printed["tags"]) == pytest.approx(
        1000 * second / (first + second), abs=1)


def test_flavour_lists(tmp_path):
    emit_folder(tmp_path, "define p = g u u~ d d~\ngenerate p p > z\nadd process p p > p z\n",
                INCLUDES + LISTS + "end\n")
    printed = by_word(run(compile_program(tmp_path, "fortran", "main.f90", "amp_processes.f",
                                          flags=[])).stdout)
    quarks = [1, -1, 2, -2]
    assert printed["sizes"] == [[3, 4, 4, 2]]
    assert sorted(printed["borns"]) == sorted([q, -q, 23] for q in quarks)
    assert sorted(printed["reals"]) == sorted(
        row for q in quarks for row in ([q, -q, 23, 0], [q, 0, 23, q], [0, q, 23, q]))
    code = [line for path in tmp_path.glob("*.f") for line in path.read_text().splitlines()]
    assert max(len(re.sub("!.*", "", line)) for line in code) <= 72


@pytest.mark.parametrize("commands, message", [
    ("generate p p > z", "two numbers of legs that differ by one"),
    ("generate p p > z\nadd process u u~ > z g g", "two numbers of legs that differ by one"),
    ("generate z > u u~\nadd process z > u u~ g", "needs collisions"),
    ("generate u u~ > z\nadd process u u~ > z a", "legs that are not light partons"),
])
def test_what_is_no_born_and_real(tmp_path, commands, message):
    (tmp_path / "a.mg5").write_text(commands)
    assert message in refusal("emit", "a.mg5", "--with", "powheg", "--quick", cwd=tmp_path)
    assert len(list(tmp_path.iterdir())) == 1


def test_one_description_is_refused(tmp_path):
    assert "add process" in refusal("emit", "-p", "u u~ > z", "--with", "powheg", cwd=tmp_path)
