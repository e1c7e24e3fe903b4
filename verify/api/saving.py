"""Models to files."""

from verify.api.arguments import require_model, warn
from verify.base.files import FilePath
from verify.formats.exports import saving
from verify.language.document import Document
from verify.values.model import Model


def save(model: Model, path: FilePath) -> None:
    """Write the model in the format of the path's extension, as `filp convert` does."""
    warn(saving.save(Document("", {"": require_model(model)}), path))
