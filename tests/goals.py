"""The planner's results for goals that only emitted code shows, had without compiling it."""

import functools
import os
import re
import tempfile

from oracle import wrapped_taugen
from support import points_text, rows, run, source_arguments


@functools.cache
def program():
    """The program, and the folder that lasts as long as it is held."""
    folder = tempfile.TemporaryDirectory()
    return wrapped_taugen(folder.name, "goal_results", "check"), folder


def planned(goal, source, points, *options, layout=""):
    """The count of operations, and the results at each point. Only the layout "best" searches."""
    done = run(program()[0], "check", *source_arguments(source), *options,
               input=points_text(points), env=os.environ | {"GOAL": goal, "LAYOUT": layout})
    (operations,), *results = rows(done.stdout)
    assert len(results) == len(points)
    return operations, results


def reshaped(values, *shape):
    if len(shape) == 1:
        assert len(values) == shape[0]
        return values
    size = len(values) // shape[0]
    return [reshaped(values[i * size:(i + 1) * size], *shape[1:]) for i in range(shape[0])]


def correlations(source, point, *options, goal="correlations", layout=""):
    """|M|^2, colour[j][k], and spin[j][mu][nu] or for dipoles [j][k][mu][nu]."""
    legs = len(point)
    born, *rest = planned(goal, source, [point], *options, layout=layout)[1][0]
    shape = [legs, legs, 4, 4] if goal == "dipoles" else [legs, 4, 4]
    return born, reshaped(rest[:legs * legs], legs, legs), reshaped(rest[legs * legs:], *shape)


def colour_structures(folder):
    """The names of the legs and of the colour structures, from the header emitted there."""
    text = (folder / "amp.h").read_text().replace(" */\n/* ", " ")
    legs = re.search(r"legs: (.*?) me2:", text).group(1)
    return re.findall(r"\b(?:in|out) (\w+)", legs), re.findall(
        r"colour structure \d+ of \d+: (.*?)(?= colour structure| \*/)", text)
