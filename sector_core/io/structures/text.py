"""Recognising, tidying and parsing the text of a structure."""

import re
import string

import gemmi

from sector_core.errors import InputError
from sector_core.io.structures.names import FORCE_FIELD_PARENT, letter_of
from sector_core.io.wording import CUT_OFF, listed, quoted

_ATOM = ("ATOM ", "HETATM")
# Columns of the chain ids in the records that describe secondary structure.
_CHAIN_COLUMNS = {"HELIX ": (19, 31), "SHEET ": (21, 32), "SEQRES": (11,)}


def tidy(text: str, name: str) -> tuple[str, str, list[str]]:
    """The format, text that gemmi and the viewers read alike, and notes."""
    # PDB counts columns in bytes, and only remarks hold anything but ASCII.
    text = text.encode("ascii", "replace").decode().replace("\0", "")
    if re.search(r"(?mi)^[ \t]*_(atom_site\.|entry\.id)", text):
        return "cif", _tidy_cif(text, name), []
    lines = [line.strip() for line in text.split("\n")]
    if not any(line.startswith(_ATOM) for line in lines):
        has_header = any(line.startswith(("HEADER ", "REMARK ", "data_")) for line in lines)
        raise InputError(
            f"{name} ends before its first atom. {CUT_OFF}"
            if has_header
            else f"{name} has no atoms; it begins {quoted(next(filter(None, lines), ''))}. "
            "Give a PDB or mmCIF file."
        )
    _check_atom_lines(lines, name)
    lines = [_short_residue_name(line) for line in lines if line]
    _check_ending(lines, name)
    notes = _name_blank_chains(lines)
    return "pdb", "".join(f"{line:<80}\n" for line in lines), notes


def parse(text: str, format: str, name: str) -> gemmi.Structure:
    try:
        if format == "cif":
            blocks = gemmi.cif.read_string(text)
            with_atoms = [block for block in blocks if len(block.find_values("_atom_site.Cartn_x"))]
            if not with_atoms:
                raise InputError(f"{name} ends before its first atom, or has none. {CUT_OFF}")
            structure = gemmi.make_structure_from_block(with_atoms[0])
        else:
            try:
                structure = gemmi.read_pdb_string(text)
            except RuntimeError:
                # Old entries keep a line number where the element and the charge now stand.
                structure = gemmi.read_pdb_string(text, max_line_length=72)
        structure.merge_chain_parts()
    except InputError:
        raise
    except (RuntimeError, ValueError, IndexError, OverflowError) as error:
        reason = re.sub(r"^\w+:(\d+)\S*", r"line \1:", " ".join(str(error).split()))[:200]
        raise InputError(
            f"{name} is damaged or cut off ({reason}). Download or export it again."
        ) from None
    return structure


def _tidy_cif(text: str, name: str) -> str:
    # A title above the data block becomes blank lines, so that line numbers hold.
    if block := re.search(r"(?mi)^[ \t]*data_", text):
        text = "\n" * text.count("\n", 0, block.start()) + text[block.start() :]
    else:
        text = "data_structure " + text
    # The archives close every table with '#'. Viewers do not, but they write no sequence either.
    last_line = text.rstrip().rpartition("\n")[2].lstrip()
    if last_line.startswith(_ATOM) and re.search(r"(?m)^#\s+loop_\s+_entity_poly_seq\.", text):
        raise InputError(
            f"{name} ends among its atoms, without the closing '#' line. {CUT_OFF} "
            "If it is whole, add that line."
        )
    return text


def _check_atom_lines(lines: list[str], name: str) -> None:
    """gemmi reads a shifted or garbled coordinate as some other number."""
    columns = re.compile(r".{22}[ \w-]{3}\w.{4}(?:[ \d-]{4}\.[\d ]{3}|[ \d-]{5}\.\d\d){3}")
    for number, line in enumerate(lines, 1):
        if line.startswith(_ATOM) and not (columns.match(f"{line:<54}") or _has_numbers(line)):
            is_last = not any(lines[number:])
            remedy = "PDB is a fixed-width format. Export the file again without editing it."
            raise InputError(
                f"{name}, line {number}: the atom's residue number and coordinates are not in "
                f"columns 23 to 54. {CUT_OFF if is_last else remedy}"
            )


