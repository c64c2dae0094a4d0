"""Structures by id: experimental ones from RCSB, predicted ones from AlphaFold DB."""

import json
import re
from typing import Any
from urllib.parse import urlsplit

from sector_core.errors import DownloadError, InputError
from sector_core.io.download import cache
from sector_core.io.download.transfer import download
from sector_core.io.parts import Parts
from sector_core.io.source import Source, read_text
from sector_core.io.structures.text import parse, tidy
from sector_core.io.wording import listed, quoted
from sector_core.progress import Progress, silent

RCSB = "https://files.rcsb.org/download"
ALPHAFOLD = "https://alphafold.ebi.ac.uk/api/prediction"

_ACCESSION = r"(?:[OPQ]\d[A-Z\d]{3}\d|[A-NR-Z]\d(?:[A-Z][A-Z\d]{2}\d){1,2})(?:-\d{1,3})?"
_PDB_ID = re.compile(r"(?:PDB_0000)?([1-9][A-Z\d]{3})|(PDB_[A-Z\d]{8})", re.ASCII)
_MODEL_ID = re.compile(
    rf"(?:AF-)?({_ACCESSION})(?:-F(\d{{1,3}})(?:-MODEL_V\d{{1,3}})?)?|(AF-\d{{16}})", re.ASCII
)
_ENDING = r"\.(cif|pdb)(\.gz)?"


def is_structure_id(text: str) -> bool:
    """Whether this has the form of a PDB id, a UniProt accession or an AlphaFold id."""
    text = text.strip().upper()
    return bool(_PDB_ID.fullmatch(text) or _MODEL_ID.fullmatch(text))


def fetch_structure(identifier: str, progress: Progress = silent) -> Source:
    """The file of `1BE9`, `pdb_00001be9`, `P31016` or `AF-P31016-F1`."""
    text = identifier.strip().upper()
    if entry := _PDB_ID.fullmatch(text):
        code = entry[1] or entry[2].lower()
        return find_entry(code) or _download_entry(code, progress)
    if model := _MODEL_ID.fullmatch(text):
        name = model[3] or f"AF-{model[1]}-F{model[2] or 1}"
        found = cache.find(f"structures/{name}.cif", rf"{name}(-model_v\d+)?{_ENDING}")
        return found or _download_model(name, model[1] or name, progress)
    raise InputError(
        f"{quoted(identifier)} is not a structure id. Give a PDB id such as 1BE9, "
        "or a UniProt accession such as P31016 for its AlphaFold model."
    )


def find_entry(code: str) -> Source | None:
    """A PDB entry that is already on disk."""
    return cache.find(f"structures/{code}.cif.gz", code + _ENDING)


def _download_entry(code: str, progress: Progress) -> Source:
    unknown = f"The PDB has no entry {code}. Check the id; the entry may also be obsolete."
    address = f"{RCSB}/{code}.cif.gz"
    data = download(address, code, progress, _check_structure, meanings={404: unknown})
    return cache.keep(f"structures/{code}.cif.gz", data)


def _download_model(name: str, query: str, progress: Progress) -> Source:
    """File names carry a version that changes, so the address must come from the service."""
    remedy = "Check the accession, or predict the structure and give its file."
    no_model = f"AlphaFold DB has no model of {query}. {remedy}"
    meanings = {404: no_model, 400: f"AlphaFold DB does not accept the id {query}. {remedy}"}
    records = _records(
        download(f"{ALPHAFOLD}/{query}", name, progress, _records, meanings=meanings)
    )
    # The list can also hold isoforms, other fragments and other providers' models.
    matching = [record for record in records if _model_id(record) == name]
    if not matching and name.endswith("-F1"):
        matching = [
            record
            for record in records
            if record.get("uniprotAccession") == query
            and not record.get("isComplex")
            and not re.search(r"-F\d+$", _model_id(record))
        ]
    if not matching:
        others = listed([quoted(_model_id(record)) for record in records])
        raise DownloadError(
            f"AlphaFold DB has no model {name}, only {others}. Give one of those ids."
            if records
            else no_model
        )
    address = str(matching[0].get("cifUrl") or matching[0].get("pdbUrl"))
    if not _is_alphafold_address(address):
        raise DownloadError(
            f"AlphaFold DB gave no address of its own for {name}. "
            "Download the model from its web page and give it as a file."
        )
    return cache.keep(f"structures/{name}.cif", download(address, name, progress, _check_structure))


def _model_id(record: dict[str, Any]) -> str:
    return str(record.get("modelEntityId") or record.get("entryId") or "")


def _records(data: bytes) -> list[dict[str, Any]]:
    try:
        records = json.loads(data)
    except (ValueError, RecursionError):
        records = None
    if not isinstance(records, list) or not all(isinstance(each, dict) for each in records):
        raise InputError("the reply is not a list of models")
    return records


def _is_alphafold_address(address: str) -> bool:
    service = urlsplit(ALPHAFOLD)
    origins = (f"{service.scheme}://{service.netloc}/", "https://alphafold.com/")
    return address.startswith(origins)


def _check_structure(data: bytes) -> None:
    """Whole and well formed. An entry without protein is a good reply, for the reader to refuse."""
    text, _ = read_text(Source("the reply", data), Parts("the reply", None), ())
    format, tidied, _ = tidy(text.decode(), "the reply")
    parse(tidied, format, "the reply")
