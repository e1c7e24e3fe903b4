import random
import re
from fractions import Fraction
from itertools import product

import pytest

import verify
from verify import Interval
from verify.prover.bounds import Bounds

DATA = "let z ~= [68.5, 77.6], c ~= [0.452, 0.623]\nlet a ~= 1.4, b ~= 1.4, o ~= 0.0\ndefine half(x) = width(x)/2\n"
FALLING = "maximize [1, 2] x\nsubject to\n [0, 1] x <= 1\nvariables\n x crisp nonneg\n"  # the optimum is 1 + 1/alpha
HINT = "would hold if they were rounded"


@pytest.mark.parametrize(
    ("statement", "verdict", "words"),
    [
        ("rad(z) ~= 4.55", "verified", "with its inputs as printed"),
        ("mid(z) ~= 73.0 and rad(z) ~= 4.57", "verified", "take z = [68."),
        ("half(z) ~= 4.67", "refuted", "lies within [4.5, 4.6]"),
        ("a/(a + b) ~= 0.53", "refuted", "lies within [0.48"),
        ("half(z) = 4.6 and mid(z) != 73.05", "refuted", ""),
        ("mid(c) ~= 0.540 and rad(c) ~= 0.088", "refuted", "0.623 may stand for 0.628"),
        ("a < b", "verified", ""),
        ("a < a", "refuted", ""),
        ("a*a = 2", "verified", "irrational"),
        ("sqrt(a) = 6/5", "verified", "a = 1.44"),
        ("1/o > 100", "verified", ""),
        ("1/o = 0", "refuted", "undefined"),
        ("width([a, b]) < 0", "refuted", ""),
        ("a > 1.38 -> a > 2", "verified", "its hypotheses fail"),
        ("a > 2 -> a > 3", "undecided", "vacuous"),
        ("Ind(z) < 77.56", "verified", "every alpha"),
        ("Ind(z) < 77.54", "refuted", ""),
        ("a = 1.35 + alpha/10", "refuted", "one number"),
        ("forall x: x in z -> hi(x) <= 77.56", "verified", ""),
        ("forall real k: 1.39 <= k <= 1.41 -> k = a", "refuted", "one number"),
        ("forall natural n: n*a <= n*1.36", "verified", ""),
        ("a > 1.44 and forall real a: a <= a", "verified", ""),
    ],
)
def test_rounded_inputs(judge, statement, verdict, words):
    found = judge(DATA, statement)
    assert found.verdict == verdict and words in str(found)
    assert bool(found.witness) == (verdict == "verified")


def test_a_small_error_in_one_number_suggests_no_misprint(judge):
    assert not judge(DATA, "mid(c) ~= 0.540").misprints
    assert "0.3718 may stand for 0.7318" in judge("let k ~= 0.3718", "3*k ~= 2.1954").misprints[0]


def test_what_no_values_define_is_bad_input(write):
    assert "undefined" in verify.audit(write(DATA + 'claim "it": sqrt(o - 1) = 0')).errors[0]


@pytest.mark.parametrize(
    ("ranking", "statement", "verdict"),
    [
        ("9/10", "optimum = v", "verified"),
        ("9/10", "optimum = v and unique and v > 2.12 + 1/100", "refuted"),
        ("any", "optimum > v - 6/100", "verified"),
        ("any", "optimum > v", "refuted"),
        ("any", "optimum/100 + 2.08 = v", "undecided"),
    ],
)
def test_an_input_is_one_number_around_a_model(judge, ranking, statement, verdict):
    assert judge(f"alpha {ranking}\n{FALLING}let v ~= 2.1", statement).verdict == verdict


def test_a_point_takes_only_the_digits_of_an_input(judge):
    text = f"alpha 1\n{FALLING}let v ~= 1.0, w ~= 2.05\npoint P: x = v"
    assert "takes only its digits from v" in str(judge(text, "feasible(P) and v > 1"))
    assert judge(text, "objective(P) = w").verdict == "verified"


@pytest.mark.parametrize(
    ("text", "statement"),
    [
        ("", "rad([68.5, 77.6]) ~= 4.57"),
        ("define half(z) = 0.5*width(z)", "half([68.5, 77.6]) ~= 4.57 and mid([68.5, 77.6]) ~= 73.0"),
        ("", "sqrt(0.817*1.082) ~= 0.941"),
        ("", "sqrt(0.3^2 + 0.4^2) ~= 0.52"),
        ("", "0.3 lo([0.7, 1]) - 0.30 ~= -0.07"),
        ("", "hi([-1.5, 2]*[-3.0, -2.0]) ~= 4.6"),
        ("rounding truncated", "1.2 + 3.4 ~= 4.75"),
        ("alpha 9/10\n" + FALLING, "optimum <= 2.11"),
        (FALLING, "optimum >= 2.0 + 1/100"),
    ],
)
def test_the_advice_for_typed_decimals_works(judge, text, statement):
    found = judge(text, statement)
    let, claim = re.findall("`(.*?)`", found.details[-1])
    assert found.verdict == "refuted" and HINT in found.details[-1]
    assert judge(f"{text}\n{let}", claim).verdict == "verified"


@pytest.mark.parametrize(
    ("value", "statement"), [("[68.5, 77.6]", "rad(z) ~= 4.57"), ("vector(0.5, 1.25)", "z_1 + z_2 ~= 1.78")]
)
def test_the_advice_for_an_exact_let_works(judge, value, statement):
    found = judge(f"let z = {value}", statement)
    assert found.verdict == "refuted" and "`let z ~= " in found.details[-1]
    assert judge(f"let z ~= {value}", statement).verdict == "verified"


