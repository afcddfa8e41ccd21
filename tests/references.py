"""Reads the files of tests/reference."""

from dataclasses import dataclass, field

from support import ROOT, digits

FOLDER = ROOT / "tests" / "reference"


@dataclass
class Point:
    kind: str
    legs: list = field(default_factory=list)
    pdg: list = field(default_factory=list)
    me2: float = 0.0
    peer_digits: float = 16.0
    shares: dict = field(default_factory=dict)

    def agrees(self, value):
        """To 11 digits, or one fewer than MadGraph keeps in double precision."""
        return digits(value, self.me2) >= min(11, self.peer_digits - 1)


@dataclass
class Reference:
    process: str = ""
    commands: list = field(default_factory=list)
    channels: int = 1
    diagrams: int = 0
    options: list = field(default_factory=list)
    points: list = field(default_factory=list)


def read_reference(path):
    reference = Reference()
    for line in path.read_text().splitlines():
        key, _, value = (part.strip() for part in line.lstrip("#").partition(":"))
        if line.strip() and not line.startswith("#"):
            reference.points[-1].legs.append([float(word) for word in line.split()])
        elif key == "process":
            reference.process = value
        elif key == "command":
            reference.commands.append(value)
        elif key in ("diagrams", "channels"):
            setattr(reference, key, int(value))
        elif key == "pdg":
            reference.points[-1].pdg = [int(word) for word in value.split()]
        elif key == "card":
            reference.options = ["--card", FOLDER / value]
        elif key == "point":
            reference.points.append(Point(value))
        elif key in ("me2", "peer_digits"):
            setattr(reference.points[-1], key, float(value))
        elif key == "hel":
            *labels, share = value.split()
            reference.points[-1].shares[tuple(map(int, labels))] = float(share)
    return reference


REFERENCES = {path.stem: read_reference(path) for path in sorted(FOLDER.glob("*.txt"))}
COMMAND_FILES = {path.stem: read_reference(path) for path in sorted(FOLDER.glob("processes/*.txt"))}
