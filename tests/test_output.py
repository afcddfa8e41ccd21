"""Files are written whole or not at all, and a failed write is never silent."""

import os
import resource
import shutil
import signal
import stat
import tempfile
from pathlib import Path

import pytest
from support import EXAMPLES, TAUGEN, refusal, run, taugen, unit_program

MUMU = ["-p", "e+ e- > mu+ mu-"]
EMIT = ["emit", *MUMU, "--lang", "c", "--name", "amp"]
NOBODY = 65534


def contents(folder):
    return {path.name: path.read_text() for path in folder.iterdir() if path.is_file()}


def fill(folder, *names):
    for name in names:
        (folder / name).write_text("old\n")
    return contents(folder)


def test_an_unchanged_file_is_not_touched(tmp_path):
    taugen(*EMIT, cwd=tmp_path)
    emitted = contents(tmp_path)
    (tmp_path / "amp.c").write_text(emitted["amp.c"][:-1] + "?")
    (tmp_path / "amp.c").chmod(0o640)
    os.utime(tmp_path / "amp.h", (1000, 1000))
    taugen(*EMIT, cwd=tmp_path)
    assert contents(tmp_path) == emitted
    assert (tmp_path / "amp.h").stat().st_mtime == 1000
    assert stat.S_IMODE((tmp_path / "amp.c").stat().st_mode) == 0o640


def test_a_new_file_obeys_the_umask(tmp_path):
    taugen(*EMIT, cwd=tmp_path, umask=0o027)
    assert stat.S_IMODE((tmp_path / "amp.c").stat().st_mode) == 0o640


def test_diff(tmp_path):
    folder = tmp_path / "-$(touch x); y"
    arguments = [*EMIT, "-o", folder.name, "--diff"]
    assert "--- /dev/null\n" in taugen(*arguments, cwd=tmp_path, status=1).stdout
    assert not list(tmp_path.iterdir())
    taugen(*EMIT, "-o", folder)
    assert taugen(*arguments, cwd=tmp_path).stdout == ""
    first, *rest = (folder / "amp.c").read_text().splitlines(keepends=True)
    (folder / "amp.c").write_text("".join(["edited\n", *rest]))
    before = contents(folder)
    path, context = f"{folder.name}/amp.c", "".join(" " + line for line in rest[:3])
    expected = f"--- {path}\n+++ {path}\n@@ -1,4 +1,4 @@\n-edited\n+{first}{context}"
    assert taugen(*arguments, cwd=tmp_path, status=1).stdout == expected
    assert contents(folder) == before
    assert list(tmp_path.iterdir()) == [folder]


@pytest.mark.parametrize("trouble", [0, signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_trouble_between_two_files_leaves_both_whole(tmp_path, trouble):
    program = unit_program(tmp_path, "write_probe")
    (tmp_path / "out").mkdir()
    before = fill(tmp_path / "out", "a", "b")
    done = run(program, int(trouble), cwd=tmp_path / "out", status=-trouble or 1)
    assert trouble or "cannot write b: No space left" in done.stderr
    assert contents(tmp_path / "out") == before


def test_a_limit_on_file_size(tmp_path):
    before = fill(tmp_path, "amp.c", "amp.h")
    message = refusal(*EMIT, cwd=tmp_path,
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)))
    assert "File too large" in message
    assert contents(tmp_path) == before


@pytest.mark.parametrize("blocked, other", [("amp.c", "amp.h"), ("amp.h", "amp.c")])
def test_a_folder_in_the_way(tmp_path, blocked, other):
    (tmp_path / blocked).mkdir()
    before = fill(tmp_path, other)
    assert f"cannot write {blocked}: Is a directory" in refusal(*EMIT, cwd=tmp_path)
    assert contents(tmp_path) == before
    assert "a file of that name is in the way" in refusal(*EMIT, "-o", other, cwd=tmp_path)


@pytest.mark.parametrize("folder_mode, file_mode", [(0o555, 0o666), (0o777, 0o444)])
def test_write_protection(folder_mode, file_mode):
    """Nothing is protected from root, so root runs a copy of taugen as another user."""
    with tempfile.TemporaryDirectory() as name:
        top = Path(name)
        top.chmod(0o755)
        Path(shutil.copy(TAUGEN, top)).chmod(0o755)
        folder = top / "out"
        folder.mkdir()
        before = fill(folder, "amp.c", "amp.h")
        (folder / "amp.c").chmod(0o666)
        (folder / "amp.h").chmod(file_mode)
        folder.chmod(folder_mode)
        done = run(top / TAUGEN.name, *EMIT, "-o", folder, cwd=top, status=1,
                   user=NOBODY if os.geteuid() == 0 else None)
        folder.chmod(0o755)
        assert "Permission denied" in done.stderr
        assert contents(folder) == before


@pytest.mark.parametrize("arguments", [
    ["--version"],
    ["eval", *MUMU, "--energy", 90],
    ["eval", *MUMU, "--energy", 90, "--count", 10**15],
    ["expand", *MUMU],
    ["plan", *MUMU],
    ["draw", *MUMU],
    ["check", *MUMU, "--count", 1],
], ids=lambda arguments: arguments[0])
def test_a_full_standard_output(arguments):
    with open("/dev/full", "w") as full:
        assert "cannot write to standard output: No space left" in refusal(*arguments, stdout=full)


def test_links_and_pipes_are_written_through(tmp_path):
    text = taugen("expand", *MUMU).stdout
    (tmp_path / "link").symlink_to("target")
    taugen("expand", *MUMU, "-o", tmp_path / "link")
    assert (tmp_path / "link").is_symlink()
    assert (tmp_path / "target").read_text() == text
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as pipe:
        taugen("expand", *MUMU, "-o", tmp_path / "pipe")
        assert pipe.read() == text
    assert taugen("expand", *MUMU, "-o", "-", cwd=tmp_path).stdout == text


def test_standard_output_by_name_is_appended_to(tmp_path):
    fill(tmp_path, "log")
    with open(tmp_path / "log", "a") as log:
        taugen("expand", *MUMU, "-o", "/dev/stdout", stdout=log)
    assert contents(tmp_path) == {"log": "old\n" + taugen("expand", *MUMU).stdout}


def test_an_input_is_not_overwritten(tmp_path):
    shutil.copy(EXAMPLES / "ee_ttg.tau", tmp_path / "a.tau")
    before = contents(tmp_path)
    assert "would overwrite" in refusal("draw", "a.tau", "-o", "./a.tau", cwd=tmp_path)
    assert contents(tmp_path) == before
