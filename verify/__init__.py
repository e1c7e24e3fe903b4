"""An exact-arithmetic verifier for interval linear programming.

The names here are the public API; docs/python.md describes them. The modules below this package are not part of it.
They load on first use, so that importing `verify` costs next to nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING

_HOMES = {
    "algebraic": "Algebraic",
    "analysis.pieces": "Sweep",
    "analysis.ranges": "ValueRange",
    "api": (
        "alternatives audit compare for_which_alpha load parse prove rank repair save solve straddle sweep value_range"
    ),
    "auditor.audit": "Audit",
    "certificate": "Certificate Check check",
    "errors": "InputError",
    "expression": "Constraint Expression Ind hi lo maximize mid minimize rad variable width",
    "formats.matrices": "from_matrices",
    "formats.widening": "widen",
    "interval": "Interval",
    "model": "Model",
    "ranking": "Ranking",
    "solver.solution": "Solution",
    "verdict": "Verdict",
}

if TYPE_CHECKING:
    from verify.algebraic import Algebraic as Algebraic
    from verify.analysis.pieces import Sweep as Sweep
    from verify.analysis.ranges import ValueRange as ValueRange
    from verify.api import (
        alternatives as alternatives,
        audit as audit,
        compare as compare,
        for_which_alpha as for_which_alpha,
        load as load,
        parse as parse,
        prove as prove,
        rank as rank,
        repair as repair,
        save as save,
        solve as solve,
        straddle as straddle,
        sweep as sweep,
        value_range as value_range,
    )
    from verify.auditor.audit import Audit as Audit
    from verify.certificate import Certificate as Certificate, Check as Check, check as check
    from verify.errors import InputError as InputError
    from verify.expression import (
        Constraint as Constraint,
        Expression as Expression,
        Ind as Ind,
        hi as hi,
        lo as lo,
        maximize as maximize,
        mid as mid,
        minimize as minimize,
        rad as rad,
        variable as variable,
        width as width,
    )
    from verify.formats.matrices import from_matrices as from_matrices
    from verify.formats.widening import widen as widen
    from verify.interval import Interval as Interval
    from verify.model import Model as Model
    from verify.ranking import Ranking as Ranking
    from verify.solver.solution import Solution as Solution
    from verify.verdict import Verdict as Verdict
else:
    __all__ = sorted(" ".join(_HOMES.values()).split())

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names.split():
                return getattr(import_module(f"verify.{module}"), name)
        raise AttributeError(f"module 'verify' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
