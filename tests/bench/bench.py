"""Times generating, compiling and running. Arguments are names of cases; by default, all."""

import re
import sys
import tempfile
from pathlib import Path

from cases import CORRELATED, LARGE, LIBRARIES, MODELS, THROUGH_LIBRARY, TIMED
from libraries import compare_calls, measure_libraries
from tools import FLAGS, HERE, LANGUAGES, TAUGEN, cost_of, output_of


def built_and_run(folder: str, *sources: object) -> float:
    output_of(folder, "gcc", *FLAGS, *sources, "-lm", "-o", "tool")
    return float(output_of(folder, "./tool"))


def points_for(source: list[object], count: int, energy: int = 1000) -> tuple[str, float]:
    """The timer's input, and |M|^2 at its first point."""
    lines = output_of(None, TAUGEN, "eval", *source, "--quick", "--energy", energy, "--count",
                      count).splitlines()
    rows = [line.split() for line in lines]
    momenta = "".join(" ".join(row[1:]) + "\n" for row in rows)
    return f"{len(rows[0]) // 4} {count}\n{momenta}", float(rows[0][0])


def times(folder: str, language: str, points: tuple[str, float], *more: object) -> list[float]:
    """Nanoseconds per point for each way of calling, after checking what each returns."""
    compiler, suffix = LANGUAGES[language]
    output_of(folder, compiler, *FLAGS, "-I.", HERE / f"timer{suffix}", *more, "amp.o", "-lm", "-o",
              "timer")
    text, expected = points
    lines = output_of(folder, "./timer", text=text).splitlines()
    rows = [[float(word) for word in line.split()] for line in lines]
    for _, value in rows:
        if not abs(value / expected - 1) < 1e-10:
            sys.exit(f"timed code gives {value}, not {expected}")
    return [row[0] for row in rows]


def operations_in(source: Path) -> int:
    """Of the batch kernel, which the banner lists last."""
    counts = re.findall(r"me2\w*: (\d+) additions, (\d+) multiplications, (\d+) divisions, (\d+)",
                        source.read_text())
    return sum(map(int, counts[-1]))


def measure(name: str, source: list[object], peak: float) -> None:
    points = points_for(source, 16 if name in LARGE else 256, 2000 if name in MODELS else 1000)
    for language, (compiler, suffix) in LANGUAGES.items():
        with tempfile.TemporaryDirectory() as folder:
            generate = cost_of(folder, TAUGEN, "emit", *source, "--lang", language, "--name", "amp")
            build = cost_of(folder, compiler, *FLAGS, "-c", f"amp{suffix}")
            operations = operations_in(Path(folder, f"amp{suffix}"))
            scalar, batch = times(folder, language, points)
        print(
            f"{name:10}{language:8}{operations:11}{scalar:10.0f}{batch:10.0f}"
            f"{operations / batch / peak:8.0%}{generate[0]:11.2f}{generate[1]:5.0f}"
            f"{build[0]:10.1f}{build[1]:5.0f}",
            flush=True)


def compare_with_conventional() -> None:
    process = TIMED["ee_ttg"]
    with tempfile.TemporaryDirectory() as folder:
        cost_of(folder, TAUGEN, "emit", "-p", process, "--lang", "c", "--name", "amp")
        cost_of(folder, "gcc", *FLAGS, "-c", "amp.c")
        ours = operations_in(Path(folder, "amp.c"))
        theirs = built_and_run(folder, "-DCOUNT", HERE / "conventional.c")
        scalar, batch, rival = times(folder, "c", points_for(["-p", process], 256),
                                     "-DRIVAL=conventional", HERE / "conventional.c")
    print(f"\n{'ee_ttg in one run':24}{'operations':>11}{'ns':>8}{'ratio':>8}")
    for label, operations, ns in (("conventional", theirs, rival), ("taugen, one point", ours,
                                                                    scalar), ("taugen, batch", ours,
                                                                              batch)):
        print(f"{label:24}{operations:11.0f}{ns:8.0f}{rival / ns:8.1f}")


def compare_correlations(name: str) -> None:
    source: list[object] = ["-p", TIMED[name]]
    with tempfile.TemporaryDirectory() as folder:
        cost_of(folder, TAUGEN, "emit", *source, "--lang", "c", "--name", "amp", "--with",
                "correlations")
        cost_of(folder, "gcc", *FLAGS, "-c", "amp.c")
        scalar, _, rival = times(folder, "c", points_for(source, 256), "-DRIVAL=correlations",
                                 HERE / "correlations.c")
    print(f"{name}: NAME_correlations {rival:.0f} ns, {rival / scalar:.1f} times NAME_me2")


def measure_kernels(sources: dict[str, list[object]]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        peak = built_and_run(folder, HERE / "peak.c")
    print(f"peak of this core: {peak:.1f} operations per ns\n")
    print(f"{'case':18}{'operations':>11}{'scalar ns':>10}{'batch ns':>10}{'of peak':>8}"
          f"{'generate s':>11}{'MB':>5}{'compile s':>10}{'MB':>5}")
    for name, source in sources.items():
        measure(name, source, peak)


def main() -> None:
    sources: dict[str, list[object]] = {
        name: ["-p", process] for name, process in (TIMED | LARGE).items()}
    for name, (model, process) in MODELS.items():
        sources[name] = ["--model", HERE.parents[1] / "examples" / "models" / model, "-p", process]
    cases = [*sources, "correlations", "calls", *LIBRARIES]
    names = sys.argv[1:] or cases
    if unknown := [name for name in names if name not in cases]:
        sys.exit(f"no case {unknown[0]}; there are {' '.join(cases)}")
    print(f"flags: {' '.join(FLAGS)}")
    if chosen := {name: sources[name] for name in names if name in sources}:
        measure_kernels(chosen)
    if "ee_ttg" in names:
        compare_with_conventional()
    for name in CORRELATED if "correlations" in names else []:
        compare_correlations(name)
    for process, channel in THROUGH_LIBRARY if "calls" in names else []:
        compare_calls(process, channel)
    measure_libraries([LIBRARIES[name] for name in names if name in LIBRARIES])


if __name__ == "__main__":
    main()
