"""The solution of a system: a model with no objective, so that every feasible point is optimal."""

from verify.base.exact import both_text
from verify.report.solutions import point_lines
from verify.report.styled_lines import Line, table
from verify.solver.solution import Solution
from verify.values.form import Form


def is_solved_system(solution: Solution) -> bool:
    return solution.status == "optimal" and solution.model.objective == Form()


def system_lines(solution: Solution) -> list[Line]:
    model = solution.model
    setting = f" at {model.ranking}" if model.ranking else ""
    lines = [
        Line("feasible", f"{setting}, by a checked certificate"),
        Line("", "There is no objective, so any solution is optimal. This is one:"),
        Line(),
        Line("", "variables"),
        *point_lines(solution.point or {}),
    ]
    if model.rows:
        slacks = [[name, "=", both_text(slack)] for name, slack in solution.slacks.items()]
        lines += [Line("", "slack of each row"), *table(slacks)]
    if any("about " in line.text for line in lines):
        lines += [Line(), Line("", "Very long fractions are shown rounded; --json has every digit.")]
    return lines
