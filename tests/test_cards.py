"""Parameter cards, and descriptions and models as people save them."""

import pytest
from saved import WAYS
from support import refusal, taugen

# A decay whose amplitude is a sum of the parameters, so that |M|^2 shows what was read.
DESCRIPTION = """\
param mt  = 173   card MASS 6
param wt  = 1.5   card DECAY 6
param mix = 2e-1  card NMIX 1 2
let mw = mt / 2   card MASS 24
zero MASS 4
coupling cubic = sss mt + 1000 * wt - 100000 * mix
in  a scalar mass 10
out b scalar
out c scalar
amplitude = cubic(a, b, c)
symmetry 1
"""
CARD = """\
Block MASS
 4 0.000000e+00
 6 1.690000e+02 # top
 24 8.450000e+01
Block NMIX
 1 1 7
 1 2 -5.0e-01
DECAY 6 1.25e+00
"""
POINT = "10 0 0 0  5 0 3 4  5 0 -3 -4\n"


def me2(mt=169, wt=1.25, mix=-0.5):
    return pytest.approx((mt + 1000 * wt - 100000 * mix) ** 2, rel=1e-14)


@pytest.fixture
def with_card(tmp_path):
    def run(card, description=DESCRIPTION, status=0):
        for name, text in (("card.dat", card), ("a.tau", description)):
            (tmp_path / name).write_bytes(text if isinstance(text, bytes) else text.encode())
        return taugen("eval", "a.tau", "--card", "card.dat", "-", input=POINT, cwd=tmp_path,
                      status=status)

    return run


@pytest.mark.parametrize("way", WAYS)
def test_card_and_description_as_saved(with_card, way):
    done = with_card(WAYS[way](CARD), WAYS[way](DESCRIPTION))
    assert (float(done.stdout), done.stderr) == (me2(), "")


@pytest.mark.parametrize("way", ["UTF-16", "Latin-1", "pasted"])
def test_model_as_saved(tmp_path, way):
    model = "extend sm\nparticle s0 = scalar mass 7e1 pdg 99\nvertex e+ e- s0 = -1e-1 order QED\n"
    (tmp_path / "model.tau").write_bytes(WAYS[way](model))
    done = taugen("eval", "-p", "s0 > e+ e-", "--model", tmp_path / "model.tau")
    assert float(done.stdout.split()[0]) == pytest.approx(2 * 0.1**2 * 70**2, rel=1e-13)


@pytest.mark.parametrize("card", [
    CARD.lower(),
    CARD.upper(),
    CARD.replace("Block MASS", "BLOCK mass Q= 9.1e+01 # running"),
    CARD.replace("Block MASS", "  Block MASS# masses"),
    CARD.replace("# top", "! top"),
    CARD.replace(" 6 1.69", " +06 +1.69").replace("DECAY 6", "DECAY -6"),
    CARD.replace("8.450000e+01", "84.50001"),
    CARD + "#  BR  NDA  ID1  ID2\n 1.0e+00 2 5 24 # t -> b W\n",
    CARD + "Block SPINFO\n 1 SoftSUSY\n 2 4.1.0\nBlock QNUMBERS 35\n 1 0\n 6 1,5\n",
    CARD + "XSECTION 1.3e+04 2212 2212 2 6 -6\n 0 0 0 1 1 0 8.1e+02 Prospino\n",
    CARD + "DECAY 25 Auto\nBlock MASS\n 6 169\n 1000022 -97\n",
    "Run 7, with a lighter top\n" + CARD,
    "<header>\n<slha>\n" + CARD + "</slha>\n<MGRunCard>\n 10000 = nevents\n",
], ids=range(13))
def test_forms_of_a_card(with_card, card):
    done = with_card(card)
    assert (float(done.stdout), done.stderr) == (me2(), "")


def test_an_input_left_at_its_default_is_noted(with_card):
    done = with_card(CARD.replace("DECAY 6 1.25e+00\n", ""))
    assert float(done.stdout) == me2(wt=1.5)
    assert done.stderr == "card.dat: note: not in the card, so unchanged: wt = 1.5 (DECAY 6)\n"


