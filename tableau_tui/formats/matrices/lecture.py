"""Read `A`, `b` and `c` as a lecture writes them, with or without the formula that says what they mean."""

import re
from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from math import inf

from tableau_tui.formats.matrices.arithmetic import transposed
from tableau_tui.formats.matrices.matrix_form import (
    ArrayError,
    Entry,
    MatrixRows,
    counted,
    from_matrices,
    limited,
    vector,
)
from tableau_tui.formats.matrices.notation import MATRIX, masked, matrix_at, plain
from tableau_tui.formats.numbers import quoted, read_number
from tableau_tui.formats.reading import SENSE_NOUNS, Reading
from tableau_tui.formats.table_source import TableSource
from tableau_tui.lp.numerals import as_fraction
from tableau_tui.lp.problem import ZERO, Relation, Sense

_RELATIONS: dict[str, Relation] = {"≤": "<=", "≥": ">=", "=": "="}
_NAME = r"[A-Za-z]\w*+"
_DEFINITION = re.compile(
    rf"(?<![\w'^])({_NAME}) *+(')? *+=\s*+({MATRIX}) *+('|T\b)?(?= *+(?:[\n,;.]|$|\w\w|\w *'? *=))"
)
_SENSE = r"(?i:\b(max|min)(?:imi[sz]e|imum)?(?![a-z])\.?)"
_LIST = r"[a-z]_?\d+ *+(?:[,; ][,;\s]*+[a-z]_?\d+ *+)*+"
_COLUMN = rf"[\[(]\s*+(?:{_LIST}|[a-z](?: *+[,; ][,; ]*+[a-z])++)[\s;]*+[\])] *+'?"
_END = r"(?! *+[-+*/^'\d(\[§])"
_JOINING = re.compile(r"(?i)\b(?:subject\s+to|such\s+that|s\. ?t\b\.?|st|where|with|and|let|given)(?!\w)|[,;.:]")

_MATHEMATICS = re.compile(
    r"[≤≥<>=≠∈§]|^[-\d\s/|\[\]]*\d[-\d\s/|\[\]]*$|^ *[-+*]|[-+*/] *$|' +\*? *[xy]\b|\b\d*[cf] *\*? *x\b|\\ne"
    r"|(?i:integ|binary|free|unrestr|negativ)"
)
"""What must not be left out, since it may be part of the problem."""
_SIZE = r"\b[Abc](?:, *[Abc])* *∈ *[RQZ] *\^ *\w+(?: *(?:\\times|\*) *\w+)?"


def is_lecture(text: str) -> bool:
    """Whether a text has an objective in matrices, or else A, b and c and no objective in any other form."""
    if not re.search(r"matrix|array|[=\s][\[(|⎡] *[-−\[\d]|\bA *=", text):
        return False
    rest = masked(plain(text))
    names = {match[1] for match in _DEFINITION.finditer(rest)}
    if rest.count("§") < 3:
        names = names if {"A", "b"} <= names or {"A", "c"} <= names else set()
        return bool(names and re.search(_formulas(names)[0], rest))
    if re.search(_formulas(names)[0], rest):
        return True
    has_terms = re.search(rf"{_SENSE}[^\n§]*?(?:\d *\*? *[a-z]|[a-z]_?\d* *[-+])", rest)
    return {"a", "b"} <= (lower := {name.lower() for name in names}) and bool(lower & {"c", "f"}) and not has_terms


def _formulas(names: set[str]) -> tuple[str, str, str]:
    """The patterns of the objective, of an array, and of the vector of variables."""
    known = "|".join(sorted(names | {"A", "b", "c"}, key=len, reverse=True))
    array = rf"(?:- *+)?(?:{MATRIX}|{known})(?: *+(?:'|T(?= *[xy]\b)))?"
    unknowns = rf"(?:[xyuw](?!\w)|{_COLUMN})"
    label = r"(?:_ *[a-z]\b)?[\s:;]*+(?:[zZwf](?: *\(x\))? *+=\s*+)?"
    product = rf"(?:({array})\s*+[*.]?\s*+({unknowns})|({unknowns}) *+' *+\*? *+({array}))"
    return rf"{_SENSE}{label}{product}(?: *+([-+] *+[\d./]*\d)(?![\w/]))?{_END}(?! *+[≤≥])", array, unknowns


