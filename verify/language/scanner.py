"""Text as typed, to tokens. All that varies with the keyboard, the PDF or LaTeX ends here."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

from verify import limits
from verify.errors import InputError, Source, Span
from verify.exact import UNSIGNED, Numbers
from verify.form import Term
from verify.interval import Interval
from verify.language import spellings

OPERANDS = frozenset(["NAME", "NUMBER", "TERMS", ")", "]", "⟩"])
_CLOSERS = {"(": ")", "[": "]", "⟨": "⟩", "{": "}"}

_LETTER = r"[^\W\d²³¹⁰-⁹¼-¾]"
_WORD = rf"{_LETTER}(?:_\{{[\w, ]*\}}|\\_|[^\W²³¹⁰-⁹¼-¾]|['′])*+"
_SIGNS = sorted((s for s in spellings.SYMBOLS if not s.isalpha() and s[0] != "\\"), key=len, reverse=True)
_TOKEN = re.compile(
    rf"""(?P<skip>\ +|\#.*|\{{\}}|\\[ ]
      |\\(?:begin\{{(?:array|alignat\*?|alignedat)\}}\{{(?:[^{{}}\n]|\{{[^{{}}\n]*\}})*\}}
            |left\ *\\\{{(?=\s*\\begin)
            |(?:begin|end|label|tag|hspace|vspace|documentclass|usepackage)\*?\{{[^{{}}\n]*\}}|(?:left|right)\.))
      |(?P<newline>\n(?:\ *\n)*+|\$\$|\\\]|\\\\(?:\[[0-9.]+[a-z][a-z]\])?)
      |(?P<number>{UNSIGNED})
      |(?P<heading>(?i:subject(?:ed)?[\ ~\\]*to\b(?:\ +(?:the\ +)?constraints\b)?|such\ +that\b|s\.\ ?t\b\.?))
      |(?P<scenario>(?i:in\ +(?:some|every|all)\ +scenarios?\b))
      |(?P<signed_word>(?i:non-(?:negative|positive)\b|unrestricted\ +in\ +sign\b|free\ +in\ +sign\b))
      |(?P<word>{_WORD}|`[^`\n]+`)
      |\[\ *(?P<bracketed>{_WORD})\ *\]
      |(?P<string>"(?:[^"\\\n]|\\.)*+")
      |(?P<angled><\ *-?{UNSIGNED}\ *,\ *{UNSIGNED}\ *>)
      |(?P<sign>{"|".join(map(re.escape, _SIGNS))})
      |(?P<sense>\\(?:min|max))(?![A-Za-z])(?:\\limits)?(?:_\{{[\w,\ ]*\}}|_\w)?
      |(?P<other>\\[A-Za-z]+|\\.|.)""",
    re.VERBOSE,
)
_PLAIN = r"[0-9]+(?:\.[0-9]+)?(?:/[1-9][0-9]*)?"
_END = rf"-?{_PLAIN}|-?[0-9.]+[eE][-+]?[0-9]+"
# A term is safe to take whole if what follows it cannot bind more tightly than its sign.
_TERM = re.compile(
    rf" *(([-+]) *(?:\[({_END}), *({_END})\] *|({_PLAIN}) +|))([A-Za-z][A-Za-z0-9_]*|`[^`\n]+`)"
    r"(?=[ \n]*(?:[-+] |[<>]?= ))"
)
_SEMICOLON_PAIR = re.compile(r"[^\[\]⟨⟩;\n]*(?<!\\);[^\[\]⟨⟩;\n]*(?:[\]⟩]|\\rangle|\\rbrack)")
_COMMA_NUMBER = re.compile(r"[0-9]+(?:,|\{,\})[0-9]+(?:[eE][-+]?[0-9]+)?")
_LATEX = re.compile(r"\\[A-Za-z\\]|\$")
_INERT = re.compile(r'"(?:[^"\\\n]|\\.)*+"?|`[^`\n]*`?|#.*')


class Token(NamedTuple):
    kind: str  # the grammar's terminal; or NEWLINE, BREAK, or a heading
    value: Any
    span: Span


