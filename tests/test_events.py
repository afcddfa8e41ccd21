"""Les Houches event files: in `taugen eval`, and in the runtime library."""

import gzip
import math
import re

import pytest
from lhe import CLOSING, INIT, OPENING, along_z, event, event_file, mass_of, total
from saved import WAYS
from support import (PROGRAMS, RUNTIME, compile_program, evaluate, refusal, rows, run, sample,
                     taugen, unit_program)

QED = """\
param alphas = 0.25
coupling e = sqrt(2 * sqrt(alphas))
propagator photon = vector
in  ep antifermion pdg -11
in  em fermion pdg 11
out mp antifermion pdg -13
out mm fermion pdg 13
amplitude = line mm e(photon(line ep e(*) em)) mp
"""
CODES = [-11, 11, -13, 13]
POINT = [[250, 0, 0, 250], [250, 0, 0, -250], [250, 200, 0, 150], [250, -200, 0, -150]]
VALUE = 1 + 0.6**2
PLAIN = event(CODES, POINT)


@pytest.fixture
def read(tmp_path):
    (tmp_path / "qed.tau").write_text(QED)

    def evaluated(text, *options, status=0, source=("qed.tau",)):
        (tmp_path / "e.lhe").write_bytes(text if isinstance(text, bytes) else text.encode())
        done = taugen("eval", *source, "e.lhe", *options, cwd=tmp_path, status=status)
        return done.stderr if status else ([row[-1] for row in rows(done.stdout)], done.stderr)

    return evaluated


def exactly(*values):
    return pytest.approx(list(values), rel=1e-13, abs=1e-20), ""


