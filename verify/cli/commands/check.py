"""`filp check`: check a certificate."""

from verify.base import files
from verify.base.errors import InputError
from verify.cli.arguments import Arguments
from verify.cli.exit_codes import ANSWERED, REFUTED
from verify.cli.inputs import ranked_model_of
from verify.report.styled_lines import Line
from verify.report.terminal import Terminal
from verify.values.certificate import check


def run(arguments: Arguments, terminal: Terminal) -> int:
    if not arguments.model and (arguments.alpha or arguments.weights):
        raise InputError("a ranking belongs to a model", help="name the model before the certificate")
    if not arguments.model and arguments.model_name is not None:
        raise InputError("--model chooses among the models of a file", help="name that file before the certificate")
    model = ranked_model_of(arguments, terminal) if arguments.model else None
    result = check(arguments.certificate, model)
    lines = [Line("verified" if result else "rejected", f": {result.message}")]
    if result and model:
        remark = "" if model.ranking else ", which leaves the ranking open"
        name = f' "{arguments.model_name}"' if arguments.model_name else ""
        lines.append(Line("", f"It is the model{name} in {files.label(arguments.model)}{remark}."))
    terminal.result(lambda: lines, lambda: {"valid": result.valid, "message": result.message})
    return ANSWERED if result else REFUTED
