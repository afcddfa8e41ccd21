"""Labels, decay chains, s-channels, orders and polarisations, in -p and in command files."""

import math

import pytest
from command_files import channel_name, command_file, distinct, listing
from references import COMMAND_FILES
from support import digits, evaluate, refusal, sample, taugen


def approx(values):
    return pytest.approx(values, rel=1e-11, abs=0)


@pytest.mark.parametrize("name", COMMAND_FILES)
def test_madgraphs_values_and_channels(tmp_path, name):
    reference = COMMAND_FILES[name]
    path = command_file(tmp_path, *reference.commands)
    channels = listing(path)
    assert len(distinct(channels)) == reference.channels
    for point in reference.points:
        chosen = channel_name(point.pdg, len(channels[0][0]))
        assert point.agrees(evaluate(path, [point.legs], "--quick", "--channel", chosen)[0])


SAVED = """\
#************************************************************
#*    Command File for MadGraph5_aMC@NLO; generate > this   *
#************************************************************
set group_subprocesses Auto
set ignore_six_quark_processes False
set complex_mass_scheme False
set gauge unitary
set default_unset_couplings 99
set nb_core 4
import model sm
define p = g u c d s u~ c~ d~ s~
define lepton = e- mu- ta- / mu-
import model sm-no_b_mass --noprefix
define l+ = -11 -15 ; define l- = lepton   # by code, and by label
generate p p > l+ l- \\
 / h @7 --optimize
display diagrams
output standalone my_run -nojpeg
launch my_run
shower=Pythia8
0
set nevents 1000
set run_card ebeam1 6500
decay t > w+ b
done
"""


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
def test_a_file_as_madgraph_saves_it(tmp_path, ending):
    path = tmp_path / "proc_card.dat"
    path.write_bytes(SAVED.replace("\n", ending).encode())
    wanted = {((-q, q), (-lepton, lepton)) for q in range(1, 6) for lepton in (11, 15)}
    assert distinct(listing(path)) == wanted
    done = taugen("list", path)
    assert done.stderr == "" and all(line.endswith("@7") for line in done.stdout.splitlines())


def test_a_card_may_leave_out_generate_and_the_word_model(tmp_path):
    path = command_file(tmp_path, "import sm-no_b_mass -modelname", "add process p p > z",
                        name="proc_card.dat")
    assert distinct(listing(path)) == {((-q, q), (23,)) for q in range(1, 6)}


@pytest.mark.parametrize("commands, line, message", [
    (["import model_v4 old", "generate e+ e- > z h"], 1, "can change |M|^2"),
    (["generate p p > t t~ [QCD]"], 1, "loop corrections are not supported"),
    (["set gauge Feynman", "generate e+ e- > w+ w-"], 1, "unitary gauge"),
    (["import model sm", "add model hgg", "generate e+ e- > z h"], 2, "can change |M|^2"),
    (["generate e+ e- > z h", "compute_widths z"], 2, "can change |M|^2"),
    (["generate e+ e- > z h --diagram_filter"], 1, "diagram filter"),
    (["generate e+ e- > z h", "output a", "generate e+ e- > z z"], 3, "a second output"),
    (["generate e+ e- > z h", "add process h > z z"], 2, "collisions and decays"),
    (["generate e+ e- > z h", "launch", "set wz auto"], 3, "does not compute widths"),
    (["generate e+ e- > z h", "launch", "set mh scan:[100, 200]"], 3, "or run scans"),
    (["generat e+ e- > z h"], 1, "did you mean 'generate'?"),
    (["define z = e+ e-", "generate e+ e- > z h"], 1, "'z' is a particle"),
    (["define v = z | a", "generate e+ e- > v h"], 2, "only be a required s-channel"),
    (["define v = z / z", "generate e+ e- > z h"], 1, "no particle is left"),
    (["set complex_mass_scheme maybe", "generate e+ e- > z h"], 1, "True or False"),
    (["# nothing", "import model sm"], 1, "generates no process"),
    (["generate e+ e- > \\", " z higgs"], 2, "unknown particle 'higgs'"),
])
def test_refused_files(tmp_path, commands, line, message):
    said = refusal("list", command_file(tmp_path, *commands).name, cwd=tmp_path)
    assert said.startswith(f"card.mg5:{line}:") and message in said


def test_inputs_set_after_launch(tmp_path):
    path = command_file(tmp_path, "generate e+ e- > t t~ h", "output", "launch", "set MT 150",
                        "set mass 25 100", "set param_card yukawa 6 140", "set aEWM1 128",
                        "set width t 2", "set ptj 20", "set mt = 160")
    sets = ["mt=160", "mh=100", "ymt=140", "alpha_inv=128", "wt=2"]
    options = [word for setting in sets for word in ("--set", setting)]
    points = sample("e+ e- > t t~ h", 800, 2, *options)
    assert evaluate(path, points) == approx(evaluate("e+ e- > t t~ h", points, *options))
    assert "mt=160" in taugen("list", path).stderr
    assert "mh=100" not in taugen("list", path, "--set", "mh=90").stderr


