"""Which residue names are amino acids."""

from functools import cache

import gemmi

# Protonation states and disulfides, as CHARMM, Amber and GROMACS name them.
_FORCE_FIELDS = {
    "HIS": "HSD HSE HSP HID HIE HIP HISA HISB HISD HISE HISH HISP HIS1",
    "CYS": "CYX CYM CYS2 CYSH",
    "ASP": "ASH ASPH ASPP",
    "GLU": "GLH GLUH GLUP",
    "LYS": "LYN LSN LYSH LYSN",
    "ARG": "ARN ARGN",
}
FORCE_FIELD_PARENT = {
    name: parent for parent, names in _FORCE_FIELDS.items() for name in names.split()
}


@cache
def letter_of(name: str) -> str | None:
    """The parent amino acid's letter, X if it has none, and None for anything else."""
    info = gemmi.find_tabulated_residue(FORCE_FIELD_PARENT.get(name, name))
    if info is None or not info.is_amino_acid():
        return None
    letter = info.one_letter_code.upper()
    return {"U": "C", "O": "K"}.get(letter, letter) if letter.isalpha() else "X"


@cache
def is_standard(name: str) -> bool:
    info = gemmi.find_tabulated_residue(FORCE_FIELD_PARENT.get(name, name))
    return info is not None and info.is_standard()