class Scanner:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._text = source.text.translate(spellings.TWINS)
        bare = _INERT.sub("", self._text)
        self._is_latex = bool(_LATEX.search(bare))
        self._bare_names = set(re.findall(r"(?<![^\W\d])[^\W\d]\w*\b(?! *\])", bare)) if "_" in bare else set()
        self.numbers = Numbers()
        self._coefficients: dict[str, Interval] = {}
        self._open: list[tuple[str, str, Span]] = []  # bracket, its role, its place
        self._expected_brace = ""
        self._pair = ""  # the inside of the last interval that has a semicolon
        self._last = Token("NEWLINE", None, Span(source, 0, 0))
        self._previous = self._last  # the last token that is not a line end
        self._after_spread = False
        self._terms_left = limits.TERMS
        self.in_model = False
        self._position = 0

    def __iter__(self) -> Iterator[Token]:
        count = 0
        while self._position < len(self._text):
            start = self._position
            try:
                tokens = self._terms() or self._next()
                count += len(tokens) or self._text[start] != " "
                limits.require(count, limits.TOKENS, "the number of tokens in this file")
            except InputError as error:
                raise error.at(Span(self._source, start, max(start + 1, self._position))) from None
            for token in tokens:
                self._after_spread, self._last = self._last.kind == "±", token
                if token.kind != "NEWLINE":
                    self._previous = token
                yield token
        if self._open:
            raise self.unclosed()

    def unclosed(self) -> InputError:
        bracket, _, place = self._open[-1]
        return InputError(f"this {bracket} is never closed", place, f"add the missing {_CLOSERS[bracket]}")

    def _terms(self) -> list[Token]:
        """A run of plain terms as one token. Anything doubtful is left for the grammar to judge."""
        if not self.in_model or self._open or self._previous.kind not in OPERANDS:
            return []
        terms, start = list[Term](), self._position
        while match := _TERM.match(self._text, self._position):
            written, sign, lo, hi, crisp, name = match.groups()
            if name.lower() in spellings.RESERVED:
                break
            if (coefficient := self._coefficients.get(written)) is None:
                try:
                    ends = [self.numbers[end or crisp or "1"] for end in (lo, hi)]
                    coefficient = self._coefficients[written] = Interval(*ends) if sign == "+" else -Interval(*ends)
                except InputError:
                    break
            if not terms:
                start = match.start(1)
            if name[0] == "`":
                name = self._source.text[match.start(6) + 1 : match.end(6) - 1]
            terms.append(Term(coefficient, name))
            if len(terms) > self._terms_left:
                limits.require(limits.TERMS + 1, limits.TERMS, "the number of terms")
            self._position = match.end()
        self._terms_left -= len(terms)
        return [Token("TERMS", tuple(terms), Span(self._source, start, self._position))] if terms else []

    def _next(self) -> list[Token]:
        match = _TOKEN.match(self._text, self._position)
        if match is None:
            raise InputError("this text cannot be read")
        kind, text, self._position = match.lastgroup, match[0], match.end()
        span = Span(self._source, *match.span())
        if kind == "skip":
            return []
        if self._expected_brace and text != "{":
            raise InputError("a { is missing here", help=r"write \frac{7}{10} or \text{...}")
        match kind:
            case "newline":
                return [] if any(role != "font" for _, role, _ in self._open) else [Token("NEWLINE", None, span)]
            case "number":
                return [self._number(text, span)]
            case "sense":
                return [Token("NAME", match[kind][1:], span)]
            case "heading":
                return [Token("subject to", text, span)]
            case "scenario":
                return [Token("SCENARIO", "some" if "some" in text.lower() else "every", span)]
            case "signed_word":
                return [Token("NAME", text.split()[0].replace("-", ""), span)]
            case "word" | "bracketed":
                return [self._word(match[kind], span, typeset=kind == "bracketed")]
            case "string":
                return [Token("STRING", re.sub(r"\\([\"\\“”„‟«»＂＼])", r"\1", span.text[1:-1]), span)]
            case "angled":
                self._position = span.start + 1
                return self._bracket("⟨", span._replace(end=span.start + 1), role="angled")
        return self._symbol(text, span)

    def _number(self, text: str, span: Span) -> Token:
        if self._open and self._open[-1][1] == "commas":
            if match := _COMMA_NUMBER.match(self._text, span.start):
                text, self._position = re.sub("[{}]", "", match[0]).replace(",", "."), match.end()
            elif "." in text and re.search("[0-9],[0-9]", self._pair):
                raise InputError("this interval has both a decimal point and a decimal comma", help="keep to one")
        elif self._text.startswith("{,}", span.end) and (match := _COMMA_NUMBER.match(self._text, span.start)):
            text, self._position = match[0].replace("{,}", "."), match.end()
            if re.fullmatch(r"[1-9][0-9]{0,2}\.[0-9]{3}", text):
                help = f"write {text.replace('.', '')} or {text}"
                raise InputError("is this comma a decimal separator, or does it group thousands?", help=help)
        span = span._replace(end=self._position)
        if self._last.kind == "NUMBER" and "quad" not in self._text[self._last.span.end : span.start]:
            place = self._last.span.to(span)
            raise InputError("two numbers stand side by side", place, "remove any space or mark inside a number")
        if re.match("_|·(?!10\\^)[0-9]", self._text[span.end : span.end + 4]):
            raise InputError("this mark inside a number is ambiguous", help="write 1000, 3.5 or 3 * 5")
        self.numbers[text]
        return Token("NUMBER", text, span)

    def _word(self, text: str, span: Span, typeset: bool) -> Token:
        limits.require(len(text), limits.NAME, "the length of a name")
        if text[0] == "`":
            return Token("NAME", span.text[1:-1], span)
        name = text.replace("\\_", "_").replace("′", "'")
        if typeset or not name.isascii() or "{" in name:
            # x₁, x_{1} and [x_1] are x1, unless the text also has a plain x_1.
            spelled = re.sub("([₀-₉ₐ-ₜᵢⱼ]+)", r"_\1", re.sub("[{} ]", "", name).replace(",", "_"))
            spelled = unicodedata.normalize("NFKC", spelled)
            joined = spelled.replace("_", "", 1) if re.search("[{₀-₉ₐ-ₜᵢⱼ]", name) or typeset else spelled
            is_subscript = re.fullmatch(r"[^_]+_(?:[0-9_]+|\w{1,2})", spelled)
            name = joined if is_subscript and spelled not in self._bare_names else spelled
        name = spellings.NAMES.get(name, name)
        return Token(name.lower() if name.lower() in spellings.KEYWORDS else "NAME", name, span)

    def _symbol(self, text: str, span: Span) -> list[Token]:
        role = self._open[-1][1] if self._open else ""
        if self._is_layout(text, span):
            return []
        text = {r"\{": "{", r"\}": "}"}.get(text, text)
        if text in spellings.FONTS:
            self._expected_brace = "font"
            return []
        if text in spellings.FRACTIONS:
            if self._last.kind == "NUMBER":
                raise InputError("a number before a fraction is ambiguous", help="put + or * between them")
            self._expected_brace = "numerator"
            return [Token("(", "(", span)]
        if text in spellings.NAMES:
            return [Token("NAME", spellings.NAMES[text], span)]
        if text == "=>" and not self.in_model:
            text = "->"
        symbol = "⟩" if text == ">" and role == "angled" else spellings.SYMBOLS.get(text, text)
        if role == "angled" and text[0] == ">":
            symbol, self._position = "⟩", span.start + 1
        if symbol in _CLOSERS:
            return self._bracket(symbol, span)
        if symbol in _CLOSERS.values():
            return self._close(symbol, span)
        if symbol == "," and role == "commas":
            raise InputError("this comma is not inside a number", help="write [1,5; 2,5] or [1.5, 2.5]")
        if symbol == ";":
            return [Token("," if role == "commas" else ";" if self._open else "BREAK", text, span)]
        if symbol in spellings.SYMBOLS or symbol == ".":
            return [Token(symbol, text, span)]
        raise _unknown(span.text)

    def _is_layout(self, text: str, span: Span) -> bool:
        """Whether a mark is only LaTeX's way to arrange the page. A comment is skipped to its end."""
        is_aligning = self.in_model or self._last.kind == "NEWLINE"
        if text == "~" and self._is_latex and is_aligning:
            if self._text[span.start - 1 : span.end + 1] != " ~ ":
                return True
            if re.search(r"[\\$&]", self._text[span.start - span.column + 1 : self._line_end(span)]):
                raise InputError("is this ~ a space, as in LaTeX, or a relation?", help="remove it, or write =")
        if text == "%" and (self._last.kind == "NEWLINE" or self._is_latex):
            if self._last.kind == "NUMBER" and self._after_spread:
                raise InputError("a radius cannot be a percentage", help="write its value, as in 6 ± 0.6")
            self._position = self._line_end(span)
            return True
        if text == r"\}":  # it may close the tall brace around a system of rows
            return not self._open
        return text in spellings.LAYOUT or (text == "&" and is_aligning)

    def _line_end(self, span: Span) -> int:
        end = self._text.find("\n", span.start)
        return len(self._text) if end < 0 else end

    def subscripted(self, stem: str, index: int) -> str:
        return f"{stem}_{index}" if f"{stem}_{index}" in self._bare_names else f"{stem}{index}"

    def _bracket(self, bracket: str, span: Span, role: str = "") -> list[Token]:
        if bracket == "{":
            role, self._expected_brace = self._expected_brace, ""
        elif bracket != "(" and (pair := _SEMICOLON_PAIR.match(self._text, span.end, span.end + 2000)):
            role, self._pair = "commas", pair[0]
        self._open.append((bracket, role, span))
        limits.require(len(self._open), limits.NESTING, "the nesting of brackets")
        return [] if role == "font" else [Token("(" if bracket == "{" else bracket, bracket, span)]

    def _close(self, bracket: str, span: Span) -> list[Token]:
        if not self._open:
            raise InputError(f"this {bracket} closes nothing", help="remove it, or add the bracket that opens it")
        if _CLOSERS[self._open[-1][0]] != bracket:
            raise self.unclosed()
        role = self._open.pop()[1]
        if role == "numerator":
            self._expected_brace = "denominator"
        kinds = {"font": "", "numerator": ")/", "denominator": "))"}.get(role, bracket.replace("}", ")"))
        return [Token(kind, bracket, span) for kind in kinds]


def _unknown(text: str) -> InputError:
    if text[0] == "\\":
        return InputError(f"the LaTeX command {text} is not understood", help="write this part as plain text")
    if text in '"“”':
        return InputError("this text in quotes is never closed", help='end it with " on the same line')
    name = unicodedata.name(text[0], "a control character").lower()
    advice = {"&": "write `and`", "|": "write `or`, or abs( )", "%": "a comment starts with #"}
    return InputError(
        f"the character U+{ord(text[0]):04X} ({name}) has no meaning here",
        help=advice.get(text, "remove it, or retype this part in plain characters"),
    )
