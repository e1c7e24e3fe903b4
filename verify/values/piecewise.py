"""abs, min and max of real-valued forms. `helper_variables` rewrites them for the solver."""

from collections.abc import Container, Iterable, Iterator, Sequence

from verify.base import limits
from verify.base.errors import InputError
from verify.values.form import Call, Form, Valuation
from verify.values.interval import ONE, ZERO

FUNCTIONS = ("abs", "min", "max")


def applied(function: str, arguments: Sequence[Form]) -> Form:
    """abs of one form, or min or max of any number. That their variables are crisp is for `require_real` to say."""
    if function == "abs" and len(arguments) != 1:
        raise InputError(f"abs( ) takes one value, not {len(arguments)}", help="write each in an abs( ) of its own")
    if not arguments:
        raise InputError(f"{function}( ) of no values has no value", help="give it at least one")
    for argument in arguments:
        if not (argument.constant.is_crisp and all(a.is_crisp for a, _ in argument.terms)):
            raise InputError(f"{function}( ) takes real values, and this holds an interval", help=_measure_it(function))
    if function != "abs" and len(arguments) == 1:
        return arguments[0]
    call = Call(function, tuple(each for argument in arguments for each in _flattened(function, argument)))
    limits.require(call.depth, limits.NESTING, "the nesting of abs, min and max")
    limits.require(call.size, limits.TERMS, "the number of terms")
    if all(argument.is_constant for argument in arguments):
        return Form(constant=Valuation({}, None).interval(Form.of(call)))
    return Form.of(call)


def _flattened(function: str, argument: Form) -> tuple[Form, ...]:
    """max(max(a, b), c) is max(a, b, c)."""
    if function == "abs" or len(argument.terms) != 1 or argument.parts or argument.constant != ZERO:
        return (argument,)
    factor, inner = argument.terms[0]
    if factor == ONE and isinstance(inner, Call) and inner.function == function:
        return inner.arguments
    return (argument,)


def bare_variables(call: Call) -> Iterator[str]:
    """The variables that stand in the call's own arguments, and in no measure."""
    for argument in call.arguments:
        yield from (name for _, name in argument.terms if not isinstance(name, Call))


def require_real(forms: Iterable[Form], crisp: Container[str]) -> None:
    """Refuse a call in these forms that takes a variable which may be an interval."""
    for call in (call for form in forms for call in form.calls()):
        for name in bare_variables(call):
            if name not in crisp:
                raise InputError(
                    f"{call.function}( ) takes real values, and the variable {name} is an interval",
                    help=f"if {name} is a real number, declare it crisp; if not, {_measure_it(call.function)}",
                )


def _measure_it(function: str) -> str:
    example = "abs(Ind(...))" if function == "abs" else f"{function}(Ind(...), Ind(...))"
    return f"take Ind, lo, hi, mid, rad or width first, as in {example}"
