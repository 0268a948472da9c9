"""Tells whose each paper is from the names of its file and folders. Where they leave a doubt, it is nobody's."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from tableau_tui.assignments.class_lists.columns import IDENTIFYING, column_for, role, words
from tableau_tui.assignments.class_lists.roster import file_stem
from tableau_tui.assignments.class_lists.students import Roster, Student
from tableau_tui.assignments.class_lists.submissions import Submission

_MOODLE = re.compile(r"(?P<name>.*?)_(?P<number>\d+)_assignsubmission_")
_BLACKBOARD = re.compile(r"(?P<front>.+?)_attempt_\d{4}(-\d\d){5}(?P<rest>.*)")
_CANVAS = re.compile(r"(?P<name>[^_\s]*?)_(?:(?:LATE|late)_)?(?P<number>\d+)_(?:\d+_.|(?:text|link)\.html$)")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "å": "aa", "ø": "oe"})
_WORK_WORDS = """hw homework assignment exercise problem set pset p sheet worksheet question task quiz exam test midterm
    lab week part page unit solution sol answer work paper submission final draft copy late new revised corrected
    updated version scan photo img image doc document file simplex tableau tableaux lp linear programming dual math
    by from for of and the my txt pdf docx xlsx csv zip"""
_ABOUT_THE_WORK = frozenset(_WORK_WORDS.split())
"""Any other word next to a student's name may make it someone else's, as Mary does in `Mary Ann Lee`."""
_MOST_WORDS = 12
_SHORT = re.compile(r"\d{,3}|.{,2}")
"""Such a short ID counts only at the start of a name, so that `hw_3.txt` is not student 3's."""


@dataclass(frozen=True)
class Unmatched:
    submission: Submission
    reason: str


@dataclass(frozen=True)
class Matching:
    papers: Mapping[str, Sequence[Submission]]
    """The files of each student who has any, by ID. Files that were refused are among them."""
    unmatched: Sequence[Unmatched]


class _NoOwner(Exception):
    """A file cannot be given to one student. The text says why."""


def match(roster: Roster, submissions: Iterable[Submission]) -> Matching:
    """Gives each file to the one student whom its name points to."""
    submissions = list(submissions)
    index = _Index(roster)
    receipts = {
        f"{submission.name[: found.start('rest')]}.txt"
        for submission in submissions
        if (found := _BLACKBOARD.match(submission.name)) and found["rest"].startswith("_")
    }
    papers, unmatched = defaultdict(list), []
    for submission in submissions:
        try:
            if submission.name in receipts:
                raise _NoOwner("It is Blackboard's receipt for another file.")
            papers[index.owner(submission.name)].append(submission)
        except _NoOwner as doubt:
            unmatched.append(Unmatched(submission, submission.refused or str(doubt)))
    return Matching(dict(papers), unmatched)


