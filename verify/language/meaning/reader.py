"""Statements to a Document. A ranking, a rounding rule or a name holds from its line on."""

from dataclasses import replace
from fractions import Fraction

from verify.base.errors import InputError, Source, did_you_mean
from verify.language.data_tables import TableReader, no_tables
from verify.language.document import AboutModel, Claim, Definition, Document, Point
from verify.language.meaning.evaluator import Evaluator
from verify.language.meaning.model_builder import Draft
from verify.language.meaning.model_claims import statement_of
from verify.language.meaning.resolver import Context, check_definition, doubt_exponents
from verify.language.statements.boundaries import statements
from verify.language.statements.parser import parse
from verify.language.statements.syntax import Node
from verify.language.typed.account import Warnings
from verify.language.typed.cleanup import TypedText
from verify.values.model import Model
from verify.values.ranking import Ranking, weighted, weights_flaw
from verify.values.rounding import Printed, PrintedInterval

_VERDICTS = ("verified", "refuted", "undecided")


def read(source: Source, tables: TableReader = no_tables) -> Document:
    return _Reader(source).document()


class _Reader:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._warnings = Warnings()
        self._text = TypedText(source, self._warnings)
        self._evaluator = Evaluator(self._text.numbers)
        self._draft = Draft(self._evaluator, self._warnings)
        self._ranking: Ranking | None = None
        self._model_rankings: list[Ranking | None] = []  # the one at the model's start, and those after it
        self._truncated = False
        self._line = 1, 0  # of the last claim, and its position
        self._points: dict[str, Point] = {}
        self._weights: dict[str, tuple[Fraction, ...]] = {}
        self._definitions: dict[str, Definition] = {}
        self._claims: list[Claim] = []
        self._written: list[Node | None] = []

    def document(self) -> Document:
        for rule, tokens in statements(self._text):
            node = parse(rule, tokens)
            try:
                self._take(node)
            except InputError as error:
                raise error.at(node.span) from None
        model = self._draft.finish()
        self._check_against(model)
        if model is not None:
            first, *later = self._model_rankings
            model = replace(model, ranking=first or (later[0] if len(later) == 1 else None))
        return Document(
            self._source.name,
            {} if model is None else {"": model},
            tuple(self._claims),
            self._definitions,
            self._weights,
            self._ranking,
            self._warnings.texts(),
            tuple(each for node in self._written if (each := node or model)),
        )

    def _take(self, node: Node) -> None:
        if node.op in ("weights", "named_weights") and node.args[0].op == "loop":
            doubt_exponents(node, [node.args[0].value], self._warnings)
        match node.op:
            case "alpha" | "weights":
                self._draft.note_ranking(node)
                self._ranking = self._read_ranking(node)
                if self._model_rankings:
                    self._model_rankings.append(self._ranking)
            case "named_weights":
                self._weights[node.value] = self._evaluator.series(node.args[0])
            case "rounding":
                if node.value.lower() not in ("nearest", "truncated"):
                    raise InputError(f"'{node.value}' is not a rounding rule", help="write nearest or truncated")
                self._truncated = node.value.lower() == "truncated"
            case "point":
                self._read_point(node)
            case "define":
                definition = Definition(node.args[0].value, node.args[1], self._context().setting())
                self._evaluator.spend(len(self._definitions) + len(self._weights), node)
                check_definition(node, definition, self._context())
                self._definitions[node.value] = definition
            case "claim":
                self._read_claim(node)
            case _:
                self._draft.add(node)
                if not self._model_rankings:
                    self._model_rankings.append(self._ranking)
                    self._written.append(None)
                return
        self._written.append(node)

    def _context(self) -> Context:
        return Context(
            self._evaluator, self._definitions, self._weights, self._ranking, self._truncated, self._warnings
        )

    def _read_ranking(self, node: Node) -> Ranking | None:
        value = node.args[0]
        if node.op == "alpha":
            is_any = value.op == "name" and value.value.lower() == "any"
            return None if is_any else Ranking(self._evaluator.real(value))
        name = value.args[0].value if len(value.args) == 1 and value.args[0].op == "name" else None
        weights = self._weights[name] if name in self._weights else self._evaluator.series(value)
        ranking = weighted(weights)
        if flaw := weights_flaw(weights):
            help = "Definition 3.1 asks for positive, strictly increasing weights"
            self._warnings.add(f"the weights are not admissible: {flaw}", node.span, help)
        return ranking

    def _read_point(self, node: Node) -> None:
        if node.value in self._points:
            raise InputError(f"more than one point is named {node.value}", help="give each its own name")
        entries: dict[str, PrintedInterval] = {}
        for entry in node.args:
            if entry.value in entries:
                raise InputError(f"{entry.value} is given twice", entry.span, "keep one value")
            value = self._evaluator.printed(entry.args[0], self._truncated, exact_integers=True)
            entries[entry.value] = PrintedInterval(value, value) if isinstance(value, Printed) else value
        self._points[node.value] = Point(node.value, entries, node.span)

    def _read_claim(self, node: Node) -> None:
        *options, body = node.args
        given: dict[str, str] = {}
        for option in options:
            key, text = option.value[0].lower(), option.value[1]
            if key not in ("expect", "at", "note") or key in given:
                help = 'a claim takes each of these once: at "PLACE", note "TEXT", expect refuted'
                raise InputError(f"'{key}' cannot stand here", option.span, help)
            if key == "expect" and text.lower() not in _VERDICTS:
                raise InputError(f"'{text}' is not a verdict", option.span, "write refuted, undecided or verified")
            given[key] = text
        statement = statement_of(body, self._context(), self._points)
        expected, place, note = given.get("expect", "verified").lower(), given.get("at", ""), given.get("note", "")
        line, position = self._line
        self._line = line + self._source.text.count("\n", position, node.span.start), node.span.start
        first = self._line[0]
        last = first + node.span.text.count("\n")
        self._claims.append(Claim(node.value, statement, "", self._ranking, expected, place, note, body, first, last))

    def _check_against(self, model: Model | None) -> None:
        if model is None:
            places = [claim.written.span for claim in self._claims if isinstance(claim.statement, AboutModel)]
            if places := [point.span for point in self._points.values()] + places:
                raise InputError("this needs a model, and the file has none", places[0], "add minimize or maximize")
            return
        names = [variable.name for variable in model.variables]
        for point in self._points.values():
            if unknown := point.entries.keys() - names:
                name = min(unknown)
                help = did_you_mean(name, names, "remove it")
                raise InputError(f"the model has no variable {name}", point.span, help)
            if missing := [name for name in names if name not in point.entries]:
                message = f"the point {point.name} gives no value for {missing[0]}"
                raise InputError(message, point.span, f"add it, as in `{missing[0]} = [0, 0]`")