class _Lecture:
    """`rest` is the text that has not been accounted for yet."""

    def __init__(self, source: TableSource) -> None:
        self.source = source
        self.plain = plain(source.text)
        self.rest = masked(self.plain)
        self.arrays: dict[str, list[list[Entry]]] = {}
        self.places: dict[str, int] = {}
        self.used: set[str] = set()
        self.letter = ""
        self.listed: list[str] = []

    def take(self, pattern: str | re.Pattern[str]) -> Iterator[re.Match[str]]:
        for match in re.finditer(pattern, self.rest):
            self.rest = self.rest[: match.start()] + "\0" * len(match[0]) + self.rest[match.end() :]
            yield match

    def define(self) -> None:
        for match in list(_DEFINITION.finditer(self.rest)):
            before = self.rest[: match.start()].rstrip(" ")
            is_product = re.fullmatch(r"[A-Z]\w*[xy]", match[1]) or (
                match[1] in "xy" and re.search(r"[¤*']$|\b[A-Z]$", before)
            )
            if is_product:
                continue
            if match[1] in self.arrays:
                raise self.source.error(match.start(), f"{match[1]} is given twice", "Keep the one that you want.")
            rows = matrix_at(self.source, self.plain, *match.span(3))
            self.arrays[match[1]] = transposed(rows) if bool(match[2]) != bool(match[4]) else rows
            self.places[match[1]] = match.start()
            self.rest = self.rest[: match.start()] + "\0" * len(match[0]) + self.rest[match.end() :]

    def array(self, match: re.Match[str], group: int) -> tuple[str, list[list[Entry]]]:
        """The name and the value of the array that a formula has in this group."""
        text, at = match[group], match.start(group)
        name = text.strip("- '")
        if literal := re.search(MATRIX, text):
            rows = matrix_at(self.source, self.plain, at + literal.start(), at + literal.end())
            name = f"the array at {self.source.place(at).line}:{self.source.place(at).column}"
            self.places[name] = at
        else:
            name = name if name in self.arrays else name.removesuffix("T").rstrip()
            rows = self.named(name, at)
        rows = [[-entry for entry in row] for row in rows] if text.startswith("-") else rows
        return name, transposed(rows) if text.endswith(("'", "T")) and not text.endswith(name) else rows

    def named(self, name: str, at: int | None) -> list[list[Entry]]:
        name = name if name in self.arrays else name.swapcase() if name.swapcase() in self.arrays else name
        if name not in self.arrays:
            hint = f"Write it in numbers, as in {name} = [1 2{'; 3 4' if name.isupper() else ''}]."
            raise self.source.error(at, f"{name} is not given as an array of numbers", hint)
        self.used.add(name)
        return self.arrays[name]

    def note_unknowns(self, text: str, at: int) -> None:
        names = re.findall(r"[a-z]\d*", text.replace("_", ""))
        if len(names) > 1 and self.listed in ([], names) and len(set(names)) == len(names):
            self.listed = names
        elif len(names) == 1 and self.letter in ("", names[0]):
            self.letter = names[0]
        else:
            raise self.source.error(at, "these variables differ from those above", "Use one vector of variables.")

    def leave_out_the_rest(self) -> None:
        for name in self.arrays.keys() - self.used:
            at = self.places[name]
            self.source.warn(at, f"{name} is in no formula, and is left out", "Add the constraint that it belongs to.")
            self.source.leave_out(at, self.source.text[at:].partition("\n")[0])
        for part in re.finditer(r"[^\0\n]+", self.rest):
            words = _JOINING.sub(" ", re.sub(r"^ *(?:\d+[.)]|§¤{2,3}(?!¤))", "", part[0]))
            at = part.start() + len(part[0]) - len(part[0].lstrip(" ,;"))
            is_factor = self.rest.startswith("\0", part.end()) and re.search(r"(?:\d|\b[A-Z]|\bnot) *$", part[0])
            if is_factor or _MATHEMATICS.search(words):
                hint = "Use statements such as max c^T x, Ax <= b, x >= 0 and A = [1 2; 3 4], or remove this."
                raise self.source.error(
                    at, f"{quoted(self.source.text[at : part.end()].strip())} is not understood", hint
                )
            if words.strip():
                self.source.leave_out(at, self.source.text[at : part.end()])


