import gzip
import hashlib
import json
import socket

import pytest

from sector_core import limits
from sector_core.errors import DownloadError, InputError, LimitError
from sector_core.io.alignments import read_alignment
from sector_core.io.download import (
    fetch_pdz,
    fetch_pfam,
    fetch_structure,
    is_structure_id,
    pdz,
    pdz_available,
    structures,
    transfer,
)
from sector_core.io.structures import read_structure
from tests.io.samples import PDB, ROWS, SCAN, rows_of, write_alignment

ENTRY = "/rcsb/1ABC.cif.gz"
PACKED = gzip.compress(PDB.encode(), mtime=0)
FULL = "/interpro/entry/pfam/PF00595/?annotation=alignment:full&download"
INFO = "/interpro/entry/pfam/PF00595/?annotation:info=alignment:full"
STOCKHOLM = write_alignment("stockholm").encode()


def cached(tmp_path):
    return [path.name for path in (tmp_path / "cache").rglob("*") if path.is_file()]


@pytest.mark.parametrize(
    "text", ["1be9", " pdb_00001BE9 ", "P31016", "A0A023GPI8", "P31016-2", "AF-0000000066503175"]
)
def test_ids(text):
    assert is_structure_id(text)


@pytest.mark.parametrize("text", ["", "1be9.pdb", "../1be9", "1be9?x", "1be\n9", "1٢٣4", "PF0059"])
def test_a_bad_id_reaches_no_address(service, text):
    assert not is_structure_id(text)
    for fetch in (fetch_structure, fetch_pfam, fetch_pdz):
        with pytest.raises(InputError):
            fetch(text)
    with pytest.raises(InputError):
        fetch_pfam("PF00595", text)
    assert not service.asked


def test_an_entry_is_downloaded_once_with_progress(service, monkeypatch):
    service.answer(ENTRY, PACKED)
    shares = []
    source = fetch_structure("1abc", lambda step, share: shares.append(share))
    assert read_structure(source).chains[0].sequence == "MKGGWK"
    assert (shares[0], shares[-1]) == (0, 1)
    monkeypatch.setenv("SECTOR_OFFLINE", "1")
    assert fetch_structure("pdb_00001abc") == source
    with pytest.raises(DownloadError, match="SECTOR_OFFLINE"):
        fetch_structure("2ABC")
    assert service.asked == [ENTRY]


def test_an_extended_id(service):
    service.answer("/rcsb/pdb_10021abc.cif.gz", PACKED)
    assert fetch_structure("PDB_10021ABC").data == PACKED


def test_the_data_folder_comes_first(service, tmp_path):
    (tmp_path / "data/mine").mkdir()
    for name in ("1abc.pdb", "AF-P31016-F1-model_v4.pdb"):
        (tmp_path / "data/mine" / name).write_text(PDB)
    assert fetch_structure("1ABC").data == fetch_structure("P31016").data == PDB.encode()
    assert not service.asked


BAD_REPLIES = {
    "HTTP 408": 408,
    "HTTP 429": (429, b"", {"Retry-After": "86400"}),
    "HTTP 503": 503,
    "empty": b"",
    "web page": b"<!DOCTYPE html><title>Maintenance</title>",
    "XML": b"<?xml version='1.0'?><Error><Code>NoSuchKey</Code></Error>",
    "middle of its gzip": PACKED[:-20],
    "broke off": (200, PACKED[:50], {"Content-Length": len(PACKED)}),
    "no atoms": b"Please log in",
}


@pytest.mark.parametrize("cause", BAD_REPLIES)
def test_a_bad_reply_is_retried_a_few_times_and_never_cached(service, tmp_path, cause):
    service.answer(ENTRY, BAD_REPLIES[cause])
    with pytest.raises(DownloadError, match=cause):
        fetch_structure("1ABC")
    assert (len(service.asked), cached(tmp_path)) == (transfer.ATTEMPTS, [])
    service.answer(ENTRY, BAD_REPLIES[cause], PACKED)
    assert fetch_structure("1ABC").data == PACKED


@pytest.mark.parametrize(("status", "message"), [(404, "no entry 1ABC"), (403, "HTTP 403")])
def test_a_final_answer_is_not_retried(service, status, message):
    service.answer(ENTRY, status)
    with pytest.raises(DownloadError, match=message):
        fetch_structure("1ABC")
    assert len(service.asked) == 1


def test_redirects_are_followed_but_not_for_ever(service):
    service.answer(ENTRY, (302, b"", {"Location": "/moved"}))
    service.answer("/moved", (302, b"", {"Location": "/moved"}))
    with pytest.raises(DownloadError, match="redirects"):
        fetch_structure("1ABC")
    service.answer("/moved", PACKED)
    assert fetch_structure("1ABC").data == PACKED


def test_silence_times_out(service, monkeypatch):
    monkeypatch.setattr(transfer, "READ_SECONDS", 0.05)
    service.answer(ENTRY, None)
    with pytest.raises(DownloadError, match="in time"):
        fetch_structure("1ABC")


def test_no_connection_is_not_retried(service, monkeypatch):
    steps = []
    with socket.socket() as unanswered:
        unanswered.bind(("127.0.0.1", 0))
        monkeypatch.setattr(structures, "RCSB", f"http://127.0.0.1:{unanswered.getsockname()[1]}")
        with pytest.raises(DownloadError, match="cannot be reached"):
            fetch_structure("1ABC", lambda step, share: steps.append(step))
    assert len(steps) == 1


