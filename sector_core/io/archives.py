"""Unpacking gzip and zip, recognised by content and within the size limit."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Collection
from pathlib import PurePosixPath

from sector_core import limits
from sector_core.errors import InputError, LimitError
from sector_core.io.parts import Parts
from sector_core.io.wording import CUT_OFF, counted, quoted

GZIP_MAGIC = b"\x1f\x8b"
ZIP_MAGIC = (b"PK\x03\x04", b"PK\x05\x06")
_LAYERS = 4  # browsers gzip a gzip now and then; an archive can also hold itself
_KEPT_BYTES = 32 * 2**20  # beyond this, a stream is measured before it is kept
_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, ValueError, RuntimeError)


def check_size(size: int, name: str, when: str = "") -> None:
    if size > limits.MAX_FILE_BYTES:
        raise LimitError(
            f"{name} is larger than the limit of {limits.MAX_FILE_BYTES / 10**6:,.0f} MB{when}. "
            "Use a smaller file, such as a subset of the sequences."
        )


def unpack(
    data: bytes, name: str, parts: Parts, suffixes: Collection[str]
) -> tuple[bytes, list[str]]:
    """The content inside any gzip and zip layers. An Excel workbook is returned as it is."""
    check_size(len(data), name)
    notes: list[str] = []
    for _ in range(_LAYERS):
        if data.startswith(GZIP_MAGIC):
            data = gunzip(data, name)
        elif data.startswith(ZIP_MAGIC):
            with _open_zip(data, name) as archive:
                if _is_workbook(archive, name):
                    return data, notes
                member = _choose_member(archive, name, parts, suffixes)
                data = _extract(archive, member, name)
            notes.append(f"Read {quoted(member.filename)} from the zip archive.")
        else:
            return data, notes
    raise InputError(f"{name} holds archives inside archives. Unpack it and give the file itself.")


def gunzip(data: bytes, name: str) -> bytes:
    chunks, size = [], 0
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while chunk := stream.read(2**20):
                size += len(chunk)
                check_size(size, name, " once unpacked")
                if size <= _KEPT_BYTES:
                    chunks.append(chunk)
            if size <= _KEPT_BYTES:
                return b"".join(chunks)
            stream.seek(0)
            return stream.read(size)
    except EOFError:
        raise InputError(f"{name} ends in the middle of its gzip data. {CUT_OFF}") from None
    except (OSError, zlib.error):
        raise InputError(f"{name} is a damaged gzip file. Download or copy it again.") from None


def _open_zip(data: bytes, name: str) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(io.BytesIO(data))
    except _ZIP_FAULTS:
        raise InputError(f"{name} is a zip or Excel file without its index. {CUT_OFF}") from None


def _is_workbook(archive: zipfile.ZipFile, name: str) -> bool:
    members = set(archive.namelist())
    if "word/document.xml" in members:
        raise InputError(f"{name} is a Word document. Save it as plain text and give that file.")
    if {"mimetype", "content.xml"} <= members:
        raise InputError(f"{name} is an OpenDocument file. Save it as plain text, CSV or xlsx.")
    if "xl/workbook.xml" not in members:
        return False
    check_size(sum(member.file_size for member in archive.infolist()), name, " once unpacked")
    return True


def _choose_member(
    archive: zipfile.ZipFile, name: str, parts: Parts, suffixes: Collection[str]
) -> zipfile.ZipInfo:
    files = [member for member in archive.infolist() if not _is_clutter(member.filename)]
    if not files:
        raise InputError(f"{name} is a zip archive with no files in it. Give the file itself.")
    likely = [
        member
        for member in files
        if PurePosixPath(member.filename.lower().removesuffix(".gz")).suffix in suffixes
    ]
    files = likely or files
    sizes = [counted(member.file_size, "byte") for member in files]
    return files[parts.pick("files", [member.filename.strip() for member in files], sizes)]


def _is_clutter(filename: str) -> bool:
    """Folders, and what macOS and Windows add to an archive unasked."""
    path = PurePosixPath(filename.lower())
    return (
        filename.endswith("/")
        or "__macosx" in path.parts
        or path.name.startswith("._")
        or path.name in ("", ".ds_store", "thumbs.db", "desktop.ini")
    )


def _extract(archive: zipfile.ZipFile, member: zipfile.ZipInfo, name: str) -> bytes:
    check_size(member.file_size, name, " once unpacked")
    if member.flag_bits & 1:
        raise InputError(f"{name} is protected by a password. Unpack it and give the file itself.")
    # zipfile cannot bound the output of the other methods.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise InputError(f"{name} uses an unusual compression. Unpack it and give the file itself.")
    try:
        with archive.open(member) as stream:
            return stream.read(member.file_size + 1)
    except _ZIP_FAULTS:
        raise InputError(f"{name} is a damaged zip archive. Download or copy it again.") from None