def read_lecture(source: TableSource) -> Reading:
    lecture = _Lecture(source)
    try:
        return _read(lecture)
    except ArrayError as error:
        raise source.error(lecture.places.get(error.array), error.notice.cause) from None


def _read(lecture: _Lecture) -> Reading:
    source = lecture.source
    lecture.define()
    list(lecture.take(_SIZE))
    objective, array, unknowns = _formulas(set(lecture.arrays))
    for match in lecture.take(rf"\b([xy]) *+=\s*+({_COLUMN})"):
        lecture.note_unknowns(match[1], match.start())
        lecture.note_unknowns(match[2], match.start())
    stated = list(lecture.take(objective)) or list(lecture.take(_SENSE))
    if stated[1:]:
        raise source.error(stated[1].start(), "this is a second objective", "Keep one problem.")
    constant = ZERO
    if stated and (match := stated[0]).re.groups > 1:
        name, rows = lecture.array(match, 2 if match[2] else 5)
        lecture.note_unknowns(match[3] or match[4], match.start())
        constant = read_number(match[6], source.place(match.start(6))) if match[6] else ZERO
    else:
        name = "f" if "f" in lecture.arrays and "c" not in lecture.arrays else "c"
        rows = lecture.named(name, None)
    costs = vector(rows, name)
    said: Sense | None = None if not stated else "max" if stated[0][1].lower() == "max" else "min"
    sense = source.sense(said)
    blocks = []
    for match in lecture.take(rf"(?<![\w¤])({array})\s*+[*.]?\s*+({unknowns})\s*+([≤≥=])=?\s*+({array}(?!\w)|0){_END}"):
        lecture.note_unknowns(match[2], match.start(2))
        left, matrix = lecture.array(match, 1)
        right, rhs = ("0", [[Fraction(0)] for _ in matrix]) if match[4] == "0" else lecture.array(match, 4)
        blocks.append(MatrixRows(matrix, _RELATIONS[match[3]], rhs, left, right))
    is_open = not blocks
    names = lecture.listed or [f"{lecture.letter or 'x'}{at}" for at in range(1, len(costs) + 1)]
    if len(names) != len(costs):
        raise ArrayError(name, f"has {counted(len(costs))}, but there are {len(names)} variables")
    lower, upper, integers = _limits(lecture, names, array, unknowns)
    if is_open:
        blocks.append(MatrixRows(lecture.named("A", None), "<=", lecture.named("b", None)))
        source.warn(
            None,
            "nothing says how Ax compares with b, so Ax <= b is taken",
            "Add a line Ax = b or Ax >= b to change that.",
        )
    lecture.leave_out_the_rest()
    if unsigned := [x for x in names if x not in lower and upper.get(x, inf) > 0]:
        which, letter = "every variable" if unsigned == names else ", ".join(unsigned), lecture.letter or "x"
        hint = f"Add a line {letter} >= 0 if that is meant, or else {letter} free."
        source.warn(None, f"no sign is given, so {which} is taken to be at least 0", hint)
        lower |= dict.fromkeys(unsigned, Fraction(0))
    variables = [limited(x, lower.get(x), upper.get(x), x in integers, "a bound") for x in names]
    problem = replace(from_matrices(sense, costs, blocks, variables, name), constant=constant)
    parts = " and ".join(f"{counted(len(vector(b.rhs, '')), 'row', 'rows')} with {b.relation}" for b in blocks)
    how = f"Read as matrices: a {SENSE_NOUNS[sense]} in {counted(len(names), 'variable', 'variables')}, and {parts}."
    return source.reading(problem, how)


