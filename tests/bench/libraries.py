"""Times whole libraries: making them, and calling through them."""

import tempfile
import time
from pathlib import Path

from tools import FLAGS, HERE, LANGUAGES, TAUGEN, cost_of, output_of

MODEL = ["--model", "sm-no_b_mass"]
MAKE = ["make", "-s", "-j2", f"CFLAGS={' '.join(FLAGS)}", f"FFLAGS={' '.join(FLAGS)}"]


def wall_cost(folder: str, *command: object) -> str:
    """The seconds on the clock, and the peak memory of any one process in MB."""
    start = time.monotonic()
    memory = cost_of(folder, *command)[1]
    return f"{time.monotonic() - start:11.1f}{memory:6.0f}"


def measure_libraries(processes: list[str]) -> None:
    if processes:
        print(f"\n{'on two cores':30}{'channels':>9}{'kernels':>8}{'list s':>8}"
              f"{'generate s':>11}{'MB':>6}{'compile s':>11}{'MB':>6}")
    for process in processes:
        start = time.monotonic()
        channels = len(output_of(None, TAUGEN, "list", *MODEL, "-p", process).splitlines())
        listing = time.monotonic() - start
        for language in LANGUAGES:
            with tempfile.TemporaryDirectory() as folder:
                generate = wall_cost(folder, TAUGEN, "emit", *MODEL, "-p", process, "--jobs", 2,
                                     "--lang", language, "--name", "lib")
                kernels = len(list(Path(folder).glob("lib-*")))
                build = wall_cost(folder, *MAKE)
            print(f"{process:22}{language:8}{channels:9}{kernels:8}{listing:8.2f}{generate}{build}",
                  flush=True)


def compare_calls(process: str, channel: str) -> None:
    source = [*MODEL, "-p", process]
    with tempfile.TemporaryDirectory() as folder:
        cost_of(folder, TAUGEN, "emit", *source, "--lang", "c", "--name", "lib", "--with", "all")
        cost_of(folder, TAUGEN, "emit", *source, "--lang", "c", "--name", "amp",
                "--channel", channel)
        cost_of(folder, *MAKE)
        output_of(folder, "gcc", *FLAGS, "-I.", HERE / "library_timer.c", "amp.c", "liblib.a",
                  "-lm", "-o", "timer")
        lines = output_of(None, TAUGEN, "eval", *source, "--channel", channel, "--energy", 1000,
                          "--count", 256).splitlines()
        codes = channel.replace(">", "").split()
        text = " ".join([str(len(codes)), "256", *codes, *(x.split(None, 1)[1] for x in lines)])
        one, batch, counts = output_of(folder, "./timer", text=text).splitlines()
    members, distinct = counts.split()
    print(f"\n{process}: {channel}, and {members} members with {distinct} values; ns a point")
    print(" " * 10 + "".join(f"{title:>12}" for title in
                             ("alone", "found once", "by codes", "one by one", "at once")))
    for label, row in (("one point", one), ("batch", batch)):
        print(f"{label:10}" + "".join(f"{float(ns):12.1f}" for ns in row.split()), flush=True)
