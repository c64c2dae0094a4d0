"""Telling aligned columns from inserts, by the RF line or by case."""

from collections import Counter

import numpy as np

from sector_core.alphabet import GAP, STATE_OF_BYTE
from sector_core.arrays import Bools, States
from sector_core.family.alignment import Alignment
from sector_core.io.alignments.letters import check_letters
from sector_core.io.alignments.records import LOWER, UPPER, FormatFault, Records, check_count
from sector_core.io.wording import CUT_OFF, counted

_INSERTS = LOWER + b"."
_DASH, _DOT = b"-."
_TITLES = {
    "fasta": "aligned FASTA",
    "stockholm": "Stockholm",
    "clustal": "Clustal",
    "tab": "a table of names and sequences",
}


def assemble(records: Records, forced: str | None) -> Alignment:
    """Check the rows and encode their aligned columns. `forced` is the user's choice of format."""
    if not records.rows:
        raise FormatFault("there are no sequences. Check that the file was saved in full.")
    check_count(len(records.rows))
    has_ambiguous = check_letters(records)
    format = forced or records.format
    is_ragged = len(set(map(len, records.rows))) > 1
    may_be_a3m = records.format in ("fasta", "a3m") and forced != "fasta"
    low_coverage = None

    if format == "a3m" or (is_ragged and may_be_a3m):
        letters, inserts = _without_inserts(records, is_certain=format != "fasta")
        format, has_inserts = "a3m", inserts > 0
        columns = np.arange(letters.shape[1])
        how = f"Dropped {counted(inserts, 'inserted residue')} (lower case)." if inserts else ""
    elif is_ragged:
        raise _not_aligned(records, list(map(len, records.rows)), "columns")
    else:
        letters = _expand_dots(_matrix(records.rows), records)
        kept, how = _match_columns(letters, records, format, forced)
        if format == "fasta" and not kept.all():
            format = "a2m"
        if format == "a2m" and not kept.all() and records.rows[0].isalpha():
            # EVcouplings: every column is a residue of the first row, so none is an insert.
            low_coverage, kept = ~kept, np.ones_like(kept)
            how = (
                f"Kept {counted(low_coverage.sum(), 'lower-case column')}: the first row has a "
                "residue in every column, so they mark low coverage, not inserts."
            )
        columns, has_inserts = np.flatnonzero(kept), not kept.all()
        if has_inserts:
            letters = letters[:, columns]

    states = _encode(letters)
    if not states.size or states.min() == GAP:
        raise FormatFault("the aligned columns hold no amino acids. Check the file and its format.")
    names = _names(records)
    return Alignment(
        names=names,
        states=states,
        columns=columns + 1,
        format=format,
        rows=tuple(records.rows) if has_inserts or has_ambiguous else None,
        low_coverage=low_coverage,
        notes=(f"Read as {_TITLES.get(format, format.upper())}. {how}".strip(), *records.notes),
    )


def _matrix(rows: list[bytes]) -> States:
    return np.frombuffer(b"".join(rows), dtype=np.uint8).reshape(len(rows), len(rows[0]))


def _encode(letters: States) -> States:
    # translate is several times faster than indexing a table with the array.
    states = bytearray(letters.tobytes()).translate(STATE_OF_BYTE.tobytes())
    return np.frombuffer(states, dtype=np.uint8).reshape(letters.shape)


def _without_inserts(records: Records, is_certain: bool) -> tuple[States, int]:
    """The match columns of an A3M, and the number of inserted residues."""
    matches = [row.translate(None, _INSERTS) for row in records.rows]
    sizes, lengths = list(map(len, matches)), list(map(len, records.rows))
    whole = b"".join(records.rows)
    inserts = sum(lengths) - sum(sizes) - whole.count(b".")
    has_both_cases = inserts > 0 and len(whole.translate(None, UPPER)) < len(whole)
    if len(set(sizes)) == 1 and (is_certain or has_both_cases):
        return _matrix(matches), inserts
    if is_certain or (has_both_cases and len(set(sizes)) <= len(set(lengths))):
        raise _not_aligned(records, sizes, "match columns (upper case and '-')")
    raise _not_aligned(records, lengths, "columns")


