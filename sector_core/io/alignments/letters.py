"""Checking what the rows are made of."""

import re

from sector_core.alphabet import AMINO_ACIDS
from sector_core.io.alignments.records import DIGITS, LOWER, UPPER, FormatFault, Records
from sector_core.io.wording import CUT_OFF, counted

_ORDINARY = AMINO_ACIDS.encode() + AMINO_ACIDS.lower().encode() + b"-._~"
_NO_RESIDUE = b"-._~*?!"  # gaps, a stop, missing data, a frameshift
_AMBIGUOUS = "BJXZ"


def check_letters(records: Records) -> bool:
    """Tidy the rows and note their unusual letters. True if a residue will become a gap."""
    unusual = b"".join(records.rows).translate(None, _ORDINARY).upper()
    if b"*" in unusual:
        _drop_final_stops(records)
    if unusual.translate(None, UPPER + _NO_RESIDUE + DIGITS):
        raise _foreign_character(records)
    if len(unusual.translate(None, DIGITS)) < len(unusual):
        _drop_position_numbers(records)
    if not all(records.rows):
        index = records.rows.index(b"")
        is_last = index == len(records.rows) - 1
        raise records.fault(index, "is empty. " + (CUT_OFF if is_last else "Remove its record."))
    _refuse_nucleotides(records.rows)

    for letters, policy in (
        (_AMBIGUOUS, "Ambiguous letters count as gaps"),
        ("UO", "U counts as C and O as K"),
        ("?!", "Marks of missing data count as gaps"),
    ):
        counts = {letter: unusual.count(letter.encode()) for letter in letters}
        if shown := ", ".join(f"{count:,} {letter}" for letter, count in counts.items() if count):
            records.notes.append(f"{policy}: {shown}.")
    if b"*" in unusual and (stops := sum(row.count(b"*") for row in records.rows)):
        records.notes.append(f"Stops count as gaps: {stops:,} *.")
    return any(letter.encode() in unusual for letter in _AMBIGUOUS)


def _drop_final_stops(records: Records) -> None:
    """A final '*' is no column, unless the aligner treated it as one."""
    stopped = sum(row.endswith(b"*") for row in records.rows)
    is_column = stopped < len(records.rows) and len(set(map(len, records.rows))) == 1
    if stopped and not is_column and not records.reference_line:
        records.rows = [row.removesuffix(b"*") for row in records.rows]
        records.notes.append(f"Removed the final '*' of {counted(stopped, 'sequence')}.")


def _drop_position_numbers(records: Records) -> None:
    records.rows = [row.translate(None, DIGITS) for row in records.rows]
    if not any(row.strip(_NO_RESIDUE) for row in records.rows):
        raise FormatFault("the sequences are digits. Give one-letter amino-acid codes.")
    records.notes.append("Digits among the letters were taken for position numbers and ignored.")


def _foreign_character(records: Records) -> FormatFault:
    foreign = re.compile(b"[^A-Za-z0-9" + re.escape(_NO_RESIDUE) + b"]")
    index, hit = next(
        (i, hit) for i, row in enumerate(records.rows) if (hit := foreign.search(row))
    )
    character = records.rows[index][hit.start() : hit.start() + 4].decode(errors="replace")[0]
    remedy = "Remove or replace it."
    if character in "–—…":
        remedy = "A word processor has merged gap characters. Go back to the plain text file."
    elif character == ">":
        remedy = "Begin each record on a new line."
    return records.fault(
        index,
        f"has {character!r} at position {hit.start() + 1}, which is neither an amino acid nor a "
        f"gap. {remedy}",
    )


def _refuse_nucleotides(rows: list[bytes]) -> None:
    """A, C, G, T and N are amino acids too, but together only a quarter of a protein."""
    sample = b"".join(rows[:: max(1, len(rows) // 500)]).translate(None, _NO_RESIDUE + b"Xx")
    others = sample.translate(bytes.maketrans(LOWER, UPPER), b"ACGTUNacgtun")
    kinds = sum(letter in sample or letter + 32 in sample for letter in b"ACGTU")
    if kinds >= 3 and len(others) <= 0.1 * len(sample):
        raise FormatFault(
            f"the sequences are nucleotides ({1 - len(others) / len(sample):.0%} A, C, G, T, U or "
            "N), not amino acids. Translate them and align the proteins."
        )
