"""--with python."""

import importlib.util
import itertools
import math
import sys
import threading
import warnings

import pytest
from references import REFERENCES
from support import (LANGUAGES, QUICK_FLAGS, STRICT_FLAGS, make, need, need_numpy, run,
                     source_arguments, taugen)
from test_selection import POINT, STEPS, TT, check_selection

SHIFTED = REFERENCES["ee_tth_shifted"]
EXTRAS = "python,alphas,amplitudes,selection,correlations"


@pytest.fixture(scope="module")
def np():
    return need_numpy()


def emit_module(folder, source, language, extras, *options):
    taugen("emit", *source_arguments(source), "--lang", language, "--name", "amp", "-o", folder,
           "--quick", "--with", extras, *options)


def load(folder):
    spec = importlib.util.spec_from_file_location("amp", folder / "amp.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def build(folder, source, language, *options):
    emit_module(folder, source, language, *options)
    flags = " ".join([*QUICK_FLAGS, *STRICT_FLAGS[language]])
    make("-f", "amp.mk", f"CFLAGS={flags}", f"FFLAGS={flags}", cwd=folder)
    return load(folder)


@pytest.fixture(scope="module", params=["fortran", pytest.param("c", marks=pytest.mark.slow)])
def tt(request, np, tmp_path_factory):
    return build(tmp_path_factory.mktemp("python"), TT.process, request.param, EXTRAS,
                 "--vectors", 1)


@pytest.fixture(scope="module")
def tth(np, tmp_path_factory):
    return build(tmp_path_factory.mktemp("python"), SHIFTED.process, "c", "python")


def close(values):
    return pytest.approx(values, rel=1e-11, abs=0)


def test_batches_of_any_layout(np, tt):
    points = [point for point in TT.points if point.peer_digits >= 13]
    p, values = np.array([point.legs for point in points]), [point.me2 for point in points]
    assert isinstance(tt.me2(POINT.legs), float) and tt.me2(POINT.legs) == close(POINT.me2)
    for layout in (p, np.asfortranarray(p), p.astype(">f8"), np.repeat(p, 2, axis=2)[..., ::2]):
        assert tt.me2(layout) == close(values)
    assert tt.me2(p[::-1]) == close(values[::-1])
    assert tt.me2(np.broadcast_to(p, (2, 3, *p.shape)))[1, 2] == close(values)
    assert tt.me2(p[:0]).shape == (0,)
    assert tt.me2(p[:, [1, 0, 3, 2]], [21, 21, -6, 6]) == close(values)
    assert tt.me2(p, alphas=0.236) == close([4 * value for value in values])
    assert tt.me2([POINT.legs] * 2, alphas=[0.059, 0.118]) == close([POINT.me2 / 4, POINT.me2])


def test_wrong_input_raises(np, tt):
    for shape in [(16,), (5, 4), (3, 4, 3), (2, 16)]:
        with pytest.raises(ValueError, match=r"not \(\.\.\., 4, 4\)"):
            tt.me2(np.ones(shape))
    with pytest.raises(TypeError):
        tt.me2(np.ones((4, 4), complex))
    with pytest.raises(ValueError):
        tt.me2([POINT.legs] * 2, alphas=[0.1, 0.2, 0.3])
    for codes in ([21, 6, 21, -6], [2, -2, 6, -6], [21, 21, 6]):
        with pytest.raises(KeyError, match="there is no channel"):
            tt.me2(POINT.legs, codes)
    with pytest.raises(ValueError, match="out of range"):
        tt.select(POINT.legs, [0.5, 2])


def check_extras(np, amp, order):
    """Everything else of g g > t t~, with its legs in this order."""
    p, pdg = np.array(POINT.legs)[order], np.array([21, 21, 6, -6])[order]
    assert list(amp.masses(pdg)) == [173 * (code != 21) for code in pdg]
    wanted = {tuple(labels[k] for k in order): share for labels, share in POINT.shares.items()}
    shares = dict(zip(map(tuple, amp.share_helicities(pdg)), amp.shares(p, pdg)))
    assert shares == pytest.approx(wanted, abs=1e-11 * POINT.me2)
    a = amp.amplitudes([p, p], pdg)[1]
    squares = np.einsum("hi,ij,hj->h", a, amp.colour_matrix(pdg), a.conj()).real / 256
    assert dict(zip(map(tuple, amp.helicities(pdg)), squares)) == pytest.approx(shares)
    assert amp.flow_tags(pdg).shape == (len(amp.flows(p, pdg)), 4, 2)
    steps = np.linspace(0, 1, STEPS + 1)
    spins, tags = amp.select([p] * len(steps), np.stack([steps, 1 - steps], axis=1), pdg)
    check_selection([[0, *s, *t.flat] for s, t in zip(spins, tags)] + [[1]], order)
    colour, spin = amp.correlations(p, pdg)
    casimirs = np.where(pdg == 21, 3, 4 / 3)
    assert colour.sum(axis=1) == close(casimirs * POINT.me2)
    assert np.einsum("jmm->j", spin) == close((pdg == 21) * POINT.me2)
    assert np.einsum("jkmm->jk", amp.dipoles(p, pdg)[1])[0] == pytest.approx(colour[0])
    in_order, _ = amp.correlations(POINT.legs, [21, 21, 6, -6])
    assert colour == pytest.approx(in_order[order][:, order])


def test_whatever_else_was_emitted(np, tt):
    check_extras(np, tt, [0, 1, 3, 2])
    transverse = tt.me2_vectors([POINT.legs] * 2, [[[0, 0.6, 0.8j, 0]], [[0, 0.8, -0.6j, 0]]])
    assert sum(transverse) / 2 == close(POINT.me2)


def test_parameters(tt, tmp_path):
    par = tt.Parameters(alphas=0.236)
    assert tt.me2(POINT.legs, par=par) == close(4 * POINT.me2)
    assert (par["alphas"], tt.parameters["alphas"], dict(par)["mt"]) == (0.236, 0.118, 173)
    for name, value, error in [("top", 1, KeyError), ("mw", 80, ValueError),
                               ("wt", -1, ValueError), ("mt", math.nan, ValueError)]:
        with pytest.raises(error, match=name):
            par[name] = value
    (tmp_path / "card").write_text("BLOCK MASS\n6 170\nDECAY 6 Auto\n")
    with pytest.raises(ValueError, match="card:3: error: DECAY 6 is Auto"):
        par.read_card(tmp_path / "card")
    with pytest.raises(FileNotFoundError):
        par.read_card(tmp_path / "none")
    assert par["mt"] == 173
    (tmp_path / "card").write_text("BLOCK MASS\n6 170\n")
    with pytest.warns(UserWarning, match="DECAY 6"):
        par.read_card(tmp_path / "card")
    assert list(tt.masses(par=par)) == [0, 0, 170, 170]


def test_a_card_and_a_cross_section(tth):
    """MadEvent 3.5.7 gives 0.002349 pb."""
    point = SHIFTED.points[0]
    assert point.agrees(tth.me2(point.legs, par=tth.Parameters(SHIFTED.options[1])))
    p, weights = tth.random_points(800, 20000)
    assert (weights * tth.me2(p)).mean() * 3.893793721e8 == pytest.approx(0.002349, rel=0.02)
    with pytest.raises(ValueError, match="above the threshold"):
        tth.random_points(400, 1)
    with pytest.raises(ValueError, match="--with alphas"):
        tth.me2(p, alphas=weights)


def test_other_threads_run_during_a_batch(tth, monkeypatch):
    """With no forced switches, this thread can see `busy` only if the call lets go of the GIL."""
    p, _ = tth.random_points(800, 5000)
    busy, seen, call, interval = [], [], tth._run, sys.getswitchinterval()

    def watched(*arguments):
        busy.append(True)
        call(*arguments)
        busy.clear()

    monkeypatch.setattr(tth, "_run", watched)
    worker = threading.Thread(target=lambda: [tth.me2(p) for _ in range(500) if not seen])
    sys.setswitchinterval(1000)
    try:
        worker.start()
        while worker.is_alive():
            seen += busy
            worker.join(0.001)
    finally:
        sys.setswitchinterval(interval)
    assert seen


def check_reweighting(np, amp, pid):
    """Calls the module as MadGraph's reweighting does."""
    codes, pids = amp.get_pdg_order()
    number = [list(row[row != 0]) for row in codes].index([21, 21, 6, -6])
    assert pids[number] == pid
    prefix = bytes(amp.get_prefix()[number]).decode().strip().lower()
    table = list(zip(*getattr(amp, prefix + "process_nhel").nhel))
    assert table == list(itertools.product((-1, 1), (-1, 1), (-1, 1), (1, -1)))
    p = np.array(POINT.legs).T.tolist()
    values = [amp.smatrixhel([21, 21, 6, -6], pid, p, 0.236, 0, row) for row in range(1, 17)]
    assert values == pytest.approx([16 * POINT.shares[labels] for labels in table], rel=1e-9)
    assert amp.smatrixhel([21, 21, 6, -6], -1, p, 0.118, 1e4, -1) == close(POINT.me2)
    with pytest.raises(ValueError, match="from 1 to 16"):
        amp.smatrixhel([21, 21, 6, -6], -1, p, 0.118, 0, 17)


def test_madgraphs_reweighting_calls(np, tt):
    check_reweighting(np, tt, 1)
    assert tt.get_value(np.array(POINT.legs).T, 0.118, 0) == close(POINT.me2)


def test_changing_a_card_as_madgraph_does(np, tth, tmp_path, monkeypatch):
    amp = load(tth.Path(tth.__file__).parent)
    (tmp_path / "Cards").mkdir()
    (tmp_path / "Cards/param_card.dat").write_text("BLOCK MASS\n25 125.2\n")
    monkeypatch.chdir(tmp_path / "Cards")
    with pytest.warns(UserWarning):
        amp.initialise("param_card.dat".ljust(512))
    changes = {"aEWM1": 128.9, "MASS_6": 172.5, "MZ": 91.1876, "YUKAWA_6": 165, "DECAY_6": 1.35,
               "wz": 2.4952, "mdl_WH": 4.07e-3, "MASS_11": 0, "DECAY_21": 0}
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for name, value in changes.items():
            amp.change_para(name, value)
    amp.update_all_coup()
    with pytest.warns(UserWarning, match="MASS_24 follows from the inputs"):
        amp.change_para("MASS_24", 79)
    with pytest.raises(ValueError, match="MASS_11 fixed at 0"):
        amp.change_para("MASS_11", 0.1)
    assert SHIFTED.points[0].agrees(amp.smatrix(np.array(SHIFTED.points[0].legs).T))


@pytest.mark.slow
@pytest.mark.parametrize("language", LANGUAGES)
def test_a_library(np, tmp_path, language):
    (tmp_path / "a.mg5").write_text("generate u u~ > z QCD^2<=4 @1\n"
                                    "add process g g > t t~ QCD^2<=4 @2\n")
    amp = build(tmp_path, tmp_path / "a.mg5", language, EXTRAS + ",all,terms")
    assert amp.channels == ((2, -2, 23), (21, 21, 6, -6))
    assert amp.me2([POINT.legs] * 9, [21, 21, 6, -6], alphas=0.236) == close([4 * POINT.me2] * 9)
    check_extras(np, amp, [0, 1, 3, 2])
    check_reweighting(np, amp, 2)
    assert amp.groups == (((2, -2, 23),), ((21, 21, 6, -6),))
    assert amp.me2_all([[POINT.legs] * 3] * 2, 1) == close(np.full((1, 2, 3), POINT.me2))
    fusion = [[91.188 / 2, 0, 0, 91.188 / 2], [91.188 / 2, 0, 0, -91.188 / 2], [91.188, 0, 0, 0]]
    assert amp.me2_all(fusion) == close([amp.me2(fusion, [2, -2, 23])])
    terms = amp.terms([POINT.legs] * 2, [21, 21, 6, -6])
    assert sorted(value[1] for value in terms.values()) == close([0, POINT.me2])
    with pytest.raises(KeyError, match="no channel 1 -1 > 23"):
        amp.masses([1, -1, 23])
    with pytest.raises(KeyError, match="process 1 has no channel"):
        amp.smatrixhel([21, 21, 6, -6], 1, np.ones((4, 4)), 0.1, 0, -1)
    with pytest.raises(TypeError, match="there are 2 channels"):
        amp.me2(POINT.legs)


CURRENT = """\
coupling e = 1
propagator photon = vector
in ep antifermion
in em fermion
out mp antifermion
out mm fermion
current j = line ep e(*) em
amplitude = line mm e(photon(j)) mp
output j
"""


@pytest.mark.slow
@pytest.mark.parametrize("language", LANGUAGES)
def test_outputs_and_a_stale_library(np, tmp_path, language):
    (tmp_path / "j.tau").write_text(CURRENT)
    amp = build(tmp_path / "a", tmp_path / "j.tau", language, "python")
    p, _ = amp.random_points(10, 3)
    current = amp.output1(p)
    assert current.shape == (3, 2, 4) and amp.output1_labels().shape == (2, 4)
    assert abs(current[..., [0, 3]]).max() < 1e-12 < abs(current[..., 1:3]).min()
    emit_module(tmp_path / "a", tmp_path / "j.tau", language, "python,flows")
    with pytest.raises(ImportError, match="out of date: run make"):
        load(tmp_path / "a")


@pytest.mark.slow
def test_the_module_is_typed(np, tmp_path):
    emit_module(tmp_path, TT.process, "c", EXTRAS, "--vectors", 1)
    (tmp_path / "amp.py").rename(tmp_path / "single.py")
    emit_module(tmp_path, "p p > z QED^2<=2", "c", EXTRAS + ",all,terms")
    run(need("mypy"), "--strict", "single.py", "amp.py", cwd=tmp_path)