def _not_aligned(records: Records, sizes: list[int], unit: str) -> FormatFault:
    usual, agreeing = Counter(sizes).most_common(1)[0]
    odd = [index for index, size in enumerate(sizes) if size != usual]
    others = f"{agreeing:,} others have" if agreeing > 1 else "the first has"
    has_gaps = any(b"-" in row or b"." in row for row in records.rows)
    is_at_end = odd[0] == len(sizes) - 1 and (has_gaps or len(sizes) > 2)
    if is_at_end and sizes[-1] < usual:
        remedy = CUT_OFF
    else:
        remedy = "The sequences are not aligned. " + (
            "Mend or remove that row, or align them again."
            if len(odd) == 1 and has_gaps
            else "Align them first, for example with MAFFT, MUSCLE or Clustal Omega."
        )
    return records.fault(odd[0], f"has {sizes[odd[0]]} {unit}, but {others} {usual}. {remedy}")


def _expand_dots(letters: States, records: Records) -> States:
    """Some programs write '.' for "as in the first row", and then never repeat its letter."""
    if b"." in records.rows[0] or not any(b"." in row for row in records.rows):
        return letters
    first, rest = letters[0], letters[1:]
    residues = first > ord("@")
    if any(((block == first) & residues).any() for block in _row_blocks(rest)):
        return letters
    dots = letters == _DOT
    if records.format != "phylip" and (dots.sum() < max(10, 0.2 * rest.size)):
        return letters
    letters = np.where(dots, first, letters)
    records.rows = [row.tobytes() for row in letters]
    records.notes.append("A '.' was read as the first row's letter, which no other row repeats.")
    return letters


def _row_blocks(letters: States) -> list[States]:
    """Views of a few megabytes each, so that masks stay small."""
    step = max(1, 2**22 // letters.shape[1])
    return [letters[start : start + step] for start in range(0, len(letters), step)]


def _match_columns(
    letters: States, records: Records, format: str, forced: str | None
) -> tuple[Bools, str]:
    """Which columns are aligned, and a sentence that says how that is known."""
    width = letters.shape[1]
    everything = np.ones(width, dtype=bool)
    if marks := records.reference_line:
        if len(marks) != width:
            raise FormatFault(
                f"the RF line has {len(marks)} columns, but the sequences have {width}. "
                "Mend or remove the '#=GC RF' lines."
            )
        kept = ~np.isin(np.frombuffer(marks, dtype=np.uint8), list(b"-._~"))
        if kept.any():
            return kept, _dropped(kept, "the RF line")
    if forced == "fasta" or format not in ("fasta", "a2m", "stockholm", "tab"):
        return everything, ""

    upper, lower, dash = np.zeros((3, width), dtype=bool)
    for block in _row_blocks(letters):
        upper |= ((block >= ord("A")) & (block <= ord("Z"))).any(axis=0)
        lower |= ((block >= ord("a")) & (block <= ord("z"))).any(axis=0)
        dash |= (block == _DASH).any(axis=0)
    if (upper & lower).any():
        if forced == "a2m":
            raise FormatFault(
                f"column {np.argmax(upper & lower) + 1} mixes upper and lower case, which A2M "
                "does not allow. Read it as fasta or a3m."
            )
        return everything, "Case was ignored, because upper and lower case share columns."
    if not (upper.any() and lower.any()):
        return everything, ""
    kept = upper | (dash & ~lower)
    return kept, _dropped(kept, "lower case")


def _dropped(kept: Bools, evidence: str) -> str:
    if kept.all():
        return ""
    return f"Dropped {counted(int((~kept).sum()), 'insert column')} marked by {evidence}."


def _names(records: Records) -> tuple[str, ...]:
    names = b"\n".join(records.names).decode(errors="replace").split("\n")
    if not all(names):
        names = [name or f"sequence_{number}" for number, name in enumerate(names, 1)]
    if repeats := len(names) - len(set(names)):
        records.notes.append(f"Kept {counted(repeats, 'row')} with the name of an earlier row.")
    return tuple(names)
