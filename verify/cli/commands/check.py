"""`filp check`: check a certificate."""

from contextlib import suppress

from verify.analysis.robust import counterpart
from verify.base import files
from verify.base.errors import InputError
from verify.cli.arguments import Arguments
from verify.cli.exit_codes import ANSWERED, REFUTED
from verify.cli.inputs import ranked_model_of, refuse_ranking
from verify.report.styled_lines import Line
from verify.report.terminal import Terminal
from verify.values.certificate import ANOTHER_MODEL, check
from verify.values.model import Model


def run(arguments: Arguments, terminal: Terminal) -> int:
    if not arguments.model and (arguments.alpha or arguments.weights):
        raise InputError("a ranking belongs to a model", help="name the model before the certificate")
    if not arguments.model and arguments.model_name is not None:
        raise InputError("--model chooses among the models of a file", help="name that file before the certificate")
    if not arguments.model and arguments.robust:
        raise InputError("--robust says how a model is read", help="name the model before the certificate")
    model = _model(arguments, terminal) if arguments.model else None
    result = check(arguments.certificate, model)
    lines = [Line("verified" if result else "rejected", f": {result.message}")]
    if result and model:
        remark = "" if model.ranking or arguments.robust else ", which leaves the ranking open"
        name = f' "{arguments.model_name}"' if arguments.model_name else ""
        what = "the robust counterpart of the model" if arguments.robust else "the model"
        lines.append(Line("", f"It is {what}{name} in {files.label(arguments.model)}{remark}."))
    elif model and not arguments.robust and _is_about_counterpart(arguments.certificate, result.message, model):
        lines.append(Line("", "It is about this model's robust counterpart: add --robust."))
    terminal.result(lambda: lines, lambda: {"valid": result.valid, "message": result.message})
    return ANSWERED if result else REFUTED


def _model(arguments: Arguments, terminal: Terminal) -> Model:
    if not arguments.robust:
        return ranked_model_of(arguments, terminal)
    refuse_ranking(arguments)
    model = ranked_model_of(arguments, terminal)
    try:
        return counterpart(model)
    except InputError as error:
        raise error.at(files.label(arguments.model)) from None


def _is_about_counterpart(path: str, rejection: str, model: Model) -> bool:
    if rejection.startswith(ANOTHER_MODEL):
        with suppress(InputError):
            return check(path, counterpart(model)).valid
    return False
