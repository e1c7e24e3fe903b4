"""Orders against the properties that one hopes for."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from verify.base.budget import Budget
from verify.base.errors import InputError, Source, did_you_mean
from verify.base.supervision import held
from verify.language.document import Definition
from verify.language.meaning.orders import built_in
from verify.language.meaning.resolver import Context, resolve
from verify.language.statements.parser import parse_formula
from verify.language.statements.syntax import Node
from verify.prover.decision import alphas_of, budget_of, decide
from verify.prover.proofs.certifying import certified
from verify.values.ranking import Ranking
from verify.values.verdict import Z3, Verdict

PROPERTIES = {
    "reflexive": "forall x: order(x, x)",
    "transitive": "forall x, y, z: order(x, y) and order(y, z) -> order(x, z)",
    "total": "forall x, y: order(x, y) or order(y, x)",
    "antisymmetric": "forall x, y: order(x, y) and order(y, x) -> x is y",
    "addition": "forall x, y, z: order(x, y) -> order(x + z, y + z)",
    "scaling": "forall x, y, real k: k > 0 and order(x, y) -> order(k*x, k*y)",
    "multiplication": "forall x, y, z: lo(z) >= 0 and order(x, y) -> order(x*z, y*z)",
}


def _formula(text: str, definition: Definition) -> Node:
    return resolve(parse_formula(Source("<property>", text)), Context(definitions={"order": definition}))


def orders_among(definitions: Mapping[str, Definition]) -> dict[str, Definition]:
    """The definitions that make a statement of two intervals."""
    truths = ("compare", "and", "or", "not", "implies", "iff", "forall", "exists", "rounds")
    orders = {}
    for name, definition in definitions.items():
        try:
            _formula(PROPERTIES["reflexive"], definition)
        except InputError:
            if [p.sort for p in definition.parameters] == ["interval"] * 2 and definition.body.op in truths:
                raise
        else:
            orders[name] = definition
    return orders


def chosen(names: Sequence[str], definitions: Mapping[str, Definition]) -> dict[str, Definition]:
    """The user's orders and the named ones; with neither, all that are built in."""
    known, own = orders_among(built_in()), orders_among(definitions)
    if definitions and not own:
        raise InputError("none of these definitions is an order", help="write one like: upper(x, y) = hi(x) <= hi(y)")
    for name in names:
        if name not in own and name.lower() not in known:
            help = did_you_mean(name, known, f"name a file, or one of {', '.join(known)}")
            raise InputError(f"there is no order {name}", help=help)
    return {**{name: known[name.lower()] for name in names if name not in own}, **own} or known


def _cell(formula: Node, ranking: Ranking | None, budget: Budget) -> Verdict:
    verdict = decide(formula, ranking, budget)
    if not verdict.vacuous:
        return verdict
    # A strict order is antisymmetric in just this way.
    verdict = Verdict("verified", "it holds vacuously: its hypotheses never do", rests_on=Z3, vacuous=True)
    return certified(verdict, formula, alphas_of(ranking).fixed, budget)


def compare(
    orders: Mapping[str, Definition],
    ranking: Ranking | None,
    seconds: float | None,
    progress: Callable[[str, float], None] = lambda text, share: None,
) -> dict[str, dict[str, Verdict]]:
    table: dict[str, dict[str, Verdict]] = {name: {} for name in orders}
    for k, (name, definition) in enumerate(orders.items()):
        for label, text in PROPERTIES.items():
            verdict = held(_cell, seconds)(_formula(text, definition), ranking, budget_of(seconds))
            table[name][label] = replace(verdict, name=f"{name}: {label}", statement=text.replace("order", name))
            progress(name, k / len(orders))
    return table
