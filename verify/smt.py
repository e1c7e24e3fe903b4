"""Z3, held to a budget. Z3 swallows Ctrl-C and has phases that ignore its timeout, so it runs on a thread."""

import threading
from fractions import Fraction
from typing import Any

import z3

from verify.budget import Budget
from verify.exact import read_integer

_GRACE = 0.3
_abandoned: list[object] = []


def new_context() -> Any:
    context = z3.Context()
    z3.Z3_enable_concurrent_dec_ref(context.ref())  # terms may be freed here while a thread still solves
    return context


def decide(solver: Any, budget: Budget, *assumptions: Any) -> bool | None:
    """True for sat, False for unsat, None if Z3 gave up. After Stopped, the solver's context must not be used."""
    budget.check()
    solver.set(ctrl_c=False)
    answers: list[bool | None] = []

    def work() -> None:
        try:
            answers.append({"sat": True, "unsat": False}.get(str(solver.check(*assumptions))))
        except z3.Z3Exception:
            answers.append(None)

    thread = threading.Thread(target=work, daemon=True, name="z3")
    try:
        thread.start()
        while thread.is_alive():
            budget.check()
            thread.join(0.02)
    except BaseException:
        for _ in range(10):  # an interrupt that comes before Z3 has started is lost
            solver.ctx.interrupt()
            if thread.is_alive():
                thread.join(_GRACE / 10)
        if thread.is_alive():
            _abandoned.append(solver)
        raise
    return answers[0] if answers else None


def rational(model: Any, term: Any) -> Fraction | None:
    """A term's value in a Z3 model, or None if it is irrational."""
    value = model.eval(term, model_completion=True)
    if not z3.is_rational_value(value):
        return None
    top, _, bottom = value.as_string().partition("/")
    return Fraction(read_integer(top), read_integer(bottom or "1"))
