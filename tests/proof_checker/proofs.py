"""Proofs written by hand: statements in the language, polynomials as text, and trees as nested calls."""

import re
from fractions import Fraction

from verify import proof_checker
from verify.language import snippets
from verify.values.rounding import Printed

SHOWN = "shown"


def formula(node):
    """A resolved statement as JSON. It is apart from the prover's own, so that each is a test of the other."""
    args = [formula(arg) for arg in node.args]
    match node.op:
        case "datum":
            return args[0]
        case "constant":
            return str(node.value[0])
        case "variable":
            return node.value.name
        case "fact":
            return ["true" if node.value[0] else "false"]
        case "forall" | "exists":
            return [node.op, [list(binder) for binder in node.value], *args]
        case "compare":
            return ["compare", args[0], *(item for pair in zip(node.value, args[1:], strict=True) for item in pair)]
        case "rounds":
            return ["rounds", *args, *map(str, [node.value] if isinstance(node.value, Printed) else node.value)]
        case "power":
            return ["power", *args, node.value]
        case "series":
            return ["series", args[0], node.value[0], node.value[1], args[1]]
    return [node.value if node.op == "call" else node.op, *args]


def read(text):
    return formula(snippets.statement(text, None, {}, list))


def polynomial(text):
    """As in `2 a a - 1/2 hi(x) + 3`."""
    terms = []
    for sign, term in re.findall(r"([-+]) (.+?)(?= [-+] |$)", text if text.startswith("- ") else f"+ {text}"):
        factors = term.split()
        coefficient = Fraction(factors.pop(0)) if term[0].isdigit() else 1
        terms.append([str(coefficient if sign == "+" else -coefficient), *factors])
    return terms


def split(p, at_least_0=SHOWN, below_0=SHOWN):
    return ("split", p, at_least_0, below_0)


def absurd(*products):
    """Each product is a list of facts, or a tuple of a multiple, facts and squares."""
    return ("absurd", [each if isinstance(each, tuple) else ("1", each, []) for each in products])


def given(p, is_strict=False, then=SHOWN):
    """Make a fact of p > 0 or p >= 0 for `then`. The other case must be shown."""
    return split(opposite(p), SHOWN, then) if is_strict else split(p, then, SHOWN)


def opposite(p):
    signed = p if p.startswith("- ") else f"+ {p}"
    return re.sub(r"(?:^|(?<= ))[-+](?= )", lambda sign: "+" if sign[0] == "-" else "-", signed).removeprefix("+ ")


def since(p, *products, then=SHOWN):
    """Make a fact of p >= 0, because p is the sum of these products."""
    return split(p, then, absurd([opposite(p)], *products))


def proof(statement, tree=SHOWN, *, defined=SHOWN, holds=True, alpha=None, at=None, witnesses=(), roots=()):
    table = {}

    def place(p):
        return table.setdefault(p, len(table))

    def nodes(node):
        if node == SHOWN:
            return [SHOWN]
        if node[0] == "split":
            return [{"split": place(node[1])}, *nodes(node[2]), *nodes(node[3])]
        return [{"absurd": [[k, list(map(place, facts)), list(map(place, squares))] for k, facts, squares in node[1]]}]

    trees = {"defined": nodes(defined), "tree": nodes(tree)}
    stated = read(statement) if isinstance(statement, str) else statement
    return {
        "format": "filp-proof",
        "version": 1,
        "statement": {"formula": stated, "alpha": alpha, "holds": holds},
        "alpha": at,
        "witnesses": list(witnesses),
        "roots": list(map(polynomial, roots)),
        "polynomials": list(map(polynomial, table)),
        **trees,
    }


def refutation(statement, tree=SHOWN, **rest):
    return proof(statement, tree, holds=False, **({"at": "3/4"} | rest))


def outcome(document):
    try:
        return f"verified: {proof_checker.check(document)}"
    except proof_checker.Rejected as failure:
        return f"rejected: {failure}"
    except proof_checker.Unreadable as error:
        return f"error: {error}"


WIDTH = "hi(x) - lo(x)"

