"""The claims of files and folders."""

from verify.auditor import audit as auditor
from verify.auditor.audit import Audit
from verify.base.files import FilePath


def audit(
    *paths: FilePath,
    paper: bool = False,
    corpus: bool = False,
    time_limit: float | None = None,
    jobs: int = 1,
    certified: bool = False,
    keep_proofs: bool = False,
    use_kept_proofs: bool = True,
) -> Audit:
    """Decide the claims in files and folders. `time_limit` is for each claim. Only `keep_proofs` writes anything."""
    evidence = auditor.Evidence(certified, keep_proofs, use_kept_proofs)
    return auditor.audit(paths, paper, time_limit, jobs, corpus=corpus, evidence=evidence)
