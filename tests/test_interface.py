"""The optional entry points of emitted code, from C and from Fortran."""

import math
import re

import matrices
import pytest
from oracle import dirac_helicities, dirac_values
from references import REFERENCES
from scripted import PRINT_AMPLITUDES, by_labels, literal, run_script, script_rows
from support import (EXAMPLES, LANGUAGES, PROGRAMS, QUICK_FLAGS, RUNTIME, SUFFIXES, Kernel,
                     compile_program, digits, emit, need, points_text, refusal, run, sample, taugen)

SHIFTED = REFERENCES["ee_tth_shifted"]
SHIFTED_CARD = SHIFTED.options[1]
both_languages = pytest.mark.parametrize("language", LANGUAGES)


def shown(language, *values):
    """Statements that print each value on a line of its own, in order."""
    if language == "c":
        return "".join(f'printf("%.17g\\n", (double)({value}));\n' for value in values)
    calls = "".join(f"shown = {value}\nprint *, shown\n" for value in values)
    return calls.replace("&", "")


def values_of(folder, process, language, point, expressions, *options, **more):
    start = {"c": "double x = 0; (void)x;\n", "fortran": "double precision :: x, shown\nx = 0\n"}
    body = start[language] + shown(language, *expressions)
    return [row[0] for row in script_rows(folder, process, language, point, body, *options, **more)]


@both_languages
def test_setting_parameters_by_name(tmp_path, language):
    """The shifted card's values, one by one, give MadGraph's value for that card."""
    settings = {
        "alpha_inv": 128.9,
        "mt": 172.5,
        "mz": 91.1876,
        "mh": 125.2,
        "ymt": 165.0,
        "wt": 1.35,
        "wz": 2.4952,
        "wh": 4.07e-3
    }
    refused = [("mtop", 1.0), ("mw", 80.0), ("wt", -1.0), ("gf", 1e-9)]
    calls = [
        f'amp_set(&par, "{name}", {literal(value, language)})'
        for name, value in [*settings.items(), *refused]
    ]
    calls += ['amp_get(&par, "nothing", &x)', 'amp_get(&par, "mw", &x)', "x", "amp_me2(&par, p)"]
    point = SHIFTED.points[0]
    *statuses, mw, value = values_of(tmp_path, SHIFTED.process, language, point.legs, calls,
                                     "--with", "parameters")
    assert statuses == [0] * len(settings) + [1, 2, 3, 3, 1, 0]
    assert point.agrees(value)
    square = 91.1876**2
    root = math.sqrt(square**2 / 4 - math.pi * square / (128.9 * math.sqrt(2) * 1.16639e-5))
    assert digits(mw, math.sqrt(square / 2 + root)) > 14


@both_languages
def test_reading_a_card(tmp_path, language):
    """A card that is refused changes nothing."""
    good = SHIFTED_CARD.read_text()
    (tmp_path / "good.dat").write_text(good)
    (tmp_path / "electron.dat").write_text("Block MASS\n 11 0.000511\n 6 100\n")
    (tmp_path / "heavy.dat").write_text("Block MASS\n 6 100\n 23 9,1\n")
    (tmp_path / "negative.dat").write_text("DECAY 6 -1\n")
    calls = [
        f'amp_read_card(&par, "{name}.dat")'
        for name in ("good", "electron", "heavy", "negative", "absent")
    ]
    start = "" if language == "c" else "double precision :: shown\n"
    point = SHIFTED.points[0]
    done = run_script(tmp_path,
                      SHIFTED.process,
                      language,
                      point.legs,
                      start + shown(language, *calls, "amp_me2(&par, p)"),
                      "--with",
                      "card",
                      libraries=RUNTIME)
    *statuses, value = map(float, done.stdout.split())
    assert statuses == [0, 1, 1, 1, 1]
    assert point.agrees(value)
    for name in ("MASS 11", "MASS 23", "negative.dat", "absent.dat"):
        assert name in done.stderr


