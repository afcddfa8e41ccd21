"""What the tests share: running taugen, and compiling and running the code that it emits."""

import importlib.util
import math
import os
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES = ROOT / "examples"
PROGRAMS = ROOT / "tests" / "programs"
TAUGEN = Path(os.environ.get("TAUGEN", ROOT / "build" / "taugen")).resolve()
BUILD = TAUGEN.parent
# What a program needs to link with the libraries in BUILD: the sanitizers, if they have them.
LINK_FLAGS = shlex.split(os.environ.get("TAUGEN_LINK_FLAGS", ""))
# Put these after the sources of a C or Fortran program that uses the runtime library.
RUNTIME = [f"-I{ROOT / 'runtime'}", f"-I{BUILD}", BUILD / "libtaugen.a", *LINK_FLAGS]

ADVISED_FLAGS = ["-O2", "-march=native", "-fno-math-errno", "-fopenmp-simd"]
# The quickest to compile with: without wide vectors, the compiler has to take each one apart.
QUICK_FLAGS = ["-O0", "-march=native"]
STRICT_FLAGS = {
    "c": ["-std=c11", "-pedantic", "-Wall", "-Wextra", "-Werror"],
    "fortran": ["-std=f2008", "-Wall", "-Wextra", "-Werror"],
}
COMPILERS = {"c": "gcc", "fortran": "gfortran"}
SUFFIXES = {"c": ".c", "fortran": ".f90"}
LANGUAGES = list(COMPILERS)


def run(*command, status=0, **options):
    """Runs a command and checks its exit status, unless `status` is None.

    The options are those of subprocess.run. The result has `stdout` and `stderr` as text.
    """
    options.setdefault("stdout", subprocess.PIPE)
    options.setdefault("stderr", subprocess.PIPE)
    if "input" not in options:
        options.setdefault("stdin", subprocess.DEVNULL)
    words = [str(word) for word in command]
    done = subprocess.run(words, encoding="utf-8", errors="replace", timeout=900, **options)
    assert status in (None, done.returncode), (
        f"{shlex.join(words)} exited {done.returncode}, not {status}\n{done.stderr}"
    )
    return done


def taugen(*arguments, **options):
    """Runs taugen, as `run` does."""
    return run(TAUGEN, *arguments, **options)


def refusal(*arguments, **options):
    """The messages of a run of taugen that must fail."""
    return taugen(*arguments, status=1, **options).stderr


def skip_or_fail(reason):
    """Skips a test for want of an optional tool. In CI nothing is optional."""
    if os.environ.get("TAUGEN_NO_SKIPS"):
        pytest.fail(reason)
    pytest.skip(reason)


def need(*names):
    """The first of these optional programs that is installed."""
    for name in names:
        if shutil.which(name):
            return name
    return skip_or_fail(f"{names[0]} is not installed")


def need_numpy():
    if not importlib.util.find_spec("numpy"):
        skip_or_fail("NumPy is not installed")
    return importlib.import_module("numpy")


def source_arguments(source):
    """A Path is a description, a string is a process line, and a list is taken as it is."""
    if isinstance(source, Path):
        return [source]
    return ["-p", source] if isinstance(source, str) else list(source)


def points_text(points):
    """A POINTS file. A point is a list of legs, and a leg is [E, px, py, pz]."""
    return "".join(" ".join(repr(float(x)) for leg in p for x in leg) + "\n" for p in points)


def rows(text):
    """The numbers on each line that is not a comment."""
    lines = [line for line in text.splitlines() if line.strip() and not line.startswith("#")]
    return [[float(word) for word in line.split()] for line in lines]


def evaluate(source, points, *options):
    """|M|^2 at each point, from `taugen eval`."""
    done = taugen("eval", *source_arguments(source), *options, "-", input=points_text(points))
    values = [row[0] for row in rows(done.stdout)]
    assert len(values) == len(points)
    return values


def helicities(source, points, *options):
    """For each point, a dictionary from tuples of helicities to their share of |M|^2."""
    arguments = [*source_arguments(source), *options, "--helicities", "-"]
    shares = [{} for _ in points]
    for point, *labels, value in rows(taugen("eval", *arguments, input=points_text(points)).stdout):
        shares[int(point) - 1][tuple(map(int, labels))] = value
    return shares


def sample(source, energy, count, *options, seed=1):
    """Random points from `taugen eval`. The energy is None for a decay."""
    arguments = [*source_arguments(source), *options, "--count", count, "--seed", seed]
    done = taugen("eval", *arguments, *(["--energy", energy] if energy else []))
    return [[row[at:at + 4] for at in range(1, len(row), 4)] for row in rows(done.stdout)]


def digits(value, truth):
    """How many digits agree: at most 16, and 0 if the value is not finite."""
    if value == truth:
        return 16.0
    error = abs(value / truth - 1) if truth else math.inf
    return -math.log10(max(error, 1e-16)) if math.isfinite(error) else 0.0


def emit(folder, source, language, *options, name="amp"):
    """Emits into a folder, and returns the files to compile, in order."""
    taugen("emit", *source_arguments(source), "--lang", language, "--name", name, "-o", folder,
           *options)
    return sorted(Path(folder).glob(name + "*" + SUFFIXES[language]))


def compile_program(folder, language, *arguments, compiler=None, flags=None, name="program"):
    """Compiles and links sources and libraries in a folder, and returns the program.

    The default flags are -O1 and the strict ones. flang takes none of the latter.
    """
    compiler = compiler or COMPILERS[language]
    if flags is None:
        flags = ["-O1", *([] if "flang" in compiler else STRICT_FLAGS[language])]
    run(compiler, *flags, "-I.", *arguments, "-lm", "-o", name, cwd=folder)
    return Path(folder) / name


def unit_program(folder, name):
    """Builds tests/programs/NAME.c against the generator's and the runtime's libraries."""
    flags = ["-O1", "-D_XOPEN_SOURCE=700", f"-I{ROOT / 'gen'}", *STRICT_FLAGS["c"]]
    return compile_program(folder, "c", PROGRAMS / f"{name}.c", BUILD / "libgen.a", *RUNTIME, "-lz",
                           flags=flags, name=name)


class Kernel:
    """Emitted code, compiled with a driver. `options` go to `taugen emit`."""

    def __init__(self, folder, source, language, *options, compiler=None, flags=None):
        self.sources = emit(folder, source, language, *options)
        driver = PROGRAMS / ("kernel_driver" + SUFFIXES[language])
        self.program = compile_program(folder, language, *self.sources, driver,
                                       compiler=compiler, flags=flags)

    def values(self, points):
        """Two lists of |M|^2: from the scalar entry point, and from one batch of all points."""
        legs = len(points[0]) if points else 1
        table = rows(run(self.program, input=f"{legs} {len(points)}\n{points_text(points)}").stdout)
        assert len(table) == len(points)
        return [row[0] for row in table], [row[1] for row in table]


def make(*arguments, **options):
    """Runs make, free of the settings of a make that started the tests."""
    return run("make", "-s", *arguments, env=plain_environment(**options.pop("env", {})), **options)


def plain_environment(**settings):
    """The environment without what an outer make exports, and with these settings."""
    inherited = ("MAKEFLAGS", "MFLAGS", "MAKELEVEL", "BUILD", "CFLAGS", "PREFIX", "TAUGEN")
    kept = {name: value for name, value in os.environ.items() if name not in inherited}
    return kept | {name: str(value) for name, value in settings.items()}
