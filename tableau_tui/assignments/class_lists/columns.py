"""What the headings of a roster mean, and how names are compared."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import Literal

Role = Literal["number", "login", "email", "participant", "name", "first", "last", "section"]
IDENTIFYING: tuple[Role, ...] = ("number", "login", "email", "participant")
"""The kinds of column that tell students apart, the best first."""

# Each pattern is for a heading's words run together.
_HEADINGS: dict[Role, str] = {
    "number": r"(student|sisuser|sis|university|campus|candidate|registration|matric(ulation)?|roll)?"
    r"(id|id(number|no|nummer)|number|num|no|nr)|[su]id|uin|matrikel(nummer|nr)|matricul[ae]|numero(did|etudiant|deid)",
    "login": r"username|user(id)?|(sis)?login(id|name)?|netid|anmeldename|benutzername",
    "email": r"(student)?e?mail(address|adresse)?|(adressede)?courriel|(direccionde)?correo(electronico)?",
    "participant": r"identifier",
    "name": r"(students?)?(full)?names?|students?|vollstandigername|nomcomplet|nombrecompleto",
    "first": r"(student)?(first|given|fore)(names?)?|vorname|prenom|nombre",
    "last": r"(student)?((last|family)(name)?|surname)|nachname|familienname|nom(defamille)?|apellidos?",
    "section": r"sections?|groups?|integrationid|rootaccount",
}
_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ð": "d", "þ": "th", "æ": "ae", "œ": "oe", "\u0131": "i"})


def words(text: str) -> tuple[str, ...]:
    """The runs of letters and digits in the text, without case and accents.

    >>> words("Zoë Strauß-Løkke_hw3")
    ('zoe', 'strauss', 'lokke', 'hw3')
    """
    letters = unicodedata.normalize("NFKD", text).casefold().translate(_PLAIN_LETTERS)
    return tuple(re.findall(r"[^\W_]+", "".join(char for char in letters if unicodedata.category(char)[0] != "M")))


@lru_cache(maxsize=256)
def role(heading: str) -> Role | None:
    """What a column with this heading says about a student, or None if it is not known to say who they are."""
    joined = "".join(words(heading.replace("#", " number ")))
    return next((found for found, pattern in _HEADINGS.items() if re.fullmatch(pattern, joined)), None)


def column_for(wanted: Role, headings: Iterable[str]) -> str:
    """The first heading with this role, or the empty text."""
    return next((heading for heading in headings if role(heading) == wanted), "")
