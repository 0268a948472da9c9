"""What the words around a table say: its sense, its units, charges for unmet demand, and conditions."""

import re
from fractions import Fraction

from tableau_tui.controls import setting
from tableau_tui.formats.numbers import quoted, read_number
from tableau_tui.formats.table_source import TableSource
from tableau_tui.formats.transportation.layout import CostLayout
from tableau_tui.formats.transportation.lines import TableLine, joined
from tableau_tui.formats.transportation.parts import Side, TableParts, side_of
from tableau_tui.lp.numerals import as_fraction
from tableau_tui.lp.problem import Sense

_GOAL = r" +(?:the )?(?:total )?(?:cost|profit|revenue)s?"
_SENSE = re.compile(rf"(?i)\b(max|min)(?:imi(?:[sz]|er)\w+|(?:imum|imal)?{_GOAL})")
_SENSE_LINE = re.compile(rf"(?i)\W*(?:(?:sense|goal|objective)\W+)?(max|min)(?:imi[sz]e|imum)?(?:{_GOAL}| z)?\W*")
_BETTER = {
    "max": re.compile(r"(?i)\b(?:(?:high|larg|bigg)(?:er|est) is (?:better|best)|as (?:large|high) as possible)"),
    "min": re.compile(r"(?i)\b(?:(?:low|small)(?:er|est) is (?:better|best)|as (?:small|low) as possible)"),
}
_PROFIT = re.compile(
    r"(?i)(?<!non-)(?<!non )(?<!not-for-)(?<!lost )\b"
    r"(?:(?:profit|revenue|return|gain|earning|income|margin|contribution|benefit"
    r"|payoff|rating|score|yield|reward|ganancia|beneficio|ingreso|lucro|receita|bénéfice|recette)s?"
    r"|sales(?! (?:office|region|area|district|cent|outlet|rep|team|territor))|profitab\w+|efficiency|effectiveness"
    r"|productivity|satisfaction|suitability|utility|utilidad(?:es)?|\w*gewinne?|\w*erlöse?|deckungsbeitr\w+"
    r"|selling prices?|profitt[oi]|ricav[oi]|guadagn[oi]|winst|zysk\w*|keuntungan|прибыл\w+)\b|利润|利益"
)
_NUMBERED_TITLE = re.compile(r"(?i)^\W*(?:(?:table|problem|exercise|example|question|homework|q)\W*)?[0-9][0-9.-]*")
_CONDITION = re.compile(
    r"(?i)[0-9]|n't|\b(?:no|not|cannot|must|only|least|most|exactly|except|forbidden|prohibited|closed|blocked"
    r"|unavailable|impossible|penalty|penalties|max|maximum|highest|largest|greatest|never|unable|twice|half|double"
    r"|(?:can|may|up to) (?:\w+ ){0,2}(?:two|three|several|more))\b"
)
_SCALE = re.compile(r"(?i)\b(?:hundred|thousand|million|dozen|lakh|tausend|millier)s?\b|(?<![\w.,])1?,?00+'?s\b|'000")
_MEASURE = re.compile(
    r"(?i)\b(ton|kg|kilo|lb|pound|lit(?=re|er)|gallon|barrel|pallet|case|box|truck|day|daily|week|month|year|annual)"
    r"(?:s|es|nes?|res?|ers?|ly|grams?|loads?)?\b"
)
_SAME_MEASURE = {"daily": "day", "annual": "year", "kilo": "kg", "pound": "lb"}
_UNMET = re.compile(r"(?i)\b(?:unmet|unsatisfied|unfilled|unfulfilled|shortages?|shortfalls?)\b")
_CHARGES = re.compile(
    r"(?i)(?P<words>\D*?\b(?:penalt(?:y|ies)|costs?|charges?)\b\D*?)(?<![-.\w])"
    r"(?P<numbers>[0-9]+(?:\.[0-9]+)?(?:(?:[\s,;|&$€£]|and)+[0-9]+(?:\.[0-9]+)?)*)"
    r"(?:[\s,;|&.]|per unit|a unit|respectively)*"
)


def sense_of(source: TableSource, lines: list[TableLine]) -> tuple[Sense, bool]:
    """The sense, and whether the text leaves it open."""
    said = {
        match[1].lower(): line
        for line in lines
        for match in (*_SENSE.finditer(line.text), _SENSE_LINE.fullmatch(line.text))
        if match
    }
    said |= {sense: line for sense, words in _BETTER.items() for line in lines if words.search(line.text)}
    if len(said) > 1:
        raise source.error(said["max"].at, "the text asks for both a maximum and a minimum", "Keep one of them.")
    if said:
        return "max" if "max" in said else "min", False
    if source.options.sense:
        return source.options.sense, True
    for line in lines:
        if word := _PROFIT.search(line.text):
            hint = f"Add a line maximize if that is meant. For costs, use {setting('sense', 'min')}."
            source.warn(line.at, f"the table speaks of {word[0].lower()}, so its total is maximized", hint)
            return "max", True
    return "min", True


