"""Each shorthand gives the same model as its written-out form, which is built here with no help from the product."""

import random

import pytest

import verify
from verify.base.errors import Source
from verify.language.meaning.reader import read
from verify.language.printer import document_text


def document(text):
    found = read(Source("test", text))
    assert found.warnings == (), text
    return found


class Program:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.m, self.n = self.random.randint(2, 4), self.random.choice([2, 3, 4, 11])
        self.a = [[self.entry() for _ in range(self.n)] for _ in range(self.m)]
        self.b, self.c = [self.entry() for _ in range(self.m)], [self.entry() for _ in range(self.n)]

    def number(self):
        return self.random.choice([self.random.randint(-9, 9), self.random.randint(-900, 900) / 100])

    def entry(self):
        lo, hi = sorted([self.number(), self.number()])
        return self.random.choice([f"{lo}", f"[{lo}, {hi}]"])

    def line(self, coefficients, stem="x"):
        return " + ".join(f"({a})*{stem}{j}" for j, a in enumerate(coefficients, 1))

    def written_out(self):
        rows = "".join(f"  {self.line(row)} <= {b}\n" for row, b in zip(self.a, self.b, strict=True))
        names = ", ".join(f"x{j + 1}" for j in range(self.n))
        return f"maximize {self.line(self.c)}\nsubject to\n{rows}variables\n  {names} nonneg\n"

    def matrix(self, rows):
        typed = "matrix(" + self.random.choice(["; ", ";\n  "]).join(", ".join(row) for row in rows) + ")"
        if len(rows) == 1 and all("[" in entry for entry in rows[0]):
            typed = typed.replace("matrix", "vector")  # as `matrix`, it is rightly doubted
        cells = self.random.choice([r" \\ ", " \\\\\n"]).join(" & ".join(row) for row in rows)
        columns = "r" * len(rows[0])
        return self.random.choice(
            [
                typed,
                rf"\begin{{pmatrix}} {cells} \end{{pmatrix}}",
                f"\\begin{{bmatrix}}\n{cells} \\\\\n\\end{{bmatrix}}",
                rf"\left( \begin{{array}}{{{columns}}} {cells} \end{{array}} \right)",
                rf"\left[\begin{{array}}{{{columns}}} {cells} \end{{array}}\right]",
            ]
        )

    def vector(self, entries):
        listed = ", ".join(entries)
        shapes = [f"vector({listed})", f"({listed})^T", self.matrix([entries]), self.matrix([[x] for x in entries])]
        return self.random.choice(shapes)

    def short(self):
        pick = self.random.choice
        transposed = self.matrix(list(zip(*self.a, strict=True))) + pick(["^T", r"^\top", "^{T}"])
        data = [f"A = {pick([self.matrix(self.a), transposed])}", f"b = {self.vector(self.b)}"]
        data += [f"c = {self.vector(self.c)}", pick([f"m = {self.m}, n = {self.n}", "m = rows(A), n = length(c)"])]
        sums = [
            "sum(TERM for j = 1..n)",
            r"\sum_{j=1}^{n} TERM",
            r"\sum\limits_{j = 1}^n TERM",
            r"\sum_j TERM",
            r"∑_{1 ≤ j ≤ n} TERM",
            r"\sum_{j \in \{1, \dots, n\}} TERM",
        ]
        ranges = [
            " for i = 1..m",
            r", i = 1, \dots, m",
            r", \quad i = 1, 2, \ldots, m,",
            r" \quad (i = 1, \dots, m)",
            r" \quad \forall i",
            " for all i in 1..m",
            r", \forall i \in \{1, \dots, m\}.",
            ", 1 <= i <= m",
            "\n    i = 1, ..., m",
            ", i = " + ", ".join(str(i + 1) for i in range(self.m)),
        ]
        by_index = pick(sums).replace("TERM", pick(["A_{ij} x_j", "A_{i,j} x_{j}", "A_{ij}x_j", "A_i_j*x_j", "Aᵢⱼxⱼ"]))
        rows = [
            f"{by_index} <= b_i{pick(ranges)}",
            f"A_i x <= b_i{pick(ranges)}",
            f"for each i = 1..m\n{by_index} <= b_i\nend for",
            "A x <= b",
            r"Ax \le b",
        ]
        objective = pick(["c x", "c^T x", "c^Tx", r"c^\top x", "cᵀx", pick(sums).replace("TERM", "c_j x_j")])
        signs = ["x >= 0", "x_j >= 0, j = 1, ..., n", r"x_j \ge 0 \quad \forall j", "variables\nx nonneg"]
        signs += ["variables\nx_j nonneg for j = 1..n", "x1, ..., x_n >= 0"]
        model = f"maximize {objective}\nsubject to\n{pick(rows)}\n{pick(signs)}\n"
        return pick(["".join(f"let {each}\n" for each in data) + model, model + "where " + "\n".join(data)])


