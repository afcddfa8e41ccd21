"""An installed copy works on its own, whether it came from the tarball or from a clone."""

import os
import shlex
import shutil
import tarfile

import pytest
from support import BUILD, ROOT, make, need, plain_environment, run

PROGRAM = """\
program main
  use amp
  use taugen
  type(amp_params) :: par
  type(taugen_space) :: space
  double precision :: p(0:3, 4), weight
  call amp_init(par)
  call taugen_space_new(space, 2, [0d0, 0d0, 0d0, 0d0])
  call taugen_space_point(space, 100d0, [0.8d0, 0.3d0], p, weight)
  print *, amp_me2(par, p)
end program
"""
# e^4 (1 + cos^2 theta), at cos theta = 2 * 0.8 - 1.
EXPECTED = (4 * 3.141592653589793 / 132.507) ** 2 * (1 + 0.6**2)


def files_under(folder):
    return sorted(str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file())


def use_installed(prefix, folder):
    folder.mkdir()
    environment = plain_environment(PATH=f"{prefix}/bin:{os.environ['PATH']}",
                                    PKG_CONFIG_PATH=prefix / "lib/pkgconfig")
    options = {"cwd": folder, "env": environment}
    run("taugen", "emit", "-p", "e+ e- > mu+ mu- / z", "--name", "amp", **options)
    flags = shlex.split(run(need("pkg-config"), "--cflags", "--libs", "taugen", **options).stdout)
    (folder / "main.f90").write_text(PROGRAM)
    run("gfortran", "amp.f90", "main.f90", *flags, **options)
    assert float(run("./a.out", **options).stdout) == pytest.approx(EXPECTED, rel=1e-13)
    return options


def test_from_the_tarball_without_flex_or_bison(tmp_path):
    (tmp_path / "traps").mkdir()
    for tool in ("flex", "bison"):
        (tmp_path / "traps" / tool).symlink_to(shutil.which("false"))
    make("dist", f"BUILD={tmp_path}/dist", cwd=ROOT)
    [tarball] = (tmp_path / "dist").glob("*.tar.gz")
    with tarfile.open(tarball) as archive:
        archive.extractall(tmp_path / "source")
    [tree] = (tmp_path / "source").iterdir()
    options = {"cwd": tree, "env": {"PATH": f"{tmp_path}/traps:{os.environ['PATH']}"}}
    make("CFLAGS=-O0", "FC=no-such-compiler", **options)
    assert run(tree / "build/taugen", "--version").stdout.startswith("taugen ")
    make("install", "CFLAGS=-O0", f"PREFIX={tmp_path}/my prefix", **options)
    shutil.rmtree(tree)
    use_installed(tmp_path / "my prefix", tmp_path / "empty")


def test_from_a_clone(tmp_path):
    """The tree is committed to a new repository, so that uncommitted work is tested too."""
    git = [need("git"), f"--git-dir={tmp_path}/repository", f"--work-tree={ROOT}"]
    run(*git, "init", "-q")
    run(*git, "add", "--all", cwd=ROOT)
    run(*git, "-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=false", "commit",
        "-qm", "test")
    run("git", "clone", "-q", tmp_path / "repository", tmp_path / "clone")
    make("install", "CFLAGS=-O0", f"PREFIX={tmp_path}/prefix", cwd=tmp_path / "clone")
    shutil.rmtree(tmp_path / "clone")
    options = use_installed(tmp_path / "prefix", tmp_path / "empty")
    run("make", "-f", tmp_path / "prefix/share/doc/taugen/examples/Makefile", "plain", **options)
    assert (tmp_path / "empty/plain").exists()


def test_staging_and_uninstalling(tmp_path):
    (tmp_path / "opt/t/bin").mkdir(parents=True)
    (tmp_path / "opt/t/bin/other").touch()
    settings = [f"BUILD={os.path.relpath(BUILD, ROOT)}", f"DESTDIR={tmp_path}", "PREFIX=/opt/t"]
    make("install", "--assume-old=all", *settings, cwd=ROOT)
    assert {"bin/taugen", "lib/libtaugen.a", "include/taugen/taugen.h", "include/taugen/taugen.mod",
            "share/man/man1/taugen.1"} <= set(files_under(tmp_path / "opt/t"))
    assert (tmp_path / "opt/t/lib/pkgconfig/taugen.pc").read_text().startswith("prefix=/opt/t\n")
    make("uninstall", *settings, cwd=ROOT)
    assert files_under(tmp_path) == ["opt/t/bin/other"]