def test_a_description_may_have_a_piece_called_generate(tmp_path):
    text = taugen("expand", "-p", "e+ e- > t t~ g").stdout.replace("a_ep_em", "\ngenerate ")
    (tmp_path / "my.tau").write_text(text)
    points = sample("e+ e- > t t~ g", 500, 1)
    assert evaluate(tmp_path / "my.tau", points) == approx(evaluate("e+ e- > t t~ g", points))


def test_a_models_own_p_and_j_keep_their_meaning(tmp_path):
    (tmp_path / "own.tau").write_text(
        "extend sm\nparticle p = scalar pdg 35 mass 50\nparticle j = scalar pdg 36\n"
        "vertex p j j = 10 order QED\n")
    assert listing("--model", tmp_path / "own.tau", "-p", "p > j j") == [((35,), (36, 36), 1)]


def test_only_a_file_takes_every_order_of_a_decay(tmp_path):
    line = "z > u u~ d d~"
    points = sample(line, None, 1)
    assert evaluate(command_file(tmp_path, f"generate {line}"), points) == approx(
        evaluate(f"{line} QED=3", points))
    assert evaluate(line, points) == approx(evaluate(f"{line} QED=1", points))


def test_settings_that_choose_diagrams_and_channels(tmp_path):
    path = command_file(tmp_path, "set default_unset_couplings 0", "generate u u > u u QED=2")
    points = sample("u u > u u", 300, 1)
    assert evaluate(path, points) == approx(evaluate("u u > u u QCD=0", points))
    path = command_file(tmp_path, "set ignore_six_quark_processes u d", "define q = u d s",
                        "define qb = u~ d~ s~", "generate u u~ > d d~ q qb")
    assert distinct(listing(path)) == {((-2, 2), (-3, -1, 1, 3))}


@pytest.mark.parametrize("typed, plain", [
    ("-11 11 > 6 -6 21", "e+ e- > t t~ g"),
    ("g g > 2g", "g g > g g"),
    ("u u > u u EW=2", "u u > u u QED=2"),
    ("u u > u u aS=1 aEW=1", "u u > u u QCD^2<=2 QED^2<=2"),
    ("u u > u u WEIGHTED=2", "u u > u u"),
    ("e+{+1} e-{-} > z{+-} h", "e+{R} e-{L} > z{T} h"),
    ("e+ e- > mu+ mu- $ $ z", "e+ e- > mu+ mu- / z"),
    ("e+ e- > z > mu+ mu-", "e+ e- > mu+ mu- / a"),
    ("e+ e- > z h, (z > mu+ mu-) / h @2", "e+ e- > z h, z > mu+ mu-"),
    ("e+ e- > mu+ mu- $ z", "e+ e- > mu+ mu-"),
])
def test_equal_meanings(typed, plain):
    points = sample(plain, 500, 2)
    assert evaluate(typed, points) == approx(evaluate(plain, points))


def test_squared_orders_add_up():
    points = sample("u u~ > u u~ g", 400, 2)
    parts = [evaluate(f"u u~ > u u~ g QED^2=={power}", points) for power in (0, 2, 4)]
    assert [sum(row) for row in zip(*parts)] == approx(evaluate("u u~ > u u~ g QED=2", points))
    assert [a + b for a, b in zip(*parts[1:])] == approx(evaluate("u u~ > u u~ g QED^2>0", points))


def test_the_cut_of_a_single_dollar():
    assert "--bwcutoff" in taugen("plan", "-p", "e+ e- > mu+ mu- $ z").stderr
    for energy, same in ((95, "e+ e- > mu+ mu- / z"), (110, "e+ e- > mu+ mu-")):
        points = sample(same, energy, 2)
        assert evaluate("e+ e- > mu+ mu- $ z", points, "--bwcutoff", 5) == approx(
            evaluate(same, points))


@pytest.mark.parametrize("line, finals", [
    ("e+ e- > z z, z > l+ l-", [(-11, 11, -11, 11), (-11, 11, -13, 13), (-13, 13, -13, 13)]),
    ("e+ e- > z z, z > mu+ mu-, z > e+ e-", [(-13, 13, -11, 11)]),
    ("e+ e- > z{0} z{T}, z > l+ l-",
     [(-11, 11, -11, 11), (-11, 11, -13, 13), (-13, 13, -11, 11), (-13, 13, -13, 13)]),
    ("e+ e- > w+ w-, w- > e- ve~, w+ > u d~", [(2, -1, 11, -12)]),
    ("e+ e- > z h, z > e+ e-, z > u u~", [(-11, 11, 25), (2, -2, 25)]),
    ("g g > t t~ g, t > b w+ g", [(5, 24, 21, -6, 21)]),
])
def test_which_decays_go_where(line, finals):
    assert [outgoing for _, outgoing, _ in listing("-p", line)] == finals


