"""Each rule of the proof checker: proofs that need it, and forgeries that only it stops."""

import json
from fractions import Fraction
from itertools import combinations_with_replacement, product

import pytest

from tests.proof_checker.proofs import SHOWN, VALID, absurd, given, outcome, proof, refutation, since, split
from tests.samples import ROOT

NOT_TRUE = "do not show the statement true"
NOT_FALSE = "do not show the statement false"
UNDEFINED = "do not show the statement defined"
NOT_KNOWN = "is not known to be at least 0"
NONE_ABOVE = "none of the products is known to be above 0"


@pytest.mark.parametrize("name", VALID)
def test_a_valid_proof_is_accepted_and_does_not_show_the_opposite(name):
    document = VALID[name]
    assert outcome(document).startswith("verified")
    stated = document["statement"]
    at = "3/4" if stated["holds"] and stated["alpha"] is None else None
    opposite = document | {"statement": stated | {"holds": not stated["holds"]}, "alpha": at}
    assert "do not show the statement" in outcome(opposite)


def test_stored_proofs_of_version_1_still_show_the_same():
    folder = ROOT / "tests/stored/proofs"
    expected = dict(line.split(": ", 1) for line in (folder / "conclusions.txt").read_text().splitlines())
    found = {path.stem: outcome(json.loads(path.read_text())).splitlines()[0] for path in folder.glob("*.json")}
    assert found == {name: f"verified: {conclusion}" for name, conclusion in expected.items()}


def truth(statement):
    """What the checker makes of a statement with no variables: it must accept one truth value and not the other."""
    shown = [outcome(proof(statement, holds=holds, alpha="3/4")).startswith("verified") for holds in (True, False)]
    assert shown[0] != shown[1]
    return shown[0]


INTERVALS = list(combinations_with_replacement([-3, -1, 0, 2, 5], 2))


def literal(x):
    return ["interval", str(x[0]), str(x[1])]


def test_products_and_quotients_of_every_sign():
    for x, y in product(INTERVALS, repeat=2):
        ends = [a * b for a in x for b in y]
        assert truth(["compare", ["times", literal(x), literal(y)], "is", literal((min(ends), max(ends)))])
        quotient = ["over", literal(x), literal(y)]
        if y[0] <= 0 <= y[1]:
            assert UNDEFINED in outcome(proof(["or", ["compare", quotient, "=", "0"], ["true"]]))
        else:
            ends = [Fraction(a, b) for a in x for b in y]
            assert truth(["compare", quotient, "is", literal((min(ends), max(ends)))])


def test_a_long_number_is_read_exactly():
    assert truth(["compare", str(7**1002), "=", ["times", ["power", str(7**100), 10], "49"]])


