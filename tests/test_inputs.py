"""The Standard Model's variants, cards as real programs write them, --set and --freeze."""

import cmath
import gzip
import math

import pytest
from scripted import run_script
from support import LANGUAGES, RUNTIME, digits, evaluate, refusal, sample, taugen

ALPHA, GF, MZ = 1 / 132.507, 1.16639e-5, 91.188
WOLFENSTEIN = "Block Wolfenstein\n 1 0.2\n 2 0.9\n 3 0.1\n 4 0.4\n"


def w_mass(alpha=ALPHA, mz=MZ):
    return math.sqrt(mz**2 / 2 + math.sqrt(mz**4 / 4 - math.pi * alpha * mz**2 / 2**0.5 / GF))


def decay(process, *options):
    """|M|^2 of a two-body decay, which is the same at every point, and the notes."""
    done = taugen("eval", "-p", process, "--count", 1, *options)
    return float(done.stdout.split()[0]), done.stderr


def w_decay(gf=GF, mw=w_mass()):
    """To a massless pair of one colour: g^2 M^2 / 3."""
    return 4 * 2**0.5 * gf * mw**4 / 3


def higgs_decay(yukawa, mass, mh=125, colours=3):
    return 2 * colours * yukawa**2 * 2**0.5 * GF * (mh**2 - 4 * mass**2)


