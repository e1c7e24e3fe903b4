"""SCIP on a generated model, in floating point: `python peer.py MODEL.filp` prints the status and the value.

It shares no code with the product. A boxed variable gets a binary, and any other an SOS1 pair.
"""

import re
import sys
from fractions import Fraction
from pathlib import Path

from pyscipopt import Model, quicksum

RAYS = ((-1, -1), (-1, 0), (0, 1), (1, 1))


def main(path: str) -> None:
    first, head, _, *rows, _, declaration = Path(path).read_text().splitlines()
    alpha = float(Fraction(first.split()[1]))
    box = re.search(r"(\d+)\]$", declaration)
    model = Model()
    model.hideOutput()
    weights = [[model.addVar(lb=0) for _ in RAYS] for _ in re.findall(r"x\d+", declaration)]
    for w in weights:
        if box:
            sign = model.addVar(vtype="B")
            model.addCons(w[0] + w[1] <= int(box[1]) * (1 - sign))
            model.addCons(w[2] + w[3] <= int(box[1]) * sign)
        else:
            below, above = model.addVar(lb=0), model.addVar(lb=0)
            model.addCons(below == w[0] + w[1])
            model.addCons(above == w[2] + w[3])
            model.addConsSOS1([below, above])

    def index(a: int, b: int, lo: int, hi: int) -> float:
        products = (a * lo, a * hi, b * lo, b * hi)
        return (1 - alpha) * min(products) + alpha * max(products)

    def ranked(line: str) -> object:
        terms = re.findall(r"\[(-?\d+), (-?\d+)\] x", line)
        pairs = zip(terms, weights, strict=True)
        return quicksum(index(int(a), int(b), *ray) * w[k] for (a, b), w in pairs for k, ray in enumerate(RAYS))

    for row in rows:
        relation, rhs = row.split()[-2:]
        left, right = ranked(row), float(Fraction(rhs))
        model.addCons(left <= right if relation == "<=" else left >= right if relation == ">=" else left == right)
    model.setObjective(ranked(head), head.split()[0])
    model.optimize()
    print(model.getStatus(), model.getObjVal() if model.getStatus() == "optimal" else "nan")


if __name__ == "__main__":
    main(sys.argv[1])