def test_every_relation():
    for x, y in product([(0, 4), (3, 3), (0, 3), (1, 4), (-3, 5)], repeat=2):
        a, b = x[0] + 3 * x[1], y[0] + 3 * y[1]
        expected = {"<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b, "=": a == b, "!=": a != b}
        expected |= {"is": x == y, "in": y[0] <= x[0] and x[1] <= y[1]}
        assert {sign: truth(["compare", literal(x), sign, literal(y)]) for sign in expected} == expected


def test_every_connective():
    for a, b in product([True, False], repeat=2):
        expected = {"and": a and b, "or": a or b, "implies": b or not a, "iff": a == b}
        assert {op: truth([op, [str(a).lower()], ["not", [str(not b).lower()]]]) for op in expected} == expected


@pytest.mark.parametrize(
    ("statement", "holds"),
    [
        ("1 < 2 < 3", True),
        ("1 < 3 < 2", False),
        ("3 < 1 < 2", False),
        ("1 != 2 != 1", True),
        ("1 != 2 != 2", False),
        ("5.415 ~= 5.42 and 5.425 ~= 5.42 and 4.5 ~= 5 and -0.05 ~= -0.0", True),
        ("5.41499 ~= 5.42 or 5.42501 ~= 5.42 or 5.421 ~= 5.420 or 5.51 ~= 5", False),
        ("[0, 4] ~= 3.0 and [0.14, 2.4] ~= [0.1, 2]", True),
        ("[0.16, 2] ~= [0.1, 2] or [0.1, 2.6] ~= [0.1, 2] or [0, 4] ~= [3, 3]", False),
        ("-[1, 2] is [-2, -1] and [1, 2] - [1, 3] is [-2, 1] and 1 ± 2 is [-1, 3]", True),
        ("lo([1, 4]) = 1 and hi([1, 4]) = 4 and mid([1, 4]) = 2.5 and rad([1, 4]) = 1.5 and width([1, 4]) = 3", True),
        ("abs(-2) = 2 = abs(2) and min(3, 1, 2) = 1 and max(1, 3, 2) = 3 and (alpha - 1)^3 = -1/64", True),
    ],
)
def test_statements_with_no_variables(statement, holds):
    assert truth(statement) == holds


def both_ways(p, then=SHOWN):
    """Three cases: p = 0, which is `then`; p > 0; p < 0."""
    return split(p, split(f"- {p}", then))


FORGED = {
    # Facts
    "nothing_known": (proof("forall real a: a >= 0"), NOT_TRUE),
    "first_case_is_not_strict": (proof("forall real a: a > 0 or a < 0", split("a")), NOT_TRUE),
    "second_case_forgets_the_first": (proof("forall real a: a >= 0", split("a")), "node 2"),
    "negative_multiple_of_a_fact": (proof("forall x: hi(x) <= lo(x)"), NOT_TRUE),
    "width_may_be_0": (proof("forall x: lo(x) < hi(x)"), NOT_TRUE),
    "natural_may_be_0": (proof("forall natural n: n > 0"), NOT_TRUE),
    "alpha_is_above_a_half_only": (proof("alpha > 0.51"), NOT_TRUE),
    "alpha_is_below_1_only": (proof("alpha < 0.99"), NOT_TRUE),
    "fixed_alpha_is_not_the_unknown": (proof("alpha > 1/2", alpha="1/4"), NOT_TRUE),
    "real_is_not_whole": (proof("forall real a: a >= 0 or a <= -1", split("a")), NOT_TRUE),
    "half_a_natural_is_not_whole": (proof("forall natural n: n >= 1 or n <= -1", split("1/2 n - 1/2")), NOT_TRUE),
    "product_with_a_real_is_not_whole": (
        proof("forall natural n, real a: n*a >= 0 or n*a <= -1", split("n a")),
        NOT_TRUE,
    ),
    "sum_with_a_real_is_not_whole": (
        proof("forall natural n, real a: n + a >= 0 or n + a <= -1", split("n + a")),
        NOT_TRUE,
    ),
    "whole_may_be_minus_1": (proof("forall natural n: n >= 1 or n < 0", split("n - 1")), NOT_TRUE),
    "whole_may_be_0": (proof("forall natural n: n >= 2 or n < 1", split("n - 2")), NOT_TRUE),
    # Roots
    "root_not_listed": (proof("sqrt(2) >= 0"), NOT_TRUE),
    "root_of_another": (proof("sqrt(3)^2 = 2", roots=["2", "3"]), NOT_TRUE),
    "root_is_not_rounded": (proof("sqrt(5) = 2 or sqrt(4/5) = 1", roots=["5", "4/5"]), NOT_TRUE),
    "root_may_be_0": (
        proof("forall real a: a < 0 or sqrt(a) > 0", split("a"), defined=split("a"), roots=["a"]),
        NOT_TRUE,
    ),
    "root_squared_is_not_above": (proof("sqrt(2)^2 > 2", roots=["2"]), NOT_TRUE),
    "root_squared_is_not_below": (proof("sqrt(2)^2 < 2", roots=["2"]), NOT_TRUE),
    "root_squared_is_not_less": (proof("sqrt(2)^2 <= 1", roots=["2"]), NOT_TRUE),
    "product_of_roots_is_no_square": (proof("sqrt(2)*sqrt(3) <= 2", roots=["2", "3"]), NOT_TRUE),
    "cube_of_a_root_is_no_square": (proof("sqrt(2)^3 <= 2", roots=["2"]), NOT_TRUE),
    "root_of_a_negative_is_no_absurdity": (
        proof("false", absurd(["- 1 - root#0 root#0"], ["1"], ("1", [], ["root#0"])), roots=["- 1"]),
        NOT_KNOWN,
    ),
    "root_of_unknown_sign": (
        proof("forall real a: a >= 0", since("a", ["a - root#0 root#0"], ("1", [], ["root#0"])), roots=["a"]),
        NOT_KNOWN,
    ),
    "root_of_itself": (proof("false", absurd(["- 1"], ["1"]), roots=["root#0 root#0 + 1"]), "no unknown 'root#0'"),
    "root_of_a_later_root": (proof("true", roots=["root#1", "2"]), "no unknown 'root#1'"),
    # Values
    "sign_of_a_factor": (proof("forall x, real a: lo(a*x) = a*lo(x) or lo(a*x) = a*hi(x)"), NOT_TRUE),
    "sign_of_the_other_factor": (proof("forall x: lo([1, 2]*x) = lo(x) or lo([1, 2]*x) = 2*lo(x)"), NOT_TRUE),
    "sign_under_abs": (proof("forall real a: abs(a) = a or abs(a) = -a"), NOT_TRUE),
    "order_under_min": (proof("forall real a: min(a, 1) = a or min(a, 1) = 1"), NOT_TRUE),
    "negative_denominator": (proof("forall real a: a >= 0 or 1/a > 0", split("a"), defined=split("a")), NOT_TRUE),
    "numerator_is_no_denominator": (
        proof(
            "forall real a: a > 0 -> 1/a + 1 = 2/a or 1 + 1/a = 2 or a + 1/a = a + 1 or 1/a + a = (1 + a)/a",
            given("a", True),
            defined=given("a", True),
        ),
        NOT_TRUE,
    ),
    "split_on_0": (proof("false", split("0", SHOWN, absurd(["0"]))), NOT_TRUE),
    "coefficient_0": (proof("forall real a: a >= 0", split("0 + a")), "node 2"),
    "series_from_0": (proof("forall natural n: sum(1 for i = 0..n) = n"), NOT_TRUE),
    "series_from_1": (proof("forall natural n: sum(1 for i = 1..n) = n + 1"), NOT_TRUE),
    "degree_of_a_product": (proof("forall natural n: sum(i*(i - 1) for i = 0..n) = 0"), NOT_TRUE),
    "degree_of_a_power": (proof("forall natural n: sum(i^2 - i for i = 0..n) = 0"), NOT_TRUE),
    # Definedness
    "divisor": (proof("forall real a: 1/a = 0 or true"), UNDEFINED),
    "divisor_at_least_0": (proof("forall real a: a < 0 or 1/a = 0 or true", split("a"), defined=split("a")), UNDEFINED),
    "divisor_at_most_0": (proof("forall real a: a > 0 or 1/a = 0 or true", defined=split("- a")), UNDEFINED),
    "radicand": (proof("forall real a: sqrt(a) = 0 or true", roots=["a"]), UNDEFINED),
    "ends": (proof("forall real a: [a, 0] = 0 or true"), UNDEFINED),
    "radius": (proof("forall real a: 0 ± a = 0 or true"), UNDEFINED),
    "operand": (proof("forall real a: -(1/a) + 1 = 0 or true"), UNDEFINED),
    "term_of_a_series": (proof("forall natural n: sum(i/n for i = 0..n) = 0 or true"), UNDEFINED),
    "under_exists": (proof("exists real a: 1/a = 1", witnesses=[{"a": "1"}]), UNDEFINED),
    "guard_on_the_right": (proof("1/0 = 1 or true"), UNDEFINED),
    "false_does_not_guard_or": (proof("false or 1/0 = 1 or true"), UNDEFINED),
    "true_does_not_guard_and": (proof("(true and 1/0 = 1) or true"), UNDEFINED),
    "true_does_not_guard_implies": (proof("(true -> 1/0 = 1) or true"), UNDEFINED),
    "iff_does_not_guard": (proof("(false <-> 1/0 = 1) or true"), UNDEFINED),
    "chain_does_not_guard": (proof("not 1 < 0 < 1/0"), UNDEFINED),
    "undefined_at_another_alpha": (refutation("1/(alpha - 0.6) < 0"), UNDEFINED),
    "undefined_at_its_alpha": (proof("1/alpha = 0 or true", alpha="0"), UNDEFINED),
    # Quantifiers
    "witness_for_forall": (proof("forall real a: a = 0", witnesses=[{"a": "0"}]), NOT_TRUE),
    "witness_under_not": (proof("not exists real a: a = 0", witnesses=[{"a": "1"}]), NOT_TRUE),
    "witness_in_a_hypothesis": (proof("(exists real a: a = 0) -> false", witnesses=[{"a": "1"}]), NOT_TRUE),
    "witness_under_iff": (proof("(forall real a: a = 0) <-> true", witnesses=[{"a": "0"}]), NOT_TRUE),
    "witness_against_exists": (refutation("exists real a: a = 0", witnesses=[{"a": "1"}]), NOT_FALSE),
    "no_witness": (proof("exists real a: a < a"), NOT_TRUE),
    "witness_looks_ahead": (proof("exists real a: forall real b: a = b", witnesses=[{"a": "b"}]), NOT_TRUE),
    "interval_looks_ahead": (proof("exists x: forall y: hi(x) = hi(y)", witnesses=[{"x": "y"}]), NOT_TRUE),
    "witness_names_the_route": (
        proof("exists real a: forall real b: a = b", witnesses=[{"a": "b@0.-"}]),
        "not a number",
    ),
    "witness_by_a_case_ahead": (
        proof(
            "exists real a: forall real b: a = 0 and b >= 0 or a = 1 and b < 0",
            split("b@0.-"),
            witnesses=[{"a": "0"}, {"a": "1"}],
        ),
        NOT_TRUE,
    ),
    "witness_by_a_case_far_ahead": (
        proof(
            "exists real a: forall real b: forall real c: a = 0 and c >= 0 or a = 1 and c < 0",
            split("c", split("c@0.-.-"), split("c@0.-.-")),
            witnesses=[{"a": "0"}, {"a": "1"}],
        ),
        NOT_TRUE,
    ),
    "witness_is_no_interval": (proof("exists x: hi(x) < lo(x)", witnesses=[{"x": ["interval", "1", "0"]}]), NOT_TRUE),
    "witness_divides_by_0": (proof("exists real a: 0*a = 1", witnesses=[{"a": ["over", "1", "0"]}]), NOT_TRUE),
    "witness_is_imaginary": (
        proof("exists real a: a*a >= -1 and a < a", witnesses=[{"a": ["sqrt", "-1"]}], roots=["- 1"]),
        NOT_TRUE,
    ),
    "interval_for_a_real": (
        proof("exists real a: width(a) = 1", witnesses=[{"a": ["interval", "0", "1"]}]),
        "has the sort interval",
    ),
    "fraction_for_a_natural": (refutation("forall natural n: 2*n != 1", witnesses=[{"n": "1/2"}]), "must be digits"),
    "negative_for_a_natural": (refutation("forall natural n: n >= 0", witnesses=[{"n": "-1"}]), "must be digits"),
    "term_for_a_natural": (refutation("forall natural n: n >= 0", witnesses=[{"n": ["minus", "1"]}]), "must be digits"),
    "series_in_a_witness": (
        proof("forall natural n: exists real a: true", witnesses=[{"a": ["series", "1", "i", 0, "n"]}]),
        "not a formula",
    ),
    "half_a_witness": (proof("exists x, y: true", witnesses=[{"x": "0"}]), "just the names of one quantifier"),
    # Trees
    "factor_is_no_fact": (proof("forall real a: false", absurd(["a"], ["1 - a"], ["- 1"])), NOT_KNOWN),
    "negative_multiple": (proof("false", absurd(["1"], ("-1", [], []))), "is not positive"),
    "multiple_0": (proof("false", absurd(("0", [], []))), "is not positive"),
    "sum_is_not_0": (proof("false", absurd(["1"])), "do not add up to 0"),
    "no_products": (proof("false", absurd()), NONE_ABOVE),
    "none_is_strict": (proof("forall real a: a != 0", both_ways("a", absurd(["a"], ["- a"]))), NONE_ABOVE),
    "one_factor_is_not_strict": (
        proof("forall real a: a != 0", both_ways("a", absurd(["a", "1"], ["1", "- a"]))),
        NONE_ABOVE,
    ),
    "square_may_be_0": (
        proof("forall real a: a != 0", both_ways("a", absurd(("1", [], ["a"]), ["a", "- a"]))),
        NONE_ABOVE,
    ),
    "square_is_squared": (proof("false", absurd(["1"], ("1", [], ["- 1"]))), "do not add up to 0"),
    "fact_of_another_case": (proof("forall real a: a >= 0", split("a", SHOWN, absurd(["a"], ["- a"]))), NOT_KNOWN),
    "fact_of_the_other_tree": (proof("forall real a: a < 0", defined=split("a")), NOT_TRUE),
    "case_left_out": (proof("forall real a: a >= 0", given("a")) | {"tree": [{"split": 0}, SHOWN]}, "ends before"),
    "no_tree": (proof("false") | {"tree": []}, "ends before"),
    "no_tree_defined": (proof("1/0 = 0 or true") | {"defined": []}, "ends before"),
    "leaf_too_many": (proof("true") | {"tree": [SHOWN, SHOWN]}, "goes on after"),
    "leaf_of_no_kind": (proof("false") | {"tree": ["trivial"]}, "exactly the keys: absurd"),
    # The statement
    "one_alpha_for_all": (proof("alpha = 3/4", at="3/4"), "an alpha of its own"),
    "refuted_at_another_alpha": (refutation("alpha = 1", alpha="1"), "an alpha of its own"),
    "refuted_at_a_half": (refutation("alpha > 1/2", at="1/2"), "not in (1/2, 1)"),
    "refuted_at_1": (refutation("alpha < 1", at="1"), "not in (1/2, 1)"),
    "refuted_at_no_alpha": (refutation("false", at=None), "not a number"),
    "alpha_above_1": (proof("alpha > 1", alpha="1.1"), "not in [0, 1]"),
    "alpha_below_0": (proof("alpha < 0", alpha="-0.1"), "not in [0, 1]"),
}


@pytest.mark.parametrize("name", FORGED)
def test_a_forged_proof_is_rejected(name):
    document, reason = FORGED[name]
    assert outcome(document).startswith("rejected") and reason in outcome(document)


def for_all(body, *binders):
    return ["forall", [binder.split()[::-1] for binder in binders], body]


def is_itself(term):
    return ["compare", term, "is", term]


def summed(term, first=0, last="n"):
    return for_all(["compare", ["series", term, "i", first, last], "=", "0"], "natural n", "real a")


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("1", "has the sort real"),
        (is_itself(["true"]), "has the sort truth"),
        (is_itself("a"), "a is not quantified here"),
        (["and", for_all(["true"], "real a"), is_itself("a")], "a is not quantified here"),
        (for_all(for_all(["true"], "real a"), "real a"), "bound twice"),
        (for_all(["true"]), "needs a name"),
        (for_all(["true"], "complex a"), "not a sort"),
        (["forall", [["a", "real", "real"]], ["true"]], "list of 2"),
        *[
            (for_all(["true"], f"real {name}"), "cannot be a name")
            for name in ("Alpha", "sqrt", "1", "lo(x)", "a`", "х")
        ],
        (["forall", [[1, "real"]], ["true"]], "cannot be a name"),
        (["exists", [["n", "natural"]], ["true"]], "only a forall that opens"),
        (["not", for_all(["false"], "natural n")], "only a forall that opens"),
        *[
            (for_all(is_itself(term), "interval x"), "has the sort interval")
            for term in (
                ["abs", "x"],
                ["sqrt", "x"],
                ["min", "x", "0"],
                ["power", "x", 2],
                ["interval", "x", "x"],
                ["midrad", "x", "0"],
                ["abs", ["sum", "1", "x"]],
                ["abs", ["interval", "0", "1"]],
            )
        ],
        (["not", ["false"], ["true"]], "takes 1 operands"),
        (["and", ["true"]], "takes 2 or more"),
        (["implies", ["true"], ["true"], ["false"]], "takes 2 operands"),
        (["compare", "1"], "not a formula"),
        (["compare", "1", "=", "1", "<"], "not a formula"),
        (["compare", "1", "=<", "0"], "not a formula"),
        (["compare", "1", "=", "1", "=<", "0"], "not a formula"),
        (["rounds", "1"], "not a formula"),
        (["rounds", "1", "1", "1", "1"], "not a formula"),
        (["rounds", "1", "2/3"], "not a decimal"),
        (["rounds", "1.5", "2", "1"], "not in order"),
        ([], "not a formula"),
        *[(is_itself(["power", "2", k]), "not an exponent") for k in (0, -1, 101, True, "2")],
        *[(is_itself(text), "not a number") for text in ("1/0", "1e3", "+1", "1.", "1\n", "٣", "1/-2", "0.5/2")],
        (summed("1", first=2), "not 0 or 1"),
        (summed("1", first=-1), "not 0 or 1"),
        (summed("1", last="a"), "must end at a natural"),
        (summed("1", last="3"), "must end at a natural"),
        (summed(["interval", "0", "1"]), "has the sort interval"),
        (summed(["abs", "i"]), "not a polynomial in i"),
        (summed(["over", "1", ["sum", "i", "1"]]), "not a polynomial in i"),
        (summed(["series", "i", "j", 0, "n"]), "not a polynomial in i"),
    ],
)
def test_a_formula_with_no_meaning_is_rejected(formula, reason):
    assert reason in outcome(proof(["true"]) | {"statement": {"formula": formula, "alpha": None, "holds": True}})


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"format": "filp-certificate"}, "not filp-proof"),
        *[({"version": version}, "not a version") for version in (0, 2, True, "1")],
        ({"roots": {}}, "must be a list"),
        ({"witnesses": [1]}, "just the names"),
        ({"tree": [1]}, "exactly the keys"),
        ({"polynomials": [[[]]]}, "not a number"),
        ({"note": "x <= y"}, "exactly the keys"),
        ({"statement": {"formula": ["true"], "alpha": None, "holds": 1}}, "true or false"),
        ({"tree": [{"split": 0}, SHOWN, SHOWN]}, "not the number of a polynomial"),
        ({"tree": [{"split": -1}, SHOWN, SHOWN], "polynomials": [[]]}, "not the number of a polynomial"),
        ({"tree": [{"split": 0, "absurd": []}, SHOWN, SHOWN], "polynomials": [[]]}, "exactly the keys: split"),
        ({"polynomials": [[["1", "a", "alpha"], ["1", "alpha", "a"]]]}, "twice"),
        *[({"polynomials": [[["1", name]]]}, "no unknown") for name in ("x", "lo(a)", "b", "lo(x", "a)", "a@", 1)],
    ],
)
def test_a_malformed_proof_is_rejected(change, reason):
    assert reason in outcome(proof("forall x, real a: true") | change)
