"""Whether each point of a ray is optimal in a scenario of its own, as x >= 1 is in: maximise x with [0, 1] x <= 1.

The argument is that of `whole_boxes`. On the ray x = p + r v, the product t x is t p + s v, where s = 0 or s has the
sign of t. The conditions on d, t and s are homogeneous, so t is 0, at least 1 or at most -1. Each case is a model.
"""

from fractions import Fraction
from itertools import product
from math import inf

from verify.analysis.hull_results import Extended
from verify.analysis.optimality.drafts import Draft, has_crisp_coefficients, negated
from verify.analysis.optimality.evidence import Evidence
from verify.analysis.optimality.multipliers import Signs
from verify.analysis.optimality.problem import Problem
from verify.analysis.scenarios import Line, Reals
from verify.values.form import Form
from verify.values.interval import ONE, ZERO, Interval

_Limits = tuple[Extended, Extended]

_MOST_ROWS = 4
_ZERO = Fraction(0)
_CASES: tuple[tuple[_Limits, _Limits], ...] = (  # of t and of s
    ((_ZERO, _ZERO), (_ZERO, _ZERO)),
    ((Fraction(1), inf), (_ZERO, inf)),
    ((-inf, Fraction(-1)), (-inf, _ZERO)),
)


def is_optimal_ray(problem: Problem, start: Reals, ray: Reals, signs: Signs, evidence: Evidence) -> bool:
    """False if that is not shown. Each point must be feasible in a scenario with the constraints of `signs` tight."""
    lines = {k: problem.constraints[k].line for k in signs}
    lines = {k: line if signs[k] > 0 else negated(line) for k, line in lines.items()}
    varying = [k for k, line in lines.items() if not has_crisp_coefficients(line)]
    if len(varying) > _MOST_ROWS:
        return False
    for cases in product(_CASES, repeat=len(varying)):
        draft = Draft(dict.fromkeys(problem.box, (-inf, inf)))
        draft.require("improves", problem.costs._replace(constant=ONE).form.measured("hi"), "<=")
        for k, line in lines.items():
            row = problem.constraints[k].name
            if k in varying:
                _keep_row(draft, row, line, start, ray, *cases[varying.index(k)])
            else:
                draft.require(row, line._replace(constant=ZERO).form, "<=")
        if evidence.solve(draft.model()).point is not None:
            return False
    return True


def _keep_row(draft: Draft, row: str, line: Line, start: Reals, ray: Reals, of_t: _Limits, of_s: _Limits) -> None:
    t, s = draft.variable(f"t_{row}", *of_t), draft.variable(f"s_{row}", *of_s)
    total = [Form.of(t, line.constant)]
    for name, a in line.coefficients.items():
        moved = draft.variable(f"{name}_for_{row}")
        shift = Form.of(t, Interval(start[name])) + Form.of(s, Interval(ray[name]))
        draft.require(moved, Form.of(name) + shift + -Form.of(moved), "=")
        total.append(Form.of(moved, a))
    draft.require(row, Form.total(total).measured("hi"), "<=")
