"""Command files for the tests, and their channels."""

from support import taugen


def command_file(folder, *commands, name="card.mg5"):
    path = folder / name
    path.write_text("".join(command + "\n" for command in commands))
    return path


def channel_name(codes, incoming=2):
    """As --channel takes it."""
    return " > ".join(" ".join(map(str, side)) for side in (codes[:incoming], codes[incoming:]))


def listing(*source):
    """Each channel's codes, incoming and outgoing, and the number of its kernel."""
    channels = []
    for line in taugen("list", *source).stdout.splitlines():
        legs, _, remark = line.partition("#")
        incoming, outgoing = (tuple(map(int, side.split())) for side in legs.split(">"))
        channels.append((incoming, outgoing, int(remark.split("kernel")[1].split(":")[0])))
    return channels


def distinct(channels):
    return {(tuple(sorted(before)), tuple(sorted(after))) for before, after, _ in channels}


def coded_points(points):
    """What the drivers of libraries read. A point is its codes and its legs."""
    return "".join(
        " ".join(map(repr, [len(codes), *codes, *(x for leg in legs for x in leg)])) + "\n"
        for codes, legs in points)
