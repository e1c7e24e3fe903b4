import re
from fractions import Fraction

import pyscipopt
import pytest
import z3

import verify
from tests.samples import EXAMPLE, random_model


@pytest.fixture(scope="module")
def solutions():
    models = [verify.load(EXAMPLE), *(verify.parse(random_model(seed)) for seed in range(50))]
    return [solution for model in models if (solution := verify.solve(model, engine="guided")).status != "unbounded"]


@pytest.mark.parametrize("suffix", ["lp", "mps"])
def test_scip_finds_the_same_optimum(tmp_path, solutions, suffix):
    for solution in solutions:
        verify.save(solution.model, path := tmp_path / f"a.{suffix}")
        assert not re.search(r"\d\.\d", path.read_text().split("\n", 1)[1])
        peer = pyscipopt.Model()
        peer.hideOutput()
        peer.readProblem(str(path))
        peer.optimize()
        assert peer.getStatus() in (solution.status, "inforunbd")
        assert solution.objective is None or peer.getObjVal() == pytest.approx(float(solution.objective), abs=1e-5)


def confirm(constraints, objective, solution):
    solver = z3.Solver()
    solver.add(*constraints)
    if solution.objective is None:
        return solver.check() == z3.unsat
    gap = solution.model.sign * (objective - solution.objective)
    return (solver.check(gap == 0), solver.check(gap < 0)) == (z3.sat, z3.unsat)


def test_z3_finds_the_same_optimum(tmp_path, solutions):
    for solution in solutions:
        verify.save(solution.model, path := tmp_path / "a.smt2")
        optimizer = z3.Optimize()
        optimizer.from_string(path.read_text())
        assert len(optimizer.objectives()) == 1 and confirm(optimizer.assertions(), z3.Real("objective"), solution)


@pytest.mark.parametrize("suffix", ["gms", "lng"])
def test_the_equations_for_gams_and_lingo_mean_the_model(tmp_path, solutions, suffix):
    """Neither tool can be run here, so this reads the equations itself. It does not show that they accept the file."""
    for solution in solutions[:12]:
        verify.save(solution.model, path := tmp_path / f"a.{suffix}")
        text = path.read_text().replace("=l=", "<=").replace("=g=", ">=").replace("=e=", "=")
        constraints, names = [], set()
        for left, relation, right in re.findall(r"(?:\w\.\.|^\[\w+\])([^;<>=]*)([<>]?=) (-?\d+);", text, re.MULTILINE):
            total = z3.RealVal(-Fraction(right))
            for sign, term in re.findall(r"([-+]?)([^-+]+)", re.sub(r"\s", "", left)):
                total += int(f"{sign}1") * z3.Product(
                    [z3.RealVal(f) if f.isdigit() else z3.Real(f) for f in term.split("*")]
                )
                names |= set(re.findall(r"[a-z]\w*", term))
            constraints.append({"<=": total <= 0, ">=": total >= 0, "=": total == 0}[relation])
        free, binary = (
            " ".join(re.findall(rf"(?:{a} Variables|@{b})([^;]*);", text))
            for a, b in (("Free", "FREE"), ("Binary", "BIN"))
        )
        constraints += [z3.Real(name) >= 0 for name in names - set(re.findall(r"\w+", free))]
        constraints += [z3.Or(z3.Real(name) == 0, z3.Real(name) == 1) for name in re.findall(r"\w+", binary)]
        assert confirm(constraints, z3.Real("objective"), solution)


def test_integers_that_a_double_cannot_hold_get_a_warning(tmp_path):
    with pytest.warns(UserWarning, match="too long for a double"):
        verify.save(verify.parse("min x + 1e-30 y\nvariables x, y crisp nonneg"), tmp_path / "a.lp")
