"""Emitted libraries: finding channels, every entry point by channel, and the files."""

import math
import platform
import shutil
from collections import defaultdict

import pytest
from command_files import channel_name, coded_points, command_file, listing
from references import COMMAND_FILES
from support import (LANGUAGES, PROGRAMS, QUICK_FLAGS, STRICT_FLAGS, SUFFIXES, compile_program,
                     emit, evaluate, helicities, make, refusal, rows, run, sample, taugen)

EXTRAS = "parameters,alphas,amplitudes,flows,terms,all"
COMMANDS = ["import model sm-ckm", "define q = u d s u~ d~", "generate q q > q q QED=2 @4",
            "add process q g > w+ q QED=1"]
# Beams either way round, and the other legs in any order.
CALLS = [(2, 1, 1, 2), (3, 2, 2, 1), (-2, 2, -2, 2), (2, 2, 2, 2), (21, 2, 3, 24), (-1, 21, 24, -2)]
NAMES = {21: "g", 24: "w+", 2: "u", 1: "d", 3: "s", -2: "u~", -1: "d~"}


def approx(values):
    return pytest.approx(values, rel=1e-11, abs=1e-25)


def alone(codes, orders="QED=2"):
    """The source of one channel, which no library has a part in."""
    names = [NAMES[code] for code in codes]
    return ["--model", "sm-ckm", "--quick", "-p", f"{channel_name(names)} {orders}"]


def built(folder, source, language, driver, *options, flags=()):
    sources = emit(folder, source, language, "--quick", *options, name="lib")
    return compile_program(folder, language, *sources, PROGRAMS / (driver + SUFFIXES[language]),
                           flags=[*QUICK_FLAGS, *STRICT_FLAGS[language], *flags])


def reports(program, points):
    """For each point, the lists of numbers that the driver prints after each word."""
    found = []
    for line in run(program, input=coded_points(points)).stdout.splitlines():
        word, *numbers = line.split()
        if word == "status":
            found.append(defaultdict(list))
        found[-1][word].append([float(number) for number in numbers])
    assert len(found) == len(points)
    return found


@pytest.fixture(scope="module", params=[*LANGUAGES, "fortran -mno-avx512f"])
def library(request, tmp_path_factory):
    language, *flags = request.param.split()
    if flags and platform.machine() != "x86_64":
        pytest.skip("the flag is for x86")
    folder = tmp_path_factory.mktemp("library")
    path = command_file(folder, *COMMANDS)
    program = built(folder, path, language, "library_driver", "--with", EXTRAS, flags=flags)
    points = [(codes, sample(alone(codes), 400, 1)[0]) for codes in CALLS]
    return path, program, list(zip(points, reports(program, points)))


def check_values(codes, legs, report):
    assert report["status"] == [[0, 0]]
    assert report["me2"][0] == approx(evaluate(alone(codes), [legs]) * 4)
    assert report["alphas"][0] == approx(evaluate(alone(codes), [legs], "--set", "alphas=0.07") * 2)
    assert report["masses"][0] == pytest.approx([80.419 * (code == 24) for code in codes], 1e-6)