@pytest.mark.parametrize("seed", range(200))
def test_a_linear_program_in_any_notation(seed):
    program = Program(seed)
    text = program.short()
    found = document(text)
    assert found.require_model() == document(program.written_out()).require_model(), text
    assert read(Source("again", document_text(found))).models == found.models


@pytest.mark.parametrize("seed", range(30))
def test_a_transport_problem_with_conditions(seed):
    program = Program(seed)
    m, n = program.m, program.n
    pairs = [(i, j) for i in range(1, m + 1) for j in range(1, n + 1) if i != j]
    cost = " + ".join(f"({program.a[i - 1][j - 1]})*x{i}_{j}" for i, j in pairs)
    rows = "".join(
        f"out_{k}: {' + '.join(f'x{i}_{j}' for i, j in pairs if i == k)} <= {k}*({program.b[k - 1]})\n"
        for k in range(1, m + 1)
    )
    clean = f"minimize {cost}\nsubject to\n{rows}variables\n{', '.join(f'x{i}_{j}' for i, j in pairs)} free"
    objective = program.random.choice(
        [
            "sum(C_{ij} x_{ij} for i = 1..m, j = 1..n if i != j)",
            r"\sum_{i=1}^m \sum_{j=1, j \ne i}^n C_{ij} x_{ij}",
            r"\sum_i \sum_{j \neq i} C_{i,j} x_{i,j}",
        ]
    )
    short = f"""let m = {m}, n = {n}, C = {program.matrix(program.a)}, s = {program.vector(program.b)}
        minimize {objective}
        subject to
          out: sum(x_{{ij}} for j = 1..n if i != j) <= i*s_i for i = 1..m
        variables
          x_{{ij}} free, i = 1, ..., m; j = 1, ..., n, i != j"""
    assert document(short).models == document(clean).models


@pytest.mark.parametrize("seed", range(20))
def test_for_each_gives_the_models_and_claims_of_its_turns(seed):
    program = Program(seed)
    names, tuple_ = ", ".join(f"y{j + 1}" for j in range(program.n)), ", ".join(program.c)
    entries = ", ".join(f"y{j} = {c}" for j, c in enumerate(program.c, 1))
    clean = "".join(
        f"""model "Row {k}"\nminimize {program.line(row, "y")}\nvariables\n{names} any\npoint P: {entries}
        claim "Value {k}" {"expect refuted" * (k == 2)}: objective(P) ~= {b}\n"""
        for k, (row, b) in enumerate(zip(program.a, program.b, strict=True), 1)
    )
    short = f"""let A = {program.matrix(program.a)}, b = {program.vector(program.b)}
        for each k = 1..rows(A)
          model "Row {{k}}"
          minimize A_k y
          variables y any
          point P = ({tuple_})
          claim "Value {{k}}" expect refuted if k = 2: objective(P) ~= b_k
        end for"""
    assert document_text(document(short)) == document_text(document(clean))


FREE = "\nvariables\nx1, x2, x3 free"