ALPHAS_BATCH = {
    "c":
    """double many[3][sizeof p / sizeof *p], alphas[] = {0.3, 0.2, 0.05}, out[3];
    for (size_t i = 0; i < 3 * sizeof p / sizeof *p; i++) many[i % 3][i / 3] = p[i / 3];
    amp_me2_alphas_batch(&par, 3, &many[0][0], alphas, out);
    printf("%.17g %.17g %.17g %.17g\\n", out[0], out[1], out[2], amp_me2_alphas(&par, p, 0.2));""",
    "fortran":
    """double precision :: out(3)
    call amp_me2_alphas_batch(par, spread(p, 3, 3), [0.3d0, 0.2d0, 0.05d0], out)
    print '(*(g0, 1x))', out, amp_me2_alphas(par, p, 0.2d0)""",
}


@both_languages
@pytest.mark.parametrize("layout", ["--straight", "--loops"])
def test_alphas_per_point_with_mixed_orders(tmp_path, language, layout):
    process = "b b~ > t t~ QCD=2 QED=2"
    point, expected = sample(process, 600, 1, "--quick")[0], []
    for alphas in (0.3, 0.2, 0.05, 0.2):
        card = tmp_path / "card.dat"
        card.write_text(f"Block SMINPUTS\n 3 {alphas}\n")
        expected += dirac_values(process, [point], "--card", card)
    values, = script_rows(tmp_path, process, language, point, ALPHAS_BATCH[language], "--quick",
                          "--with", "alphas", layout)
    assert min(map(digits, values, expected)) > 12


PRINT_TABLES = {
    "c":
    """double masses[amp_legs];
    amp_masses(&par, masses);
    for (int i = 0; i < amp_legs; i++) printf("%d %.17g ", amp_pdg[i], masses[i]);
    printf("\\n%d %.17g %.17g\\n", amp_incoming, amp_average, amp_symmetry);
    for (int i = 0; i < amp_colour_count; i++)
        for (int j = 0; j < amp_colour_count; j++) printf("%.17g ", amp_colour_matrix[i][j]);""",
    "fortran":
    """block
      double precision :: masses(amp_legs)
      call amp_masses(par, masses)
      print '(*(g0, 1x))', (amp_pdg(h), masses(h), h = 1, amp_legs)
      print '(*(g0, 1x))', amp_incoming, amp_average, amp_symmetry
      print '(*(g0, 1x))', amp_colour_matrix
    end block""",
}


@both_languages
@pytest.mark.parametrize("name, codes, average, symmetry",
                         [("gg_ttg", [21, 21, 6, -6, 21], 256, 1),
                          ("ee_ttgg", [-11, 11, 6, -6, 21, 21], 4, 2)])
def test_amplitudes_give_madgraphs_helicities(tmp_path, language, name, codes, average, symmetry):
    point = REFERENCES[name].points[0]
    body = PRINT_AMPLITUDES[language] + "\n" + PRINT_TABLES[language]
    *table, legs, factors, matrix = script_rows(tmp_path, REFERENCES[name].process, language,
                                                point.legs, body, "--quick", "--with", "amplitudes")
    assert legs == [x for code in codes for x in (code, 173 if abs(code) == 6 else 0)]
    assert factors == [2, average, symmetry]
    amplitudes = by_labels(table, len(codes))
    assert amplitudes.keys() == point.shares.keys()
    for labels, row in amplitudes.items():
        pairs = (a * b.conjugate() for a in row for b in row)
        share = sum(c * pair for c, pair in zip(matrix, pairs, strict=True)).real
        assert abs(share / average / symmetry - point.shares[labels]) < 1e-12 * point.me2


PRINT_FLOWS = {
    "c":
    """double weights[amp_flow_count];
    amp_flows(&par, p, weights);
    for (int f = 0; f < amp_flow_count; f++) {
        for (int i = 0; i < 2 * amp_legs; i++) printf("%d ", amp_flow_tags[f][i / 2][i % 2]);
        printf("%.17g\\n", weights[f]);
    }""",
    "fortran":
    """double precision :: weights(amp_flow_count)
    integer :: f
    call amp_flows(par, p, weights)
    do f = 1, amp_flow_count
      print '(*(g0, 1x))', amp_flow_tags(:, :, f), weights(f)
    end do""",
}


