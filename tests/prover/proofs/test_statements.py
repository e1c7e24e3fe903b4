import pytest

import verify


def stated(verdict):
    return str(verdict.proofs[0]).splitlines()[0].split(": ", 1)[1]


@pytest.mark.parametrize(
    ("statement", "written_out"),
    [
        ("sum(w) = 1", "0.25 + 0.75 = 1"),
        ("alpha(w) = 3/4", "(0*0.25 + 1*0.75)/1 = 3/4"),
        ("admissible(w)", "0 < 0.25 < 0.75 and 0.25 + 0.75 = 1"),
        ("Ind([0, 4], w) = 2", "(0.25 + 0.75)*lo([0, 4]) + (0*0.25 + 1*0.75)/1*width([0, 4]) = 2"),
        ("2^-3 < (1 + 1)^205", "1/2^3 < ((1 + 1)^100)^2*(1 + 1)^5"),
        ("[2, 2]^2 = 4", "lo([2, 2])^2 = 4"),
        ("sum(i for i = 3..3) = 3", "3 = 3"),
        ("520 ~= 5e2", "450 <= 520 <= 550"),
        ("[1, 3.5] ~= [1.0, 7/2]", "0.95 <= lo([1, 3.5]) <= 1.05 and hi([1, 3.5]) = 3.5"),
        ("twice(1) = 2", "1 + 1 = 2"),
    ],
)
def test_the_checker_is_given_what_was_said(judge, statement, written_out):
    verdict = judge("weights w: 1/4, 3/4\ndefine twice(x) = x + x", statement)
    assert stated(verdict) == written_out
    assert verify.prove(written_out).verdict == verdict.verdict


def test_truncation_is_written_out(judge):
    assert stated(judge("rounding truncated", "2/3 ~= 0.66")) == "0.66 <= 2/3 < 0.67"


@pytest.mark.parametrize(
    "statement",
    [
        "forall `unit cost`, `unitcost`: `unit cost` is `unitcost`",
        "forall `α`, `β`, `1`: `α` + `β` + `1` is `1` + `β` + `α`",
        "forall `and`, real `sqrt`, real `True`: `and` + `sqrt` + `True` is `True` + `and` + `sqrt`",
        "forall x: (forall x: x <= x) and x ~ x",
        f"forall {'x' * 200}, {'x' * 201}: {'x' * 200} is {'x' * 201}",
    ],
)
def test_any_name_reads_back(statement):
    verdict = verify.prove(statement)
    assert verify.prove(stated(verdict)).verdict == verdict.verdict


def test_a_sum_that_a_define_repeats_has_two_indices(judge):
    verdict = judge("define twice(x) = x + x", "forall natural n: twice(sum(i for i = 1..n)) = n*(n + 1)")
    assert "sum(i for i = 1..n) + sum(i_2 for i_2 = 1..n)" in stated(verdict)
