"""`filp convert`: write a model in another format."""

from verify.cli.arguments import Arguments
from verify.cli.exit_codes import ANSWERED
from verify.cli.inputs import document_of, ranking_of
from verify.cli.outputs import require_output
from verify.formats.exports import saving
from verify.language.document import Document
from verify.language.printer import document_text
from verify.report.styled_lines import Line
from verify.report.terminal import Terminal
from verify.values.widening import widen


def run(arguments: Arguments, terminal: Terminal) -> int:
    if arguments.output != "-":
        require_output(arguments.output, [arguments.model])
        saving.require_writable(arguments.output)
    ranking, document = ranking_of(arguments, terminal), document_of(arguments, terminal)
    if ranking or arguments.widen or arguments.interval_variables:
        model = document.require_model(arguments.model_name)
        model = widen(model, arguments.widen or 0, interval_variables=arguments.interval_variables)
        if document.claims:
            terminal.warn(["the file's claims are about the model as it was, and are left out"])
        document = Document(document.name, {"": model.with_ranking(ranking or model.ranking)})
    elif arguments.model_name is not None:
        document = Document(document.name, {"": document.require_model(arguments.model_name)})
    if arguments.output == "-":
        text = document_text(document)
        terminal.result(lambda: [Line("", line) for line in text.splitlines()], lambda: {"text": text})
    else:
        terminal.warn(saving.save(document, arguments.output))
        terminal.result(lambda: [Line("", f"wrote {arguments.output}")], lambda: {"written": arguments.output})
    return ANSWERED
