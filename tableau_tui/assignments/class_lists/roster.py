"""Reads a roster as a course site or a spreadsheet saves it, or a plain list of names."""

import csv
import hashlib
import io
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from tableau_tui.assignments.class_lists.columns import IDENTIFYING, column_for, role, words
from tableau_tui.assignments.class_lists.students import Roster, Site, Student
from tableau_tui.errors import InputError, Place, printable

_HEADINGS_WITHIN = 20
_ROW_COUNTERS = (("no",), ("nr",), ("num",), ("number",), ())
_CANVAS_OWN = re.compile(r"points possible|manual posting.*|muted|student, test|test student", re.IGNORECASE)
_TOTAL = re.compile(r"((grand|class) )?(totals?|average|mean|count|sum)\b[\W\d]*(students)?", re.IGNORECASE)
_CODE = re.compile(r"\S+@\S+|(?=\S{4})(?!\d+-\d\d-\d\d$)[A-Za-z]*\d[\w-]*")
_TITLE = re.compile(r"\b(roster|class|list|course|students|section|semester)\b|\b\d{3,4}\b", re.IGNORECASE)
_SHORT_WORD = re.compile(r"(?!Name|Id|Email|Login)[A-Z][a-z]{1,4}")
_ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+")
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\..*)?", re.IGNORECASE)
_HEADINGS_HINT = "Put a line of headings above the students, such as: ID,Name,Email"


@dataclass(frozen=True)
class _Line:
    number: int
    cells: tuple[str, ...]
    open_quote: bool = False

    @property
    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]


_Records = dict[int, dict[str, str]]
"""Each student's entries by column, under the number of their line."""


def read_roster(text: str, source: str, id_column: str | None = None) -> Roster:
    """The class that the text lists. The identifying column is guessed unless `id_column` names it."""
    text = re.sub(r"\r\n?", "\n", text.replace("\ufeff", ""))
    text = re.sub(r'\A"?sep=.*', "", text)
    tables = {delimiter: _split(text, delimiter, source) for delimiter in "\t;,|"}
    if not any(tables.values()):
        raise InputError("The roster has no students.", Place(source))
    remarks: list[str] = []
    site: Site
    if found := _under_headings(tables, id_column):
        head, lines = found
        _check_quotes(lines, source)
        site = _site(head.cells)
        if any(lines and lines[0].number < head.number and words(lines[0].filled[0]) for lines in tables.values()):
            remarks.append(f"What stands above the headings, which are on line {head.number}, was left out.")
        records = _records(head, lines, site, source, remarks)
    else:
        site, records = _without_headings(tables, source, remarks)
    if not records:
        raise InputError("The roster has no students.", Place(source))
    headings = list(next(iter(records.values())))
    chosen = _named_column(id_column, headings, source) if id_column else _guess(records, headings, source, remarks)
    _check_ids(records, chosen, source)
    kept = [heading for heading in headings if heading == chosen or role(heading)]
    students = tuple(
        Student(record[chosen], _name(record) or record[chosen], {heading: record[heading] for heading in kept})
        for record in records.values()
    )
    return Roster(site, chosen, students, tuple(remarks))


def file_stem(student: Student) -> str:
    """The name of a student's files: the ID, or where some system would refuse that, its letters and a digest of it.

    An ID with a tilde is never used as it is, so a name that is made here is no other student's ID.
    """
    name = student.id
    safe = name and not re.search(r'[<>:"/\\|?*~]|^[ .-]|[ .]$', name)
    if safe and name.isprintable() and len(name.encode()) <= 120 and not _DEVICE.fullmatch(name):
        return name
    digest = hashlib.sha256(name.encode(errors="replace")).hexdigest()[:12]
    return f"{'-'.join(words(name))[:24] or 'student'}~{digest}"


def _split(text: str, delimiter: str, source: str) -> list[_Line]:
    reader = csv.reader(io.StringIO(text + "\n\n"), delimiter=delimiter, skipinitialspace=True)
    lines, start, end = [], 1, text.count("\n") + 2
    try:
        for cells in reader:
            if any(cleaned := tuple(map(_clean, cells))):
                lines.append(_Line(start, cleaned, open_quote=reader.line_num == end))
            start = reader.line_num + 1
    except csv.Error:
        raise InputError("This cannot be read as a roster.", Place(source, start), "Save it as CSV.") from None
    return lines


def _check_quotes(lines: Sequence[_Line], source: str) -> None:
    if lines and lines[-1].open_quote:
        raise InputError("A quotation mark on this line is never closed.", Place(source, lines[-1].number))


