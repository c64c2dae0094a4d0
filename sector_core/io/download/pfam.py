"""Pfam alignments from InterPro."""

import re

from sector_core import limits
from sector_core.errors import DownloadError, InputError, LimitError
from sector_core.io.download import cache
from sector_core.io.download.transfer import UnreachableError, download
from sector_core.io.parts import Parts
from sector_core.io.source import Source, read_text
from sector_core.io.wording import quoted
from sector_core.progress import Progress, silent

INTERPRO = "https://www.ebi.ac.uk/interpro/api"
KINDS = ("seed", "full", "uniprot")
READ_SECONDS = 100.0  # the service itself gives up, with a 408, after 90
_ACCESSION = re.compile(r"(PF[0-9]{5})(\.[0-9]+)?")


def is_pfam_id(text: str) -> bool:
    return _ACCESSION.fullmatch(text.strip().upper()) is not None


def fetch_pfam(accession: str, kind: str = "full", progress: Progress = silent) -> Source:
    """The Stockholm alignment of a family such as `PF00595`. No other kind stands in for `kind`."""
    found = _ACCESSION.fullmatch(accession.strip().upper())
    if found is None:
        raise InputError(
            f"{quoted(accession)} is not a Pfam accession. Give PF and five digits, as in PF00595."
        )
    if kind not in KINDS:
        raise InputError(f"Pfam has no {quoted(kind)} alignments. Choose from: {', '.join(KINDS)}.")
    family = found[1]
    name = f"pfam/{family}_{kind}.sto.gz"
    if local := cache.find(name, rf"{family}(\.alignment)?[._]{kind}(\.sto|\.sth|\.stk)?(\.gz)?"):
        return local

    entry, what = f"{INTERPRO}/entry/pfam/{family}/", f"the {kind} alignment of {family}"
    if kind != "seed":
        _check_size(f"{entry}?annotation:info=alignment:{kind}", what, progress)
    instead = "" if kind == "seed" else ", or ask for the seed alignment"
    meanings = {
        204: f"InterPro has no {kind} alignment of {family}. Check the accession{instead}.",
        404: f"InterPro did not find {what}, which can be a passing fault. Try again{instead}.",
        410: f"{family} has been removed from Pfam. Look up its successor on InterPro's site.",
    }
    address = f"{entry}?annotation=alignment:{kind}&download"
    data = download(address, what, progress, _check, meanings=meanings, read_seconds=READ_SECONDS)
    return cache.keep(name, data)


def _check_size(address: str, what: str, progress: Progress) -> None:
    """Refuse before a long download if the service says how large the alignment is."""
    try:
        reply = download(address, what, lambda step, _: progress(step, 0.0), len, attempts=1)
    except UnreachableError:
        raise
    except DownloadError:
        return
    count = re.search(rb'"num_sequences"\s*:\s*(\d{1,12})', reply)
    if count and int(count[1]) > limits.MAX_SEQUENCES:
        raise LimitError(
            f"There are {int(count[1]):,} sequences in {what}, more than the limit of "
            f"{limits.MAX_SEQUENCES:,}. Ask for the seed alignment, or give a subset as a file."
        )


def _check(data: bytes) -> None:
    text, _ = read_text(Source("the reply", data), Parts("the reply", None), ())
    if not text[:100].lstrip().startswith(b"# STOCKHOLM"):
        raise InputError("the reply is not a Stockholm alignment")
    if not text[-100:].rstrip().endswith(b"//"):
        raise InputError("the reply is cut off")
