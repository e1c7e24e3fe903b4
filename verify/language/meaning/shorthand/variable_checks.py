"""Slips that show in the variables of a written-out model, said in the terms of the shorthand."""

import re
from collections.abc import Collection, Mapping, Sequence

from verify.base.errors import InputError, Span
from verify.language.meaning.shorthand import subscripts
from verify.language.meaning.shorthand.arrays import Array
from verify.language.meaning.shorthand.names import Names
from verify.language.meaning.shorthand.parts import Written, declares, variables_in
from verify.language.meaning.shorthand.scope import Scope
from verify.language.meaning.shorthand.subscripts import Indexed
from verify.language.typed.account import Warnings


def check_variables(
    written: Sequence[Written], names: Names, lengths: Mapping[str, int], lets: Collection[str], warnings: Warnings
) -> None:
    declared = variables_in(each.node for each in written if declares(each.node))
    for stem, length in lengths.items():
        if (name := names.name(Indexed(stem, (length + 1,)))) in declared:
            message = f"the shapes do not fit: {stem} is used as a vector of {length}, but {name} is declared too"
            raise InputError(message, declared[name], "give the data an entry for each variable")
    _doubt_twins(declared, names, warnings)
    _check_families(declared, names, warnings)
    for name in {name for _, scope in written for name in scope.bound} & declared.keys():
        warnings.add(f"{name} is a variable, and an index too", declared[name], "give the index another letter")
    for node, scope in written if lets else ():
        for name, span in variables_in([node]).items():
            if name not in declared:
                _refuse_near_data(names.parts.get(name, Indexed(name, ())).stem, span, scope, lets)


def _doubt_twins(declared: Mapping[str, Span], names: Names, warnings: Warnings) -> None:
    """Beside a family x1, x2, ..., a variable `x_j` or `x_1` of its own is seldom meant."""
    families = {names.parts[name]: name for name in declared if name in names.parts}
    stems = {indexed.stem for indexed in families}
    for name, span in declared.items():
        if name in names.parts:
            continue
        found = re.fullmatch(r"(.+?)_?([i-n])", name)
        if found and found[1] in stems and re.search("[_ᵢⱼₖ]", span.text):
            message = f"{found[2]} has no value here, so this is read as one variable, called {name}"
            warnings.add(message, span, f"say what the index runs over, as in `for {found[2]} = 1..3`")
        elif (indexed := subscripts.numbered(name)) and indexed in families:
            message = f"{name} and {families[indexed]} are read as two variables"
            warnings.add(message, span, "write a variable in one way throughout the file")


def _check_families(declared: Mapping[str, Span], names: Names, warnings: Warnings) -> None:
    """The members of a family have as many indices each, and not all of them get theirs from a `let`."""
    members: dict[str, dict[str, Indexed]] = {}
    for name in declared:
        if indexed := names.parts.get(name) or subscripts.numbered(name):
            members.setdefault(indexed.stem, {})[name] = indexed
    for stem, family in members.items():
        if all(name in names.by_data for name in family):
            place = names.by_data[next(iter(family))]
            help = f"write a name in backticks, as in `{place.text}`; for a family, declare {stem}_j by an index"
            raise InputError(f"is {place.text} a name, or is its subscript the value of a `let`?", place, help)
        counts = {len(indexed.indices): name for name, indexed in family.items() if name in names.parts}
        if len(counts) > 1:
            first, second, *_ = counts.values()
            help = "write x_{2*j} for a product, and x_{2,j} for two indices; give each family its own letter"
            warnings.add(f"{first} and {second} do not have as many indices", declared[second], help)


def _refuse_near_data(stem: str, span: Span, scope: Scope, lets: Collection[str]) -> None:
    if isinstance(scope[stem.swapcase()], Array):
        help = f"names keep their case: write {stem.swapcase()}, or declare {stem} as a variable"
        raise InputError(f"{stem} is not given, though {stem.swapcase()} is", span, help)
    for name in (stem, stem[:-1]):
        if name in lets and not scope.has(name):
            raise InputError(f"{name} is given only below this line", span, "move its `let` up, or write `where`")