@pytest.mark.parametrize("old, new, message", [
    ("1.25e+00", "Auto", "card.dat:8: error: DECAY 6 is Auto"),
    ("1.25e+00", "-1.25", "card.dat:8: error: DECAY 6 is negative"),
    ("1.25e+00", "", "card.dat:8: error: DECAY 6 has no value"),
    ("1.25e+00", "1.25e", "card.dat:8: error: DECAY 6 is not a finite number"),
    ("1.690000e+02", "169,5", "card.dat:3: error: MASS 6 has a comma"),
    ("1.690000e+02", "1 690.0", "card.dat:3: error: MASS 6 has more after its value"),
    ("1.690000e+02", "-169", "card.dat:3: error: MASS 6 is negative"),
    ("1.690000e+02", "NaN", "MASS 6 is not a finite number"),
    ("1.690000e+02", "1e999", "MASS 6 is not a finite number"),
    ("1.690000e+02", "0x10", "MASS 6 is not a finite number"),
    (" 6 1.69", " 6,1.69", "card.dat:3: error: expected an entry like 'MASS 6 VALUE'"),
    ("Block NMIX", "Blok NMIX", "card.dat:5: error: expected an entry like"),
    ("Block NMIX", "Block", "card.dat:5: error: this block has no name"),
    ("1.25e+00", "1.25\nDECY 23 2.4", "card.dat:9: error: expected BLOCK, DECAY or a branching"),
    ("Block MASS\n", "", "card.dat:1: error: these numbers stand before any BLOCK"),
    ("# top", "\n 6 170", "card.dat:4: error: MASS 6 is given twice: 170 here, and 1.690000e+02 "
                          "on line 3"),
    ("0.000000e+00", "1.27", "card.dat:2: error: MASS 4 is 1.27"),
    ("# top", "\0", "card.dat:3: error: cannot read the card: it holds a zero byte"),
    (CARD, "", "this is not a parameter card"),
    (CARD, "mt = 169\n", "this is not a parameter card"),
])
def test_refused_cards(with_card, old, new, message):
    done = with_card(CARD.replace(old, new), status=1)
    assert message in done.stderr
    assert done.stdout == ""


def test_a_negative_mass_from_any_block(with_card):
    description = DESCRIPTION.replace("mass 10", "mass mix")
    assert "mass of 'a', mix, is negative" in with_card(CARD, description, status=1).stderr


def test_a_vector_boson_cannot_lose_its_mass(tmp_path):
    (tmp_path / "a.tau").write_text(
        "param m = 91 card MASS 23\ncoupling g = 1\nin z vector mass m\n"
        "out f fermion\nout fb antifermion\namplitude = line f g(z) fb\n")
    (tmp_path / "card").write_text("BLOCK MASS\n 23 0\n")
    assert "'z', m, is zero" in refusal("emit", "a.tau", "--card", "card", cwd=tmp_path)


def test_the_hint_for_a_massless_fermion_works(tmp_path):
    (tmp_path / "card").write_text("BLOCK MASS\n 4 1.5\n")
    arguments = ["eval", "-p", "e+ e- > c c~", "--card", tmp_path / "card", "--energy", 5]
    assert "--massive c" in refusal(*arguments)
    e, *k = map(float, taugen(*arguments, "--massive", "c").stdout.split()[-4:])
    assert e**2 - sum(x**2 for x in k) == pytest.approx(1.5**2)


@pytest.mark.parametrize("path, cause", [("absent", "No such file"), (".", "it is a folder")])
@pytest.mark.parametrize("words", [
    ["{}", "-"],
    ["a.tau", "{}"],
    ["a.tau", "--card", "{}", "-"],
    ["-p", "h > b b~", "--model", "{}"],
])
def test_unreadable_files(tmp_path, words, path, cause):
    (tmp_path / "a.tau").write_text(DESCRIPTION)
    assert cause in refusal("eval", *(word.format(path) for word in words), cwd=tmp_path)


def test_a_description_is_limited_in_size(tmp_path):
    (tmp_path / "a.tau").write_text(("#" * 1023 + "\n") * 65537)
    assert "larger than 64 MiB" in refusal("plan", tmp_path / "a.tau")
    (tmp_path / "a.tau").unlink()
