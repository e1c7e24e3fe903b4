"""Checks every certificate and proof in this folder. Run it from anywhere as `python check.py`.

It needs Python 3.11 or later, and nothing else. README.md says what it leaves to trust.
Exit status: 0 if all the evidence is accepted, and 1 if anything is missing, changed or rejected.
"""

import hashlib
import json
import runpy
import sys
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
INDENT = " " * 10
Json = dict[str, Any]


class Failure(Exception):
    """Something in the bundle is not what it should be."""


class Bundle:
    def __init__(self) -> None:
        self.digests: dict[str, str] = json.loads((HERE / "filp-bundle.json").read_bytes())["sha256"]
        self.report: Json = json.loads(self.read("report.json"))
        self.checker, self.proof_checker = self.load("checker.py"), self.load("proof_checker.py")

    def read(self, name: str) -> bytes:
        """A file's content, if that is what the audit wrote. So no valid certificate can stand in for another."""
        if not (HERE / name).is_file():
            raise Failure(f"{name} is missing")
        data = (HERE / name).read_bytes()
        if hashlib.sha256(data).hexdigest() != self.digests.get(name):
            raise Failure(f"{name} is not the file that the audit wrote")
        return data

    def load(self, name: str) -> dict[str, Any]:
        self.read(name)
        return runpy.run_path(str(HERE / name))

    def checked(self, name: str, checker: dict[str, Any]) -> tuple[Json, str]:
        """The file, and what the checker says that it shows."""
        try:
            document = checker["parse"](self.read(name))
            return document, checker["check"](document)
        except (checker["Rejected"], checker["Unreadable"]) as error:
            raise Failure(f"{name} is rejected: {error}") from None

    def shown_for(self, claim: Json) -> list[str]:
        """What each piece of a claim's evidence shows."""
        shown = []
        for name in claim["certificates"]:
            if name not in claim["proofs"]:
                _, conclusion = self.checked(name, self.checker)
                shown.append(f"{name}: {conclusion}")
        for name in claim["proofs"]:
            proof, conclusion = self.checked(name, self.proof_checker)
            proved = "verified" if proof["statement"]["holds"] else "refuted"
            if claim["verdict"] not in (proved, "undecided"):
                raise Failure(f"by {name} the claim is {proved}, but the report has it {claim['verdict']}")
            shown.append(f"{name}: {conclusion}")
        if claim["certified"] and not shown:
            raise Failure("the report has it certified, but lists no evidence")
        return shown


def say(lead: str, *texts: str) -> None:
    """Names come from the audited files, so nothing but plain characters reaches the terminal."""
    for line in "\n".join(texts).split("\n"):
        print(lead.ljust(len(INDENT)) + "".join(c if " " <= c <= "~" else ascii(c)[1:-1] for c in line))
        lead = ""


def title(claim: Json) -> str:
    name = f"{claim['place']}: {claim['name']}" if claim["place"] else claim["name"]
    return f"{name}  ({claim['source'] or claim['file']}, line {claim['line']})"


def check_claims(bundle: Bundle) -> list[str]:
    failures = []
    for claim in bundle.report["claims"]:
        try:
            shown = bundle.shown_for(claim)
        except Failure as failure:
            failures.append(f"{title(claim)}: {failure}")
            continue
        if claim["certified"]:
            say(claim["verdict"], title(claim), f"claim: {claim['as_read']}", *shown)
    return failures


def check_files(bundle: Bundle) -> list[str]:
    failures = []
    for name in bundle.digests:
        try:
            bundle.read(name)
        except Failure as failure:
            failures.append(str(failure))
    return failures


def list_unchecked(report: Json) -> int:
    unchecked = [claim for claim in report["claims"] if not claim["certified"]]
    if unchecked or report["errors"]:
        print("\nNo checked evidence settles these:")
    for claim in unchecked:
        say(
            claim["verdict"],
            title(claim),
            f"it rests on {claim['rests_on']}" if claim["rests_on"] else claim["evidence"],
        )
    for error in report["errors"]:
        say("not read", error)
    return len(unchecked)


def main() -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("FAILED: the checkers need Python 3.11 or later")
    try:
        bundle = Bundle()
        failures = check_claims(bundle)
        failures += [each for each in check_files(bundle) if not any(each in known for known in failures)]
        unchecked = list_unchecked(bundle.report)
    except (Failure, OSError, ValueError, LookupError, TypeError) as error:
        say("FAILED", f"the bundle is damaged: {error}")
        return 1
    print()
    for failure in failures:
        say("FAILED", failure)
    if failures:
        return 1
    total = len(bundle.report["claims"])
    print(f"All the evidence is accepted. Claims with checked evidence: {total - unchecked} of {total}.")
    if bundle.report["errors"]:
        print(f"But the audit is not complete: {len(bundle.report['errors'])} files or claims could not be read.")
    return 0


if __name__ == "__main__":
    sys.exit(main())
