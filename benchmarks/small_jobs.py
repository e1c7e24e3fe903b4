"""Everyday commands against `python -c "import z3"`: `python -m benchmarks.small_jobs`. Each is a whole process."""

import subprocess
import sys
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median

HEADER = ("command", "s", "import z3 s", "ratio", "at most")
RUNS = 5

_ROOT = Path(__file__).parent.parent
_EXAMPLE = _ROOT / "paper_examples/hosseinzadeh_2021/example_3_3_as_3_19.filp"
_THEOREM = "forall x, y, z: x <= y -> x + z <= y + z"
_PRODUCT = "forall x, y, z: x in y -> x*z in y*z"
_JOBS = (
    ("solve Example 3.3", ("solve", _EXAMPLE), "8"),
    ("sweep Example 3.3", ("sweep", _EXAMPLE), ""),
    (f"prove `{_THEOREM}`", ("prove", _THEOREM, "--certified"), ""),
    (f"prove `{_PRODUCT}`", ("prove", _PRODUCT, "--certified"), ""),
    ("audit proofs", ("audit", _ROOT / "proofs", "--certified"), "100"),
    ("audit --paper", ("audit", "--paper", "--certified"), "150"),
    ("audit --paper --no-kept-proofs", ("audit", "--paper", "--certified", "--no-kept-proofs"), "400"),
    ("audit Chin's Table 12", ("audit", _ROOT / "paper_examples/chin_2009/table_12.filp"), "60"),
)


def _seconds(*words: object) -> float:
    """A command that fails, as one that is not certified does, has no time."""
    start = time.perf_counter()
    subprocess.run([sys.executable, *map(str, words)], check=True, capture_output=True)
    return time.perf_counter() - start


def ratios() -> Iterator[Sequence[object]]:
    for name, words, target in _JOBS:
        pairs = [(_seconds("-m", "verify", *words), _seconds("-c", "import z3")) for _ in range(RUNS)]
        ours, unit = map(median, zip(*pairs, strict=True))
        yield name, f"{ours:.2f}", f"{unit:.2f}", f"**{ours / unit:.1f}**", target


if __name__ == "__main__":
    for row in (HEADER, ["---"] * len(HEADER), *ratios()):
        print(f"| {' | '.join(map(str, row))} |", flush=True)