@both_languages
def test_colour_flows(tmp_path, language):
    """g g -> u u~: the flow in which gluon 1 gives the quark its colour has the pole in t."""
    point = sample("g g > u u~", 100, 1)[0]
    s, t, u = (2 * matrices.dot(point[0], leg) for leg in point[1:])
    table = script_rows(tmp_path, "g g > u u~", language, point, PRINT_FLOWS[language], "--with",
                        "flows")
    assert len(table) == 2
    for *tags, weight in table:
        g1, g2, quark, antiquark = zip(tags[::2], tags[1::2])
        near, far = (g1, g2) if g1[0] == quark[0] else (g2, g1)
        assert (quark, antiquark) == ((near[0], 0), (0, far[1])) and near[1] == far[0]
        assert sorted({*tags}) == [0, 501, 502, 503]
        ratio = u / t if near == g1 else t / u
        # N^3 / 4 times the colour-ordered square, over the average.
        ordered = 8 * (4 * math.pi * 0.118)**2 * ratio * (t * t + u * u) / (s * s)
        assert digits(weight, 27 / 4 * ordered / 256) > 12


@both_languages
def test_the_callers_polarisation_vectors(tmp_path, language):
    """One vector for an incoming W and one for an outgoing Z: no average is taken over the W."""
    process = "w+ h > w+ z"
    point = sample(process, 500, 1)[0]
    shares = dirac_helicities(process, [point])[0]
    mw = math.sqrt(matrices.dot(point[0], point[0]))
    for first, last in ((1, -1), (0, 1)):
        vector = matrices.polarisation(point[0], first, mw) + matrices.polarisation(
            point[3], last, 91.188)
        parts = [[literal(x, language) for x in (complex(z).real, complex(z).imag)] for z in vector]
        if language == "c":
            given = "(const double[]){" + ", ".join(sum(parts, [])) + "}"
        else:
            given = "[" + ", &\n".join(f"({real}, {im})" for real, im in parts) + "]"
        start = "" if language == "c" else "double precision :: shown\n"
        body = start + shown(language, "amp_me2_vectors(&par, p, GIVEN)").replace("GIVEN", given)
        (value, ), = script_rows(tmp_path, process, language, point, body, "--vectors", "1,4")
        expected = 3 * sum(share
                           for key, share in shares.items() if (key[0], key[3]) == (first, last))
        assert digits(value, expected) > 11


@pytest.mark.parametrize("name, choice", [("ee_ttg", ["1=1"]), ("ee_ttg", ["5=1"]),
                                          ("ee_ttg", ["2=1", "3=1", "4=-1", "5=-1"]),
                                          ("ee_ttgg", ["3=-1"]), ("ee_wwz", ["3=0"])],
                         ids=str)
def test_fixed_helicities_take_fewer_operations(tmp_path, name, choice):
    reference = REFERENCES[name]
    fixed = {int(word[0]) - 1: int(word[2:]) for word in choice}

    def operations(*options):
        text = taugen("plan", "-p", reference.process, *options).stdout
        return int(re.search(r"after pruning: (\d+)", text).group(1))

    options = [word for one in choice for word in ("--helicity", one)]
    assert operations(*options) < operations()
    point = reference.points[0]
    expected = sum(share for key, share in point.shares.items()
                   if all(key[leg] == helicity for leg, helicity in fixed.items()))
    for values in Kernel(tmp_path, reference.process, "c", *options,
                         flags=QUICK_FLAGS).values([point.legs]):
        assert digits(values[0], expected * 2**sum(leg < 2 for leg in fixed)) > 12


@both_languages
def test_polarised_beams_can_be_changed(tmp_path, language):
    point = REFERENCES["ee_ww"].points[0]
    calls = [
        "amp_me2(&par, p)", f'amp_set(&par, "pol2", {literal(0.5, language)})',
        f'amp_set(&par, "pol1", {literal(1.5, language)})', "amp_me2(&par, p)"
    ]
    before, accepted, refused, after = values_of(tmp_path, "e+ e- > w+ w-", language, point.legs,
                                                 calls, "--beams", "0.3,-0.8", "--with",
                                                 "parameters")
    assert (accepted, refused) == (0, 3)
    for value, second in ((before, -0.8), (after, 0.5)):
        expected = sum((1 + 0.3 * key[0]) * (1 + second * key[1]) * share
                       for key, share in point.shares.items())
        assert digits(value, expected) > 12


