"""Models with abs, min and max, held against a brute force that tries every argument as the one that counts."""

import random
from fractions import Fraction
from itertools import product
from math import inf

import pytest

import verify
from verify.values.form import Valuation
from verify.values.helper_variables import reduction

REAL = ["x", "y", "lo(u)", "hi([-1, 2] u + x)", "width(u)", "Ind(u)"]
FACTORS = ["1", "-1", "2", "-1/2", "[1, 2]", "[-1, 3]", "[-2, 0]"]
REWRITTEN = """\
maximize abs1 + min2 + max3
subject to
  c: max4 >= abs5
  abs1_row1: abs1 = hi([-1, 1] x)
  min2_row2: min2 <= x
  min2_row3: min2 <= y
  max3_row4: max3_y = -x + 1
  max3_row5: max3 = x + hi([0, 1] max3_y)
  max4_row6: max4 <= x + hi([-1, 2] max4_dial) + lo(max4_dial)
  max4_row7: max4 <= y + hi([-1, 2] max4_dial) - hi(2 max4_dial) + hi([-2, 1] max4_dial)
      + lo(2 max4_dial)
  max4_row8: max4 <= hi([-2, 1] max4_dial) - hi(max4_dial)
  abs5_row9: abs5 >= y - 1
  abs5_row10: abs5 >= -y + 1
variables
  x, y crisp free
  abs1 crisp nonneg
  min2, max3, max3_y, max4 crisp free
  max4_dial any
  abs5 crisp nonneg
"""


