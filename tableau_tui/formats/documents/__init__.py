"""A paper as a student hands it in, from its bytes to the text that the marker reads."""

import re
import warnings
from collections.abc import Callable

from tableau_tui.errors import InputError, Place, printable
from tableau_tui.formats.decoding import EmptyFile, decode
from tableau_tui.formats.documents import refusals
from tableau_tui.formats.documents.refusals import MAX_DOCUMENT_BYTES, NeedsAPerson

__all__ = ["MAX_DOCUMENT_BYTES", "NeedsAPerson", "read_document"]

_PICTURE = re.compile(
    rb"\x89PNG\r\n|\xff\xd8\xff|GIF8[79]a|II\*\x00|MM\x00\*|BM....\x00{4}|RIFF....WEBP|....ftyp(?:hei|hev|mif|msf|avi)",
    re.DOTALL,
)
_OLD_OFFICE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_RTF_PICTURE = re.compile(rb"\\(?:pict|object)\b")


def read_document(data: bytes, name: str) -> str:
    """The text of a paper. Its kind is told by its content, and the name serves only in errors."""
    if not (read := _reader(data)):
        return decode(data, name)
    try:
        if len(data) > MAX_DOCUMENT_BYTES and read is not _picture:
            raise refusals.over_limit(MAX_DOCUMENT_BYTES, "bytes")
        with warnings.catch_warnings(action="ignore"):
            text = read(data)
        if len(text) > refusals.MAX_TEXT:
            raise refusals.over_limit(refusals.MAX_TEXT, "characters")
    except InputError as error:
        raise type(error)(error.notice.cause, Place(name), error.notice.hint) from None
    except Exception:  # The libraries raise errors of every kind on a damaged file.
        raise InputError("the document is damaged or cut short", Place(name), "Save it again.") from None
    if not text.strip():
        raise EmptyFile("the file is empty", Place(name), "Type the work in it, and save it again.")
    return "\t".join(map(printable, text.rstrip("\n").split("\t"))) + "\n"


def _reader(data: bytes) -> Callable[[bytes], str] | None:
    """The reader of this kind of document, or None for text."""
    if _PICTURE.match(data):
        return _picture
    if data[:1024].lstrip().startswith(b"%PDF-"):
        from tableau_tui.formats.documents.pdf import read_pdf

        return read_pdf
    if data.startswith(b"{\\rtf") and _RTF_PICTURE.search(data):
        return _text_with_picture
    return _zipped if data.startswith(b"PK\x03\x04") else _old_office if data.startswith(_OLD_OFFICE) else None


def _picture(data: bytes) -> str:
    raise refusals.needs_a_person("this is a photo or a scan, not text")


def _text_with_picture(data: bytes) -> str:
    raise refusals.has_picture("the document")


def _old_office(data: bytes) -> str:
    def holds(stream: str) -> bool:
        return stream.encode("utf-16-le") in data

    if holds("EncryptedPackage"):
        raise refusals.locked()
    kinds = {"WordDocument": "an old Word file (.doc)", "Workbook": "an old Excel file (.xls)"}
    raise refusals.other_format(next((kinds[each] for each in kinds if holds(each)), "an old Office file"))


def _zipped(data: bytes) -> str:
    from tableau_tui.formats.documents.archive import OfficeArchive

    archive = OfficeArchive(data)
    if "xl/workbook.xml" in archive.names:
        from tableau_tui.formats.documents.excel import read_excel

        return read_excel(archive)
    if main := next((name for name in archive.names if re.fullmatch(r"word/document[0-9]*\.xml", name)), ""):
        from tableau_tui.formats.documents.word import read_word

        return read_word(archive, main)
    if "content.xml" in archive.names:
        from tableau_tui.formats.documents.open_document import read_open_document

        return read_open_document(archive)
    if any(name.endswith((".iwa", "Index.zip")) for name in archive.names):
        raise refusals.other_format("a file of Apple's Pages or Numbers (.pages, .numbers)")
    if "ppt/presentation.xml" in archive.names:
        raise refusals.other_format("a PowerPoint file (.pptx)")
    raise InputError("this is a zip archive, not a paper", Place(), "Unpack it, and use the file that has the work.")
