"""From bytes in any common encoding to UTF-8, refusing what is not plain text."""

import codecs
import re
import unicodedata

from sector_core.errors import InputError
from sector_core.io.wording import CUT_OFF

_AS_TEXT = "Save it as plain text and give that file."
_UNPACK = "Only gzip and zip are unpacked here. Unpack it and give the file itself."
_NOT_TEXT = (
    (rb"%PDF-", "a PDF document", _AS_TEXT),
    (rb"\{\\rtf", "a rich text (RTF) document", _AS_TEXT),
    (rb"\xd0\xcf\x11\xe0", "an old Word or Excel file", "Save it as plain text, CSV or xlsx."),
    (rb"PK\x03\x04", "an Excel workbook", _AS_TEXT),
    (rb"\x89PNG|\xff\xd8\xff|GIF8[79]a", "a picture", "Give the data as a text file."),
    (rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd", "an archive", _UNPACK),
    (rb"(?s).{257}ustar[\0 ][0 ][0\0]", "a tar archive", _UNPACK),
    (
        rb"(?i)\s*(<!doctype|<\?xml|<!--|<(html|head|body|meta|pre|error|title|div|table)\b)",
        "a saved web page (HTML or XML), not the data",
        "Use the site's download or raw link and give that file.",
    ),
    (
        rb'\s*(\[\s*)?\{\s*["}]',
        "JSON, perhaps a web service's reply, not the data",
        "Download the data file itself.",
    ),
    (
        rb"version https://git-lfs",
        "a Git LFS pointer, not the data",
        "Download the data file itself.",
    ),
)
# UTF-32 first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What word processors and web pages leave in copied text.
_LOOKALIKES = str.maketrans(
    dict.fromkeys("\ufeff\u200b\u200c\u200d\u200e\u200f\u2060\u00ad", "")
    | dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000", " ")
    | dict.fromkeys("\u2028\u2029\u0085", "\n")
    | dict.fromkeys("\u2010\u2011\u2212", "-")
    | {chr(code + 0xFEE0): chr(code) for code in range(ord("!"), ord("~") + 1)}  # full width
)
_NOT_ASCII = re.compile(r"[^\x00-\x7f]+")
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
_HEAD = 4096


def clean_text(data: bytes, name: str) -> tuple[bytes, list[str]]:
    """UTF-8 with Unix line ends, and a note if the encoding was a guess.

    The result stays in bytes, which halves the work on a large alignment.
    """
    _refuse_other_kinds(data, name)
    notes = []
    if wide := _wide_encoding(data):
        try:
            data = data.decode(wide).encode()
        except UnicodeError:
            raise InputError(f"{name} is damaged {wide.upper()} text. {CUT_OFF}") from None
    data = data.removeprefix(codecs.BOM_UTF8)  # which leaves most files pure ASCII
    if not data.isascii():
        text, strays = _STRAY_BYTES.subn(_as_windows, data.decode(errors="surrogateescape"))
        if strays:
            notes.append("The text is not UTF-8. Accented letters were read as Windows-1252.")
        data = plain(text).encode()
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    data = data.removesuffix(b"\x1a")  # the end-of-file mark of DOS
    if b"```" in data[:_HEAD]:  # copied from a chat or a README, with its code fence
        data = re.sub(rb"(?m)^[ \t\0]*```\w*[ \t]*$", b"", data)
    if not re.search(rb"[^\s\0]", data):
        raise InputError(f"{name} is empty. Check that it was saved or downloaded in full.")
    _refuse_other_kinds(data, name)
    head = data[:_HEAD]
    if len(re.findall(rb"[\x01-\x08\x0e-\x19\x1c-\x1f]", head)) > max(2, len(head) / 50):
        raise InputError(f"{name} is a binary file, not text. {_AS_TEXT}")
    return data, notes


def plain(text: str) -> str:
    """Text without the lookalikes of ASCII that word processors put in."""
    text = _NOT_ASCII.sub(lambda run: run[0].translate(_LOOKALIKES), text)
    return unicodedata.normalize("NFC", text)


def _as_windows(stray: re.Match[str]) -> str:
    return stray[0].encode(errors="surrogateescape").decode("cp1252", "replace")


def _refuse_other_kinds(data: bytes, name: str) -> None:
    for signature, kind, remedy in _NOT_TEXT:
        if re.match(signature, data[:_HEAD]):
            raise InputError(f"{name} is {kind}. {remedy}")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, Latin text in UTF-16 shows as a zero in every other byte.
    even, odd = data[0:_HEAD:2], data[1:_HEAD:2]
    for high, low, encoding in ((odd, even, "utf-16-le"), (even, odd, "utf-16-be")):
        if high.count(0) > 0.6 * len(high) and low.count(0) < 0.1 * len(low):
            return encoding
    return None
