"""The emitted source: its values when compiled, its forms, and what users' text can do to it."""

import re
import resource

import pytest
from oracle import dirac_values
from references import REFERENCES
from support import (ADVISED_FLAGS, EXAMPLES, LANGUAGES, PROGRAMS, QUICK_FLAGS, ROOT, STRICT_FLAGS,
                     SUFFIXES, Kernel, compile_program, digits, emit, evaluate, make, need,
                     points_text, refusal, rows, run, sample, taugen)

both_languages = pytest.mark.parametrize("language", LANGUAGES)


def assert_agrees(kernel, reference):
    for values in kernel.values([point.legs for point in reference.points]):
        for point, value in zip(reference.points, values):
            assert point.agrees(value), point.kind


@both_languages
@pytest.mark.parametrize("name",
                         ["ee_ttg", "tata_ttg", "ee_mumu", "ee_ee", "ee_tth", "ee_cc10", "ee_ttgg"])
def test_the_examples(tmp_path, name, language):
    kernel = Kernel(tmp_path,
                    EXAMPLES / f"{name}.tau",
                    language,
                    flags=[*QUICK_FLAGS, *STRICT_FLAGS[language]])
    assert_agrees(kernel, REFERENCES[name])


@both_languages
@pytest.mark.parametrize("name", ["ee_cc20", "t_bev", "ww_ww", "gg_ttg_shifted"])
def test_processes_with_the_advised_flags(tmp_path, name, language):
    reference = REFERENCES[name]
    flags = [*ADVISED_FLAGS, *STRICT_FLAGS[language]]
    kernel = Kernel(tmp_path,
                    reference.process,
                    language,
                    "--quick",
                    *reference.options,
                    flags=flags)
    assert_agrees(kernel, reference)


@both_languages
@pytest.mark.parametrize("name, option, in_parts", [("gg_tt", "--loops", False),
                                                    ("ee_wwz", "--loops", False),
                                                    ("ee_wwz", "--straight", False),
                                                    ("uu_tttt", "--straight", False),
                                                    ("ee_4e", "--loops", True),
                                                    ("gg_ttg", "--loops", True)])
def test_all_forms_give_the_same_values(tmp_path, name, option, in_parts, language):
    reference = REFERENCES[name]
    kernel = Kernel(tmp_path,
                    reference.process,
                    language,
                    "--quick",
                    option,
                    flags=[*QUICK_FLAGS, *STRICT_FLAGS[language]])
    assert_agrees(kernel, reference)
    text = kernel.sources[0].read_text()
    assert bool(re.search("amp_me2_(one|many)_1", text)) == in_parts
    assert ("h1 runs over" in text) == (option == "--loops" and name != "ee_4e")


@both_languages
def test_a_large_kernel_runs_on_a_small_stack(tmp_path, language):
    process = "g g > t t~ g g a"
    sources = emit(tmp_path, process, language, "--quick")
    assert re.search(r"malloc\(|allocate \(", sources[0].read_text())
    program = compile_program(tmp_path,
                              language,
                              *sources,
                              PROGRAMS / f"kernel_driver{SUFFIXES[language]}",
                              flags=QUICK_FLAGS)
    points = sample(process, 900, 1, "--quick")
    done = run(program,
               input="7 1\n" + points_text(points),
               preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_STACK, (1 << 20, 1 << 20)))
    expected, = dirac_values(process, points)
    assert min(digits(value, expected) for value in rows(done.stdout)[0]) > 11


@pytest.mark.parametrize("language, march", [("c", "x86-64"), ("c", "haswell"), ("c", "native"),
                                             ("fortran", "native"),
                                             ("fortran", "haswell -mno-avx512f")])
@pytest.mark.parametrize("name", ["gg_tt", "ee_wwz", "gg_ttg", "gg_ggg"])
def test_polarisations_on_lanes_of_any_width(tmp_path, name, language, march):
    if march != "native" and "__AVX2__" not in run(need("gcc"), "-march=native", "-dM", "-E", "-xc",
                                                   "/dev/null").stdout:
        pytest.skip("the processor has no AVX2")
    reference = REFERENCES[name]
    flags = [*QUICK_FLAGS, *f"-march={march}".split(), *STRICT_FLAGS[language]]
    kernel = Kernel(tmp_path, reference.process, language, *reference.options, flags=flags)
    text = kernel.sources[0].read_text()
    assert "the lanes run over" in text
    assert bool(re.search("with fewer polarisations|has two forms", text)) == name.endswith("g")
    assert_agrees(kernel, reference)


