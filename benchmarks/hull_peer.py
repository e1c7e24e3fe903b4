"""SCIP on the ends of Neumaier's system, in floating point: `python hull_peer.py N T [--tuned]` prints them.

It shares no code with the product. Each variable is an SOS1 pair in the rows of Oettli and Prager, and one model serves
all the ends. --tuned switches off what does not pay on so small a model: presolving, cuts and heuristics.
"""

import sys

from pyscipopt import SCIP_PARAMSETTING, Model, quicksum


def main(n: int, t: int, is_tuned: bool) -> None:
    model = Model()
    model.hideOutput()
    if is_tuned:
        model.setPresolve(SCIP_PARAMSETTING.OFF)
        model.setSeparating(SCIP_PARAMSETTING.OFF)
        model.setHeuristics(SCIP_PARAMSETTING.OFF)
    above = [model.addVar(lb=0) for _ in range(n)]
    below = [model.addVar(lb=0) for _ in range(n)]
    for i in range(n):
        others = [j for j in range(n) if j != i]
        model.addConsSOS1([above[i], below[i]])
        model.addCons(t * (above[i] - below[i]) - quicksum(2 * below[j] for j in others) <= 1)
        model.addCons(t * (above[i] - below[i]) + quicksum(2 * above[j] for j in others) >= -1)
    for i in range(n):
        for sense in ("minimize", "maximize"):
            model.setObjective(above[i] - below[i], sense)
            model.optimize()
            print(model.getObjVal() if model.getStatus() == "optimal" else "nan")
            model.freeTransform()


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]), "--tuned" in sys.argv)