def _has_numbers(line: str) -> bool:
    """Coordinates with an unusual number of decimals, but in their columns."""
    return line[22:26].strip().lstrip("-").isdigit() and all(
        re.fullmatch(r" +-?\d+\.\d+", line[start : start + 8]) for start in (30, 38, 46)
    )


def _check_ending(lines: list[str], name: str) -> None:
    records = {line[:6].rstrip() for line in lines}
    if "END" in records:
        return
    atoms = [line for line in lines if line.startswith(_ATOM)]
    last = atoms[-1]
    declared = {line[11:12] for line in lines if line.startswith("SEQRES")}
    if lines[-1].startswith(("TER", "ENDMDL", "CONECT", "MASTER")):
        is_cut = bool(declared - {line[21] for line in atoms})
    else:
        is_cut = (
            bool(declared)
            or ("MODEL" in records and "ENDMDL" not in records)
            or any(record.startswith(lines[-1]) for record in ("ATOM", "HETATM"))
            or len(last) < min(map(len, atoms[:-1]), default=0)
            or _lacks_atoms(atoms)
        )
    if is_cut:
        raise InputError(
            f"{name} stops at {last[17:20].strip()} {last[22:27].strip()}, without an END line. "
            f"{CUT_OFF} If it is whole, add that line."
        )


def _lacks_atoms(atoms: list[str]) -> bool:
    """Whether the last residue has fewer atoms than every other of its kind."""
    sizes: dict[str, int] = {}
    for line in atoms:
        sizes[line[17:27]] = sizes.get(line[17:27], 0) + 1
    last = atoms[-1][17:27]
    size = sizes.pop(last)
    if not letter_of(last[:3]):
        return False
    alike = [count for key, count in sizes.items() if key[:3] == last[:3]]
    return size < min(alike or sizes.values(), default=0) and (bool(alike) or size < 4)


def _short_residue_name(line: str) -> str:
    """A force field's four-letter name would spill into the chain id."""
    if line.startswith(_ATOM) and line[20] != " " and line[17:21] in FORCE_FIELD_PARENT:
        return f"{line[:17]}{FORCE_FIELD_PARENT[line[17:21]]} {line[21:]}"
    return line


def _name_blank_chains(lines: list[str]) -> list[str]:
    """Give each protein molecule without a chain id a free one, so that it can be selected."""
    used = {line[21] for line in lines if line.startswith(_ATOM)}
    free = [c for c in string.ascii_uppercase + string.ascii_lowercase if c not in used]
    blank = (line for line in lines if line.startswith(_ATOM) and line[21] == " ")
    if not free or not any(letter_of(line[17:20].strip()) for line in blank):
        return []
    molecule, most, segment, number, ended = -1, -1, "", 0, True
    seen: set[str] = set()
    for index, line in enumerate(lines):
        if line.startswith(("MODEL", "TER")):
            molecule, ended = -1 if line.startswith("MODEL") else molecule, True
        elif line.startswith(_ATOM) and line[21] == " ":
            is_protein = letter_of(line[17:20].strip()) is not None
            if is_protein and (digits := re.fullmatch(r" *(-?\d+)", line[22:26])):
                restarts = int(digits[1]) < number and line[22:27] in seen
                if ended or restarts or line[72:76] != segment:
                    molecule, seen = min(molecule + 1, len(free) - 1), set()
                segment, number, ended = line[72:76], int(digits[1]), False
                seen.add(line[22:27])
                most = max(most, molecule)
            # Modified residues and ligands go with the molecule before them.
            if line[20] == " ":
                lines[index] = line[:21] + free[max(molecule, 0)] + line[22:]
    if most == 0:
        for index, line in enumerate(lines):
            for column in _CHAIN_COLUMNS.get(line[:6], ()):
                if line[column : column + 1] == " ":
                    lines[index] = line = line[:column] + free[0] + line[column + 1 :]
    return [f"Chains without an id were named {listed(free[: most + 1])}."] if most >= 0 else []