def check_amplitudes(codes, legs, report):
    (labels,), (matrix,), (parts,) = (report[key] for key in ("helicities", "matrix", "amplitudes"))
    colours, shares = math.isqrt(len(matrix)), helicities(alone(codes), [legs])[0]
    amplitudes = [complex(*parts[at:at + 2]) for at in range(0, len(parts), 2)]
    found = {}
    for row in range(len(labels) // 4):
        own = amplitudes[row * colours:(row + 1) * colours]
        square = sum(a * matrix[i * colours + j] * b.conjugate()
                     for i, a in enumerate(own) for j, b in enumerate(own))
        found[tuple(labels[4 * row:4 * row + 4])] = square.real / math.prod(report["divisors"][0])
    assert found == approx(shares)


def check_flows(codes, report):
    """A quark has a colour, an antiquark an anticolour and a gluon both."""
    wanted = [has for code in codes for has in (0 < code < 7 or code == 21, code < 0 or code == 21)]
    assert [bool(tag) for tag in report["tags"][0]] == wanted * len(report["flows"][0])
    assert min(report["flows"][0]) > 0


def check_terms(codes, legs, report):
    """The library's terms are QED^2 = 0, 2 and 4."""
    powers = [2] if 24 in codes else [0, 2, 4] if codes != (3, 2, 2, 1) else [4]
    wanted = [evaluate(alone(codes, f"QED^2=={power}"), [legs])[0] if power in powers else 0
              for power in (0, 2, 4)]
    assert report["terms"][0] == approx(wanted) and report["batch_terms"][0] == approx(wanted)


def check_members(values):
    assert values
    for single, *together in values:
        assert together == approx([single] * 2)


def test_every_entry_point_by_channel(library):
    path, program, calls = library
    listed = listing(path)
    for (codes, legs), report in calls:
        check_values(codes, legs, report)
        check_amplitudes(codes, legs, report)
        check_flows(codes, report)
        check_terms(codes, legs, report)
        row, kernel, process = map(int, report["row"][0])
        incoming, outgoing, listed_kernel = listed[row - 1]
        assert (sorted(incoming), sorted(outgoing)) == (sorted(codes[:2]), sorted(codes[2:]))
        assert (kernel, process) == (listed_kernel, 2 if 24 in codes else 4)

    # A group's members are its channels with the beams each way that the line has them.
    (_, legs), report = calls[0]
    members = [tuple(map(int, codes)) for codes in report["member"]]
    wanted = {incoming[::way] + outgoing for incoming, outgoing, _ in listed
              for way in ((1,) if 21 in incoming else (1, -1))}
    assert sorted(members) == sorted(wanted)
    check_members([row for codes, row in zip(members, report["member_values"]) if 24 not in codes])

    for report in reports(program, [((2, 2, 1, 1), legs), ((2, 1, 2), legs[:3]),
                                    ((2, 1, 2, 1, 21), legs + legs[:1])]):
        assert report["status"] == [[1, 1]] and all(map(math.isnan, report["me2"][0]))


@pytest.mark.slow
@pytest.mark.parametrize("language", LANGUAGES)
def test_all_channels_of_kernels_too_large_for_one_program(tmp_path, language):
    path = command_file(tmp_path, "define q = u d", "define qb = u~ d~",
                        "generate q qb > z > e+ e- g g g QED=2",
                        "add process u~ u > ve ve~ a a a QED=5")
    program = built(tmp_path, path, language, "library_driver", "--with", EXTRAS)
    assert list(tmp_path.glob("lib-7-*-all.*"))
    points = [((2, -2, -11, 11, 21, 21, 21), sample("u u~ > e+ e- g g g", 300, 1, "--quick")[0])]
    check_members(reports(program, points)[0]["member_values"])


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_looped_kernel_offers_only_the_helicities_that_do_not_cancel(tmp_path, language):
    path = command_file(tmp_path, "generate g g > g g QED=2", "add process u u~ > g g QED=2")
    program = built(tmp_path, path, language, "library_driver", "--with", EXTRAS, "--loops")
    codes = (21, 21, 21, 21)
    (legs,) = sample(alone(codes), 400, 1)
    (report,) = reports(program, [(codes, legs)])
    assert len(report["helicities"][0]) == 6 * 4
    check_amplitudes(codes, legs, report)


def values_by_pdg(folder, source, points, *options):
    return rows(run(built(folder, source, "c", "pdg_driver", *options),
                    input=coded_points(points)).stdout)


QUICK_CASES = ["ckm_pp_wj", "dec_pp_wz", "nob_pp_tj", "pol_uu_tLtR", "cms_ee_mumu"]


@pytest.mark.parametrize("name", [
    pytest.param(name, marks=[] if name in QUICK_CASES else pytest.mark.slow)
    for name in QUICK_CASES + ["multi_pp_lljj", "multi_pp_jjj", "multi_pp_tt_ttj", "dec_ee_zz_4e",
                               "ord_ud_ud_int", "tw_gg_tt_zero", "pol_ud_w0zT_dec"]])
def test_madgraphs_values(tmp_path, name):
    reference = COMMAND_FILES[name]
    values = values_by_pdg(tmp_path, command_file(tmp_path, *reference.commands),
                           [(point.pdg, point.legs) for point in reference.points])
    assert len(values) == len(reference.points)
    for point, both in zip(reference.points, values):
        assert all(map(point.agrees, both))


def test_the_places_of_the_legs_tell_decays_apart(tmp_path):
    line = "e+ e- > z{0} z{T}, z > l+ l-"
    legs = sample("e+ e- > z z, z > e+ e-", 500, 1, "--quick")[0]
    longitudinal = [evaluate(f"e+ e- > z{{0}} z{{T}}, z > {first}, z > {second}", [legs])[0]
                    for first, second in (("e+ e-", "mu+ mu-"), ("mu+ mu-", "e+ e-"))]
    turned = [legs[i] for i in (1, 0, 3, 2, 5, 4)]
    values = values_by_pdg(tmp_path, line, [
        ((-11, 11, -11, 11, -13, 13), legs), ((-11, 11, -13, 13, -11, 11), legs),
        ((11, -11, 11, -11, 13, -13), turned), ((-11, 11, -11, -13, 11, 13), legs)])
    assert [row[0] for row in values[:3]] == approx([*longitudinal, longitudinal[0]])
    assert all(map(math.isnan, values[3]))


def test_a_channel_that_vanishes_gives_zero(tmp_path):
    path = command_file(tmp_path, "define l = e- mu-", "generate l{R} vm~ > ve~ e- QED=2")
    legs = sample("e- vm~ > vm~ e-", 100, 1)[0]
    assert values_by_pdg(tmp_path, path, [((13, -14, -12, 11), legs)]) == [[0, 0]]


def test_polarised_beams_keep_their_sides(tmp_path):
    path = command_file(tmp_path, "define q = u u~", "generate q q > e+ e-")
    legs = sample("u u~ > e+ e-", 100, 1)[0]
    values = values_by_pdg(tmp_path, path, [((2, -2, -11, 11), legs), ((-2, 2, -11, 11), legs)],
                           "--beams", "0.5,-0.2")
    assert [row[0] for row in values] == approx(
        [evaluate(f"{beams} > e+ e-", [legs], "--beams", "0.5,-0.2")[0]
         for beams in ("u u~", "u~ u")])


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_file_of_one_channel_also_has_the_plain_entry_points(tmp_path, language):
    path = command_file(tmp_path, "generate e+ e- > mu+ mu- a")
    points = sample(path, 100, 3)
    program = compile_program(tmp_path, language, *emit(tmp_path, path, language),
                              PROGRAMS / ("kernel_driver" + SUFFIXES[language]))
    text = "5 3\n" + "".join(" ".join(repr(x) for leg in p for x in leg) + "\n" for p in points)
    assert [row[1] for row in rows(run(program, input=text).stdout)] == approx(
        evaluate(path, points))


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_the_bytes_do_not_depend_on_the_cores(tmp_path):
    for jobs in (1, 3):
        taugen("emit", "-p", "p p > l+ l- j", "--with", "all", "--jobs", jobs,
               "-o", tmp_path / str(jobs))
    assert contents(tmp_path / "1") == contents(tmp_path / "3")


@pytest.mark.parametrize("language", LANGUAGES)
def test_only_what_changed_is_written_and_compiled_again(tmp_path, language):
    folder, ending = tmp_path / "lib", SUFFIXES[language]

    def emitted(*commands, **options):
        path = command_file(tmp_path, *commands, name="lib.mg5")
        return taugen("emit", path, "--lang", language, "-o", folder, *options.pop("more", []),
                      **options)

    emitted("generate p p > e+ e-", "add process u u~ > a a")
    make("-C", folder, "-j2", "CFLAGS=-O0", "FFLAGS=-O0")
    kept, gone = (next(folder.glob(f"lib-4-*{part}{ending}")) for part in ("emep", "aa"))
    shutil.copy(PROGRAMS / "pdg_driver.c", folder / f"lib-9-mine{ending}")
    times = [path.stat().st_mtime_ns for path in (kept, kept.with_suffix(".o"))]

    changed = ["generate p p > e+ e-", "add process u u~ > z a"]
    assert gone.name in emitted(*changed, more=["--diff"], status=1).stdout and gone.exists()
    emitted(*changed)
    make("-C", folder, "-j2", "CFLAGS=-O0", "FFLAGS=-O0")
    assert not gone.exists() and (folder / f"lib-9-mine{ending}").exists()
    assert [path.stat().st_mtime_ns for path in (kept, kept.with_suffix(".o"))] == times
    members = run("ar", "t", folder / "liblib.a").stdout.split()
    assert len(members) == 3 and gone.with_suffix(".o").name not in members


def test_a_users_makefile_stays(tmp_path):
    (tmp_path / "Makefile").write_text("mine:\n")
    assert "make -f lib.mk" in taugen("emit", "-p", "p p > e+ e-", "--name", "lib",
                                      "-o", tmp_path).stderr
    assert (tmp_path / "Makefile").read_text() == "mine:\n"


@pytest.mark.parametrize("options, message", [
    (["--vectors", "3"], "--vectors does not apply to a library"),
    (["--helicity", "3=1"], "--helicity does not apply to a library"),
    (["--name", "n" * 33], "longer than the 32 characters"),
    (["--with", "terms"], "needs a process that names an order"),
    (["--k0", "1,0,0,0"], "must be lightlike"),
])
def test_a_refusal_writes_nothing(tmp_path, options, message):
    assert message in refusal("emit", "-p", "p p > z a", *options, "-o", tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_channels_that_cannot_be_told_apart_get_a_note(tmp_path):
    path = command_file(tmp_path, "generate u u~ > t t~", "add process u u~ > t t~ QCD=0")
    assert "only by their numbers" in taugen("emit", path, "--quick", "-o", tmp_path).stderr


@pytest.mark.parametrize("language", LANGUAGES)
def test_the_terms_of_one_channel(tmp_path, language):
    line, legs = "u u > u u QED=2", sample("u u > u u", 200, 1)[0]
    numbers = ", ".join(f"{x!r}{'d0' * (language == 'fortran')}" for leg in legs for x in leg)
    main = tmp_path / ("main" + SUFFIXES[language])
    main.write_text({
        "c": '#include "amp.h"\n#include <stdio.h>\nint main(void) {\n'
             f"double p[] = {{{numbers}}}, a[amp_term_count], b[amp_term_count];\n"
             "amp_params par; amp_init(&par); amp_terms(&par, p, a);\n"
             "amp_terms_batch(&par, 1, p, b);\n"
             'printf("%.17g %.17g %.17g", a[amp_term_QED0], a[amp_term_QED2],'
             'b[amp_term_QED4]);}\n',
        "fortran": "use amp\ntype(amp_params) :: par\n"
                   "double precision :: p(4, 4, 1), a(amp_term_count), b(amp_term_count, 1)\n"
                   f"p = reshape([{numbers.replace(', ', ', &' + chr(10))}], shape(p))\n"
                   "call amp_init(par)\ncall amp_terms(par, p, a)\n"
                   "call amp_terms_batch(par, p, b)\n"
                   "print *, a(amp_term_QED0), a(amp_term_QED2), b(amp_term_QED4, 1)\nend\n",
    }[language])
    sources = emit(tmp_path, line, language, "--with", "terms")
    program = compile_program(tmp_path, language, *sources, main)
    assert rows(run(program).stdout)[0] == approx(
        [evaluate(f"u u > u u QED^2=={power}", [legs])[0] for power in (0, 2, 4)])
