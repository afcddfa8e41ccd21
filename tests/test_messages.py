"""The exact messages for mistakes in descriptions, models and process lines, and the limits."""

import os
import resource
import shlex

import pytest
from support import ROOT, refusal, taugen

MESSAGES = ROOT / "tests" / "messages"
SOUND = (MESSAGES / "sound.tau").read_text()
SOUND_MODEL = (MESSAGES / "sound_model.tau").read_text()


def cases(name):
    """Each case of a file: its title, its replacements and the messages."""
    for block in (MESSAGES / name).read_text().split("\n== ")[1:]:
        title, *lines = block.splitlines()
        edits = [line[2:] for line in lines if line[0] in "-+"]
        messages = "".join(line + "\n" for line in lines if line[0] not in "-+")
        yield pytest.param(title, list(zip(edits[::2], edits[1::2])), messages, id=title)


def save(folder, text, edits=()):
    for old, new in edits:
        assert text.count(old) == 1
        text = text.replace(old, new)
    (folder / "my.tau").write_text(text)


def test_the_sound_files_give_no_message(tmp_path):
    save(tmp_path, SOUND)
    assert taugen("plan", "my.tau", cwd=tmp_path).stderr == ""
    save(tmp_path, SOUND_MODEL)
    assert taugen("plan", "--model", "my.tau", "-p", "x > t t~", cwd=tmp_path).stderr == ""


@pytest.mark.parametrize("title, edits, messages", cases("descriptions.txt"))
def test_description(tmp_path, title, edits, messages):
    save(tmp_path, SOUND, edits)
    assert refusal("eval", "my.tau", "--energy", 500, cwd=tmp_path) == messages


@pytest.mark.parametrize("title, edits, messages", cases("models.txt"))
def test_model(tmp_path, title, edits, messages):
    save(tmp_path, SOUND_MODEL, edits)
    assert refusal("plan", "--model", "my.tau", "-p", "x > t t~", cwd=tmp_path) == messages


@pytest.mark.parametrize("title, edits, messages", cases("processes.txt"))
def test_process(title, edits, messages):
    assert refusal("plan", *shlex.split(title)) == messages


@pytest.mark.parametrize("example, old, new, note", [
    ("ee_ee", "annihilation + exchange", "annihilation - exchange", "pairs the fermions differ"),
    ("ee_ee", "annihilation + exchange", "-2 * annihilation + exchange", "pairs the fermions"),
    ("ee_ee", "annihilation + exchange", "-annihilation - exchange", None),
    ("ee_ee", "+ dot(zboson(line ep1 eZ(*) em2)", "- dot(zboson(line ep1 eZ(*) em2)", None),
    ("ee_ee", "annihilation + exchange", "annihilation", "'exchange' is never used"),
])
def test_notes(tmp_path, example, old, new, note):
    save(tmp_path, (ROOT / "examples" / f"{example}.tau").read_text(), [(old, new)])
    messages = taugen("plan", "my.tau", "--quick", cwd=tmp_path).stderr
    assert note in messages if note else messages == ""


def little_memory():
    """As `ulimit -v` and `ulimit -s`. The sanitizers cannot start under such a limit."""
    if not os.environ.get("TAUGEN_LINK_FLAGS"):
        resource.setrlimit(resource.RLIMIT_AS, (100 << 20, 100 << 20))
        resource.setrlimit(resource.RLIMIT_STACK, (1 << 20, 1 << 20))


ALIASES = "".join(f"insertion x{i + 1} = 2 * x{i}\n" for i in range(1000))


@pytest.mark.parametrize("text, message", [
    pytest.param("let x = " + "(" * 100000 + "1" + ")" * 100000, "nested too deeply", id="pairs"),
    pytest.param("amplitude = " + "f(" * 100000, "nested too deeply", id="calls"),
    pytest.param("let x = 1" + "^1" * 100000, "nested too deeply", id="powers"),
    pytest.param("let x = 1" + "^-1" * 2000, "nested too deeply", id="signed powers"),
    pytest.param(SOUND + "insertion x0 = ew\n" + ALIASES, "nested too deeply", id="definitions"),
    pytest.param("".join(f"out s{i} scalar\n" for i in range(20)), "too many legs", id="legs"),
    pytest.param("let x = ;\n" * 100000, "too many errors", id="syntax errors"),
    pytest.param("let x = y\n" * 1000, "too many errors", id="unknown names"),
    pytest.param("", "has no amplitude", id="empty"),
])
def test_limits(tmp_path, text, message):
    save(tmp_path, text)
    messages = refusal("plan", "my.tau", cwd=tmp_path, preexec_fn=little_memory)
    assert message in messages and len(messages) < 10000


def test_twenty_outgoing_particles():
    assert "too many legs" in refusal("plan", "-p", "g g >" + " g" * 20, preexec_fn=little_memory)
