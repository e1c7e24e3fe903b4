"""What a claim's text refers to and does not show: rounded inputs, and models that it names."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from verify.auditor.printed_targets import with_printed_targets
from verify.language.document import Document
from verify.language.printer import name_text
from verify.language.statements.syntax import Node


class References(NamedTuple):
    rounded_inputs: Mapping[str, str]  # each one's name in the statement, and its printed digits
    models: tuple[str, ...]


def references(document: Document) -> list[References]:
    """For each claim, its own and those of the definitions that it uses."""
    defined: dict[str, References] = {}
    found = []
    for statement in document.written:
        if isinstance(statement, Node) and statement.op == "define":
            defined[statement.value] = _of(statement, defined)
        elif isinstance(statement, Node) and statement.op == "claim":
            found.append(_of(statement, defined))
    return found


def _of(statement: Node, defined: Mapping[str, References]) -> References:
    parts = []
    for node in with_printed_targets(statement).walk():
        if node.op == "datum" and node.value.printed is not None:
            parts.append(References({name_text(node.value.entry): str(node.value.printed)}, ()))
        elif node.op == "quoted":
            parts.append(References({}, node.value[1:]))
        elif node.op == "call" and node.value in defined:
            parts.append(defined[node.value])
    return _joined(parts)


def _joined(parts: Iterable[References]) -> References:
    inputs: dict[str, str] = {}
    models: dict[str, None] = {}
    for part in parts:
        inputs.update(part.rounded_inputs)
        models.update(dict.fromkeys(part.models))
    return References(inputs, tuple(models))