def _clean(cell: str) -> str:
    """A cell's text, without the marks by which a spreadsheet keeps leading zeros, and 12.0 as 12."""
    cell = unicodedata.normalize("NFC", " ".join(printable(cell).replace("\u200b", "").split()))
    return re.sub(r"""^="(.*)"$|^'(\d+)$|^(\d+)\.0$""", lambda found: "".join(found.groups("")), cell)


def _under_headings(tables: Mapping[str, list[_Line]], id_column: str | None) -> tuple[_Line, list[_Line]] | None:
    """The first line with the most known headings, whichever delimiter gives it, and the lines below it."""
    best, found = (0, False), None
    for delimiter, lines in tables.items():
        for at, line in enumerate(lines[:_HEADINGS_WITHIN]):
            known = sum(
                role(cell) not in (None, "section") or (bool(id_column) and words(cell) == words(id_column or ""))
                for cell in line.filled
            )
            # One short word may be a person's name, as in "Lee, Sid", unless there are numbers below it.
            short = known == 1 and any(role(cell) and _SHORT_WORD.fullmatch(cell) for cell in line.filled)
            if short and not any(re.search(r"[\d@]", cell) for below in lines[at + 1 : at + 2] for cell in below.cells):
                continue
            # A single column keeps the commas of "Last, First".
            score = (known, len(line.filled) > 1 or delimiter == "\t")
            if known and score > best:
                best, found = score, (line, lines[at + 1 :])
    return found


def _site(headings: Sequence[str]) -> Site:
    given = {heading.casefold() for heading in headings}
    if given & {"student", "lastname"} and "id" in given and given & {"section", "sis login id"}:
        return "canvas"
    worksheet = {"identifier", "grade"} <= given or {"identifier", "full name"} <= given
    return "moodle" if worksheet or {"first name", "email address"} <= given else "spreadsheet"


def _records(head: _Line, lines: Sequence[_Line], site: Site, source: str, remarks: list[str]) -> _Records:
    headings = [
        cell if cell and cell not in head.cells[:at] else f"Column {at + 1}" for at, cell in enumerate(head.cells)
    ]
    telling = [heading for heading in headings if role(heading) not in (None, "section")]
    records = {}
    for line in lines:
        record = dict(zip(headings, line.cells + ("",) * len(headings), strict=False))
        if line.filled == head.filled or not any(map(words, line.filled)):
            continue
        if site == "canvas" and _CANVAS_OWN.fullmatch(_name(record) or line.filled[0]):
            if "test" in words(_name(record)):
                remarks.append(f"Canvas's test student, on line {line.number}, was left out.")
        elif _TOTAL.fullmatch(" ".join(line.filled)) or (len(telling) > 1 and _is_note(record, telling)):
            remarks.append(f"Line {line.number} was left out, since it names no student.")
        elif any(line.cells[len(headings) :]):
            cause = f"This line has {len(line.cells)} cells, but there are {len(headings)} headings."
            raise InputError(cause, Place(source, line.number), 'Put a name with a comma in quotes: "Lee, Ann".')
        else:
            records[line.number] = record
    return records


def _is_note(record: Mapping[str, str], telling: Sequence[str]) -> bool:
    """Whether a row says nothing of who a student is, or has only a sentence where an ID belongs."""
    filled = [heading for heading in telling if record[heading]]
    return not filled or (len(filled) == 1 and role(filled[0]) in IDENTIFYING and record[filled[0]].count(" ") > 1)


def _without_headings(tables: Mapping[str, list[_Line]], source: str, remarks: list[str]) -> tuple[Site, _Records]:
    """A list of names, or of names each beside a number or an e-mail address."""
    lines = max(tables.values(), key=lambda lines: sum(len(line.cells) for line in lines))
    whole = {line.number: ", ".join(line.filled) for line in tables["\t"]}
    _check_quotes(lines, source)
    titles = [line for line in lines if _TITLE.search(line.filled[0]) and " " in line.filled[0]]
    has_title = titles == lines[: len(titles)] and len(titles) < len(lines)
    records = {}
    for line in lines:
        text = whole.get(line.number, "")
        if text.startswith("#") or text.endswith(":") or (has_title and line in titles):
            remarks.append(f"Line {line.number} was left out, since it names no student.")
            continue
        cells = [part for cell in line.filled for part in re.split(r" ?<(\S+@\S+)>", cell) if part]
        codes = [cell for cell in cells if _CODE.fullmatch(cell) or cell.isdigit()]
        names = [cell for cell in cells if cell not in codes]
        if len(names) > 3 or len(codes) > 2:
            raise InputError("The columns of this roster are not known.", Place(source, line.number), _HEADINGS_HINT)
        emails = [code for code in codes if "@" in code]
        numbers = [code for code in codes if code not in emails]
        name = re.sub(r"^(\d+[.)]|[-*•]) ", "", ", ".join(names))
        records[line.number] = {"ID": " ".join(numbers), "Name": name, "Email": " ".join(emails)}
    used = [heading for heading in ("ID", "Name", "Email") if any(record[heading] for record in records.values())]
    site: Site = "spreadsheet" if len(used) > 1 else "names"
    return site, {number: {heading: record[heading] for heading in used} for number, record in records.items()}


