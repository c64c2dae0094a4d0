"""The files of the PDZ example: the third PDZ domain of PSD-95."""

from sector_core.errors import InputError
from sector_core.io.download import cache
from sector_core.io.download.structures import fetch_structure, find_entry
from sector_core.io.download.transfer import digest_check, download
from sector_core.io.source import Source
from sector_core.progress import Progress, silent

GITHUB = "https://raw.githubusercontent.com"

# Folder (fixed to a commit), file name and sha256.
FILES = {
    # Pfam PF00595, as prepared by Trinquier et al. 2021.
    "alignment": (
        "pagnani/ArDCAData/bfd54c6c4f9f8b2f14b6788ed1feca66b37c4ce8/data/PF00595",
        "PF00595_mgap6.fasta.gz",
        "a6c9554f942991ce8d01e1ee904e252b24a8b32634c7a21cf80cce2b346feda4",
    ),
    # McLaughlin et al. 2012.
    "scan": (
        "debbiemarkslab/DeepSequence/fd5c272b273385c0b87fce9dec410a9d74463393/examples/mutations",
        "DLG4_RAT_Ranganathan2012.csv",
        "3e5c6303a3af9a91909a48d419751f96846aa5a884c8a1ec1a3ec4d6a0eb33ed",
    ),
}
STRUCTURES = ("1BE9", "1BFE")  # with and without the ligand; Doyle et al. 1996


def fetch_pdz(name: str, progress: Progress = silent) -> Source:
    """One of "alignment", "scan", "1BE9" and "1BFE"."""
    if name in STRUCTURES:
        return fetch_structure(name, progress)
    if name not in FILES:
        choices = ", ".join([*FILES, *STRUCTURES])
        raise InputError(f"The PDZ example has no file {name!r}. Choose one of: {choices}.")
    if local := _find(name):
        return local
    folder, file, sha256 = FILES[name]
    data = download(f"{GITHUB}/{folder}/{file}", file, progress, digest_check(sha256))
    return cache.keep(f"pdz/{file}", data)


def fetch_all_pdz(progress: Progress = silent) -> None:
    for name in (*FILES, *STRUCTURES):
        progress("Fetching the PDZ example", 0)
        fetch_pdz(name, progress)


def pdz_available() -> bool:
    """Whether all four files are on disk."""
    return all(map(_find, FILES)) and all(map(find_entry, STRUCTURES))


def _find(name: str) -> Source | None:
    _, file, sha256 = FILES[name]
    return cache.find(f"pdz/{file}", sha256=sha256)
