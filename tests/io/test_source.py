import bz2
import gzip
import hashlib
import tracemalloc

import pytest

from sector_core import limits
from sector_core.errors import AmbiguousInputError, InputError, LimitError
from sector_core.io import archives
from sector_core.io.alignments import read_alignment
from sector_core.io.scans import read_scan
from sector_core.io.source import Source
from sector_core.io.structures import read_structure
from tests.io.samples import PDB, ROWS, pasted, rows_of, workbook, write_alignment, zipped

FASTA = write_alignment("fasta")


def test_a_path_gives_its_name_and_the_hash_of_the_bytes_as_given(tmp_path):
    path = tmp_path / "family.fa.gz"
    path.write_bytes(gzip.compress(FASTA.encode()))
    alignment = read_alignment(str(path))
    assert alignment.source == "family.fa.gz"
    assert alignment.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()


@pytest.mark.parametrize(
    ("name", "cause"), [("absent", "no file"), (".", "folder"), ("a" * 999, "cannot be read")]
)
def test_a_bad_path_is_explained(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        Source.of(tmp_path / name)


@pytest.mark.parametrize("read", [read_alignment, read_structure, read_scan])
@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (gzip.compress(b""), "empty"),
        (b"\n<!DOCTYPE html><html><pre>\n>a\nMKV\n</pre>", "web page"),
        ("<html>".encode("utf-16"), "web page"),
        (b'{"Error": "no such entry"}', "JSON"),
        (b"{\\rtf1\\ansi >a", "RTF"),
        (b"%PDF-1.7", "PDF"),
        (zipped({"word/document.xml": ""}), "Word"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "old Word or Excel"),
        (bz2.compress(b"x"), "Unpack"),
        (bytes(range(256)), "binary"),
        (gzip.compress(FASTA.encode())[:-12], "cut off"),
        (zipped({"a.fa": FASTA})[:-30], "cut off"),
        (FASTA.encode("utf-16")[:-1], "cut off"),
        (zipped({}), "no files"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_not_data_is_named(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(pasted(content))


def test_a_workbook_is_not_an_alignment():
    with pytest.raises(InputError, match="Excel"):
        read_alignment(pasted(workbook(one=[["a", "MKV"]])))


def test_a_file_over_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 10)
    (tmp_path / "big").write_text(FASTA)
    for source in (tmp_path / "big", pasted(FASTA)):
        with pytest.raises(LimitError):
            read_alignment(source)


@pytest.mark.parametrize("pack", [gzip.compress, lambda content: zipped({"a": content})])
def test_unpacking_past_the_limit_is_refused_without_holding_the_content(pack, monkeypatch):
    packed = pasted(pack(b"A" * 30_000_000))
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 25_000_000)
    monkeypatch.setattr(archives, "_KEPT_BYTES", 1_000_000)
    tracemalloc.start()
    try:
        with pytest.raises(LimitError, match="once unpacked"):
            read_alignment(packed)
        assert tracemalloc.get_traced_memory()[1] < 10_000_000
    finally:
        tracemalloc.stop()


def test_a_gzip_that_is_measured_first_is_then_read_whole(monkeypatch):
    monkeypatch.setattr(archives, "_KEPT_BYTES", 10)
    assert rows_of(read_alignment(pasted(gzip.compress(FASTA.encode())))) == ROWS


def test_each_reader_takes_its_own_kind_from_a_zip():
    results = pasted(zipped({"job.a3m": FASTA, "job.pdb": PDB, "log.txt": "done"}))
    assert rows_of(read_alignment(results)) == ROWS
    assert read_structure(results).chains[0].sequence == "MKGGWK"


def test_several_members_are_a_choice():
    archive = pasted(zipped({"a.fa": ">x\nMKV\n", "b:c.fa": FASTA}))
    with pytest.raises(AmbiguousInputError, match="--part") as raised:
        read_alignment(archive)
    assert (raised.value.option, raised.value.choices) == ("part", ("a.fa", "b:c.fa"))
    for part in ("b:c.fa", "2"):
        assert rows_of(read_alignment(archive, part=part)) == ROWS
    with pytest.raises(AmbiguousInputError, match="no part '3'"):
        read_alignment(archive, part="3")


def test_a_part_that_nothing_asked_for_is_refused():
    assert rows_of(read_alignment(pasted(FASTA), part="1")) == ROWS
    with pytest.raises(InputError, match="nothing to choose"):
        read_alignment(pasted(FASTA), part="2")


@pytest.mark.parametrize("name", ["Zoé".encode(), "Zoe\u0301".encode(), "Zoé".encode("cp1252")])
def test_an_accented_name_is_the_same_however_it_is_stored(name):
    assert read_alignment(pasted(b">" + name + b"\nMKV\n")).names == ("Zoé",)