@pytest.mark.parametrize(
    ("short", "clean"),
    [
        ("minimize 0\ns.t. x_{t+1} >= x_t + t for t = 1..2", "subject to x2 >= x1 + 1; x3 >= x2 + 2"),
        ("let p = vector(3, 1)\ns.t. x_{p_k} <= k for k = 1..2", "s.t. x3 <= 1; x1 <= 2"),
        ("let J = {1, 3}\ns.t. \\sum_{j \\in J} x_j = 1", "s.t. x1 + x3 = 1"),
        ("let a_j = j^2 for j = 1..3\nmax \\sum_{j=1}^3 a_j x_j + 1", "max x1 + 4 x2 + 9 x3 + 1"),
        ("let n = 2\nmax n (x1 + x2) - 2 \\sum_{j=n}^{3} x_j", "max 2 x1 + 2 x2 - 2 x2 - 2 x3"),
        ("s.t. sum(x_j for j = i + 1..3) <= i for i = 2..3", "s.t. x3 <= 2; 0 <= 3"),
        ("s.t. x1 <= x_j, j = 2..3, 0 <= x1 <= 4, x_{2} = 4", "s.t. x1 <= x2; x1 <= x3; 0 <= x1 <= 4; x2 = 4"),
        ("s.t. x_j <= t, t = 4, j = 1..2, 0 <= t <= 5, t free", "s.t. x1 <= t; x2 <= t; t = 4; 0 <= t <= 5; t free"),
        ("s.t. x_j <= 1 \\text{ where } j = 1, . . . , 2", "s.t. x1 <= 1; x2 <= 1"),
        ("s.t. x_j <= 1\nwhere j = 1, ..., 2", "s.t. x1 <= 1; x2 <= 1"),
        ("let n = 3, c = (4, 5, 6)\nmax c_1 x_{1} + c_2 x_{2} + \\dots + c_n x_n", "max 4 x1 + 5 x2 + 6 x3"),
        ("s.t. 7 + 2 x1 + 2 x2 + ... + 2 x3 - x1 <= 1", "s.t. 7 + 2 x1 + 2 x2 + 2 x3 - x1 <= 1"),
        ("let A = matrix(1, 2; 3, 4)\ns.t. A_{i1} x1 + ... + A_{i2} x2 <= 1 for i = 2", "s.t. 3 x1 + 4 x2 <= 1"),
        ("let A = matrix(1, 2, 3; 4, 5, 6)\ns.t. e^T A x <= 1", "s.t. 5 x1 + 7 x2 + 9 x3 <= 1"),
        ("min -e^T x\ns.t. 2 e^T x <= 1", "min -x1 - x2 - x3\ns.t. 2 x1 + 2 x2 + 2 x3 <= 1"),
        ("let c = (4, 5, 6)\nmax c'x\ns.t. e'x <= 1", "max 4 x1 + 5 x2 + 6 x3\ns.t. x1 + x2 + x3 <= 1"),
        ("min {x1 : x1 <= 3\n x2 <= 4; x3 <= 5}", "min x1\ns.t. x1 <= 3; x2 <= 4; x3 <= 5"),
        ("min {x1 : x1 <= 3\n -x2 + x3 <= 4}", "min x1\ns.t. x1 <= 3; -x2 + x3 <= 4"),
        ("let T = matrix(4, 5, 6)\ns.t.\nfor each r in T\nr_1 x1 <= r_3\nend for", "s.t. 4 x1 <= 6"),
        ("let d = 1\n" + "let d = d + d\n" * 25 + "max d x1", f"max {2**25} x1"),
        ("let c = (4, 5, 6)\n\\min \\{c'x : e^T x = 1\\}", "min 4 x1 + 5 x2 + 6 x3\ns.t. x1 + x2 + x3 = 1"),
        (
            "let p = (1, 2)^T, q = (3, 4, 5)\ns.t. p q^T x <= 1",
            "s.t. 3 x1 + 4 x2 + 5 x3 <= 1; 6 x1 + 8 x2 + 10 x3 <= 1",
        ),
        ("let j_0 = 2, A = matrix(1, 2; 3, 4)\ns.t. x_i <= A_{ij_0} for i = 1..2", "s.t. x1 <= 2; x2 <= 4"),
        ("let \\varepsilon = 0.1\nmax \\varepsilon \\sum_{\\substack{j=1 \\\\ j \\ne 2}}^3 x_j", "max 0.1 x1 + 0.1 x3"),
        ("max \\sum_{1 \\le i < j \\le 3} (x_i - x_j)", "max x1 - x2 + x1 - x3 + x2 - x3"),
        ("let I = {1, 2}, J = 3..3\ns.t. x_i <= x_j \\forall (i, j) \\in I \\times J", "s.t. x1 <= x3; x2 <= x3"),
        (
            "let c^L = (1, 2, 3), c^U = (4, 5, 6)\nmax \\sum_j [c_j^L, c^{U}_j] x_j",
            "max [1, 4] x1 + [2, 5] x2 + [3, 6] x3",
        ),
        ("let \\underline{c} = (1, 2, 3)\nmax \\underline{c}_2 x1 + \\underline{c_3} x2", "max 2 x1 + 3 x2"),
        ("let c_\\Delta = (1, 2, 3), c^\\Delta = 2\nmax c^\\Delta c_{\\Delta} x", "max 2 x1 + 4 x2 + 6 x3"),
        ("max \\sum_{i,j=1}^2 i x_j", "max x1 + x2 + 2 x1 + 2 x2"),
        ("s.t. x_j <= 1, j = 1,\n..., 2\nx_j >= -1, j =\n1, ..., 2", "s.t. x1 <= 1; x2 <= 1; x1 >= -1; x2 >= -1"),
        ("s.t. x_{j_1} <= 1, j_1 = 1, ..., 2", "s.t. x1 <= 1; x2 <= 1"),
        ("let s = 0\nfor each k = 1..200\nlet s = s + k\nend for\nmax s x1", "max 20100 x1"),
        ("\\max \\left( \\begin{array}{l} 2 x1 \\\\ - 4 x2 \\end{array} \\right)", "max 2 x1 - 4 x2"),
        ("s.t. x_i <= x_j, i, j = 1, ..., 3, i < j", "s.t. x1 <= x2; x1 <= x3; x2 <= x3"),
        ("s.t. x_j <= 1, x1 >= -4, x_j >= -j, j = 2, 3", "s.t. x2 <= 1; x3 <= 1; x1 >= -4; x2 >= -2; x3 >= -3"),
        ("s.t. \\forall j = 1..2: x_j <= 1", "s.t. x1 <= 1; x2 <= 1"),
        (
            "let A = matrix(1, 2, 3; 4, 5, 6)\ns.t. cap: lo(A x) <= 1",
            "s.t. cap_1: lo(x1 + 2 x2 + 3 x3) <= 1\ncap_2: lo(4 x1 + 5 x2 + 6 x3) <= 1",
        ),
        ("let c = midrad(vector(1, 2, 3), 1)\nmax c x", "max [0, 2] x1 + [1, 3] x2 + [2, 4] x3"),
        ("let c = infsup(vector(1, 2, 3), vector(2, 2, 4))\nmax c x", "max [1, 2] x1 + 2 x2 + [3, 4] x3"),
        ("let A = matrix(i + j for i = 1..2, j = 1..3)\nmax A_{21} x1 + A_{1,3} x2", "max 3 x1 + 4 x2"),
        ("let c = vector(1, 2, 3)\nmin \\max_j c_j mid(x_j)", "min max(mid(x1), 2 mid(x2), 3 mid(x3))"),
    ],
)
def test_spellings(short, clean):
    assert document(short + FREE).models == document(clean + FREE).models


