"""How the time to read a short text grows with what it is written out to: `python -m benchmarks.expansion`."""

import time
from collections.abc import Iterator, Sequence

from verify.base.errors import Source
from verify.language.meaning.reader import read

HEADER = ("shorthand", "2,000 terms s", "20,000 terms s", "growth")
SIZES = (200, 2000)  # each text has 10 n terms

TEXTS = {
    "one long `sum`": """
        maximize sum(j x_j for j = 1..10*n)
        variables
          x_j crisp nonneg for j = 1..10*n
        """,
    "rows by `for`": """
        subject to
          sum([i, i + j] x_j for j = 1..10) <= i for i = 1..n
        variables
          x_j nonneg for j = 1..10
        """,
    "models and claims by `for each`": """
        for each k = 1..n
          model "Model {k}"
          maximize sum((k + j) x_j for j = 1..10)
          variables
            x_j crisp nonneg for j = 1..10
          claim "Claim {k}": unbounded
        end for
        """,
}


def seconds(text: str, n: int) -> float:
    start = time.process_time()
    read(Source("benchmark", f"let n = {n}\n{text}"))
    return time.process_time() - start


def growth() -> Iterator[Sequence[object]]:
    for name, text in TEXTS.items():
        small, large = (min(seconds(text, n) for _ in range(3)) for n in SIZES)
        yield name, small, large, f"**{large / small:.1f}**"


if __name__ == "__main__":
    for row in (HEADER, *growth()):
        print(*(f"{cell:.2f}" if isinstance(cell, float) else cell for cell in row), sep="\t")
