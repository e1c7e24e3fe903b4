"""The hull of Neumaier's system against SCIP, as whole processes: `python -m benchmarks.hulls` measures this alone."""

import json
import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from fractions import Fraction
from pathlib import Path
from statistics import median
from typing import NamedTuple

HEADER = ("n, t", "clock", "filp hull s", "SCIP s", "ratio", "tuned SCIP s", "ratio")
SYSTEMS = ((5, 10), (8, 10))
RUNS = 7
PEER = Path(__file__).with_name("hull_peer.py")


class Process(NamedTuple):
    wall: float
    cpu: float
    out: str


def neumaier(n: int, t: int) -> str:
    return (
        "subject to\n"
        f"  {t} x_i + sum([0, 2] x_j for j = 1..{n} if j != i) = [-1, 1] for i = 1..{n}\n"
        f"variables\n  x_j crisp free for j = 1..{n}\n"
    )


def measure(folder: str, *arguments: object) -> Process:
    """With bytecode, as an installed program has. It goes into the folder, so the first run does not count."""
    environment = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": folder}

    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start, before = time.perf_counter(), spent()
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    return Process(time.perf_counter() - start, spent() - before, done.stdout)


def agree(ours: Process, theirs: Process) -> bool:
    exact = [Fraction(end) for ends in json.loads(ours.out)["hull"].values() for end in ends]
    return all(abs(float(text) - end) <= 1e-5 for text, end in zip(theirs.out.split(), exact, strict=True))


def ratios(disagreements: list[str]) -> Iterator[Sequence[object]]:
    """The three programs take turns, so that a change of load falls on all of them."""
    for n, t in SYSTEMS:
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "system.filp")).write_text(neumaier(n, t))
            commands = (("-m", "verify", "hull", path, "--json"), (PEER, n, t), (PEER, n, t, "--tuned"))
            _, *turns = ([measure(folder, *command) for command in commands] for _ in range(1 + RUNS))
        if not all(agree(ours, peer) for ours, *peers in turns for peer in peers):
            disagreements.append(f"Neumaier's system at n = {n}, SCIP")
        for clock in ("wall", "cpu"):
            ours, plain, tuned = (median(getattr(run, clock) for run in runs) for runs in zip(*turns, strict=True))
            yield f"{n}, {t}", clock, ours, plain, f"**{ours / plain:.1f}**", tuned, f"**{ours / tuned:.1f}**"


def main() -> int:
    disagreements: list[str] = []
    for row in (HEADER, ["---"] * len(HEADER), *ratios(disagreements)):
        print(f"| {' | '.join(f'{cell:.2f}' if isinstance(cell, float) else str(cell) for cell in row)} |")
    print(f"\nValues disagree on: {'; '.join(disagreements)}" if disagreements else "\nAll values agree.")
    return int(bool(disagreements))


if __name__ == "__main__":
    sys.exit(main())