@both_languages
def test_the_drop_in_for_madgraph_from_fortran_77(tmp_path, language):
    sources = emit(tmp_path, SHIFTED.process, language, "--with", "madgraph")
    program = compile_program(tmp_path,
                              "fortran",
                              *sources,
                              PROGRAMS / "standalone.f",
                              *RUNTIME,
                              flags=["-O1"])
    point = SHIFTED.points[0]
    (tmp_path / "param_card.dat").write_text(SHIFTED_CARD.read_text())
    assert point.agrees(float(run(program, cwd=tmp_path, input=points_text([point.legs])).stdout))
    (tmp_path / "param_card.dat").unlink()
    done = run(program, cwd=tmp_path, input=points_text([point.legs]), status=1)
    assert "param_card.dat" in done.stderr and not done.stdout


def emit_two(folder, language):
    """A straight and a looped kernel, with every entry point that needs no library."""
    options = ["--quick", "--with", "parameters,alphas,amplitudes,flows"]
    return [
        *emit(folder, "e+ e- > t t~ g", language, *options, name="ttg"),
        *emit(folder, "e+ e- > t t~ h", language, "--loops", *options, name="tth")
    ]


@both_languages
def test_two_processes_on_many_threads(tmp_path, language):
    """Under ThreadSanitizer, which ends the program if it sees a race."""
    sources = [*emit_two(tmp_path, language), PROGRAMS / f"threads_shim{SUFFIXES[language]}"]
    program = compile_program(tmp_path,
                              "fortran",
                              *sources,
                              PROGRAMS / "threads.c",
                              flags=[*QUICK_FLAGS, "-fsanitize=thread", "-pthread"])
    points = [REFERENCES[name].points[0] for name in ("ee_ttg", "ee_tth")]
    # ThreadSanitizer cannot cope with the widest randomisation of addresses.
    done = run(need("setarch"), "-R", program, input=points_text([point.legs for point in points]))
    lines = done.stdout.splitlines()
    assert len(lines) == 4
    for line in lines:
        assert all(
            point.agrees(float(word)) for point, word in zip(points, line.split(), strict=True))


def test_the_headers_work_from_cpp(tmp_path):
    compiler = need("g++")
    run("gcc", "-c", *emit_two(tmp_path, "c"), cwd=tmp_path)
    point = REFERENCES["ee_ttg"].points[0]
    numbers = ", ".join(repr(x) for leg in point.legs for x in leg)
    (tmp_path / "main.cpp").write_text(
        '#include "ttg.h"\n#include "tth.h"\n#include <cstdio>\nint main() { ttg_params par; '
        f'ttg_init(&par); const double p[] = {{{numbers}}};\n'
        'std::printf("%.17g %d", ttg_me2(&par, p), tth_pdg[4]); }\n')
    program = compile_program(tmp_path,
                              "c",
                              "main.cpp",
                              "ttg.o",
                              "tth.o",
                              compiler=compiler,
                              flags=["-std=c++11", "-pedantic", "-Wall", "-Wextra", "-Werror"])
    value, code = run(program).stdout.split()
    assert point.agrees(float(value)) and code == "25"


def test_a_fortran_batch_of_the_wrong_shape_stops(tmp_path):
    point = REFERENCES["ee_mumu"].points[0]
    body = "double precision :: out(3)\ncall amp_me2_batch(par, spread(p, 3, 2), out)\nprint *, out"
    with pytest.raises(AssertionError, match=r"me2_batch needs p\(0:3, 4, n\) and out\(n\)"):
        run_script(tmp_path, "e+ e- > mu+ mu-", "fortran", point.legs, body)


@pytest.mark.parametrize("arguments, message", [
    (["ee_mumu.tau", "--with", "alphas"], "--with alphas needs a `param` named alphas"),
    (["ee_ttgg.tau", "--with", "flows"], "colour flows need colour from the legs and couplings"),
    (["ee_mumu.tau", "--helicity", "1=1", "--helicity", "2=1"], "zero for every helicity"),
    (["ee_mumu.tau", "--k0", "1,1,1,0"], "k0 = (1, 1, 1, 0) must be lightlike"),
    (["ee_mumu.tau", "--k1", "0,2,0,0"], "k1 = (0, 2, 0, 0) must have k1^2 = -1"),
    (["ee_mumu.tau", "--k0", "1,1,0,0", "--k1", "0,1,0,0"], "must be orthogonal to k0"),
])
def test_refusals(tmp_path, arguments, message):
    assert message in refusal("emit", *arguments, "-o", tmp_path, cwd=EXAMPLES)
    assert not list(tmp_path.iterdir())