def _name(record: Mapping[str, str]) -> str:
    first, last, whole = (record.get(column_for(part, record), "") for part in ("first", "last", "name"))
    if numbered := _student_beside_name(record):
        whole = record[column_for("name", (heading for heading in record if heading != numbered))]
    if first and not column_for("last", record) and first not in whole:
        last = whole
    return f"{first} {last}" if first and last else whole or first or last


def _student_beside_name(headings: Iterable[str]) -> str:
    """The heading "Student" if another column has the names, since it then holds IDs. Otherwise the empty text."""
    names = [heading for heading in headings if role(heading) == "name"]
    return next((heading for heading in names if heading.casefold() == "student" and len(names) > 1), "")


def _named_column(wanted: str, headings: Sequence[str], source: str) -> str:
    for heading in sorted(headings, key=lambda heading: heading != wanted):
        if "".join(words(heading)) == "".join(words(wanted)):
            return heading
    hint = f"Its columns are: {', '.join(headings)}."
    raise InputError(f"The roster has no column '{wanted}'.", Place(source), hint)


def _guess(records: _Records, headings: list[str], source: str, remarks: list[str]) -> str:
    """The best identifying column that is filled in for all. Without any, names serve, in a column of their own."""
    id_first = sorted(headings, key=lambda heading: heading.casefold() != "id")
    candidates = [heading for wanted in IDENTIFYING for heading in id_first if role(heading) == wanted]
    candidates += filter(None, [_student_beside_name(headings)])
    candidates += [
        heading
        for heading in headings
        if not role(heading)
        and len({record[heading] for record in records.values() if _CODE.fullmatch(record[heading])}) == len(records)
    ]
    # A column that only counts the rows would give a late student someone else's ID.
    counting = [str(number + 1) for number in range(len(records))]
    if all(map(_name, records.values())):
        candidates = [
            heading
            for heading in candidates
            if words(heading) not in _ROW_COUNTERS or [record[heading] for record in records.values()] != counting
        ]
    used = [heading for heading in candidates if any(record[heading] for record in records.values())]
    for heading in used:
        if all(record[heading] for record in records.values()):
            if heading != used[0]:
                empty = _lines([number for number, record in records.items() if not record[used[0]]])
                remarks.append(f"Students are identified by '{heading}', since '{used[0]}' is empty on {empty}.")
            return heading
    if used:
        return used[0]
    if not any(map(_name, records.values())):
        raise InputError("No column of the roster holds names or IDs.", Place(source), _HEADINGS_HINT)
    whole = column_for("name", headings)
    if whole and all(record[whole] == _name(record) for record in records.values()):
        return whole
    for record in records.values():
        record["Full name"] = _name(record)
    headings += ["Full name"] * ("Full name" not in headings)
    return "Full name"


def _check_ids(records: _Records, column: str, source: str) -> None:
    """IDs that differ only in case count as the same, since they would share a file on Windows and macOS."""
    lines = defaultdict(list)
    for number, record in records.items():
        lines[record[column].upper().casefold()].append(number)
        if _ROUNDED.fullmatch(record[column]):
            cause = f"A spreadsheet has rounded this ID to {record[column]}."
            raise InputError(cause, Place(source, number), "Download the list again, or format the column as text.")
    if empty := lines.get(""):
        hint = "Fill it in, or choose another identifying column."
        raise InputError(f"The column '{column}' is empty on {_lines(empty)}.", Place(source, empty[0]), hint)
    if doubled := [numbers for numbers in lines.values() if len(numbers) > 1]:
        listed = "; ".join(f"'{records[numbers[0]][column]}' on {_lines(numbers)}" for numbers in doubled[:5])
        hint = "List each student once, and identify them by a column in which all differ, such as an e-mail address."
        raise InputError(f"The column '{column}' has {listed}.", Place(source, doubled[0][1]), hint)


def _lines(numbers: Sequence[int]) -> str:
    *others, last = [*map(str, numbers[:10]), *([f"{len(numbers) - 10} more"] if numbers[10:] else [])]
    return f"lines {', '.join(others)} and {last}" if others else f"line {last}"
