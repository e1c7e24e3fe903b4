"""What a solver's file comes to, for the tests of each dialect."""

from fractions import Fraction

import pytest

import verify
from verify.formats import loading


def assert_read(path, result, warning=None):
    """The file has this optimum or status, and either no warning, or one with these words."""
    document = loading.load(path)
    solution = verify.solve(document.require_model())
    if result in ("infeasible", "unbounded"):
        assert solution.status == result
    else:
        assert solution.objective == Fraction(result)
    if warning is None:
        assert not document.warnings
    else:
        assert warning in "\n".join(document.warnings)


def assert_refused(path, words):
    with pytest.raises(verify.InputError) as failure:
        loading.load(path)
    assert words in str(failure.value)


def edited(text, old, new):
    assert old in text
    return text.replace(old, new)
