"""Every way that people and their tools spell a token, with the one spelling that the grammar knows."""

# Characters that have a plain twin. One for one, so that positions in the user's text stay valid.
TWINS = str.maketrans(
    {
        **{chr(0xFF01 + k): chr(0x21 + k) for k in range(94)},  # full-width forms
        **dict.fromkeys("−–—‐‑‒―﹣⊖˗", "-"),
        **dict.fromkeys("×⋅∗⊗∙⊙✕⨯⨂", "*"),
        **dict.fromkeys("÷⊘∕⁄", "/"),
        **dict.fromkeys("⊕﹢⨁", "+"),
        **dict.fromkeys("“”„‟«»", '"'),
        **dict.fromkeys("〈〈", "⟨"),
        **dict.fromkeys("〉〉", "⟩"),
        **dict.fromkeys("\t\xa0\xad\u1680\u180e\u202f\u205f\u2060\u3000\ufeff", " "),
        **dict.fromkeys(map(chr, range(0x2000, 0x2010)), " "),  # spaces of every width, and direction marks
    }
)

_SYMBOLS = {
    "<=": r"=< ≤ ≦ ⩽ ≼ ⪯ ≾ \le \leq \leqq \leqslant \preceq \preccurlyeq \precsim",
    ">=": r"=> ≥ ≧ ⩾ ≽ ⪰ ≿ \ge \geq \geqq \geqslant \succeq \succcurlyeq \succsim",
    "<": r"≺ \lt \prec",
    ">": r"≻ \gt \succ",
    "=": r"== ~ ∼ ∽ \sim \backsim",
    "!=": r"≠ \ne \neq",
    "~=": r"≈ \approx",
    "->": r"==> → ⇒ ⟹ ⟶ \to \rightarrow \Rightarrow \implies \Longrightarrow",
    "<->": r"<=> <==> ↔ ⇔ ⟺ \iff \leftrightarrow \Leftrightarrow \Longleftrightarrow",
    "+": r"\oplus",
    "-": r"\ominus",
    "*": r"· \cdot \times \otimes \ast \odot",
    "/": r"\div \oslash",
    "^": "**",
    "±": r"+- +/- \pm",
    "..": r"... … \ldots \dots",
    "[": r"\lbrack",
    "]": r"\rbrack",
    "⟨": r"\langle",
    "⟩": r"\rangle",
    "and": r"∧ \land \wedge",
    "or": r"∨ \lor \vee",
    "not": r"¬ \neg \lnot",
    "forall": r"∀ \forall",
    "exists": r"∃ \exists",
    "in": r"∈ ⊆ \in \subseteq",
    **dict.fromkeys("(),:;", ""),
}
SYMBOLS = {variant: symbol for symbol, variants in _SYMBOLS.items() for variant in (symbol, *variants.split())}

NAMES = {r"\alpha": "alpha", "α": "alpha", r"\infty": "inf", "∞": "inf"}

# LaTeX that only arranges things on the page.
_SPACING = r"\, \; \: \! \> \quad \qquad \hfill \nonumber \notag \allowdisplaybreaks \[ \( \) $"
_SIZES = r"\left \right \big \Big \bigg \Bigg \bigl \bigr \Bigl \Bigr \biggl \biggr \displaystyle \textstyle \limits"
_FONTS = r"\text \textrm \textbf \textit \mathrm \mathit \mathbf \boldsymbol \mbox \operatorname"
LAYOUT = frozenset([*_SPACING.split(), *_SIZES.split(), r"\rm", r"\bf", r"\it"])
FONTS = frozenset(_FONTS.split())
FRACTIONS = (r"\frac", r"\dfrac", r"\tfrac")

KEYWORDS = frozenset(["and", "or", "not", "forall", "exists", "is", "in", "for"])
SENSES = {
    word: sense
    for sense in ("minimize", "maximize")
    for word in (sense, sense[:3], sense[:5] + "ise", sense[:5] + "um")
}
# Words that open a statement when they are first on a line.
OPENERS = {word: word for word in ("alpha", "weights", "rounding", "point", "define", "claim", "variables", "end")}
OPENERS |= {"variable": "variables", "where": "variables", "st": "subject to", "constraints": "subject to"}
KINDS = {
    **dict.fromkeys(("nonneg", "nonnegative"), "nonneg"),
    **dict.fromkeys(("nonpos", "nonpositive"), "nonpos"),
    **dict.fromkeys(("free", "unrestricted", "urs"), "free"),
    "any": "any",
}
RESERVED = frozenset([*KEYWORDS, *SENSES, *OPENERS, *KINDS, "crisp", "are", "inf", "subjectto"])