@pytest.mark.parametrize(("value", "entry"), [("1.5", "c"), ("matrix(1.5, 2; 3, 4)", "c_{1,1}")])
def test_the_advice_for_a_let_that_a_model_uses_works(judge, value, entry):
    text = f"let c = {value}\nmaximize {entry} x\nsubject to\n x <= 1\nvariables\n x crisp nonneg\n"
    statement = f"2*{entry} ~= 3.05"
    let = re.findall("`(.*?)`", judge(text, statement).details[-1])[-1]
    assert judge(text + let, statement.replace("c", let.split()[1])).verdict == "verified"


def test_shortened_bounds_still_hold_the_value():
    def total(x, y, number):
        parts = [x * (y * y + number(Fraction(k, 10**30 + k))).reciprocal() for k in range(1, 9)]
        return sum(parts[1:], parts[0])

    ranges = [Interval(end, end + Fraction(1, 10**45)) for end in (Fraction(1, 3), Fraction(5, 7))]
    within = total(*(Bounds.of_input(*each) for each in enumerate(ranges)), lambda k: Bounds(Interval(k))).within
    assert within.width < Fraction(1, 10**30) and within.lo.denominator.bit_length() <= 256
    for x, y in [(ranges[0].lo, ranges[1].hi), (ranges[0].hi, ranges[1].lo)]:
        assert sum(x / (y * y + Fraction(k, 10**30 + k)) for k in range(1, 9)) in within


def test_prove_gives_the_hint_too(filp):
    run = filp("prove", "rad([68.5, 77.6]) ~= 4.57")
    assert run.code == 1 and "`let z ~= [68.5, 77.6]`" in " ".join(run.out.split())


@pytest.mark.parametrize(
    "statement",
    [
        "1.0 < 1.0",
        "1.0 < 1.00",
        "0.13 ~= 0.128",
        "1.5 - 1.5 > 0",
        "rad([68.5, 77.6]) ~= 4.67",
        "rad([68, 77]) ~= 4.57",
        "forall real k: k > 0 -> 0.5*k > k/2",
        "half(3) ~= 1.55",
    ],
)
def test_no_silly_hint(judge, statement):
    found = judge("define half(x) = 0.5*x", statement)
    assert found.verdict == "refuted" and HINT not in str(found)


def decimal(units, places):
    return f"{units / 10**places:.{places}f}"


def verdicts(write, lines):
    result = verify.audit(write("\n".join(lines)))
    assert not result.errors
    return result.claims


@pytest.mark.parametrize("rule", ["nearest", "truncated"])
def test_a_centre_and_a_radius_against_a_grid(write, rule):
    """In units of 1/800. The sides of the region lie on multiples of 4, so the grid meets it unless it is empty."""
    rng = random.Random(rule)

    def stands_for(digits, unit):
        if rule == "nearest":
            return range(digits * unit - unit // 2, digits * unit + unit // 2 + 1)
        return range(digits * unit, digits * unit + unit)

    lines, expected = [f"rounding {rule}"], []
    for _ in range(30):
        lo = rng.randint(2, 30)
        hi = lo + rng.choice([0, 1, 7])
        mid, rad = 5 * (lo + hi) + rng.randint(-6, 9), max(1, 5 * (hi - lo) + rng.randint(-6, 6))
        mids, rads = stands_for(mid, 8), stands_for(rad, 8)
        pairs = product(stands_for(lo, 80), stands_for(hi, 80))
        expected.append(
            any(x <= y and (x + y) // 2 in mids and (y - x) // 2 in rads for x, y in pairs if x % 2 == y % 2)
        )
        lines.append(f"let z ~= [{decimal(lo, 1)}, {decimal(hi, 1)}]")
        lines.append(f'claim "it": mid(z) ~= {decimal(mid, 2)} and rad(z) ~= {decimal(rad, 2)}')
    assert [claim.verdict for claim in verdicts(write, lines)] == ["verified" if x else "refuted" for x in expected]
    assert 5 < sum(expected) < 25


def test_quotients_and_roots_against_their_corners(write):
    """Each function is monotone in each input, so its range is that of the corners. A root is held as its square."""
    rng = random.Random(3)
    functions = {
        "a/(a + b + c)": lambda a, b, c: (a / (a + b + c)) ** 2,
        "a*b - a*c + 20": lambda a, b, c: (a * b - a * c + 20) ** 2,
        "sqrt(a*b/(b + c))": lambda a, b, c: a * b / (b + c),
        "max(a, b)*c": lambda a, b, c: (max(a, b) * c) ** 2,
        "hi([a, a + b]*[-1, c])": lambda a, b, c: ((a + b) * c) ** 2,
    }
    lines, cases = [], []
    for text, square in [*functions.items()] * 8:
        digits = [rng.randint(3, 40) for _ in range(3)]
        boxes = [(Fraction(2 * k - 1, 20), Fraction(2 * k + 1, 20)) for k in digits]
        squares = [square(*corner) for corner in product(*boxes)]
        printed = round(1000 * float(rng.choice([min, max])(squares)) ** 0.5) + rng.randint(-2, 2)
        least, most = Fraction(2 * printed - 1, 2000) ** 2, Fraction(2 * printed + 1, 2000) ** 2
        cases.append((min(squares) <= most and least <= max(squares), square, boxes, least, most))
        lines.append("let " + ", ".join(f"{name} ~= {decimal(k, 1)}" for name, k in zip("abc", digits, strict=True)))
        lines.append(f'claim "it": {text} ~= {decimal(printed, 3)}')
    for claim, (holds, square, boxes, least, most) in zip(verdicts(write, lines), cases, strict=True):
        assert claim.verdict == ("verified" if holds else "refuted")
        if holds:
            values = [value for _, value in sorted(claim.witness.items())]
            assert all(lo <= x <= hi for x, (lo, hi) in zip(values, boxes, strict=True))
            assert least <= square(*values) <= most
