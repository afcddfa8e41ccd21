"""Names and comments in emitted code, and the size of its diffs."""
import difflib
import re

import pytest

from support import EXAMPLES, SUFFIXES, compile_program, emit

PAPER = (EXAMPLES / "ee_ttg.tau").read_text()
both_languages = pytest.mark.parametrize("language", SUFFIXES)


def emitted(folder, text, language):
    folder.mkdir()
    (folder / "ee_ttg.tau").write_text(text)
    return emit(folder, folder / "ee_ttg.tau", language)[0]


def changed_lines(before, after):
    lines = [path.read_text().splitlines() for path in (before, after)]
    return [
        line for line in list(difflib.unified_diff(*lines, n=0))[2:] if not line.startswith("@@")
    ]


@both_languages
def test_no_parameter_or_momentum_is_only_a_number(tmp_path, language):
    text = emitted(tmp_path / "a", PAPER, language).read_text()
    kernels = text[:text.index("amp_derive")]
    reads = [line for line in kernels.splitlines() if re.search(r"=.*\b[kx][\[(]", line)]
    names = [re.fullmatch(r" *(?:const \w+ )?(\w+) = [kx][\[(][^*]*", line) for line in reads]
    assert all(names)
    assert {"mz", "wt", "mt_wt", "mz_sq", "t_px", "g_e"} <= {name.group(1) for name in names}
    for comment in ["z = zboson(line ep eZ(*) em)", "top glu tb", "line t glu top ew tb"]:
        assert comment in kernels


@both_languages
@pytest.mark.parametrize("old, new", [("glu", "gluon"), ("mt", "mtop"), ("g", "jet")])
def test_a_renamed_piece_changes_only_its_lines(tmp_path, old, new, language):
    before = emitted(tmp_path / "a", PAPER, language)
    after = emitted(tmp_path / "b", re.sub(rf"\b{old}\b", new, PAPER), language)
    lines = changed_lines(before, after)
    assert lines
    for above, line in zip(["", *lines], lines):
        # A longer name can push the end of its line past the margin.
        if re.match(r"\+ +[+-] ", line) and len(above) + len(line[1:].strip()) > 120:
            line = above + line
        assert (new if line[0] == "+" else old) in re.split(r"[\W_]", line), line


@both_languages
def test_a_chiral_coupling_leaves_the_kinematics_alone(tmp_path, language):
    before = emitted(tmp_path / "a", PAPER, language)
    chiral = PAPER.replace("coupling eA = -e", "coupling eA = right -e, left -2 * e")
    lines = changed_lines(before, emitted(tmp_path / "b", chiral, language))
    untouched = r"\b(frame|z)_\d+(,| =)|_p[xyz]\b"
    assert lines and not [line for line in lines if re.search(untouched, line)]


@both_languages
def test_parameters_may_have_the_names_of_anything_in_a_kernel(tmp_path, language):
    names = "k X y l h1 i1 v2 lane lanes quad sign fabs unix int size_t t_px amp_me2_one".split()
    text = "".join(f'param "{name}" = 1\n' for name in names)
    product = " * ".join(f'"{name}"' for name in names)
    source = emitted(tmp_path / "a", text + PAPER.replace("= gs ", f"= gs * {product} "), language)
    compile_program(tmp_path / "a", language, "-fsyntax-only", source)
