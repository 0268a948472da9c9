"""From the bytes of a text file to its text."""

import codecs
import gzip
import io
import re
import zlib

from tableau_tui.errors import InputError, Place
from tableau_tui.formats.limits import MAX_BYTES, MAX_MEGABYTES, USE_A_SMALLER

_CONTROLS = [chr(code) for code in (*range(0x09), *range(0x0E, 0x1A))]
_COLOUR = re.compile(r"\x1b\[[0-9;]*+m")
_GZIP = b"\x1f\x8b"
_RTF = "{\\rtf"
_SAMPLE = 4096
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_SAVE_AS_UTF8 = "Save it as plain text in UTF-8."


class EmptyFile(InputError):
    """A file with nothing in it. Its hint says what should be there, which a caller may know better."""


def decode(data: bytes, source: str) -> str:
    """The text in the bytes, gzipped, RTF or plain, with no byte order mark or colours, and newlines to end lines."""
    place = Place(source)
    check_size(len(data), source)
    if data.startswith(_GZIP):
        data = _unpacked(data, source)
    encoding = _encoding(data)
    if data.startswith(_RTF.encode()):
        data = data.rstrip(b"\0")  # WordPad ends a file so.
    try:
        text = _COLOUR.sub("", _tidied(data.decode(encoding)))
    except UnicodeDecodeError as error:
        if _is_binary(data.decode(encoding, "replace")):
            raise InputError("this is a binary file, not text", place, _SAVE_AS_UTF8) from None
        place = _place_of_byte(data, error.start, encoding, source)
        raise InputError(f"this is not {encoding.upper()} text, as the rest is", place, _SAVE_AS_UTF8) from None
    if text.lstrip().startswith(_RTF):
        from tableau_tui.formats.rtf import plain_text

        text = _tidied(plain_text(text, source))
    if _is_binary(text):
        raise InputError("this is a binary file, not text", place, _SAVE_AS_UTF8)
    if not text.strip():
        raise EmptyFile("the file is empty", place, "Write a problem in it, starting with a line such as: max 3x + 5y")
    return text


def check_size(size: int, source: str) -> None:
    """Refuse input of more bytes than the limit."""
    if size > MAX_BYTES:
        raise InputError(f"the input is over the limit of {MAX_MEGABYTES} MB", Place(source), USE_A_SMALLER)


def place_at(text: str, offset: int, source: str) -> Place:
    """The line and column of an offset in a text whose lines end in newlines."""
    start, end = text.rfind("\n", 0, offset) + 1, text.find("\n", offset)
    return Place(source, text.count("\n", 0, offset) + 1, offset - start + 1, text[start : end if end >= 0 else None])


def with_newlines(text: str) -> str:
    """The text with no byte order mark, and a newline for each kind of line end."""
    text = text.removeprefix("\ufeff")
    return text.replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _is_binary(text: str) -> bool:
    return text.startswith("%PDF-") or any(control in text for control in _CONTROLS)


def _unpacked(data: bytes, source: str) -> bytes:
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
            data = file.read(MAX_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise InputError("the gzip file is damaged or cut short", Place(source), "Fetch or pack it again.") from None
    check_size(len(data), source)
    return data


def _encoding(data: bytes) -> str:
    """The encoding of the bytes. Zero bytes show UTF-16 that has no mark, and Windows-1252 is the last resort."""
    if marked := next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), ""):
        return marked
    even, odd = data[:_SAMPLE:2].count(0), data[1:_SAMPLE:2].count(0)
    if abs(even - odd) * 4 > min(len(data), _SAMPLE):
        return "utf-16-be" if even > odd else "utf-16-le"
    is_utf8 = data.isascii() or not data.decode("utf-8", "ignore").isascii()
    return "utf-8" if is_utf8 else "windows-1252"


def _tidied(text: str) -> str:
    return with_newlines(text).removesuffix("\x1a")


def _place_of_byte(data: bytes, offset: int, encoding: str, source: str) -> Place:
    before = _tidied(data[:offset].decode(encoding, "replace"))
    return place_at(_tidied(data.decode(encoding, "replace")), len(before), source)