@pytest.mark.parametrize(
    "reply",
    [
        (200, b"", {"Content-Length": 10**12}),
        (200, PDB.encode(), {"Content-Length": None}),
        (200, PACKED, {"Content-Encoding": "gzip"}),
        PACKED,
    ],
    ids=["declared", "undeclared", "encoded", "packed"],
)
def test_an_oversize_reply(service, tmp_path, monkeypatch, reply):
    monkeypatch.setattr(limits, "MAX_FILE_BYTES", 1000)
    service.answer(ENTRY, reply)
    with pytest.raises(LimitError):
        fetch_structure("1ABC")
    assert (len(service.asked), cached(tmp_path)) == (1, [])


def test_progress_can_cancel(service, tmp_path):
    def cancel(step, share):
        if share > 0:
            raise KeyboardInterrupt

    service.answer(ENTRY, PACKED)
    with pytest.raises(KeyboardInterrupt):
        fetch_structure("1ABC", cancel)
    assert not cached(tmp_path)


def test_a_cache_that_cannot_be_written_loses_nothing(service, tmp_path):
    (tmp_path / "cache/structures").write_text("in the way")
    service.answer(ENTRY, PACKED)
    assert fetch_structure("1ABC").data == PACKED


@pytest.mark.parametrize("key", ["entryId", "modelEntityId"])
@pytest.mark.parametrize("identifier", ["P31016", "af-p31016-f1-model_v4"])
def test_alphafold_follows_the_matching_record(service, key, identifier):
    records = [
        {key: name, "uniprotAccession": accession, "cifUrl": f"{service.address}/{name}-v9"}
        for name, accession in [
            ("AF-P31016-2-F1", "P31016-2"),
            ("AF-0000000066503175", "P31016"),
            ("AF-P31016-F1", "P31016"),
        ]
    ]
    service.answer("/afdb/P31016", json.dumps(records).encode())
    service.answer("/AF-P31016-F1-v9", PDB.encode())
    assert fetch_structure(identifier).data == PDB.encode()


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        ((404, b"{}", {}), "no model of P31016"),
        ((400, b'{"error": "Invalid identifier"}', {}), "does not accept"),
        (b"[]", "no model of P31016"),
        (b"<html>", "not a list"),
        (b'[{"entryId": "AF-P31016-2-F1", "uniprotAccession": "P31016-2"}]', "only 'AF-P31016-2"),
        (b'[{"entryId": "AF-P31016-F1", "cifUrl": "elsewhere.cif"}]', "no address of its own"),
    ],
)
def test_alphafold_faults(service, reply, message):
    service.answer("/afdb/P31016", reply)
    with pytest.raises(DownloadError, match=message):
        fetch_structure("P31016")


@pytest.mark.parametrize(
    "header", [{"Content-Type": "application/gzip"}, {"Content-Encoding": "gzip"}]
)
def test_pfam_in_both_gzip_forms_after_a_408(service, header):
    service.answer(FULL, 408, (200, gzip.compress(STOCKHOLM), header))
    assert rows_of(read_alignment(fetch_pfam("pf00595.27"))) == ROWS
    fetch_pfam("PF00595")
    assert service.asked == [INFO, FULL, FULL]


@pytest.mark.parametrize(
    ("reply", "message"),
    [
        (204, "no full alignment"),
        ((404, b'{"Error": "..."}', {}), "passing fault"),
        (410, "removed"),
        (STOCKHOLM[:-10], "cut off"),
        (b"Service unavailable", "not a Stockholm"),
    ],
)
def test_pfam_faults_never_fall_back_to_the_seed(service, tmp_path, reply, message):
    service.answer(FULL, reply)
    with pytest.raises(DownloadError, match=message):
        fetch_pfam("PF00595")
    assert (set(service.asked), cached(tmp_path)) == ({INFO, FULL}, [])


def test_a_huge_family_is_refused_before_its_download(service):
    service.answer(INFO, b'{"num_sequences": 2500000}')
    with pytest.raises(LimitError, match="2,500,000"):
        fetch_pfam("PF00595")
    assert service.asked == [INFO]


def test_pdz_files_are_checked_against_their_hash(service, tmp_path, monkeypatch):
    digest = hashlib.sha256(SCAN.encode()).hexdigest()
    monkeypatch.setitem(pdz.FILES, "scan", ("folder", "scan.csv", digest))
    (tmp_path / "data/scan.csv").write_text("another file of that name")
    service.answer("/github/folder/scan.csv", b"changed")
    with pytest.raises(DownloadError, match="checksum"):
        fetch_pdz("scan")
    service.answer("/github/folder/scan.csv", SCAN.encode())
    assert fetch_pdz("scan").data == SCAN.encode()
    assert not pdz_available()


def test_pdz_from_the_data_folder(service, data, monkeypatch):
    monkeypatch.setenv("SECTOR_DATA_DIR", str(data))
    assert pdz_available()
    assert all(fetch_pdz(name).data for name in ("alignment", "scan", "1BE9", "1BFE"))
    assert not service.asked
