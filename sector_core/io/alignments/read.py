"""From a file to an alignment: unpack, recognise, parse, then find the aligned columns."""

import re
from collections.abc import Callable
from dataclasses import replace

from sector_core.errors import InputError
from sector_core.family.alignment import Alignment
from sector_core.io.alignments import clustal, fasta, msf, nexus, phylip, stockholm, tab
from sector_core.io.alignments.columns import assemble
from sector_core.io.alignments.records import FormatFault, Records
from sector_core.io.parts import Parts
from sector_core.io.source import Source, SourceLike, read_text
from sector_core.io.wording import quoted

_PARSERS: dict[str, Callable[[bytes, Parts], Records]] = {
    "fasta": fasta.parse,
    "a2m": fasta.parse,
    "a3m": fasta.parse,
    "stockholm": stockholm.parse,
    "clustal": clustal.parse,
    "phylip": phylip.parse,
    "nexus": nexus.parse,
    "msf": msf.parse,
    "tab": tab.parse,
}
FORMATS = tuple(_PARSERS)

_SUFFIXES = frozenset(
    f".{suffix}"
    for suffix in (
        *FORMATS,
        *("fa", "faa", "fas", "afa", "mfa", "fst", "an", "sto", "sth", "stk", "aln", "clw"),
        *("phy", "nex", "nxs", "free", "msa", "pir", "seed", "full"),
    )
)
# The marks of a later group could be the words of a title, so they count only without an earlier.
_MARKS = (
    {"stockholm": stockholm.MARK, "nexus": nexus.MARK, "msf": msf.MARK, "fasta": fasta.MARK},
    {"clustal": clustal.MARK, "phylip": phylip.MARK},
)


def read_alignment(
    source: SourceLike, *, format: str | None = None, part: str | None = None
) -> Alignment:
    """Read a protein alignment, plain or in gzip or zip.

    `format`, one of `FORMATS`, overrides detection. `part` answers an `AmbiguousInputError`
    with one of its `choices` or a number counted from 1.

    >>> read_alignment(Source("pasted text", b">a\\nMKvLE\\n>b\\nM-LE\\n")).states.shape
    (2, 4)
    """
    if format is not None:
        format = format.strip().lower()
        if format not in FORMATS:
            raise InputError(f"Unknown format {format!r}. Choose one of: {', '.join(FORMATS)}.")
    source = Source.of(source)
    parts = Parts(source.name, part, on_command_line=True)
    text, notes = read_text(source, parts, _SUFFIXES)
    try:
        records = _PARSERS[format or _recognise(text)](text, parts)
        del text
        parts.finish()
        alignment = assemble(records, format)
    except FormatFault as fault:
        raise fault.in_file(source.name) from None
    notes = [*alignment.notes, *notes]
    return replace(
        alignment, notes=tuple(notes), source=source.name, sha256=source.sha256, part=part or ""
    )


def _recognise(text: bytes) -> str:
    head = text[: 2**16].replace(b"\0", b"\n")
    for marks in _MARKS:
        found = [(hit.start(), name) for name, mark in marks.items() if (hit := mark.search(head))]
        if found:
            return min(found)[1]
    if re.search(rb"(?m)^(ATOM  |HEADER  |CRYST1|_atom_site\.|_entry\.id)", head):
        raise FormatFault("this is a structure, not an alignment. Give it as the structure.")
    if tab.recognises(head):
        return "tab"
    first_line = head.strip().partition(b"\n")[0]
    raise FormatFault(
        f"no alignment was recognised; the text begins {quoted(first_line)}. Give aligned FASTA "
        "(a line '>name' above each sequence), A2M, A3M, Stockholm, Clustal, PHYLIP, NEXUS, MSF, "
        "or a name, a tab and a sequence on each line."
    )
