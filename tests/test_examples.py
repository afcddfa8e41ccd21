"""The example programs. The cross sections are MadEvent 3.5.7's, with the default inputs."""

import gzip
import os
import pty
import re
import shlex
from xml.etree import ElementTree

import pytest
from lhe import along_z, event, event_file
from support import (BUILD, EXAMPLES, LINK_FLAGS, ROOT, TAUGEN, make, need, plain_environment,
                     run, sample, skip_or_fail)

TTG, TTH, CC10 = 0.07522, 0.002349, 0.6817


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    folder = tmp_path_factory.mktemp("examples")
    for name, target in (("source", EXAMPLES), ("include", ROOT / "runtime"), ("build", BUILD)):
        (folder / name).symlink_to(target)

    def program(name, *settings):
        make("-f", "source/Makefile", name, *settings, f"TAUGEN=build/{TAUGEN.name}",
             "RUNTIME_FLAGS=-Werror -Iinclude -Ibuild",
             f"RUNTIME=build/libtaugen.a {shlex.join(LINK_FLAGS)}", cwd=folder)
        return folder / name

    return program


def cross_section(text, expected):
    sigma, error = map(float, re.search(r"sigma = (\S+) \+- (\S+) pb", text).groups())
    assert sigma == pytest.approx(expected, rel=0.005)
    assert 0 < error < 0.002 * sigma
    return sigma


def test_demo(build):
    assert cross_section(run(build("demo")).stdout, TTG) == pytest.approx(0.0751, rel=0.005)


def test_plain(build):
    cross_section(run(build("plain")).stdout, TTH)


def test_vegas(build):
    if run(need("pkg-config"), "gsl", status=None).returncode:
        skip_or_fail("GSL is not installed")
    cross_section(run(build("vegas")).stdout, CC10)


def test_spectrum_is_the_one_in_the_docs(build, tmp_path):
    cross_section(run(build("spectrum"), tmp_path / "a.svg").stdout, TTG)

    def numbers(path):
        drawing = " ".join(part.get("d", "") for part in ElementTree.parse(path).iter())
        return [float(number) for number in re.findall(r"[\d.]+", drawing)]

    shown = numbers(ROOT / "docs/spectrum.svg")
    assert numbers(tmp_path / "a.svg") == pytest.approx(shown, abs=0.2)


def spectrum(folder, *command, threads=1, seed=3):
    # Open MPI leaks by design, and needs leave to run as root and on fewer cores than ranks.
    environment = plain_environment(
        OMP_NUM_THREADS=threads, LSAN_OPTIONS="detect_leaks=0", OMPI_ALLOW_RUN_AS_ROOT=1,
        OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1, OMPI_MCA_rmaps_base_oversubscribe=1,
        OMPI_MCA_btl="self,vader", OMPI_MCA_pml="ob1", OMPI_MCA_plm_rsh_agent="false")
    done = run(*command, folder / "a.svg", 200_003, seed, env=environment)
    assert "%" not in done.stderr
    return done.stdout, (folder / "a.svg").read_text()


def test_threads_do_not_change_the_result(build, tmp_path):
    program = build("spectrum")
    alone = spectrum(tmp_path, program)
    assert spectrum(tmp_path, program, threads=3) == alone
    assert spectrum(tmp_path, program, seed=4) != alone


def test_ranks_do_not_change_the_result(build, tmp_path):
    need("mpicc")
    shared = spectrum(tmp_path, need("mpirun"), "-np", 3, build("spectrum_mpi"), threads=2)
    assert shared == spectrum(tmp_path, build("spectrum"))


def test_progress_on_a_terminal(build, tmp_path):
    screen, terminal = pty.openpty()
    run(build("spectrum"), tmp_path / "a.svg", 1000, stderr=terminal)
    os.close(terminal)
    assert b"\r  1%" in os.read(screen, 4096)
    os.close(screen)


def test_reweight(build, tmp_path):
    """With only a Z, |M|^2 changes as its propagator does."""
    program = build("reweight", "PROCESS=-p 'p p > z > e+ e-'", "KERNEL_FLAGS=-O0")
    energies, codes = [80, 91, 200], [[2, -2, 11, -11], [-1, 1, -11, 11], [4, -4, -11, 11]]
    text = event_file(*(event(pdg, along_z(sample("u u~ > e+ e-", energy, 1)[0], 1), "%.10e",
                              tail="<rwgt>\n<wgt id='1'> 2 </wgt>\n</rwgt>\n")
                        for energy, pdg in zip(energies, codes)))
    (tmp_path / "in.lhe.gz").write_bytes(gzip.compress(text.encode()))
    (tmp_path / "old").write_text("DECAY 23 2.5\n")
    (tmp_path / "new").write_text("DECAY 23 4\n")
    weights = [1.5 * abs(complex(e * e - 91.188**2, 91.188 * 2.5)
                         / complex(e * e - 91.188**2, 91.188 * 4)) ** 2 for e in energies]
    run(program, "old", "new", "in.lhe.gz", "out.lhe", cwd=tmp_path)
    written, number = (tmp_path / "out.lhe").read_text(), r"\+\d\.\d{16}e[-+]\d\d"
    assert list(map(float, re.findall(number, written))) == pytest.approx(weights, rel=1e-8)
    assert re.sub(number, "1.5", written) == text
    run(program, "old", "new", "in.lhe.gz", "out.lhe", "wide", cwd=tmp_path)
    added = re.findall(r"<wgt id='wide'> (\S+)", (tmp_path / "out.lhe").read_text())
    assert list(map(float, added)) == pytest.approx(weights, rel=1e-8)
    done = run(program, "old", "new", "-", "none.lhe", cwd=tmp_path, status=1,
               input=text.replace(" -4 -1", " -3 -1"))
    assert "event 3, on line 26, has no channel" in done.stderr
    assert not list(tmp_path.glob("none*"))