@pytest.fixture
def card(tmp_path):
    def save(text, name="card.dat"):
        (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return "--card", tmp_path / name

    return save


@pytest.mark.parametrize("name, process, wanted", [
    ("sm", "h > b b~", higgs_decay(4.7, 4.7)),
    ("loop_sm-default", "h > b b~", higgs_decay(4.7, 4.7)),
    ("sm-c_mass", "h > c c~", higgs_decay(1.55, 1.55)),
    ("sm-full", "h > b b~", higgs_decay(4.2, 4.7)),
    ("sm-full", "h > c c~", higgs_decay(1.27, 1.27)),
    ("loop_sm-full", "h > c c~", higgs_decay(1.27, 1.42)),
    ("sm-no_widths", "h > b b~", higgs_decay(4.2, 4.7, mh=120)),
    ("loop_sm-no_widths", "h > b b~", higgs_decay(4.7, 4.7)),
    ("sm-ckm_lepton_masses_no_b_mass", "h > mu+ mu-", higgs_decay(0.10566, 0.10566, colours=1)),
    ("sm-no_tau_mass", "w+ > ta+ vt", w_decay()),
    ("sm-no_masses", "w+ > ta+ vt", w_decay()),
    ("sm-ckm", "w+ > u s~", 3 * 0.2253**2 * w_decay()),
    ("sm-zeromass_ckm", "w+ > c b~", 3 * (0.808 * 0.2253**2)**2 * w_decay()),
    ("sm-ckm_no_b_mass", "w- > u~ b", 3 * abs(0.808 * 0.2253**3 * (0.132 - 0.341j))**2 * w_decay()),
    ("sm-mw_gf", "w+ > e+ ve", w_decay(mw=80.419)),
    ("sm-mw_alpha", "w+ > e+ ve", 4 * math.pi * ALPHA / (1 - (80.419 / MZ)**2) * 80.419**2 / 3),
])
def test_restrictions(name, process, wanted):
    assert decay(process, "--model", name) == (pytest.approx(wanted, rel=1e-12), "")


def test_models_are_found_by_name(tmp_path, monkeypatch):
    """A variant's names give way to those of an extension."""
    (tmp_path / "my-model.tau").write_text("extend sm\nparam vus = 7\n")
    (tmp_path / "mixed.tau").write_text("extend sm-ckm\n")
    monkeypatch.setenv("TAUGEN_MODELS", f"/absent::{tmp_path}")
    for name in ("my-model-ckm", tmp_path / "my-model.tau-ckm", "mixed", "mixed-no_b_mass"):
        assert digits(decay("w+ > u s~", "--model", name)[0], 3 * 0.2253**2 * w_decay()) > 12


def standard_matrix(lam, a, rho, eta):
    """As the product of three rotations."""
    apex = complex(rho, eta)
    s13 = a * lam**3 * apex * math.sqrt((1 - a**2 * lam**4) / (1 - lam**2))
    s13 /= 1 - a**2 * lam**4 * apex
    matrix = [[float(i == j) for j in range(3)] for i in range(3)]
    for i, j, sine in ((0, 1, lam), (0, 2, s13.conjugate()), (1, 2, a * lam**2)):
        cosine = math.sqrt(1 - abs(sine)**2)
        matrix[i], matrix[j] = ([cosine * x + sine * y for x, y in zip(matrix[i], matrix[j])],
                                [cosine * y - sine.conjugate() * x
                                 for x, y in zip(matrix[i], matrix[j])])
    return matrix


@pytest.mark.parametrize("model", ["sm-no_b_mass", "sm-ckm_no_b_mass"])
@pytest.mark.parametrize("text, quarks, element", [
    (WOLFENSTEIN, "u d~", 0.98),
    (WOLFENSTEIN, "u b~", 0.9 * 0.2**3 * (0.1 - 0.4j)),
    ("Block CKMBLOCK\n 1 0.3\n", "c d~", math.sin(0.3)),
    ("Block VCKM Q= 91\n 1 1 0.9\n 1 2 0.3\nBlock IMVCKM\n 1 2 0.2\n", "u s~", 0.3 + 0.2j),
    ("Block Wolfenstein\n 1 0\nBlock VCKM\n 2 2 0.9\n", "c s~", 0.9),
])
def test_mixing_from_a_card(card, model, text, quarks, element):
    value, _ = decay(f"w+ > {quarks}", "--model", model, *card(text))
    assert digits(value, 3 * abs(element)**2 * w_decay()) > 12


def test_the_two_slha_forms_of_mixing_agree(card):
    """The process is a sum over u, c and t, so it shows the phases."""
    matrix = standard_matrix(0.4, 0.9, 0.2, 0.5)
    listed = "".join(f"Block {block}\n" + "".join(f"{i + 1} {j + 1} {part(matrix[i][j])!r}\n"
                                                  for i in range(3) for j in range(3))
                     for block, part in (("VCKM", lambda x: x.real), ("IMVCKM", lambda x: x.imag)))
    for process in ("d b~ > w+ w-", "s b~ > w+ w-", "u c~ > w+ w-"):
        point = sample(process, 400, 1, "--model", "sm-ckm")
        values = [evaluate(process, point, "--quick", *card(text))[0]
                  for text in (listed, "Block VCKMIN\n 1 0.4\n 2 0.9\n 3 0.2\n 4 0.5\n")]
        assert digits(*values) > 9


def test_a_five_flavour_card_takes_the_yukawa_coupling_away(card):
    assert decay("h > b b~", *card("Block MASS\n 5 0\nBlock YUKAWA\n 6 173\n"))[0] == 0
    value, _ = decay("h > b b~", *card("Block MASS\n 5 0\nBlock YUKAWA\n 5 3\n"))
    assert digits(value, higgs_decay(3, 0)) > 12


@pytest.mark.parametrize("text, mz, note", [
    ("Block SMINPUTS\n 4 92\n", 92, ""),
    ("Block SMINPUTS\n 4 92\nBlock MASS\n 23 93\n", 93, "SMINPUTS 4 is 92, but"),
    ("Block MASS\n 23 92\n 24 80.419\n", 92, "MASS 24 is 80.419, but mw is not an input: the "
                                             f"inputs make it {w_mass(mz=92):.9g}"),
])
def test_the_z_mass(card, text, mz, note):
    value, notes = decay("w+ > e+ ve", *card(text))
    assert digits(value, w_decay(mw=w_mass(mz=mz))) > 12
    assert note in notes and notes.count("\n") == 1 + bool(note)


def test_fermion_masses_in_sminputs(card, tmp_path):
    options = card("Block SMINPUTS\n 4 5\n 5 4.2\n 6 180\n 7 2\n")
    (tmp_path / "own.tau").write_text("extend sm\nparam other = 1 card SMINPUTS 4\n")
    options += ("--model", tmp_path / "own.tau")
    assert sample("t > b w+", None, 1, *options)[0][0][0] == 180
    assert digits(decay("h > ta+ ta-", *options)[0], higgs_decay(1.777, 2, colours=1)) > 12
    assert "SMINPUTS 5 is the running mass 4.2" in decay("h > b b~", *options)[1]


def test_a_card_for_the_g_mu_scheme(card):
    value, notes = decay("w+ > e+ ve", *card("Block MASS\n 24 80.3\nBlock SMINPUTS\n 2 1.2e-5\n"))
    assert digits(value, w_decay(1.2e-5, 80.3)) > 12 and "alpha is derived" in notes


@pytest.mark.parametrize("text, untouched, touched, message", [
    ("Block MASS\n 4 1.3\n", "d d~ > w+ w-", "c c~ > w+ w-", "MASS 4 is 1.3"),
    ("Block MASS\n 4 1.3\n", "g g > t t~", "s s~ > w+ w-", "--massive c"),
    ("Block YUKAWA\n 4 1.3\n", "g g > c c~", "b b~ > c c~ QED=2", "YUKAWA 4 is 1.3"),
    ("Block YUKAWA\n 4 1.3\n", "d d~ > w+ w- h", "s s~ > w+ w- h", "YUKAWA 4 is 1.3"),
    ("DECAY 15 2e-12\n", "e+ e- > ta+ ta-", "a a > ta+ ta-", "sm-lepton_masses"),
    ("DECAY 4 1\n", "g g > c c~", None, None),
    ("DECAY 25 Auto\n", "e+ e- > z h", "z z > z z", "DECAY 25 is Auto"),
    ("Block SMINPUTS\n 1 80.4\n", None, "g g > t t~", "card.dat:2: error: SMINPUTS 1 is 80.4"),
])
def test_an_entry_matters_only_where_it_touches(card, text, untouched, touched, message):
    if untouched:
        point = sample(untouched, 600, 1, "--quick")
        assert (evaluate(untouched, point, "--quick", *card(text)) ==
                evaluate(untouched, point, "--quick"))
    if touched:
        assert message in refusal("expand", "-p", touched, *card(text))


def test_a_mass_that_the_model_does_not_read_is_named(tmp_path, card):
    (tmp_path / "own.tau").write_text(
        "extend sm particle x = scalar pdg 35 mass 70 vertex e+ e- x = 1 order QED")
    options = ["--model", tmp_path / "own.tau", *card("Block MASS\n 35 80\n")]
    value, notes = decay("x > e+ e-", *options)
    assert digits(value, 2 * 70**2) > 12 and "MASS 35 is 80, but the mass of x" in notes
    assert "MASS 35" not in decay("z > e+ e-", *options)[1]


BANNER = """<LesHouchesEvents version="3.0">
<header>
<madspin>
decay t > w+ b
launch
</madspin>
<slha>
Block MASS
 25 130
</slha>
<reweight>
Block MASS
 25 140
</reweight>
</header>
<event>
"""


@pytest.mark.parametrize("content", [BANNER, gzip.compress(BANNER.encode())], ids=["plain", "gz"])
def test_an_event_file_as_a_card(card, content):
    assert digits(decay("h > b b~", *card(content))[0], higgs_decay(4.7, 4.7, mh=130)) > 12


def test_set_overrides_the_card(card):
    options = card("Block MASS\n 25 130\n 5 Auto\n")
    value, _ = decay("h > b b~", *options, "--set", "MB=5, ymb=3", "--freeze", "mh")
    assert digits(value, higgs_decay(3, 5, mh=130)) > 12
    assert "ymb stays 4.7" in decay("h > b b~", "--set", "mb=5")[1]


def test_set_and_freeze_in_a_description(tmp_path, card):
    path = tmp_path / "h.tau"
    path.write_text(taugen("expand", "-p", "h > b b~").stdout)
    options = [*card("Block MASS\n 25 130\n 5 9\n"), "--set", "ymb=-3", "--freeze", "mh,mb=0"]
    value = float(taugen("eval", path, "--count", 1, *options).stdout.split()[0])
    assert digits(value, higgs_decay(3, 0, mh=130)) > 12
    plans = [taugen("plan", path, "--dump", option, "mb=0").stdout
             for option in ("--freeze", "--set")]
    assert len(plans[0]) < len(plans[1])


def test_a_frozen_zero_takes_diagrams_away():
    assert "# 1 diagram" in taugen("expand", "-p", "b b~ > z h", "--freeze", "ymb=0").stdout
    assert "no diagram" in refusal("expand", "-p", "w+ > u s~", "--model", "sm-ckm", "--freeze",
                                   "ckm_lambda=0")


@pytest.mark.parametrize("options, message", [
    ("--set mt", "'mt' is not NAME=VALUE"),
    ("--set mt=172,5", "with decimal points"),
    ("--set mt=heavy", "'heavy' is not a finite number"),
    ("--set mtop=1", "there is no input 'mtop'"),
    ("--set mw=80", "mw_gf"),
    ("--set mc=1", "--massive c"),
    ("--set mt=1 --freeze mt=2", "two values"),
    ("--freeze mt=-1", "cannot be negative"),
    ("--model sm-ckm_heavy", "no restriction 'heavy'"),
    ("--model sm-mw_gf_mw_alpha", "exclude each other"),
])
def test_refused_options(options, message):
    assert message in refusal("expand", "-p", "t > b w+", *options.split())


@pytest.mark.parametrize("model, alpha", [
    ("sm", ALPHA),
    ("sm-mw_gf", 2**0.5 * GF * 80.419**2 * (1 - (80.419 / MZ)**2) / math.pi),
])
def test_complex_masses_reach_a_process_with_no_such_line(model, alpha):
    mw2, mz2 = 80.419 * complex(80.419, -2.0476), MZ * complex(MZ, -2.441404)
    vev = 2 * cmath.sqrt(mw2 * (1 - mw2 / mz2) / (4 * math.pi * alpha))
    value, _ = decay("h > b b~", "--model", model, "--widths", "complex", "--set", "mb=6")
    assert digits(value, 6 * abs(6 / vev)**2 * (125**2 - 4 * 6**2)) > 12


def test_complex_masses_change_the_inputs_of_any_model(tmp_path):
    """Here the Yukawa masses stand above the masses, and the vacuum value follows from G_F."""
    blocks = taugen("model").stdout.replace("2 * mw / gw", "1 / sqrt(sqrt(2) * gf)").split("\n\n")
    blocks[2:4] = blocks[3], blocks[2]
    (tmp_path / "own.tau").write_text("\n\n".join(blocks).replace("yukawa ymb", ""))
    values = [decay("h > b b~", "--widths", "complex", "--set", "mb=6", "--model", name)[0]
              for name in ("sm", tmp_path / "own.tau")]
    assert digits(*values) > 12


@pytest.mark.parametrize("options", [
    ["sm"],
    ["sm-full_mw_gf", "--massless", "ta", "--set", "mh=130,ckm_eta=-0.2", "--freeze", "wt=0,mz"],
    ["own.tau-ckm", "--massive", "c", "--card", "card.dat"],
])
def test_a_printed_model_reads_back(tmp_path, card, options):
    card(WOLFENSTEIN + "Block NEW\n 1 -0.25\n")
    (tmp_path / "own.tau").write_text(
        "extend sm param k = +(1) card NEW 1 # a factor\nvertex t~ t h = k * ymt / vev order QED")
    taugen("model", *options, "-o", "printed.tau", cwd=tmp_path)
    values = [taugen("eval", "-p", "b b~ > w+ w- h", "--energy", 900, "--quick", "--model", *words,
                     cwd=tmp_path).stdout.split()[0] for words in (options, ["printed.tau"])]
    assert digits(*map(float, values)) > 13


READER_CARDS = {
    "charm": ("Block MASS\n 4 1.3\n 24 70\nDECAY 25 Auto\nBlock SMINPUTS\n 4 92\n", 0),
    "banner": (BANNER, 0),
    "packed": (gzip.compress(BANNER.encode()), 1),
    "wolfenstein": (WOLFENSTEIN, 1),
    "matrix": ("Block VCKM\n 1 2 0.2\n", 1),
    "foreign": ("Block SMINPUTS\n 1 80.4\n", 1),
    "frozen": ("Block SMINPUTS\n 2 1.2e-5\n", 1),
}


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_emitted_reader_follows_the_same_rules(tmp_path, card, language):
    calls = []
    for name, (text, _) in READER_CARDS.items():
        card(text, name)
        calls.append(f'amp_read_card(&par, "{name}")')
    calls.append("amp_me2(&par, p)")
    body = "".join(f'printf("%.17g\\n", (double){call});\n' for call in calls)
    if language == "fortran":
        body = "double precision :: x\n" + "".join(f"x = {call}\nprint *, x\n" for call in calls)
    half = w_mass(mz=92) / 2
    done = run_script(tmp_path, "w+ > u d~", language,
                      [[2 * half, 0, 0, 0], [half, half, 0, 0], [half, -half, 0, 0]],
                      body.replace("&", "") if language == "fortran" else body,
                      "--with", "card", "--freeze", "gf", libraries=RUNTIME)
    *statuses, value = map(float, done.stdout.split())
    assert statuses == [status for _, status in READER_CARDS.values()]
    assert digits(value, 3 * w_decay(mw=2 * half)) > 12
    for message in ("charm:3: note: MASS 24 is 70", "packed: error: the card is gzipped",
                    "wolfenstein:2: error: block WOLFENSTEIN", "matrix:2: error: block VCKM",
                    "foreign:2: error: SMINPUTS 1 is 80.4", "frozen:2: error: SMINPUTS 2 is 1.2"):
        assert message in done.stderr