def _limits(
    lecture: _Lecture, names: list[str], array: str, unknowns: str
) -> tuple[dict[str, Entry], dict[str, Entry], set[str]]:
    """The lower limits, the upper limits and the integer variables that the text states."""
    lower: dict[str, Entry] = {}
    upper: dict[str, Entry] = {}
    integers: set[str] = set()
    subject = rf"(?<![\w¤'])([a-z](?:, *[a-z])++\b|{unknowns}|{_LIST}|[a-z]_?[ij]\b)"
    limit = rf"(-?[\d./]*\d(?![\w/])|{array}(?!\w))"

    def meant(match: re.Match[str], group: int) -> list[str]:
        listed = re.findall(r"[a-z]\d*", re.sub(r"(?<=[a-z])_?[ij]\b|_", "", match[group]))
        if listed == [lecture.letter or "x"] and listed[0] not in lecture.listed:
            return names
        if unknown := [name for name in listed if name not in names]:
            raise lecture.source.error(match.start(group), f"{unknown[0]} is not one of the problem's variables")
        return listed

    def bound(match: re.Match[str], group: int, chosen: list[str], is_lower: bool) -> None:
        if re.fullmatch(r"[-\d./]+", match[group]):
            number = read_number(match[group], lecture.source.place(match.start(group)))
            values: list[Entry] = [as_fraction(number)] * len(chosen)
        else:
            name, rows = lecture.array(match, group)
            if len(values := vector(rows, name)) != len(chosen):
                raise ArrayError(name, f"has {counted(len(values))}, but it limits {len(chosen)}")
        limits, tighter = (lower, max) if is_lower else (upper, min)
        limits |= {x: tighter(value, limits.get(x, value)) for x, value in zip(chosen, values, strict=True)}

    for match in lecture.take(
        rf"(?:(?<![\w¤]){limit} *+([≤≥]) *+)?{subject}(?(1)|(?= *+[≤≥]))(?: *+([≤≥]) *+{limit})?{_END}(?! *+[≤≥])"
    ):
        if match[1]:
            bound(match, 1, meant(match, 3), match[2] == "≤")
        if match[5]:
            bound(match, 5, meant(match, 3), match[4] == "≥")
    kind = r"free|unrestricted(?: in sign)?|urs|integers?|integral|binary|non-?negative"
    space = r"∈ *+(?:[RZ](?: *+(?:\^ *+\w+|ⁿ|_? *+\+))*+|0 *, *1(?: *+\^ *+\w+)?)"
    for match in lecture.take(rf"(?:{subject}|(?<=\0)) *+(?:is |are |and )?({kind}|{space})(?!\w)"):
        if not match[1] and not re.search(r"\b[xy] *[≤≥] *\S+ *$", lecture.plain[: match.start()]):
            raise lecture.source.error(match.start(2), "it is unclear which variables this is said of", "Name them.")
        for x in meant(match, 1) if match[1] else names:
            if is_binary := bool(re.search(r"binary|0 *,", match[2])):
                upper[x] = min(Fraction(1), upper.get(x, inf))
            if is_binary or re.search(r"\+|negative", match[2]):
                lower[x] = max(Fraction(0), lower.get(x, -inf))
            elif not match[2].startswith("integ"):
                lower.setdefault(x, -inf)
            if is_binary or re.search("Z|integ", match[2]):
                integers.add(x)
    return lower, upper, integers
