import random
import subprocess
import sys
from decimal import Decimal, localcontext
from fractions import Fraction

import pytest

import verify
from verify.prover.surds import square_root


@pytest.mark.parametrize(
    ("statement", "verdict", "words"),
    [
        ("sqrt(2)*sqrt(2) = 2 and sqrt(2)*sqrt(3) = sqrt(6) and sqrt(0) = 0", "verified", ""),
        ("sqrt(0.817*1.082) ~= 0.940", "verified", "about 0.94021"),
        ("sqrt(0.817*1.082) ~= 0.950", "refuted", "needs a value in [0.9495, 0.9505]"),
        ("sqrt(5 + 2*sqrt(6)) = sqrt(2) + sqrt(3)", "verified", ""),
        ("1/(sqrt(2)*sqrt(3) + sqrt(6)) = sqrt(6)/12", "verified", ""),
        ("sqrt(2)/sum(sqrt(j) for j = 1..40) ~= 0.00824", "verified", "about 0.00824"),
        ("sum(sqrt(i)/sum(sqrt(j) for j = 1..20) for i = 1..20) = 1", "verified", ""),
        ("sqrt(1/(1 - sqrt(2) + sqrt(3))) * sqrt(1 - sqrt(2) + sqrt(3)) = 1", "verified", ""),
        ("sqrt(2)*sqrt(8)/32 ~= 0.12 and sqrt(2)*sqrt(8)/32 ~= 0.13", "verified", "a tie"),
        ("sqrt(1/64 + 1e-400) ~= 0.12", "refuted", "0.125 + 4"),
        ("sqrt(1e600 + 1) + sqrt(1e600 - 1) < 2e300", "verified", ""),
        ("[1, sqrt(2)] * [-sqrt(2), 1] is [-2, sqrt(2)]", "verified", ""),
        ("Ind([1, sqrt(2)]) < sqrt(2)", "verified", "every alpha"),
        ("sqrt(alpha) < 9/10", "refuted", "alpha"),
        ("forall real a, real b: a >= 0 and b >= 0 -> sqrt(a*b) <= (a + b)/2", "verified", ""),
        ("forall real a: sqrt(a*a) = a", "refuted", "a = -1"),
        ("forall real a: a >= 0 -> sqrt(a + 1) = sqrt(a) + 1", "refuted", "about 1.4142"),
        ("forall real a: exists real b: b >= 0 and sqrt(b) > a", "verified", ""),
        ("exists real a: forall real b: b >= 0 -> sqrt(b) < a", "refuted", ""),
        ("(forall real b: b >= 4 -> sqrt(b) >= 2) <-> (exists real b: b >= 0 and sqrt(b) = 3)", "verified", ""),
        ("forall natural n: sqrt(n) <= n", "verified", ""),
        ("forall sqrt: sqrt <= sqrt", "verified", ""),
    ],
)
def test_square_roots(statement, verdict, words):
    found = verify.prove(statement)
    assert found.verdict == verdict and words in str(found)


@pytest.mark.parametrize(
    "statement", ["sqrt(-1) = 0", "sqrt(1 - sqrt(2)) > 0", "forall real a: sqrt(a) >= 0", "1/(sqrt(8) - 2*sqrt(2)) > 0"]
)
def test_what_is_undefined_is_bad_input(statement):
    with pytest.raises(verify.InputError, match="undefined"):
        verify.prove(statement)


def test_the_users_own_sqrt_keeps_its_meaning():
    assert verify.prove("sqrt(4) = 16", define="sqrt(real x) = x*x").verdict == "verified"


def test_the_alphas_at_which_a_root_is_small(filp):
    out = filp("prove", "forall real k: 0 <= k <= alpha -> sqrt(k) <= 3/4", "--for-which-alpha").out
    assert "9/16" in out


def test_a_geometric_mean_needs_no_solver():
    claims = [f"sqrt(0.817*1.082) ~= {printed}" for printed in ("0.940", "0.941", "0.950")]
    code = f"import sys, verify; [verify.prove(claim) for claim in {claims}]; sys.exit('z3' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0


def test_signs_agree_with_long_decimals():
    rng = random.Random(1)

    def number(depth):
        if depth == 0:
            k = rng.randint(1, 8)
            return square_root(Fraction(k)), Decimal(k).sqrt()
        (x, a), (y, b) = number(depth - 1), number(depth - 1)
        op = rng.choice("+-*/r")
        if op == "r" and a > 1e-20:
            return square_root(x), a.sqrt()
        if op == "/" and abs(b) > 1e-20:
            return x * (1 / y), a / b
        return (x * y, a * b) if op == "*" else (x - y, a - b) if op == "-" else (x + y, a + b)

    with localcontext(prec=120):
        for _ in range(150):
            (x, a), (y, b) = number(rng.randint(0, 3)), number(rng.randint(0, 2))
            assert (x == y, x < y) == (abs(a - b) < 1e-50, a - b < -1e-50)
            assert (x + y) * (x - y) == x * x - y * y
            if x > 0:
                assert square_root(x * x) == x < x + Fraction(1, 10**200)