class RandomModel:
    """A model's text, with t0, t1, ... for its calls. It is written out with the calls, or as one piece at a time."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.calls = []
        self.sense = self.random.choice(["minimize", "maximize"])
        self.objective = self.side()
        relations = self.random.choices(["<=", ">=", "="], [3, 3, 1], k=2)
        self.rows = [f"{self.side()} {relation} {self.random.randint(-2, 4)}" for relation in relations]
        self.bounds = self.random.choice(["", " in [-3, 4]", " in [-3, 4]"])

    def quantity(self, depth):
        if depth == 2 or self.random.random() < 0.4:
            return self.random.choice(REAL)
        function = self.random.choice(["abs", "min", "max"])
        count = 1 if function == "abs" else self.random.choice([2, 2, 3])
        arguments = [self.real_sum(depth + 1) for _ in range(count)]
        if len(self.calls) == 3:
            return f"t{self.random.randrange(3)}"
        self.calls.append((function, arguments))
        return f"t{len(self.calls) - 1}"

    def real_sum(self, depth):
        if self.random.random() < 0.3:
            return self.quantity(depth)
        return f"{self.random.choice(FACTORS[:4])} * {self.quantity(depth)} - y + {self.random.randint(0, 2)}"

    def side(self):
        quantities = [self.quantity(0), self.quantity(0)]
        total = " + ".join(f"{self.random.choice(FACTORS[:4] if '(' in q else FACTORS)} * {q}" for q in quantities)
        return self.random.choice(["{}", "{}", "{} + [1, 2] u", "lo({})", "rad({}) + x"]).format(total)

    def text(self, rows=(), declarations=""):
        named = "\n".join(f"r{k}: {row}" for k, row in enumerate([*self.rows, *rows]))
        variables = f"x, y crisp free{self.bounds}\nu any{self.bounds}\n{declarations}"
        return f"alpha 7/10\n{self.sense} {self.objective}\nsubject to\n{named}\nvariables\n{variables}"

    def whole(self):
        text = self.text()
        for k, (function, arguments) in reversed(list(enumerate(self.calls))):
            text = text.replace(f"t{k}", f"{function}({', '.join(arguments)})")
        return verify.parse(text)

    def pieces(self):
        options = []
        for k, (function, arguments) in enumerate(self.calls):
            values = [arguments[0], f"-({arguments[0]})"] if function == "abs" else arguments
            beyond = [f"t{k} {'<=' if function == 'min' else '>='} {value}" for value in values]
            options.append([[f"t{k} = {value}", *beyond] for value in values])
        declarations = "".join(f"t{k} crisp free\n" for k in range(len(self.calls)))
        for choice in product(*options):
            yield verify.parse(self.text([row for rows in choice for row in rows], declarations))


def cost(solution):
    return {"infeasible": inf, "unbounded": -inf}.get(solution.status) or solution.model.sign * solution.objective


@pytest.mark.parametrize("seed", range(1, 21))
def test_the_optimum_is_the_best_of_the_pieces(seed):
    made = RandomModel(seed)
    model = made.whole()
    solution = verify.solve(model, engine="guided" if seed % 4 else "z3")
    assert cost(solution) == min(cost(verify.solve(piece, engine="guided")) for piece in made.pieces())
    assert verify.parse(str(model)) == model
    assert verify.check(solution.certificate, model.with_ranking(None))
    assert solution.point is None or list(solution.point) == ["x", "y", "u"]
    if solution.direction:
        far = {name: x + 10**6 * solution.direction[name] for name, x in solution.point.items()}
        at = Valuation(far, model.ranking)
        assert all(row.slack(at) >= 0 for row in model.rows)
        assert model.sign * at.index(model.objective) < model.sign * solution.value


def crisp(objective, rows="", names="x, y", bounds=""):
    return verify.parse(f"{objective}\nsubject to\n{rows}\nvariables\n{names} crisp free {bounds}")


def test_convex_places_need_no_branching():
    errors = " + ".join(f"abs({k} x + y - {k * k % 7})" for k in range(30))
    model = crisp(f"minimize {errors} - min(x, y, 0)", "c: max(abs(x), 2 abs(y)) <= 9")
    assert not reduction(model).not_convex
    assert '"split"' not in verify.solve(model).certificate.to_json()


def test_a_max_of_many_grows_with_their_number_and_equal_calls_share_a_helper():
    call = f"max({', '.join(f'{k} x - {k * k}' for k in range(30))})"
    model = crisp(f"maximize {call} - 9 x", f"c: {call} <= 100", "x", "in [0, 50]")
    reduced = reduction(model)
    assert len(reduced.helpers) == 1
    assert len(reduced.model.rows) <= 2 * 30 + 1
    solution = verify.solve(model)
    assert solution.objective == 0
    assert solution.certificate.to_json().count('"split"') <= 2 * 30


@pytest.mark.parametrize(("function", "count"), list(product([min, max], [3, 4, 5])))
def test_each_of_many_arguments_can_be_the_one_that_counts(function, count):
    names = [f"x{k}" for k in range(count)]
    call = f"{function.__name__}({', '.join(names)})"
    for turn, sense in product(range(count), ["minimize", "maximize"]):
        values = [(k + turn) % count for k in range(count)]
        rows = "".join(f"{name} = {value}\n" for name, value in zip(names, values, strict=True))
        for objective, row in ((call, ""), ("t", f"t = {call}")):
            model = crisp(f"{sense} {objective}", rows + row, ", ".join([*names, "t"]))
            assert verify.solve(model, engine="guided").objective == function(values)


def test_the_rewriting_stays_as_stored_certificates_have_it():
    model = crisp("maximize abs(x) + min(x, y) + max(x, 1)", "c: max(x, y, 0) >= abs(y - 1)")
    assert str(reduction(model).model) == REWRITTEN


def test_helpers_take_no_name_that_is_in_use():
    model = crisp("minimize abs(abs - 1) + abs1 + `max`", "abs1_2_row1: abs >= 3", "abs, abs1, `max`", "in [1, 5]")
    assert verify.solve(model).objective == 4
    assert verify.parse(str(model)) == model


def test_a_certificate_is_about_its_own_calls():
    certificate = verify.solve(crisp("minimize max(x, y)", "x + y >= 2")).certificate
    assert verify.check(certificate, crisp("minimize max(x, y)", "other: x + y >= 2", "y, x"))
    for other in ("min(x, y)", "max(x, 2 y)", "max(x, y, 0)", "abs(x)", "x"):
        assert not verify.check(certificate, crisp(f"minimize {other}", "x + y >= 2"))


def test_a_sweep_agrees_with_solve_where_alpha_turns_a_slope():
    model = crisp("minimize [-3, 1] abs(x - 1) + max(x, 0)", "x <= 3", "x", "in [-1, 5]")
    sweep = verify.sweep(model)
    assert len(sweep.pieces) > 1
    for piece in sweep.pieces:
        alpha = Fraction(piece.lo + piece.hi) / 2
        assert piece.objective(alpha) == verify.solve(model, alpha=alpha).objective
        assert [list(stretch.point) for stretch in piece.solutions] == [["x"]] * len(piece.solutions)


@pytest.mark.parametrize("seed", range(3))
def test_the_range_is_that_of_the_extreme_scenarios(seed):
    draw = random.Random(seed)
    template = "minimize {} abs(x - 2) + {} y\nsubject to\nc: {} max(x, y, 1) - min(x, -y) <= {}\nd: 1 <= {} y <= 9"
    template += "\nvariables x, y crisp free in [-5, 5]"
    ends = [sorted(draw.sample(range(*span), 2)) for span in ((0, 4), (-3, 4), (0, 3), (2, 9), (1, 4))]
    values = [cost(verify.solve(verify.parse(template.format(*([a, a] for a in each))))) for each in product(*ends)]
    found = verify.value_range(verify.parse(template.format(*ends)))
    assert (found.best.value, found.worst.value) == (min(values), max(values))
    for extreme in (found.best, found.worst):
        assert [x.name for x in extreme.scenario.model.variables] == ["x", "y"]
        assert "max(x, y, 1)" in str(extreme.scenario.model)


def test_the_worst_value_needs_convexity_or_a_single_scenario(judge):
    text = "maximize {} abs(x)\nvariables x crisp free in [-3, 2]"
    found = verify.value_range(verify.parse(text.format(2)))
    assert (found.best.value, found.worst.value) == (6, 6)
    with pytest.raises(verify.InputError, match="not convex"):
        verify.value_range(verify.parse(text.format("[1, 2]")))
    assert judge(text.format("[1, 2]"), "best ~= 6").verdict == "verified"


def test_a_best_value_without_limit_has_its_scenario():
    best = verify.value_range(crisp("minimize [-1, 1] x + abs(y)", "[1, 2] x = y + z", "x, y, z")).best
    assert (best.value, best.scenario.status) == (-inf, "unbounded")


def test_a_measure_of_intervals_has_no_scenario_inside_a_call_either():
    with pytest.raises(verify.InputError, match="row c takes hi"):
        verify.value_range(crisp("minimize x", "c: abs(hi([1, 2] x)) <= 1"))