# What puts polarisations on the lanes, and adds those up.
LANES_FRAME = (r"ALL_LANES\(\w+, \d\) \{|\}|\w+ t\[1\];|memset\(t, .*|for .*SUM_\d.*|"
               r"^ *(do l = 1, \d|end do|(end )?block|t = 0|y.* = sum\(t.*)\n")

# The frame's array, and its one branch, which spares beams on the z axis a Lorentz transformation.
GUARD = r"double u\[\d+\];|(?<!\S)\{|if \(u[\[(]\d+[\])] <= 0\)( then)?|\belse\b|end if"


def kernel_of(text, language):
    """The statements of the kernel for one point, each on one line, with no comments."""
    if language == "c":
        body = re.search(r"void amp_me2_one\(.*?\{\n(.*?)^\}", text, re.S | re.M).group(1)
        body = re.sub(GUARD, "", re.sub(LANES_FRAME, "", re.sub(r"/\*.*", "", body)))
        return [" ".join(part.split()) for part in body.split(";")[:-1]]
    body = re.search(r"subroutine amp_me2_one\(.*?\n(.*?)^ *end subroutine", text,
                     re.S | re.M).group(1)
    body = re.sub(LANES_FRAME, "", re.sub(r" *!.*\n", "", body), flags=re.M)
    lines = re.sub(r"&\n", "", re.sub(GUARD, "", body)).splitlines()
    return [" ".join(line.split()) for line in lines if line.strip() and "::" not in line]


@both_languages
@pytest.mark.parametrize(
    "source", [[EXAMPLES / "ee_ttg.tau"], ["-p", "g g > t t~ g", "--straight", "--quick"]])
def test_a_kernel_is_straight_with_no_calls_and_no_dead_statements(tmp_path, source, language):
    statements = kernel_of(emit(tmp_path, source, language)[0].read_text(), language)
    assignments = [
        re.fullmatch(r"(?:const \w+ )?(\w+)(?:[\[(](?:l, )?\d+[\])])? = (.*)", line)
        for line in statements
    ]
    assert len(assignments) > 100 and all(assignments)
    right_sides = " ".join(match.group(2) for match in assignments)
    assert set(re.findall(r"(\w+)\(", right_sides)) <= {
        "k", "x", "t", "u", "abs", "fabs", "sign", "copysign", "sqrt", "ON_LANES"
    }
    assert {match.group(1) for match in assignments} - set(re.findall(r"\w+", right_sides)) <= {"y"}


@both_languages
def test_no_saved_state(tmp_path, language):
    sources = emit(tmp_path, "g g > t t~", language, "--loops", "--with",
                   "card,alphas,amplitudes,flows")
    compile_program(tmp_path, language, "-c", *sources, flags=QUICK_FLAGS, name="amp.o")
    symbols = [line.split()[-2:] for line in run("nm", tmp_path / "amp.o").stdout.splitlines()]
    # gfortran describes each derived type in tables that it never writes to.
    assert not [
        name for kind, name in symbols
        if kind in "bBdDC" and not re.search(r"__vtab_|__def_init_|jumptable", name)
    ]


@both_languages
def test_the_same_bytes_from_anywhere(tmp_path, language):
    copy = tmp_path / "elsewhere" / "ee_ttgg.tau"
    copy.parent.mkdir()
    copy.write_text((EXAMPLES / "ee_ttgg.tau").read_text())
    first = emit(tmp_path / "a", EXAMPLES / "ee_ttgg.tau", language)[0]
    taugen("emit",
           copy.name,
           "--lang",
           language,
           "--name",
           "amp",
           cwd=copy.parent,
           env={
               "LC_ALL": "de_DE.UTF-8",
               "TZ": "Asia/Tokyo",
               "MALLOC_PERTURB_": "85"
           })
    assert (copy.parent / first.name).read_bytes() == first.read_bytes()


