"""The point and the scenario of a hull's end, in words that both a verdict and a report use."""

from collections.abc import Mapping
from fractions import Fraction

from verify.analysis.hull_results import End, Extended
from verify.base.exact import both_text, short_text
from verify.language.printer import form_text
from verify.values.model import Model

_MOST_NAMED = 8


def extended_text(value: Extended, *beside: Extended) -> str:
    finite = [each for each in beside if isinstance(each, Fraction)]
    return both_text(value, beside=finite) if isinstance(value, Fraction) else str(value)


def reals_text(point: Mapping[str, Fraction], about: str) -> str:
    """The first variables of a point, and always the one that it is about."""
    names = list(point)[:_MOST_NAMED]
    if about not in names:
        names[-1] = about
    shown = [f"{name} = {short_text(point[name])}" for name in names]
    return ", ".join([*shown, "..."] if len(point) > len(names) else shown)


def where_text(end: End, name: str) -> str:
    """Where the set reaches as far as `end.inner`. Empty if no point is known."""
    if end.point is None:
        return ""
    if end.direction is None:
        return f"at {reals_text(end.point, name)}"
    return f"from {reals_text(end.point, name)} along {reals_text(end.direction, name)}"


def scenario_lines(scenario: Model, of: str, most: int) -> list[str]:
    """A line for each row, after the objective if that matters to the set."""
    lines = [f"{scenario.sense} {form_text(scenario.objective)}"] if of == "optimal" else []
    lines += [
        f"{row.name}: {form_text(row.left)} {row.relation} {form_text(row.right)}" for row in scenario.rows[:most]
    ]
    return [*lines, "..."] if len(scenario.rows) > most else lines