HEADER = """\
<header>
<!-- <event> 1 2 3 </event> -->
<MGRunCard><![CDATA[ <event> ]]> 20 <ptj & a < b, it's <event_norm> </MGRunCard>
<initrwgt><weightgroup name="p p > j j">
<weight id='up'/> <weight MUR=2 id = "down"> x </weight>
</weightgroup></initrwgt>
</header>
"""
FORMS = {
    "header": event_file(PLAIN, header=HEADER),
    "declaration": '<?xml version="1.0"?>\n<!-- run 3 -->\n' + event_file(PLAIN),
    "bare event": PLAIN,
    "attributes": event_file(PLAIN.replace("<event>", "<event npLO=' -1 '\n mu='2'>")),
    "group": event_file("<eventgroup nreal='1'>" + PLAIN + "</eventgroup>"),
    "comments": event_file(event(CODES, POINT, tail="#pdf 1 < 2\n<scales muf='1'/>\n1 2 3\n")),
    "resonance": event_file(event(CODES, POINT, resonance=(23, [2, 3]))),
    "one line": event_file(PLAIN).replace(">\n", ">"),
    "gzip": gzip.compress(event_file(PLAIN).encode()),
    **{way: WAYS[way](event_file(event(CODES, POINT, "%.10e")))
       for way in ("CRLF", "CR", "byte-order mark", "UTF-16", "tabs", "blank lines", "D exponents",
                   "no final newline", "Latin-1 before a line end")},
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_event_files(read, form):
    assert read(FORMS[form]) == exactly(VALUE)


def test_joined_files_from_a_pipe(tmp_path):
    (tmp_path / "qed.tau").write_text(QED)
    done = taugen("eval", tmp_path / "qed.tau", "-", input=2 * event_file(PLAIN, header=HEADER))
    assert rows(done.stdout) == [[pytest.approx(VALUE)]] * 2


def test_legs_in_any_order(read):
    process, codes = "u d~ > e+ ve g a QED=3", [2, -1, -11, 12, 21, 22]
    [point] = sample(process, 400, 1)
    orders = [[0, 1, 2, 3, 4, 5], [1, 0, 5, 2, 4, 3], [0, 1, 4, 5, 3, 2]]
    events = [event([codes[k] for k in order], [point[k] for k in order]) for order in orders]
    values, _ = read(event_file(*events), "--quick", source=["-p", process])
    assert values == pytest.approx(evaluate(process, [point] * 3, "--quick"), rel=1e-13, abs=0)


def test_alphas_and_helicities(read):
    spins = [[1, -1, 1, -1], [1, -1, -1, 1], [1, 1, 1, -1]]
    boosted = along_z(POINT, 0.7)
    text = event_file(*(event(CODES, boosted, spins=row, alphas=0.5) for row in spins))
    assert read(text) == exactly(VALUE, VALUE, VALUE)
    assert read(text, "--from-events", "alphas") == exactly(*[2 * VALUE] * 3)
    assert read(text, "--from-events", "helicities,alphas") == exactly(1.6**2 / 2, 0.4**2 / 2, 0)
    values, notes = read(event(CODES, POINT, spins=[1, -1, 9, 9]), "--from-events", "helicities")
    assert values == pytest.approx([VALUE / 2]) and "1 of 1 events leave a helicity open" in notes


def test_helicities_refer_to_the_rest_frame(read):
    process = "e+ e- > t t~"
    [point] = sample(process, 400, 1)
    [share] = evaluate(process, [point], *(f"--helicity={k}=1" for k in (3, 4)))
    text = event([-11, 11, 6, -6], along_z(point, 2), spins=[9, 9, 1, 1])
    values, _ = read(text, "--from-events", "helicities", source=["-p", process])
    assert values == pytest.approx([share], rel=1e-11)


def test_all_helicities_in_the_events_order(tmp_path):
    (tmp_path / "qed.tau").write_text(QED)
    text = event([11, -11, -13, 13], [POINT[k] for k in (1, 0, 2, 3)])
    table = rows(taugen("eval", tmp_path / "qed.tau", "-", "--helicities", input=text).stdout)
    assert [1, -1, 1, 1, -1, pytest.approx(1.6**2 / 4)] in table


def test_rounding_is_mended_and_noted(read):
    process = "e+ e- > t t~ h"
    points = sample(process, 900, 50)
    text = event_file(*(event([-11, 11, 6, -6, 25], along_z(p, 1.5), "%.6e") for p in points))
    values, notes = read(text, source=["-p", process])
    assert values == pytest.approx(evaluate(process, points), rel=3e-5)
    assert re.fullmatch(r"e.lhe: note: 50 of 50 events were put on shell.* by up to \de-07 .*\n",
                        notes)


def test_light_masses_give_way(read):
    size = math.sqrt(250**2 - 0.10566**2)
    heavy = POINT[:2] + [[250, 0.8 * size, 0, 0.6 * size], [250, -0.8 * size, 0, -0.6 * size]]
    values, notes = read(event_file(event(CODES, along_z(heavy, -1)), PLAIN))
    assert values == pytest.approx([VALUE] * 2, rel=1e-12)
    assert notes.count("\n") == 1 and "1 of 2 events" in notes and notes.endswith(" for mu\n")


TOPS = event([-11, 11, 6, -6],
             POINT[:2] + [[250, 0, 0, z * math.sqrt(250**2 - 172.5**2)] for z in (1, -1)])
REFUSED = {
    "no channel": (event_file(PLAIN, event([-11, 11, -15, 15], POINT)),
                   "e.lhe:13: error: event 2 has no channel: it is -11 11 > -15 15"),
    "crossed": (event([-11, 13, -13, 11], POINT), "event 1 has no channel"),
    "no events": (event_file(), "e.lhe holds no events"),
    "cut in an event": (event_file(PLAIN, PLAIN)[:-60], "e.lhe:13: error: event 2 is cut short"),
    "cut in a tag": (OPENING + INIT + PLAIN + "<eve", "ends inside a tag"),
    "cut in the header": (OPENING + HEADER[:-10], "it has no </header>"),
    "cut gzip": (gzip.compress(event_file(PLAIN).encode())[:-4], "gzipped file is cut short"),
    "no end tag": (event_file(PLAIN.replace("</event>", ""), PLAIN), "event 1 is cut short"),
    "fewer particles": (PLAIN.replace(" 4 7", " 5 7"), "announces 5 particles, but has fewer"),
    "more particles": (PLAIN.replace(" 4 7", " 3 7"), "announces 3 particles, but has more"),
    "short line": (event_file(PLAIN.replace("0. 9\n 13", "0.\n 13")),
                   "e.lhe:10: error: event 1: a particle's line has 13 numbers"),
    "decimal comma": (PLAIN.replace("1.5", "1,5"), "e.lhe:2: error: event 1: '1,5' is not a"),
    "NaN": (PLAIN.replace("200", "NaN", 1), "e.lhe:5: error: event 1: 'NaN' is not a finite"),
    "bad weight": (event(CODES, POINT, tail="<wgt id='a'>***</wgt>"), "e.lhe:7: error: event 1"),
    "no beams": (PLAIN.replace(" -1 0 0", " 1 0 0"), "has 0 incoming and 4 outgoing"),
    "off shell": (PLAIN.replace(" 200 0", " 201 0"), "event 1 has leg 3 (PDG code -13) off shell"),
    "not conserved": (PLAIN.replace("-200 0", "0 -200"), "event 1 does not conserve momentum"),
    "binary": (OPENING.encode() + b"\0\1\2", "not a text file"),
}


@pytest.mark.parametrize("name", REFUSED)
def test_refused_events(read, name):
    text, message = REFUSED[name]
    assert message in read(text, status=1)


def test_other_refusals(read, tmp_path):
    message = read(TOPS, status=1, source=["-p", "e+ e- > t t~"])
    assert "leg 3 (PDG code 6) the mass 172.5, but the parameters make it 173" in message
    assert "has no alpha_s" in read(PLAIN, "--from-events", "alphas", status=1)
    flat = event(CODES, POINT, spins=[1, -1, 0, 0])
    assert "the helicity 0, which" in read(flat, "--from-events", "helicities", status=1)
    assert "needs a Les Houches" in refusal("eval", "-p", "t > b w+", "--from-events", "alphas")
    (tmp_path / "qed.tau").write_text(QED.replace(" pdg 13", ""))
    assert "matched by PDG code, and mm has none" in read(PLAIN, status=1)


def test_a_missing_last_tag_is_noted(read):
    assert "may be cut short" in read(OPENING + INIT + PLAIN)[1]


# The runtime library

@pytest.fixture(scope="module")
def probe(tmp_path_factory):
    return unit_program(tmp_path_factory.mktemp("events"), "events_probe")


def on_shell(probe, text, *masses):
    table = rows(run(probe, "-", "shell", *masses, input=text).stdout)
    return [[row[at:at + 4] for at in range(0, len(row), 4)] for row in table]


def test_exact_events_stay_as_they_are(probe):
    points = [along_z(point, 4) for point in sample("e+ e- > t t~ g", 600, 30)]
    text = event_file(*(event([-11, 11, 6, -6, 21], point) for point in points))
    assert on_shell(probe, text, 0, 0, 173, 173, 0) == points


@pytest.mark.parametrize("mass", [0, 4.7, 5.2])
def test_shells_keep_the_total_and_the_resonance(probe, mass):
    points = [along_z(point, 2) for point in sample("e+ e- > z b b~", 500, 30)]
    points = [point for point in points if mass_of(total(point[3:])) > 11]
    text = event_file(*(event([-11, 11, 23, 5, -5], point, "%.10e", resonance=(25, [3, 4]))
                        for point in points))
    masses = [0.000511, 0.000511, 91.188, mass, mass]
    for old, new in zip(points, on_shell(probe, text, *masses), strict=True):
        assert [p[0] for p in new] == pytest.approx(
            [math.hypot(m, *p[1:]) for m, p in zip(masses, new)], rel=5e-16, abs=0)
        assert total(new[2:]) == pytest.approx(total(new[:2]), abs=1e-12)
        assert total(new[3:]) == pytest.approx(total(old[3:]), abs=1e-6)
        assert new[2] == pytest.approx(old[2], abs=1e-6)
        assert new[0][1:3] == [0, 0]


def test_shells_of_a_decay_and_of_one_product(probe):
    [decay] = sample("t > b w+", None, 1)
    text = event([6, 5, 24], along_z(decay, 1), "%.7e", incoming=1)
    [new] = on_shell(probe, text, 173, 0, 80.419)
    assert [mass_of(p) for p in new] == pytest.approx([173, 0, 80.419], rel=1e-14)
    assert total(new[1:]) == pytest.approx(new[0], abs=1e-13)
    fusion = along_z([[62.5, 0, 0, 62.5], [62.5, 0, 0, -62.5], [125, 0, 0, 0]], 1)
    [new] = on_shell(probe, event([21, 21, 25], fusion, "%.7e"), 0, 0, 125)
    assert mass_of(total(new[:2])) == pytest.approx(125, rel=1e-14)


def test_too_heavy_for_the_event(probe):
    soft = event([-11, 11, 5, -5], [[x / 100 for x in leg] for leg in POINT])
    assert "below the threshold" in run(probe, "-", "shell", 0, 0, 4.7, 4.7, input=soft,
                                        status=1).stderr


RWGT = "  <rwgt>\n<wgt id='up'> 3.5 </wgt>\n<wgt id=\"down\">\n-4D0</wgt>\n  </rwgt>\n"
LISTED = "<weights> 3.5 -4\n</weights>\n"
OLD_STYLE = "<weight name='up'>3.5</weight><weight name='down'>-4</weight>\n"


@pytest.mark.parametrize("tail", [RWGT, LISTED, OLD_STYLE])
def test_numbers_and_weights(probe, tail):
    text = event_file(event(CODES, POINT, alphas=0.13, tail=tail), header=HEADER)
    assert run(probe, "-", input=text).stdout.startswith(
        "# 1 13 7 1.5 91.2 0.0078 0.13 up=3.5 down=-4\n")


@pytest.mark.parametrize("end", [b"\n", b"\r\n", b"\r"])
def test_a_copy_differs_only_in_its_weights(probe, tmp_path, end):
    text = event_file(*[event(CODES, POINT, tail=RWGT)] * 300, header=HEADER) + "# J\xfcrgen"
    saved = b"\xef\xbb\xbf" + text.encode("latin-1").replace(b"\n", end)
    (tmp_path / "a.lhe").write_bytes(saved)
    run(probe, "a.lhe", "copy", "b.lhe.gz", "", cwd=tmp_path)
    saved = saved.replace(b" 7 1.5 ", b" 7 +3.0000000000000000e+00 ")
    assert gzip.decompress((tmp_path / "b.lhe.gz").read_bytes()) == saved
    run(probe, "b.lhe.gz", "copy", "a.lhe", "down", cwd=tmp_path)
    run(probe, "a.lhe", "copy", "a.lhe", "up", cwd=tmp_path)
    assert (tmp_path / "a.lhe").read_bytes() == saved.replace(
        b"-4D0", b"-8.0000000000000000e+00").replace(b" 3.5 ", b" +7.0000000000000000e+00 ")


GROUP = "<weightgroup name='reweighting'>\n<weight id='new'> twice </weight>\n</weightgroup>\n"
NEW = "<wgt id='new'> +3.0000000000000000e+00 </wgt>\n"


@pytest.mark.parametrize("header, tail, new_header, new_tail", [
    (HEADER, RWGT, HEADER.replace("</initrwgt>", GROUP + "</initrwgt>"),
     RWGT.replace("  </rwgt>", NEW + "  </rwgt>")),
    (HEADER, LISTED, HEADER.replace("</initrwgt>", GROUP + "</initrwgt>"),
     LISTED.replace("</", " +3.0000000000000000e+00</")),
    ("<header>\n</header>\n", "#x\n", f"<header>\n<initrwgt>\n{GROUP}</initrwgt>\n</header>\n",
     f"#x\n<rwgt>\n{NEW}</rwgt>\n"),
    ("", "", f"<header>\n<initrwgt>\n{GROUP}</initrwgt>\n</header>\n", f"<rwgt>\n{NEW}</rwgt>\n"),
], ids=["rwgt", "list", "no weights", "no header"])
def test_an_added_weight(probe, tmp_path, header, tail, new_header, new_tail):
    text = event_file(*[event(CODES, POINT, tail=tail)] * 2, header=header)
    run(probe, "-", "copy", tmp_path / "b.lhe", "new", "new", input=text)
    assert (tmp_path / "b.lhe").read_text() == event_file(
        *[event(CODES, POINT, tail=new_tail)] * 2, header=new_header)
    assert run(probe, tmp_path / "b.lhe").stdout.count(" new=3\n") == 2


@pytest.mark.parametrize("text, words, message", [
    (event_file(PLAIN, PLAIN)[:-len(CLOSING) - 20], [""], "event 2 is cut short"),
    (event_file(PLAIN), ["up"], "event 1 has no weight 'up'"),
    (event_file(PLAIN, header=HEADER), ["up", "new"], "has a weight 'up' already"),
    ("1 2 3 4\n", [""], "this is not an event file"),
], ids=["cut short", "unknown weight", "known weight", "no events"])
def test_no_copy_after_an_error(probe, tmp_path, text, words, message):
    (tmp_path / "b.lhe").write_text("as before")
    done = run(probe, "-", "copy", "b.lhe", *words, input=text, cwd=tmp_path, status=1)
    assert message in done.stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["as before"]


def test_events_from_fortran(tmp_path):
    text = event(CODES, along_z(POINT, 1), "%.10e", spins=[1, -1, 1, -1], alphas=0.125,
                 resonance=(23, [2, 3]), tail=RWGT)
    (tmp_path / "in.lhe").write_text(event_file(text))
    program = compile_program(tmp_path, "fortran", PROGRAMS / "events_user.f90", *RUNTIME, "-lz")
    printed = run(program, cwd=tmp_path).stdout
    assert rows(printed) == [pytest.approx([1, 7, 0.125, *CODES, -1, 12, 3.5, 250, 0, 0, 250])]
    assert "# down\n" in printed and NEW in (tmp_path / "out.lhe").read_text()
    (tmp_path / "out.lhe").unlink()
    (tmp_path / "in.lhe").write_text(event_file(text, TOPS))
    assert "event 2 gives leg 3" in run(program, cwd=tmp_path, status=1).stderr
    assert not list(tmp_path.glob("out*"))


# Several channels

def test_events_find_their_channels(read, tmp_path):
    """Combridge's formulae for u u~ > g g, u g > u g and u d > u d, with s = 1."""
    t, u = -0.2, -0.8
    fusion = 32 / 27 * (t / u + u / t) - 8 / 3 * (t * t + u * u)
    compton = (1 + u * u) / t**2 - 4 / 9 * (u + 1 / u)
    cases = [([2, -2, 21, 21], fusion / 2), ([2, 21, 2, 21], compton), ([21, -3, 21, -3], compton),
             ([2, 1, 2, 1], 4 / 9 * (1 + u * u) / t**2), ([1, 2, 2, 1], 4 / 9 * (1 + t * t) / u**2)]
    text = event_file(*(event(codes, POINT, alphas=0.2) for codes, _ in cases * 2))
    values, _ = read(text, "--from-events", "alphas", source=["-p", "p p > j j"])
    assert values == pytest.approx([(0.8 * math.pi) ** 2 * value for _, value in cases * 2])
    assert "e.lhe:6: error: event 1 has no channel: it is -11 11 > -13 13" in read(
        event_file(PLAIN), status=1, source=["-p", "p p > j j"])


def test_the_process_number_tells_twins_apart(read, tmp_path):
    commands = "generate e+ e- > a > mu+ mu- @3\nadd process e+ e- > z > mu+ mu- @7\n"
    (tmp_path / "twins.mg5").write_text(commands)
    values, _ = read(PLAIN.replace(" 4 7 ", " 4 3 ") + PLAIN, source=["twins.mg5"])
    assert values == pytest.approx([VALUE * (4 * math.pi / 132.507) ** 2,
                                    *evaluate("e+ e- > mu+ mu- / a", [POINT])])
    assert "event 1 fits more than one channel" in read(PLAIN.replace(" 4 7 ", " 4 1 "), status=1,
                                                        source=["twins.mg5"])
