import pytest

import verify
from verify import InputError
from verify.base.errors import Source
from verify.language.meaning.reader import read

DATA = "let A = matrix(1, 2; 3, 4), b = vector(1, 2, 3), c = vector(5, 6)\n"
MODEL = "max x + y\ns.t. x <= 1\nx, y >= 0\n"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("s.t. A x <= b", "A x is a vector of 2 entries, and b is a vector of 3 entries"),
        ("s.t. A x <= 1\nx_j >= 0 for j = 1..3", "A is a 2 by 2 matrix, and x is a vector of 3 entries"),
        ("s.t. A x <= 1\nx1, x2, x3, x5 >= 0", "x3 is declared too"),
        ("s.t. x_i <= A_{i,1} for i = 1..3", "at i = 3: the index (3, 1) is out of range: A is a 2 by 2 matrix"),
        ("s.t. x_i <= b_{i-1} for i = 1..3", "at i = 1: the index 0 is out of range: b is a vector of 3 entries"),
        ("s.t. x_{i-2} <= 1 for i = 1..3", "negative index -1"),
        ("s.t. x_i <= b_{i,1} for i = 1..3", "has 2 indices"),
        ("s.t. x <= b_i", "the index i has no value"),
        ("s.t. x_i <= 1 for i = 1..m", "m has no value"),
        ("s.t. x_i <= 1 for i = 1, 3, ..., 9", "counts up by 1"),
        ("s.t. x_i <= 1 for i = 3..1", "counts up by 1"),
        ("s.t. x_i <= 1 for i = 1..2, i = 1..3", "listed twice"),
        ("s.t. c_j x_j <= b_j \\forall j", "not clear what j runs over"),
        ("s.t. x_j <= c_j \\forall j\nx1, x2, x3 >= 0", "not clear what j runs over"),
        ("s.t. x_j <= 1 \\forall j", "nothing shows what j runs over"),
        ("s.t. x_j/(j - 2) <= 1 for j = 1..3\nx1, x2, x3 >= 0", "at j = 2: the divisor"),
        ("s.t. \\sum_j a_{1j} x_j <= 1\nx1, x2 >= 0", "a is not given, though A is"),
        ("max sum(c[j] x[j] for j = 1..2)", "a subscript, or a factor"),
        ("max sum(c(j) x_j for j = 1..2)", "an index, or a factor"),
        ("max A[1, 2] x", "indices, or an interval"),
        ("max A x\ns.t. x >= 0", "one value should stand here"),
        ("max x\ns.t. b t <= 3\nx, t >= 0", "is t one variable, or a vector"),
        ("max \\sum_{j=1}^10 x_j", "only the first digit"),
        ("max \\sum_{j=1} x_j", "not clear what this runs over"),
        ("max ∑n j=1 x_j", "not clear what this runs over"),
        ("max x1 + ... + y4", "which terms these dots"),
        ("max x1 + 2 x2 + ... + 4 x4", "which terms these dots"),
        ("max x1 + y1 + x2 + y2 + ... + y4", "which terms these dots"),
        ("max x1 - x2 + x3 + ... + x7", "which terms these dots"),
        ("max x_{11} + ... + x_{31}", "is 31 one index, or two"),
        ("max c x\ns.t. x >= 0\nwhere x_1 = 0", "is given as data, but is also one of the variables"),
        ('for each alpha in {0, 1}\nclaim "c": optimum = 1\nend for', "does not set the ranking"),
        ('claim "c": min(Ind([1, 2]) for alpha in {0, 1}) = 1', "does not set the ranking"),
        ("s.t. sum(x) <= i for i = 1..9000\nx_j >= 0 for j = 1..500", "past the limit"),
        ("for each r in A\nlet r = 2 r\nend for", "r is an index here"),
        ("for each i = 1..99999\nfor each j = 1..99999\nend for\nend for", "past the limit"),
        ("s.t. x_i + ... + x_{9000} <= 1 for i = 1..5000", "past the limit"),
        ("s.t. x_i <= x_j \\forall i, j\nx_j >= 0 for j = 1..1500", "past the limit"),
        ("max x1 + x3 + ... + x9", "count up by 1"),
        ("let d = vector(1, ..., 4)", "leave something out"),
        ("let m = 9, n = 9\nmax x_m + x_n\ns.t. x_m >= 0; x_n >= 0", "is x_m a name"),
        ("let d = 2, v = vector(1, d -3)", "one entry, a range, or two"),
        ("s.t. x <= A_{ij} for j = 1..2", "the index i has no value"),
        ("max d x\ns.t. x >= 0\nlet d = vector(1, 2)", "d is given only below"),
        ("max x\nvariables x, c free", "cannot be a variable"),
        ("let z ~= 1.5\nmax z x\ns.t. x >= 0", "given by ~="),
        ("let B = matrix(1, 2; 3)", "row 2 has 1 entry, and row 1 has 2"),
        ("let B = matrix(1 -2; 3 -4)", "one entry, a range, or two"),
        ("let B = matrix([1, 2], [3, 4]\n[5, 6], [7, 8])", "one entry, a range, or two"),
        ("let B = vector(1-1.2, 3)", "one entry, a range, or two"),
        ("let B = \\begin{pmatrix} 1,5 & 2 \\end{pmatrix}", "inside a number, or between entries"),
        ("let v = vector(1,5; 2,5)", "only a matrix has both"),
        ("let v = (1, 2)", "an interval, a vector or a matrix"),
        ("let v = [3, 1]", "lower end 3"),
        ("let v = 2 x", "x has no value"),
        ("let optimum = 2", "a word of the language"),
        ('let v = table("data.csv")', "in no folder"),
        ('claim "c": c != c', "every entry or of some"),
        (f"{MODEL}point P = (1, 2, 3)", "has 2 variables, and the point P gives 3"),
        ("let B = [[1, 2], [3, 4]]", "the ends of an interval are numbers"),
        (f'{MODEL}model "B"\n{MODEL}', "has no name"),
        (f'for each k = 1..2\nmodel "A"\n{MODEL}end for', 'more than one model is named "A"'),
        (f'claim "c": unique\nmodel "A"\n{MODEL}', "none stands above"),
        (f'model "A"\n{MODEL}point P = (1, 2)\nmodel "B"\n{MODEL}claim "c": feasible(P)', "no point has this name"),
        ('model "A"\nmodel "B"\nmax 0', "is empty"),
        ("for each k = 1..2\nlet d = k", "has no end"),
        ("end for", "ends no"),
        ("s.t. x_{ij} <= 1 for i = 1..100000, j = 1..100000", "past the limit"),
        ("s.t. sum(x_{ij} for j = 1..i) <= 1 for i = 1..100000", "past the limit"),
        ("max sum(x_j for j = 1..10^30)", "past the limit"),
        ('for each i = 1..9999\nfor each j = 1..9999\nclaim "c": i < j\nend for\nend for', "past the limit"),
        ("let d ~= 1.5\n" + "let d = d + d + d + d + d + d + d + d\n" * 9, "past the limit"),
    ],
)
def test_a_refusal_gives_its_cause_and_its_place(text, cause):
    with pytest.raises(InputError) as refusal:
        read(Source("test", DATA + text))
    assert cause in refusal.value.message and "--> test:" in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("let b_2 = 9", "does not change b"),
        ("let p = matrix(1; 2), z = p c^T", "may be a scalar product"),
        ("let z = c c^T", "may be a scalar product"),
        ("let v = vector(1,5, 2,5)", "may be one number"),
        ("s.t. x_j <= 1 for j = 1..2\nx_j >= 0\nx_j free for j = 1..2", "j has no value here"),
        ("max x_1 + x1\ns.t. x1 >= 0\nx_j >= 0 for j = 1..2", "x1 and x_1 are read as two"),
        ("s.t. x1, x3 >= 0; x2 free\npoint P = (1, 2, 3)", "as they are declared: x1, x3, x2"),
        ("let n = 2\ns.t. x_j >= 0, j = n, ..., 1", "no case at all"),
        ("s.t. x_{2j-1} >= 0, x_{2j} >= 0, j = 1..2", "as many indices"),
        ("max \\sum_j c_j^{(2)} x_j\ns.t. x >= 0", "may be a label"),
        ("s.t. x_i <= 5 for i = 1..3, j = 1..3 if i < j\nx1, x2 >= 0", "the condition on j"),
        ("let d = [3, 4]\ns.t. A x <= d\nx >= 0", "one interval for both rows"),
        ("max t\ns.t. x_t >= 0, t = 1..2\nt free", "and an index too"),
        ("let B = matrix([1, 2], [3, 4])", "may be meant as a row"),
        ("let I = 1, B = A - 2 I", "goes with every entry"),
        ("let v = vector(1,000,2,000)", "may be one number"),
        ("max c x\ns.t. A x + s = c\nx, s >= 0", "s is read as a vector of 2"),
        ("max x_1\ns.t. x_k >= 0, k = 1, 2\nx_1 <= 3, k = 1,5", "the index k is not used"),
        ("max c x\ns.t. x >= 0\nlet c = vector(7, 8)", "is not used after that"),
    ],
)
def test_a_second_reading_gets_a_warning(text, cause):
    (warning,) = read(Source("test", DATA + text)).warnings
    assert cause in warning


def test_each_model_has_the_ranking_above_it_and_not_that_of_the_next():
    text = f'model "A"\n{MODEL}alpha 3/5\nmodel "B"\n{MODEL}model "C"\nalpha 4/5\n{MODEL}'
    assert [str(verify.parse(text, model=name).alpha) for name in "ABC"] == ["None", "3/5", "4/5"]


def test_a_named_point_serves_later_models(write):
    text = f'model "A"\n{MODEL}point P: x = 1, y = 2\nclaim "a": feasible(P)\n'
    text += 'model "B"\ns.t. x + y <= 2\nx, y >= 0\nclaim "b": feasible(P)'
    assert [claim.verdict for claim in verify.audit(write(f"alpha 7/10\n{text}")).claims] == ["verified", "refuted"]
