"""Comments, LaTeX, Markdown and HTML, taken out without changing the length of the text."""

import html
import re
import unicodedata
from collections.abc import Iterator

from tableau_tui.formats.characters import BREAK, OVER, PAD

QUOTED = r'"(?<!\\")(?:[^"\\\n]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})++"'
"""A name in double quotes, with the escapes of JSON."""

_GROUP = r"\{(?:[^{}\n]|\{[^{}\n]*+\})*+\}"
_WRAPPERS = (
    r"(?:textcolor|multicolumn\{[0-9]\})\{[\w|@!]*+\}|text[a-z]{0,6}|math[a-z]{2,6}|[mhf]box|operatorname\*?|bm"
    r"|boldsymbol|emph|boxed|mathop|vec|underline|systeme|intertext|title|(?:sub)?section\*?"
)
_UNPRINTED = r"tag|label|[hv]space|[hv]?phantom|usepackage|documentclass|color"
_ARGUMENT = rf"(?:[0-9A-Za-z]|{_GROUP})"
_EMPHASISED = r"[A-Za-z][A-Za-z.\ :]{2,40}+"
_PIECE = re.compile(
    rf"""(?=[R"#/%\\`*&<${{!_\[█■])(?!<=|(?<=\S)(?:_[^(]|\*[^*])|_[0-9{{]|[*&][\\\ 0-9]|[\[{{][0-9]++[\]}}])(
      \\(?:[lg]eq?|cdot|times|quad)(?![A-Za-z]) | {QUOTED}
    | (?<==\ )\#(?=\ of\ ) | (?<=[A-Za-z]\ )\#(?=[0-9]++\ ?[:)])
    | \#.* | (?<!\S)//(?!\ *[0-9]).* | /\*(?:[^*]++|\*(?!/))*+(?:\*/)? | (?<!\S)!(?!\ *=).*
    | (?<=[A-Za-z(\ ])(?<![0-9]\ )%(?=\)?\ ?:) | (?<![0-9])(?<![0-9]\ )%.* | (?<!\S)_(?=[A-Za-z]\w*+:)
    | ```[A-Za-z]*(?=\ *$) | ` | \$\$? | \{{,\}} | (?<![^\W\d])Rs\.(?=\ ?[0-9]) | \[/?i?tex\]
    | (?<![\w)])\*\*(?=\S)[^*\n]++\*\* | (?<!\S)(?:\*{_EMPHASISED}\*|_{_EMPHASISED}_)(?![\w*])
    | &\#?[A-Za-z0-9]{{2,8}}; | </?(?:su[bp]|br\ ?/?|[bip]|em|strong|li|[uo]l)>
    | \{{?[█■]\((?:[^()\n█■]|\([^()\n]*+\))*+\)┤? | (?<=[A-Za-z])_\([0-9]++\ ?\)
    | \\begin\{{(?:array|tabular|alignat\*?|alignedat)\}}(?:\[[a-z]\])?\ ?{_GROUP}
    | \\(?:begin|end)\{{(?!\w+matrix)[A-Za-z]++\*?\}}
    | \\(?:{_UNPRINTED})\*?(?:\[[\w,]*+\])?{_GROUP}
    | \\(?:max|min)(?:\\limits)?_{_ARGUMENT} | \\underset{_GROUP}(?=\{{[\\a-z{{*\ ]{{0,20}}?[Mm](?:ax|in)){_GROUP}
    | \\(?:{_WRAPPERS})\ ?{_GROUP} | \\overline\{{[0-9],\ ?\w++\}}
    | \\[cdt]?frac\ ?(?:[0-9A-Za-z]\ ?{_ARGUMENT}|{_GROUP}\ ?[0-9A-Za-z])
    | (?<!frac)(?<![}}_^])\{{(?:[^{{}}\n]*+(?<=[A-Za-z])\}}(?=_)|[^{{}}\n\\]*+\\over(?![a-z])[^{{}}\n]*+\}})
    | \\\\\*?(?:\[-?[0-9.]+[a-z]{{2}}\])? | \\(?:left|right)\. | (?<=[0-9])\\,[0-9]{{3}}(?![0-9])
    | \\[A-Za-z]++ | \\[^\n] | \\$
    )""",
    re.VERBOSE | re.MULTILINE,
)
"""A piece of markup. What is commonest in a long text is ruled in or out first."""
_MEANINGS = {
    "≤": "le leq leqslant leqq lt",
    "≥": "ge geq geqslant geqq gt",
    "≠": "ne neq",
    "*": "cdot times ast *",
    "/": "div",
    "…": "dots ldots cdots dotsc dotsb",
    "∈": "in",
    "∀": "forall",
    "∞": "infty",
    "→": "to rightarrow longrightarrow",
    "←": "leftarrow",
    "|": "mid",
    ":": "colon",
    OVER: "frac cfrac dfrac tfrac",
    " max": "max Max maximize maximise",
    " min": "min Min minimize minimise",
    " st": "st subjectto",
    "&": "land wedge",
    "≷": "gtrless lessgtr",
    "<": "<",
    "R": "R Reals",
    "Z": "Z",
    "N": "N",
    "  ": "quad qquad hfill",
    " ": ", ; : > ( ) $ displaystyle textstyle nonumber notag limits hline noindent enspace rm bf it"
    " mathbb Bbb mathbf mathrm maketitle centering",
    "": "! left right big Big bigl bigr Bigl Bigr",
    BREAK: "cr newline item [ ]",
    "{": "{ lbrace",
    "}": "} rbrace",
    "_": "_",
}
_COMMANDS = {f"\\{command}": meaning for meaning, commands in _MEANINGS.items() for command in commands.split()}
_COMMANDS |= {"\\ ": " ", "`": " ", "$": " ", "{,}": ",", "<sub>": "_{", "</sub>": "}", "<sup>": "^{", "</sup>": "}"}
_COMMANDS |= {"Rs.": " ", "$$": BREAK, "<p>": BREAK, "</p>": BREAK, "<i>": "", "</i>": "", "_": "", "\\": " "}
_COMMANDS |= {"\\left.": "", "\\right.": "", "<br>": BREAK, "<br/>": BREAK, "<br />": BREAK, "<li>": BREAK}
_GREEK = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau"
_COMMANDS |= {f"\\{name}": chr(ord("α") + at) for at, name in enumerate(_GREEK.split())}
_WRAPPED = re.compile(rf"\\(?:{_WRAPPERS}) ?\{{")
_EMPHASIS = re.compile(r"</?(?:[bi]|em|strong)>")
_SENSE = re.compile(rf"\\(max|min)(?:\\limits)?_(.+)|\\underset({_GROUP}).*?((?i:max|min)).*")
_HIDDEN = re.compile(rf"\\(?:{_UNPRINTED})\*?[\[{{]")
_FRACTION = re.compile(rf"\\[cdt]?frac ?({_ARGUMENT}) ?({_ARGUMENT})")
_NUMBER_SIGN = re.compile(r"^([ \t]*+(?:[^\W\d_]++[ .]{0,2}){1,4})# ?([0-9]{1,3}) (?=[^:#\n]*[<>=≤≥])", re.MULTILINE)
_COMMENT_MARKS = ("#", "//", "/*", "%", "!", "\\tag")
_COMPARES = re.compile(r"[<>=≤≥⩽⩾≦≧]|\\[lg]e|\b(?:integer|binary|free)", re.IGNORECASE)
_NO_COMMENT = re.compile(r"#+ ?[0-9]+[:.) ]|#[0-9]|[#%] ?of |##+ .*[<>≤≥]|%[^:]{1,30}:.*[<>≤≥]")
"""How a row's number, `# of chairs`, a heading of Markdown and `% fat:` open."""
_WORDS_ALONE = re.compile(r"[^=<>≤≥⩽⩾≦≧+\\]*[^\W\d][^=<>≤≥⩽⩾≦≧+\\]*")


