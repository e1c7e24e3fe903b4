"""What the MPS and LP readers share: an ordinary linear program, collected and turned into a Model."""

from fractions import Fraction
from math import inf

from verify import limits
from verify.errors import InputError, Span, describe
from verify.exact import Numbers
from verify.form import Form, Term
from verify.interval import Interval
from verify.model import Model, Row, Variable, assemble, fresh

Bound = Fraction | float  # a float is inf or -inf
_CONVENTIONAL_INFINITY = 10**30


def integers_refused(place: Span) -> InputError:
    message = "integer, binary, semi-continuous and SOS variables are not supported"
    return InputError(message, place, "remove this part to check the linear relaxation")


class CrispProgram:
    def __init__(self) -> None:
        self.sense = "minimize"
        self.objective = Form()
        self.warnings: list[str] = []
        self.numbers = Numbers()
        self._intervals: dict[str, Interval] = {}
        self._rows: list[tuple[str, Form, Bound, Bound]] = []
        self._lower: dict[str, Bound | None] = {}  # None is the default, 0
        self._upper: dict[str, Bound] = {}
        self._terms = 0

    def term(self, text: str, name: str) -> Term:
        self._terms += 1
        limits.require(self._terms, limits.TERMS, "the number of terms")
        if text not in self._intervals:
            self._intervals[text] = Interval(self.numbers[text])
        self.declare(name)
        return Term(self._intervals[text], name)

    def declare(self, name: str) -> None:
        self._lower.setdefault(name, None)

    def knows(self, name: str) -> bool:
        return name in self._lower

    def limit(self, text: str, place: Span) -> Bound:
        """A bound or a right side."""
        if text.lstrip("+-").lower() in ("inf", "infinity"):
            return -inf if text[0] == "-" else inf
        value = self.numbers[text]
        if abs(value) != _CONVENTIONAL_INFINITY:
            return value
        if not any("1e30" in warning for warning in self.warnings):
            self.warnings.append(describe("a bound of 1e30 is read as infinite, as is usual in this format", place))
        return -inf if value < 0 else inf

    def bound(self, name: str, lower: Bound | None = None, upper: Bound | None = None) -> None:
        if lower == inf or upper == -inf:
            raise InputError("no value is within this bound", help="check its sign")
        self.declare(name)
        if lower is not None:
            self._lower[name] = lower
        if upper is not None:
            self._upper[name] = upper

    def has_lower(self, name: str) -> bool:
        return self._lower.get(name) is not None

    def row(self, name: str, form: Form, lower: Bound, upper: Bound) -> None:
        if lower == inf or upper == -inf:
            raise InputError(f"no value is within the right side of row {name}", help="check its sign")
        self._rows.append((name, form, lower, upper))

    def model(self) -> Model:
        taken = {name for name, *_ in self._rows}
        rows, variables = [], []
        for name, form, *ends in self._rows:
            sides = [("=", ends[0])] if ends[0] == ends[1] else list(zip((">=", "<="), ends, strict=True))
            finite = [(relation, end) for relation, end in sides if isinstance(end, Fraction)]
            for (relation, end), suffix in zip(finite, ("_from", "_to"), strict=False):
                label = fresh(name + suffix, taken) if name and len(finite) > 1 else name
                rows.append(Row(label, form, relation, Form(constant=Interval(end))))
        for name, given in self._lower.items():
            lower, upper = (
                end if isinstance(end, Fraction) else None for end in (given or Fraction(0), self._upper.get(name))
            )
            if lower is not None and upper is not None and lower > upper:  # legal here, and simply infeasible
                rows.append(Row(fresh(f"{name}_upper", taken), Form.of(name), "<=", Form(constant=Interval(upper))))
                upper = None
            kind = "nonneg" if lower is not None and lower >= 0 else "free"
            variables.append(Variable(name, kind, True, lower or None, upper))
        return assemble(self.sense, self.objective, rows, variables)