VALID = {
    "closed": proof("[1, 2]*[-3, 4] is [-6, 8] and 1/3 ~= 0.33 and [1, 2]/4 ~= [0.25, 0.5]"),
    "fixed_alpha": proof("Ind([0, 10]) = 7 and alpha = 0.7", alpha="7/10"),
    "every_alpha": proof("1/2 < alpha < 1"),
    "ends_in_order": proof("forall x: lo(x) <= mid(x) <= hi(x) and width(x) = 2*rad(x) and x is mid(x) ± rad(x)"),
    "cases": proof("forall real a, real b: a <= b or b < a", split("b - a")),
    "chain": proof("forall real a: a - 1 < a <= a != a + 1"),
    "iff": proof("forall real a: a >= 0 <-> not a < 0", split("a")),
    "products_of_facts": proof(
        "forall x: Ind(x) in x",
        since(
            "alpha hi(x) - alpha lo(x)",
            ["alpha - 1/2", WIDTH],
            ("1/2", [WIDTH], []),
            then=since("hi(x) - lo(x) - alpha hi(x) + alpha lo(x)", ["1 - alpha", WIDTH]),
        ),
    ),
    "square": proof("forall real a, real b: 2*a*b <= a^2 + b^2", since("a a - 2 a b + b b", ("1", [], ["a - b"]))),
    "transitive": proof(
        "forall real a, real b, real c: a <= b and b <= c -> a <= c",
        given("b - a", then=given("c - b", then=since("c - a", ["b - a"], ["c - b"]))),
    ),
    "interval_product": proof(
        "forall x: [1, 2]*x is x*[1, 2]", split("lo(x)", since("hi(x)", [WIDTH], ["lo(x)"]), split("hi(x)"))
    ),
    "real_times_interval": proof("forall x, real a: width(a*x) = abs(a)*width(x)", split("a")),
    "crisp_factor_needs_no_cases": proof("forall x: x*2 is 2*x is x + x"),
    "root_over_a_number": proof("sqrt(1/2)^2 = 1/2", roots=["1/2"]),
    "min_and_max": proof("forall real a, real b: min(a, b) + max(a, b) = a + b", split("a - b")),
    "quotient": proof("forall real a: a > 0 -> a/a = 1", given("a", True), defined=given("a", True)),
    "two_denominators": proof(
        "forall real a, real b: a > 0 and b > 0 -> 2/a + 3/b = (2*b + 3*a)/a/b",
        given("a", True, given("b", True)),
        defined=given("a", True, given("b", True)),
    ),
    "one_denominator": proof(
        "forall real a: a > 0 -> 2/a + 3/a > 1/a > (1/a)/2", given("a", True), defined=given("a", True)
    ),
    "negative_divisor": proof("forall real a: a >= 0 or a*(1/a) = 1", split("a"), defined=split("a")),
    "guard_by_and": proof("forall real a: not (a < 0 and [a, 0] is 1)", split("a"), defined=split("a")),
    "guard_with_quantifier": proof("forall real a: (forall real b: b = b) or 1/a = 0"),
    "root": proof("forall real a: a >= 0 -> sqrt(a)^2 = a", split("a"), defined=split("a"), roots=["a"]),
    "root_of_2": proof("sqrt(2)*sqrt(2) = 2 and sqrt(9/4) = 3/2 and sqrt(2) >= 0", roots=["2"]),
    "root_of_quotient": proof(
        "forall real a: a > 0 -> sqrt(1/a)^2 = 1/a",
        given(
            "a",
            True,
            since(
                "a a - a root#0 root#0",
                ["a", "a - root#0 root#0"],
                then=since("a root#0 root#0 - a a", ["a", "root#0 root#0 - a"]),
            ),
        ),
        defined=given("a", True),
        roots=["a"],
    ),
    "series": proof("forall natural n: sum(i^2 for i = 1..n) = n*(n + 1)*(2*n + 1)/6 and sum(1 for j = 0..n) = n + 1"),
    "series_of_quotients": proof("forall natural n: sum(i^1/2 for i = 0..n) = n*(n + 1)/4"),
    "whole_numbers": proof("forall natural n: n >= 0 and (n <= 0 or n >= 1)", split("- n", SHOWN, SHOWN)),
    "witness": proof("exists x, real a: width(x) = a and a > 1", witnesses=[{"x": ["interval", "0", "2"], "a": "2"}]),
    "witness_as_function": proof("forall x: exists y: lo(y) > hi(x)", witnesses=[{"y": ["sum", ["hi", "x"], "1"]}]),
    "witness_by_cases": proof(
        "forall real a: exists real b: b >= 0 and b*b = a*a", split("a"), witnesses=[{"b": "a"}, {"b": ["minus", "a"]}]
    ),
    "witness_out_of_scope": proof(
        "(forall real a: a > 0) or (exists real b: b <= 0)", given("a", True), witnesses=[{"b": "a"}]
    ),
    "unknown_below_witness": proof(
        "exists real a: forall real b: a <= b*b", since("b@0.- b@0.-", ("1", [], ["b@0.-"])), witnesses=[{"a": "0"}]
    ),
    "quantifier_under_iff": proof("(forall real a: a > 0) <-> (exists real b: b < b)", witnesses=[{"a": "0"}]),
    "counterexample": refutation("forall x: x - x is 0", witnesses=[{"x": ["interval", "0", "1"]}]),
    "natural_counterexample": refutation("forall natural n: n*n != 4", witnesses=[{"n": "2"}]),
    "refuted_at_one_alpha": refutation("alpha < 0.7"),
    "refuted_at_its_alpha": proof("alpha > 0", holds=False, alpha="0"),
    "no_witness": refutation("exists real a: a < a"),
}