def unmarked(text: str) -> str:
    r"""The text with each piece of markup replaced by its meaning, and filled up to its length with PAD.

    >>> unmarked(r"\text{s.t.} & 2\cdot x \le 4 # wood").replace(PAD, "").split()
    ['s.t.', '2*', 'x', '≤', '4']
    """
    pieces = _PIECE.split(text)
    if "\\" in text:
        pieces[::2] = "\r".join(pieces[::2]).replace("&", " ").replace("~", " ").split("\r")
    pieces[1::2] = map(_Replacements().__getitem__, pieces[1::2])
    return "".join(pieces)


def without_number_signs(text: str) -> str:
    """`Constraint #1 x <= 4` as `Constraint 1: x <= 4`."""
    if not re.search("# ?[0-9]", text):
        return text
    return _NUMBER_SIGN.sub(
        lambda match: match[0] if _is_whole(match[1]) else f"{match[1]}{match[2]}: ".ljust(len(match[0]), PAD), text
    )


def _is_whole(words: str) -> bool:
    """Whether these words may be an objective or a declaration, which a comment may follow."""
    return (
        bool(_COMPARES.search(words)) or min(map(len, words.split())) < 2 or words.lower().split()[-1] in ("to", "st")
    )


def comments(text: str) -> Iterator[tuple[int, str]]:
    """The place and the text of each comment, and of each `\\tag`."""
    if any(mark in text for mark in _COMMENT_MARKS):
        yield from ((piece.start(), piece[0]) for piece in _PIECE.finditer(text) if piece[0].startswith(_COMMENT_MARKS))