def test_the_same_bytes_from_a_generator_built_by_another_compiler(tmp_path):
    """Compilers differ in the order in which they evaluate a call's arguments."""
    other = tmp_path / "build" / "taugen"
    make("-C", ROOT, f"BUILD={other.parent}", f"CC={need('clang')}", "CFLAGS=-O0", other)
    arguments = ["emit", "-p", "u g > t t~ u z", "--quick", "--name", "amp", "--helicity", "3=1",
                 "--with", "alphas,amplitudes,flows", "-o"]
    taugen(*arguments, tmp_path / "ours")
    run(other, *arguments, tmp_path / "ours", "--diff")


@both_languages
def test_a_parameters_value_stands_on_one_line(tmp_path, language):
    card = tmp_path / "card.dat"
    card.write_text("Block MASS\n 6 170.25\nDECAY 6 0\n")
    before = emit(tmp_path / "a", "e+ e- > t t~ g", language)[0].read_text().splitlines()
    after = emit(tmp_path / "b", "e+ e- > t t~ g", language, "--card",
                 card)[0].read_text().splitlines()
    changed = [new for old, new in zip(before, after, strict=True) if old != new]
    command, value, mass, width = changed
    assert "--card" in command and "fixed point" in value
    assert "170.25" in mass and "mt" in mass and "wt" in width


CONTACT = """coupling c = ssss 3
in a scalar  in b scalar  out d scalar  out e scalar
amplitude = c(a, b, d, e)
"""
LONG = "a_name_that_goes_on_and_on_" * 12
AWKWARD = f"""param if = 2  param IF = 3  param NAN = 5  param {LONG} = 7  param {LONG}2 = 1
let double = sqrt(if) * IF   let x = exp(i * NAN) * {LONG} / {LONG}2
coupling do = right double, left x
propagator end = vector mass if width IF
propagator _ = fermion mass NAN
in k antifermion  in K fermion  out w_plus fermion mass NAN  out w antifermion mass NAN
out amp vector
current sum_1 = end(line k do(*) K)
insertion frame = do(sum_1)   insertion {LONG}3 = do(amp)
amplitude = line w_plus frame _ {LONG}3 w + line w_plus {LONG}3 _ frame w
output sum_1
"""


@both_languages
@pytest.mark.parametrize("layout", ["--straight", "--loops"])
def test_awkward_names_stay_text(tmp_path, language, layout):
    source = tmp_path / "a *\\\n??" / ("end *" + "\n#error ?? <b> \\" * 12 + "*")
    source.parent.mkdir()
    source.write_text(AWKWARD)
    points = sample(source, 100, 3)
    expected = evaluate(source, points)
    kernel = Kernel(tmp_path, source, language, layout, "--with", "parameters,amplitudes")
    for values in kernel.values(points):
        assert min(map(digits, values, expected)) > 12


@both_languages
@pytest.mark.parametrize("name",
                         ["end", "int", "x", "p", "par", "sign", "size", "sum_1", "l", "N" * 40])
def test_any_name_compiles(tmp_path, name, language):
    sources = emit(tmp_path,
                   "g g > t t~",
                   language,
                   "--quick",
                   "--loops",
                   "--vectors",
                   "1",
                   "--with",
                   "madgraph,alphas,amplitudes,flows",
                   name=name)
    compile_program(tmp_path, language, "-fsyntax-only", *sources)


@both_languages
def test_the_longest_name_that_can_be_set(tmp_path, language):
    def source(length):
        path = tmp_path / f"long{length}.tau"
        path.write_text(f"param {'x' * length} = 3\n" + CONTACT)
        return path

    sources = emit(tmp_path, source(4000), language, "--with", "card")
    compile_program(tmp_path, language, "-fsyntax-only", *sources)
    message = refusal("emit", source(4001), "--with", "card", "-o", tmp_path)
    assert "long4001.tau:1:7: error: a name that is set at run time may have at most" in message


@both_languages
def test_a_description_with_no_parameters_and_no_momenta(tmp_path, language):
    source = tmp_path / "contact.tau"
    source.write_text(CONTACT)
    kernel = Kernel(tmp_path, source, language, "--with", "parameters,amplitudes,flows")
    assert kernel.values(sample(source, 10, 2)) == ([9, 9], [9, 9])