def leave_out(source: TableSource, line: TableLine, layout: CostLayout) -> None:
    """List a line as not read, and warn if it may state a condition. In any language, one may name a route."""
    text = joined(line.filled) if line.cells and not re.search(", ", line.text) else " ".join(line.text.split())
    if _SENSE_LINE.fullmatch(text):
        return
    source.leave_out(line.at, text)
    title = _NUMBERED_TITLE.match(text)
    sides = [bool(_named(text, margin.names)) for margin in (layout.rows, layout.columns)]
    is_below = line.at > layout.costs[0][0].at
    if _CONDITION.search(text[title.end() :] if title else text) or all(sides) or (any(sides) and is_below):
        hint = "If it changes a cost, an amount or a route, make that change in the table."
        source.warn(line.at, "this line is no part of the table, and is left out", hint)


def _named(text: str, names: list[str]) -> list[str]:
    """The names that a text mentions, in its order."""
    found = {name: re.search(rf"(?<!\w){re.escape(name)}(?!\w)", text) for name in names if name}
    return [name for _, name in sorted((match.start(), name) for name, match in found.items() if match)]


def is_charge_line(line: TableLine) -> bool:
    """Whether a line lists what a unit of unmet demand costs."""
    return bool(_UNMET.search(line.text) and _CHARGES.fullmatch(line.text))


def charges_of(source: TableSource, lines: list[TableLine], destinations: list[str]) -> list[Fraction]:
    """What a unit of unmet demand costs at each destination, from the lines that list it."""
    match = _CHARGES.fullmatch(lines[0].text)
    assert match
    numbers = re.findall(r"[0-9.]+", match["numbers"])
    named = _named(match["words"], destinations)
    is_plain = not (lines[1:] or _SCALE.search(lines[0].text) or re.search(r"(?i)\b(?:total|fixed)\b", match["words"]))
    if re.search(r"[0-9],[0-9]", match["numbers"]) and not lines[0].cells[len(numbers) :]:
        is_plain = False  # The comma may be part of a number.
    if len(numbers) == 1 and not named and re.search(r"(?i)\bunit\b", lines[0].text):
        numbers *= len(destinations)
    order = named or destinations
    if not is_plain or not len(numbers) == len(order) == len(destinations):
        hint = "Write one line that begins with Shortage cost, and gives the cost of a unit at each destination."
        raise source.error(lines[-1].at, "these charges for unmet demand do not fit the destinations", hint)
    values = [as_fraction(read_number(number, source.place(lines[0].at))) for number in numbers]
    return [values[named.index(name)] for name in destinations] if named else values


def check_amount_labels(source: TableSource, parts: TableParts, excess: Fraction, sense: Sense) -> None:
    """Warn if the labels of supplies and demands that do not balance give two units, or rule the dummy out."""
    labels = _amount_labels(parts)
    if not excess or not labels:
        return
    texts = {side: text for side, (_, text) in labels.items()}
    supply, demand = texts.get("supply", ""), texts.get("demand", "")
    scales = [{word.lower().rstrip("s") for word in _SCALE.findall(text)} for text in (supply, demand)]
    first, second = (
        {_SAME_MEASURE.get(word, word) for word in _MEASURE.findall(text.lower())} for text in (supply, demand)
    )
    if scales[0] != scales[1] or (first - second and second - first):
        at = next(at for at, text in labels.values() if _SCALE.search(text) or _MEASURE.search(text))
        cause = "the supplies and the demands may be in different units, but are compared as they are written"
        source.warn(at, cause, "Write both in the same unit.")
    longer: Side = "supply" if excess > 0 else "demand"
    shorter: Side = "demand" if excess > 0 else "supply"
    floor = r"(?i)\b(?:min(?:imum)?|at least)\b"
    for side, pattern in ((longer, floor + r"|\b(?:must|exact\w*)\b"), (shorter, floor if sense == "max" else "")):
        if pattern and (word := re.search(pattern, texts.get(side, ""))):
            what = "may be left short" if side == longer else "is never exceeded"
            cause = f"the table says {quoted(word[0])}, but is read so that a {side} {what}"
            source.warn(labels[side][0], cause, "If that is not meant, write the problem as constraints.")


def _amount_labels(parts: TableParts) -> dict[Side, tuple[int, str]]:
    """The place and the words of each side's heading or line, with any units beside its amounts."""
    labels = {each.side: (each.line.at, each.line.text) for each in parts.amount_lines}
    for line in parts.headings:
        pieces = [cell.text for cell in line.filled] if line.cells else re.split(r"\s{2,}", line.text.strip())
        if (side := side_of(pieces[-1])) and side not in labels:
            labels[side] = (line.at, " ".join([pieces[-1], *(row.filled[-1].text for row in parts.rows)]))
    return labels


def scale_of(lines: list[TableLine]) -> str:
    """A sentence for a table that counts in thousands or the like."""
    word = next((match[0] for line in lines if (match := _SCALE.search(line.text))), "")
    return word and f"The table says {quoted(word)}, but its numbers and the total are left as they are written."