def may_be_row(before: str, comment: str) -> bool:
    """Whether a comment holds a relation, and its mark may be part of a label or a heading."""
    is_label = _WORDS_ALONE.fullmatch(before[-80:]) and not _is_whole(before) and re.search("[<>≤≥]", comment)
    return bool(_COMPARES.search(comment) and (is_label or _NO_COMMENT.match(comment)))


def lone_tags(text: str) -> list[re.Match[str]]:
    """The tags of emphasis that have no partner, outside comments and quoted names."""
    if not _EMPHASIS.search(text):
        return []
    lone: list[re.Match[str]] = []
    for piece in _PIECE.finditer(text):
        if lone and piece[0] == f"</{lone[-1][0][1:]}":
            lone.pop()
        elif _EMPHASIS.fullmatch(piece[0]):
            lone.append(piece)
    return lone


class _Replacements(dict[str, str]):
    def __missing__(self, piece: str) -> str:
        self[piece] = replacement = _meaning(piece).ljust(len(piece), PAD)
        return replacement


def _meaning(piece: str) -> str:
    if piece in _COMMANDS:
        return _COMMANDS[piece]
    if piece.startswith(("#", "//", "%", "!", "`", "<", "[")) or (piece.startswith("/*") and piece[2:].endswith("*/")):
        return "\n".join(" "[: len(line)].ljust(len(line), PAD) for line in piece.split("\n"))
    if piece.startswith("**"):
        return PAD * 2 + unmarked(piece[2:-2])
    if piece.startswith("_("):
        return f"_{piece[2:-1].strip()}"
    if piece.startswith(("█", "■", "{█", "{■")):
        return _stacked(piece)
    if piece.startswith("{") and "\\over" in piece:
        return unmarked("{}{{{}}}{{{}}}".format(OVER, *piece[1:-1].split("\\over", 1)))
    if piece.startswith(("*", "_", "{")):
        return PAD + unmarked(piece[1:-1])
    if piece.startswith("&"):
        char = html.unescape(piece)
        return char if len(char) == 1 and unicodedata.category(char)[0] != "C" else piece
    return _command_meaning(piece) if piece.startswith("\\") else piece


def _stacked(piece: str) -> str:
    """Rows one above the other, as Word's equation editor copies them."""
    start = piece.index("(") + 1
    return BREAK.ljust(start, PAD) + unmarked(piece[start : piece.rindex(")")].replace("&", " ")).replace("@", BREAK)


def _command_meaning(piece: str) -> str:
    if piece.startswith(("\\\\", "\\begin{", "\\end{")):
        return BREAK
    if _HIDDEN.match(piece):
        return " "
    if sense := _SENSE.fullmatch(piece):
        under = sense[2] or sense[3]
        return f" {sense[1] or sense[4]}" + (f"^{{{unmarked(under[1:-1])}}}" if len(under) > 1 else " ")
    if fraction := _FRACTION.fullmatch(piece):
        return OVER + "".join(unmarked(part) if part[0] == "{" else f"{{{part}}}" for part in fraction.groups())
    if piece.startswith("\\overline{"):
        return piece[len("\\overline{") : -1].replace(",", "…")
    if wrapper := _WRAPPED.match(piece):
        inner = unmarked(piece[wrapper.end() : -1].replace("~", " "))
        edge = " " if len(inner) > 1 and not inner.isupper() and not piece.startswith("\\mathi") else PAD
        return edge.ljust(wrapper.end(), PAD) + inner + edge
    return piece.removeprefix("\\,")
