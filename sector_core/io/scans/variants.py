"""How tables spell amino acids, sites and substitutions."""

import re
from typing import NamedTuple

from sector_core.alphabet import AMINO_ACIDS

_THREE = "ALA CYS ASP GLU PHE GLY HIS ILE LYS LEU MET ASN PRO GLN ARG SER THR VAL TRP TYR"
# Beside the amino acids: '*' for a stop, '=' for no change and '-' for a deletion.
_LETTERS = (
    {letter: letter for letter in AMINO_ACIDS}
    | dict(zip(_THREE.split(), AMINO_ACIDS, strict=True))
    | dict.fromkeys(("*", "X", "TER", "STOP", "_"), "*")
    | dict.fromkeys(("=", "WT", "SYN"), "=")
    | dict.fromkeys(("-", "DEL"), "-")
)
_CODE = r"[A-Z]{3}|[A-Z*]"
_SUBSTITUTION = re.compile(rf"({_CODE})[ _]?(-?\d{{1,7}})[ _>]?(STOP|{_CODE}|[=_-])")
_INDEL = re.compile(rf"({_CODE})\d+.{{0,30}}?(DEL|INS|DUP|FS|EXT).*")
_SITE = re.compile(rf"({_CODE})? ?(-?\d{{1,7}})(?:[.,]0{{1,2}})?")

# Why a row is left out; each completes "Left out 12 ...".
SEVERAL = "with several substitutions"
STOP = "with a stop"
UNCHANGED = "synonymous or wild type"
INDEL = "with an insertion or a deletion"
UNREADABLE = "not understood"


class Variant(NamedTuple):
    position: int
    wild_type: str  # X if unknown
    mutant: str  # X for a whole site


def letter(cell: str) -> str | None:
    """The one-letter code of `A`, `ala` or `Ter`."""
    return _LETTERS.get(cell.upper())


def is_amino_acid(cell: str) -> bool:
    return (letter(cell) or "*") in AMINO_ACIDS


def site(cell: str) -> Variant | None:
    """`23`, `A23` or `Ala23`."""
    found = _SITE.fullmatch(cell.upper())
    if found is None or (found[1] and not is_amino_acid(found[1])):
        return None
    return Variant(int(found[2]), _LETTERS[found[1]] if found[1] else "X", "X")


def sites(cells: list[str]) -> list[Variant | None]:
    """A column known to hold positions, where a spreadsheet may have written 1,024 or 24.000."""
    if all(re.search(r"[.,]000$", cell) for cell in cells if cell[:1].isdigit()):
        return [site(re.sub(r"[.,]000$", "", cell)) for cell in cells]
    return [site(re.sub(r"^(\d{1,2})[.,' ](\d{3})$", r"\1\2", cell)) for cell in cells]


def substitution(position: int, wild_type: str, mutant: str | None) -> Variant | str:
    """A single substitution, or the reason why this is none."""
    if mutant is None:
        return UNREADABLE
    if "*" in (wild_type, mutant):
        return STOP
    if mutant in ("=", wild_type):
        return UNCHANGED
    if "-" in (wild_type, mutant):
        return INDEL
    return Variant(position, wild_type if wild_type.isalpha() else "X", mutant)


def variant(cell: str) -> Variant | str:
    """`A23G`, `p.Ala23Gly` or `NP_001.1:p.(Ala23Gly)`, or the reason for leaving it out."""
    text = cell.upper()
    if not text.isalnum():
        text = re.sub(r"^(?:[\w.()-]{1,40}:(?<!\d[A-Z]:)(?<!\d[A-Z]{3}:))?P\.|[][()]", "", text)
    if (found := _SUBSTITUTION.fullmatch(text)) and (wild_type := letter(found[1])):
        single = substitution(int(found[2]), wild_type, letter(found[3]))
        if single != UNREADABLE:
            return single
    if text in ("WT", "_WT", "_SY", "=", "WILDTYPE", "WILD TYPE", "WILD-TYPE", "WILD_TYPE"):
        return UNCHANGED
    pieces = [piece.removeprefix("P.") for piece in re.split(r"[:;,+/|_\s-]+", text)]
    if len(pieces) > 1 and all(map(_SUBSTITUTION.fullmatch, pieces)):
        return SEVERAL
    return INDEL if _INDEL.fullmatch(text) else UNREADABLE
