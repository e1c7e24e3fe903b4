"""The model and the ranking that a command is given."""

from verify.base.errors import InputError
from verify.cli.arguments import Arguments
from verify.formats import loading
from verify.language.document import Document
from verify.report.terminal import Terminal
from verify.values.model import Model
from verify.values.ranking import Ranking, weighted, weights_flaw


def ranking_of(arguments: Arguments, terminal: Terminal) -> Ranking | None:
    if arguments.alpha is None and arguments.weights is None:
        return None
    from verify.language import snippets  # Lark, which a certificate or a solver's file does not need

    if arguments.alpha is not None:
        return Ranking(snippets.number(arguments.alpha, "--alpha", terminal.warn))
    weights = snippets.weights(arguments.weights, "--weights", terminal.warn)
    ranking = weighted(weights)
    if flaw := weights_flaw(weights):
        terminal.warn([f"the weights are not admissible: {flaw}"])
    return ranking


def refuse_ranking(arguments: Arguments) -> None:
    if arguments.alpha is not None or arguments.weights is not None:
        flag = "--weights" if arguments.alpha is None else "--alpha"
        raise InputError(
            "--robust speaks of every scenario, and takes no ranking", help=f"leave out {flag} or --robust"
        )


def document_of(arguments: Arguments, terminal: Terminal) -> Document:
    document = loading.load(arguments.model)
    terminal.warn(document.warnings)
    return document


def model_of(arguments: Arguments, terminal: Terminal) -> Model:
    return document_of(arguments, terminal).require_model(arguments.model_name)


def ranked_model_of(arguments: Arguments, terminal: Terminal) -> Model:
    ranking = ranking_of(arguments, terminal)
    model = model_of(arguments, terminal)
    return model.with_ranking(ranking or model.ranking)
