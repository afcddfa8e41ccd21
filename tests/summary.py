"""What the checker makes of a description, without planning it."""

import functools
import tempfile
from pathlib import Path

from support import run, unit_program


@functools.cache
def program():
    """The program, and the folder that lasts as long as it is held."""
    folder = tempfile.TemporaryDirectory()
    return unit_program(folder.name, "summary"), folder


def summary(text):
    """The number of diagrams, the average, the symmetry factor and the parameters, by name."""
    executable, folder = program()
    path = Path(folder.name) / "my.tau"
    path.write_text(text)
    table = [line.split() for line in run(executable, path).stdout.splitlines()]
    return {name: complex(float(real), float(imaginary)) for name, real, imaginary in table}
