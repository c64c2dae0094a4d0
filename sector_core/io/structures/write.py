"""A structure with a score for each residue in its B-factor column."""

import math
from collections.abc import Mapping

import gemmi

from sector_core.io.structures.text import parse
from sector_core.structure.residues import Structure

# Also tells the reader that such a file's B column is no longer pLDDT.
SCORES_TITLE = "SECTOR EXPLORER SCORES IN THE B-FACTOR COLUMN"


def with_b_factors(
    structure: Structure, chain: str, values: Mapping[str, float]
) -> tuple[str, str]:
    """The suffix ("pdb" or "cif") and text of the first model, ligands included.

    `values` go by residue label, such as 184A; every other atom gets 0, as does a value that is
    not finite. PDB format keeps two decimals. mmCIF is written when PDB cannot hold the model.
    """
    names = {residue.label: residue.name for residue in structure.chain(chain).residues}
    parsed = parse(structure.text, structure.format, structure.source)
    del parsed[1:]
    for raw_chain in parsed[0]:
        for raw in raw_chain:
            label = f"{raw.seqid.num}{raw.seqid.icode.strip()}"
            # A water or a ligand can share an amino acid's number.
            is_scored = raw_chain.name == chain and (
                names.get(label) == raw.name or any(a.name == "CA" and a.has_altloc() for a in raw)
            )
            value = float(values.get(label, 0.0)) if is_scored else 0.0
            for atom in raw:
                atom.b_iso = value if math.isfinite(value) else 0.0
                atom.aniso = gemmi.SMat33f(0, 0, 0, 0, 0, 0)
    parsed.info["_struct.title"] = SCORES_TITLE
    parsed.setup_entities()
    if _fits_pdb(parsed[0]):
        return "pdb", parsed.make_pdb_string()
    parsed.assign_label_seq_id()
    groups = gemmi.MmcifOutputGroups(True, auth_all=True)
    return "cif", parsed.make_mmcif_document(groups).as_string()


def _fits_pdb(model: gemmi.Model) -> bool:
    return model.count_atom_sites() + len(model) <= 99_999 and all(
        len(chain.name) <= 1
        and len(residue.name) <= 3
        and -999 <= (residue.seqid.num or 0) <= 9999
        and all(
            -99.99 <= atom.b_iso <= 999.99 and all(-999 < x < 9999 for x in atom.pos.tolist())
            for atom in residue
        )
        for chain in model
        for residue in chain
    )
