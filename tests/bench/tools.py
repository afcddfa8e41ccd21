"""What the benchmarks share."""

import os
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
TAUGEN = Path(os.environ.get("TAUGEN", HERE.parents[1] / "build" / "taugen")).resolve()
FLAGS = shlex.split(os.environ.get("BENCH_FLAGS",
                                   "-O2 -march=native -fno-math-errno -fopenmp-simd"))
LANGUAGES = {"c": ("gcc", ".c"), "fortran": ("gfortran", ".f90")}


def output_of(folder: str | None, *command: object, text: str | None = None) -> str:
    done = subprocess.run([str(word) for word in command],
                          cwd=folder,
                          input=text,
                          text=True,
                          stdout=subprocess.PIPE,
                          check=True)
    return done.stdout


def cost_of(folder: str, *command: object) -> tuple[float, float]:
    """Runs a command. Returns its processor time in seconds and its peak memory in MB."""
    with tempfile.TemporaryFile("w+") as messages:
        child = subprocess.Popen([str(word) for word in command], cwd=folder, stderr=messages)
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
        if child.returncode:
            messages.seek(0)
            sys.exit(f"{command[0]} failed:\n{messages.read()}")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024