def test_a_chain_factorises_for_a_scalar():
    """|M|^2 is that of the production, times that of the decay, over |s - M^2 + i M Gamma|^2."""
    point = sample("e+ e- > z h, h > b b~", 500, 1)[0]
    total = [a + b for a, b in zip(*point[3:])]
    square = total[0] ** 2 - sum(x * x for x in total[1:])
    off_shell = ["--set", f"mh={math.sqrt(square)!r}"]
    production = evaluate("e+ e- > z h", [[*point[:3], total]], *off_shell)[0]
    decay = evaluate("h > b b~", [[total, *point[3:]]], *off_shell)[0]
    expected = production * decay / ((square - 125**2) ** 2 + (125 * 0.006382339) ** 2)
    assert digits(evaluate("e+ e- > z h, h > b b~", [point])[0], expected) > 11


@pytest.mark.parametrize("line", [
    "u u~ > t t~, (t > b w+, w+ > e+ ve), t~ > b~ w-", "u d > u d QCD^2==2 QED^2==2",
    "u d~ > w+{0} z{T}, w+ > e+ ve, z > mu+ mu-", "e+ e- > z z, z > e+ e-",
])
def test_the_expansion_is_the_process(tmp_path, line):
    taugen("expand", "-p", line, "-o", tmp_path / "it.tau")
    points = sample(line, 700, 1, "--quick")
    assert evaluate(tmp_path / "it.tau", points, "--quick") == evaluate(line, points, "--quick")


def test_a_chosen_channel_has_its_legs_in_the_order_given():
    points = sample("u~ g > t~ u~ t", 900, 2)
    assert evaluate("p p > t t~ j", points, "--channel", "u~ g > t~ u~ t") == approx(
        evaluate("u~ g > t~ u~ t", points))
    assert taugen("expand", "-p", "p p > t t~", "--channel", 2).stdout.startswith("# u u~ > t t~")
    for command in ("draw", "plan", "check"):
        assert "t t~" in taugen(command, "-p", "p p > t t~", "--channel", 2).stdout


@pytest.mark.parametrize("line, note", [
    ("e- e+ > u d~ d u~", "lowest orders of e- e+ > u d~ d u~ are taken, QCD=2 QED=2; add QED=4"),
    ("e+ e- > z h, h > u u~ d d~", None),
    ("e+ e- > z a, z > u u~ d d~", "lowest orders of z > u u~ d d~ are taken, QCD=2 QED=1"),
    ("e- e+ > u d~ d u~ QED=2", None),
    ("e+ e- > mu+ mu-", None),
    ("u U > u U QED=0", "'U' is read as u, as letter case does not matter; the antiparticle is u~"),
    ("E+ E- > W+ W- QED=2", None),
    ("e+ e- > t t~, t > b w+, w+ > e+ ve", "this decay is left out"),
])
def test_notes(line, note):
    said = taugen("eval", "-p", line, "--quick", "--energy", 600, "--widths", "complex").stderr
    assert note in said if note else "lowest" not in said and "read as" not in said


@pytest.mark.parametrize("model, line, channels, kernels", [
    ("sm-no_b_mass", "p p > t t~ j", 16, 4),
    ("sm-no_b_mass", "p p > l+ l- j j", 190, 11),
    ("sm-ckm", "p p > w+ j", 12, 3),
])
def test_channels_that_differ_in_couplings_share_a_kernel(model, line, channels, kernels):
    found = listing("--model", model, "-p", line)
    assert len(found) == channels and len({kernel for _, _, kernel in found}) == kernels


@pytest.mark.parametrize("channel, message", [
    ("u d > t t~", "no channel has these legs"),
    ("p p > t t~", "a channel is named by its particles alone"),
])
def test_a_channel_that_is_not_one(channel, message):
    assert message in refusal("plan", "-p", "p p > t t~", "--channel", channel)


@pytest.mark.parametrize("limit, noted", [("NP=1", False), ("NP=2", True), ("NP=99", False),
                                          ("NP^2<=2", False), ("NP^2<=4", True)])
def test_a_limit_above_the_models_own_gets_a_note(tmp_path, limit, noted):
    model = tmp_path / "capped.tau"
    model.write_text("extend sm\norder NP weight 2 [max 1]\nvertex e+ e- h = 0.1 order NP\n")
    said = taugen("list", "--model", model, "-p", f"e+ e- > e+ e- {limit}").stderr
    assert ("allows no diagram above NP=1" in said) == noted