class _Index:
    """The students' IDs, under everything by which a file may name them."""

    def __init__(self, roster: Roster) -> None:
        self._site = roster.site
        self._exact: dict[str, set[str]] = defaultdict(set)
        self._codes: dict[tuple[str, ...], set[str]] = defaultdict(set)
        self._names: dict[str, set[str]] = defaultdict(set)
        self._participants: dict[str, set[str]] = defaultdict(set)
        self._canvas_ids: dict[str, set[str]] = defaultdict(set)
        for student in roster.students:
            for stem in (student.id, file_stem(student)):
                self._exact[stem.casefold()].add(student.id)
            for code in _codes(student, roster.id_column):
                self._codes[words(code)].add(student.id)
            for name in _spellings(student):
                self._names[name].add(student.id)
            for number in re.findall(r"\d+", student.fields.get(column_for("participant", student.fields), "")):
                self._participants[number].add(student.id)
            if roster.site == "canvas":
                fields = {heading.casefold(): entry for heading, entry in student.fields.items()}
                self._canvas_ids[fields.get("id", "")].add(student.id)

    def owner(self, name: str) -> str:
        """The ID of the file's student. What a site wrote decides alone, since students choose the rest."""
        parts = name.split("/")
        for at, part in enumerate(parts):
            is_last = at == len(parts) - 1
            if found := _MOODLE.match(part):
                return self._from_moodle(found["name"], found["number"])
            if found := _BLACKBOARD.match(part):
                return self._from_blackboard(found["front"])
            if (found := _CANVAS.match(part)) and not self._starts_with_id(found["name"], found["number"]):
                try:
                    return self._from_canvas(found["name"], found["number"])
                except _NoOwner:
                    # A folder or the download itself may have such a name by chance, as math_101_2_hw.zip has.
                    if is_last or (at and part.lower().endswith(".zip")):
                        raise
        parts[-1] = re.sub(r"\.[A-Za-z]\w{0,6}$", "", parts[-1])
        mentions = [mention for part in parts for mention in self._mentioned(part)]
        owner = _the_one([students for students, _ in mentions])
        if not any(is_whole for _, is_whole in mentions):
            raise _NoOwner(f"Its name has that of {owner}, but as part of what may be another person's longer name.")
        return owner

    def _starts_with_id(self, name: str, number: str) -> bool:
        """Whether what looks like Canvas's name is an ID and a date or the like, as in 1001_2026_10_hw.txt."""
        return name.casefold() in self._exact and not self._named(name) and number not in self._canvas_ids

    def _from_moodle(self, name: str, number: str) -> str:
        # The name of a group may stand before the student's, with a hyphen between.
        endings = [name, *(name[dash.end() :] for dash in re.finditer("-", name) if number in self._participants)]
        named = next(filter(None, map(self._named, endings)), set())
        clues = [clue for clue in (self._participants.get(number), named) if clue]
        return _the_one(clues, f"Moodle gives it as the paper of {name}, who is not on the roster.")

    def _from_canvas(self, name: str, number: str) -> str:
        named = self._named(name)
        if self._site == "canvas":
            if not (numbered := self._canvas_ids.get(number)):
                raise _NoOwner(f"Canvas gives it as the paper of user {number}, who is not on the roster.")
            return _the_one([numbered, named] if named else [numbered])
        # Another list's numbers need not be Canvas's, so they only tell students of one name apart.
        clue = named & self._codes.get((number,), set()) or named
        return _the_one([clue] if clue else [], f"Canvas gives it as the paper of {name}, who is not on the roster.")

    def _from_blackboard(self, front: str) -> str:
        """The user name is what follows one of the underscores, since the title and the name may both have some."""
        endings = [front[mark.end() :] for mark in re.finditer("_", front)]
        clues = [clue for ending in endings if (clue := self._codes.get(words(ending)))]
        user = front.rpartition("_")[2]
        return _the_one(clues[:1], f"Blackboard gives it as the paper of {user}, who is not on the roster.")

    def _named(self, name: str) -> set[str]:
        return self._names.get("".join(words(name)), set())

    def _mentioned(self, part: str) -> list[tuple[set[str], bool]]:
        """For each ID, address or full name among the words, who has it and whether it is whole. The longest counts."""
        if exact := self._exact.get(part.casefold()):
            return [(exact, True)]
        given = words(part[:300])
        clues, reached = [], 0
        for start in range(len(given)):
            for end in range(min(len(given), start + _MOST_WORDS), max(start, reached), -1):
                joined = "".join(given[start:end])
                coded = self._codes.get(given[start:end], set())
                if start and _SHORT.fullmatch(joined):
                    coded = set()
                if students := coded | self._names.get(joined, set()):
                    beside = (*given[:start][-1:], *given[end : end + 1])
                    is_code = bool(coded) and (end - start == 1 or joined not in self._names)
                    clues.append((students, is_code or not any(map(_may_be_name, beside))))
                    reached = end
                    break
        return clues


def _may_be_name(word: str) -> bool:
    return word.isalpha() and len(word) > 1 and word.removesuffix("s") not in _ABOUT_THE_WORK


def _the_one(
    clues: Sequence[set[str]], nobody: str = "Its name has no student's ID, e-mail address or full name."
) -> str:
    """The one student whom all the clues fit."""
    if not clues:
        raise _NoOwner(nobody)
    fitting = set.intersection(*clues)
    if len(fitting) == 1:
        return fitting.pop()
    raise _NoOwner(f"Its name points to more than one student: {'; '.join(sorted(fitting or set.union(*clues)))}.")


def _codes(student: Student, id_column: str) -> Iterator[str]:
    yield from (student.id, file_stem(student))
    for heading, entry in student.fields.items():
        # A short number in another column may only count the rows.
        counts_rows = heading != id_column and _SHORT.fullmatch(entry)
        if role(heading) in IDENTIFYING and not counts_rows:
            yield from (entry, entry.partition("@")[0])


def _spellings(student: Student) -> set[str]:
    """The full name run together, starting from each of its words, which gives "Last First" as well as "First Last"."""
    spelled = [words(name) for name in (student.name, student.name.lower().translate(_UMLAUTS))]
    # Some sites drop the letters that are not in ASCII.
    spelled += [words(student.name.encode("ascii", "ignore").decode())] * "".join(spelled[0]).isascii()
    return {"".join(name[at:] + name[:at]) for name in spelled for at in range(len(name))}
