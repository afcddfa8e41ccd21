"""Expected values from the Dirac-matrix evaluation, which shares nothing with the planner."""

import functools
import math
import tempfile

from support import (BUILD, PROGRAMS, ROOT, RUNTIME, compile_program, digits, points_text, rows,
                     run, source_arguments)


def wrapped_taugen(folder, name, function):
    """taugen, with one of its functions replaced by tests/programs/NAME.c."""
    return compile_program(folder, "c", f"-I{ROOT / 'gen'}", PROGRAMS / f"{name}.c",
                           f"-Wl,--wrap={function}", BUILD / "gen" / "main.o", BUILD / "libgen.a",
                           *RUNTIME, "-lz", name=name)


@functools.cache
def program():
    """The program, and the folder that lasts as long as it is held."""
    folder = tempfile.TemporaryDirectory()
    return wrapped_taugen(folder.name, "dirac_eval", "check"), folder


def dirac_helicities(source, points, *options):
    """For each point, a dictionary from tuples of helicities to their share of |M|^2."""
    done = run(program()[0], "check", *source_arguments(source), *options,
               input=points_text(points))
    shares = [{} for _ in points]
    for point, *labels, value in rows(done.stdout):
        shares[int(point) - 1][tuple(map(int, labels))] = value
    return shares


def dirac_values(source, points, *options):
    """|M|^2 at each point."""
    return [math.fsum(shares.values()) for shares in dirac_helicities(source, points, *options)]


def share_digits(shares, truth):
    """The digits kept by the worst helicity combination, measured against the sum of all."""
    total = math.fsum(truth.values())
    return min(digits(total + shares.get(key, 0) - truth.get(key, 0), total)
               for key in {*shares, *truth})


def assert_digits(kept, labels, wanted, what):
    """Fails with the worst few of the points that keep too few digits."""
    short = sorted((d, label) for d, label in zip(kept, labels, strict=True) if d < wanted)
    assert not short, f"{what}: {len(short)} of {len(labels)} points lose digits:\n" + "\n".join(
        f"{d:5.1f} {label}" for d, label in short[:8])