def test_a_vector_of_variables_needs_no_data():
    assert document("max sum(x)\ns.t. x_j >= 0, j = 1..2").models == document("max x1 + x2\ns.t. x1, x2 >= 0").models


def test_a_family_takes_the_names_that_the_text_uses():
    text = "min x_{11} + x_{12}\ns.t. x_{21} + x_{22} >= y_1\nx_{ij} >= 0, i = 1, 2, j = 1, 2\ny_k >= 0, k = 1, 2"
    assert [x.name for x in document(text).require_model().variables] == ["x11", "x12", "x21", "x22", "y_1", "y2"]


@pytest.mark.parametrize("sign", ["z >= 0", "variables z nonneg"])
def test_a_variable_may_have_the_stem_of_a_family(sign):
    short = f"let n = 2\nmax z_1\ns.t. z = sum(z_j for j = 1..n)\nz <= 5\nz_j >= 0 for j = 1..n\n{sign}"
    assert document(short).models == document("max z_1\ns.t. z = z_1 + z2; z <= 5; z_1, z2, z >= 0").models


def test_a_rounded_name_is_not_written_out_under_a_quantifier_that_has_it(write):
    text = 'let z ~= 1.5\nlet w = z + 1\nclaim "c": forall real z: w = z + 1'
    for each in (text, document_text(document(text))):
        assert verify.audit(write(each)).claims[0].verdict == "refuted"


def test_a_tuple_follows_the_declarations_as_they_stand():
    text = "max y + x\ns.t. x >= 0\nvariables y free\npoint x^* = (1, 2)"
    assert "x = 1, y = 2" in document_text(document(text))


def test_a_length_costs_nothing():
    text = 'let v = vector(j for j = 1..2000)\nclaim "c": v_k <= length(v) for k = 1..2000 if k in v'
    assert len(document(text).claims) == 2000


def test_the_new_words_are_still_names():
    text = """maximize let + model + each + vector + table
        subject to
          let = 3
          model + each <= 4
          let \\le 2 table
          vector + x_j <= if
        variables
          let nonneg
          model, each, vector, table, x_j, if free
        define matrix(x) = 2*x
        define rows(x) = x
        weights each/3 for each = 1..2
        claim "c": forall x_i: matrix(1 + 2) = rows(6) and sum(x_i for i = 1..2) is x_i + x_i
        claim "d": forall natural if: sum(i_k for i_k = 1..if) >= if"""
    found = document(text)
    assert len(found.require_model().rows) == 4 and "sum(x_i for i = 1..2)" in document_text(found)


@pytest.mark.parametrize("seed", range(20))
def test_damaged_notation_is_read_or_refused_with_a_place(seed):
    program = Program(seed)
    pieces = ["", ",", "..", "(", ")", "{", "}", "_", "^", "|", "\n", "=", " for ", " if ", r"\sum", ";", "j", " in "]
    refused = 0
    for _ in range(15):
        text = program.short()
        start = program.random.randrange(len(text))
        try:
            read(Source("test", text[:start] + program.random.choice(pieces) + text[start + seed % 3 :]))
        except verify.InputError as error:
            assert "--> test" in str(error)
            refused += 1
    assert refused


def test_an_index_may_be_an_exponent_in_a_claim(judge):
    assert judge("", "sum(2^i for i = 0..3) = 15").verdict == "verified"
