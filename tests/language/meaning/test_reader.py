from fractions import Fraction

import pytest

from tests.samples import SMALL
from verify import InputError
from verify.base.files import source_of
from verify.language.meaning.reader import read


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("weights 1/4, 1/2", "sum to 3/4"),
        ("alpha 3/2", "outside"),
        ("min x\nmax x", "second objective"),
        ("min x\nvariables x free\n x any", "declared twice"),
        ("min x\nvariables x crisp", "exactly one kind"),
        ("min 2e1 + e1\nvariables e1 free", "multiple of the variable e1"),
        ("min x\ns.t.\n0 <= x\n   + x <= 5\nvariables x free", "could go on with the row above"),
        ("min x\ns.t.\nx <= 3\n- x\n-2 x <= 5\nvariables x free", "could go on with the row above"),
        ("min x\ns.t.\n0 <= x\n+ x <= 5\nvariables x free", "could go on with the row above"),
        ("weights 0,2; 0,3; 0,5", "separated by commas"),
        ("min x\nvariables x, y free\npoint P: x = 1", "no value for y"),
        ("min x\nvariables x free\npoint P: x = 1, z = 2", "no variable z"),
        ('min x\nvariables x free\nclaim "a": feasible(P)', "no point"),
        ('claim "a": infeasible', "needs a model"),
        ('claim "a" expect false: 1 < 2', "not a verdict"),
        ("define f(x) = f(x)", "no function f"),
    ],
)
def test_faulty_files(text, message):
    with pytest.raises(InputError, match=message):
        read(source_of(text, "test"))


def test_a_ranking_holds_until_the_next_one():
    document = read(
        source_of(f'{SMALL}claim "a": unique\nalpha 1\nclaim "b": unique\nalpha any\nclaim "c": unique', "test")
    )
    assert document.require_model().alpha == Fraction(7, 10)
    assert [claim.ranking and claim.ranking.alpha for claim in document.claims] == [Fraction(7, 10), 1, None]
