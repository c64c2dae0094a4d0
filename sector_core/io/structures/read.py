"""From a file to the protein chains of its first model."""

import math
import re
from dataclasses import replace
from itertools import pairwise

import gemmi

from sector_core.errors import InputError
from sector_core.io.parts import Parts
from sector_core.io.source import Source, SourceLike, read_text
from sector_core.io.structures.names import is_standard, letter_of
from sector_core.io.structures.text import parse, tidy
from sector_core.io.structures.write import SCORES_TITLE
from sector_core.io.wording import counted, listed
from sector_core.structure.residues import Atom, Chain, Residue, Structure

_SUFFIXES = (".pdb", ".ent", ".cif", ".mmcif", ".pdb1")
_NEIGHBOURS = 4.5  # Å; consecutive Cα atoms are 3.8 apart
_PREDICTORS = re.compile(r"(?i)alphafold|colabfold|esmfold|openfold|boltz|plddt")
_EXPERIMENTS = re.compile(r"(?i)diffraction|nmr|microscopy|crystallography|scattering")


def read_structure(source: SourceLike, *, part: str | None = None) -> Structure:
    """Read a PDB or mmCIF file, plain or in gzip or zip, with the author's chains and numbers.

    `part` chooses among several structures in a zip archive.
    """
    source = Source.of(source)
    parts = Parts(source.name, part)
    data, notes = read_text(source, parts, _SUFFIXES)
    parts.finish()
    format, text, more = tidy(data.decode(), source.name)
    notes += more
    parsed = parse(text, format, source.name)
    if len(parsed) > 1:
        notes.append(f"Read the first of {len(parsed)} models.")

    parents = {each.res_id.name: each.parent_comp_id for each in parsed.mod_residues}
    chains, nucleic = [], []
    for raw in parsed[0] if len(parsed) else ():
        if residues := _residues(raw, parents, notes, source.name):
            chains.append(Chain(raw.name, residues))
            notes += _missing(chains[-1], _declared_length(parsed, raw))
        elif any(each.find_atom("C4'", "*") and each.find_atom("P", "*") for each in raw):
            nucleic.append(raw.name)
    if nucleic:
        notes.append(f"Skipped {counted(len(nucleic), 'nucleic acid chain')}: {listed(nucleic)}.")
    if not chains:
        only = ", only nucleic acid" if nucleic else ""
        raise InputError(
            f"{source.name} has no protein chain{only}. Give a structure of the protein."
        )

    scale = _plddt_scale(parsed, chains, text)
    if scale:
        chains = [_scaled(chain, scale) for chain in chains]
        low = sum(each.b_factor < 70 for chain in chains for each in chain.residues)
        notes.append(
            "Taken for a predicted model, with pLDDT in the B-factor column: "
            f"{counted(low, 'residue')} below 70."
        )
    return Structure(
        tuple(chains), text, format, bool(scale), tuple(notes), source.name, source.sha256
    )


def _residues(
    chain: gemmi.Chain, parents: dict[str, str], notes: list[str], source: str
) -> tuple[Residue, ...]:
    """The chain's amino acids, one for each number, in their first conformation."""
    found: list[tuple[Residue, gemmi.Residue]] = []
    for raw in chain:
        letter = letter_of(raw.name) or letter_of(parents.get(raw.name, ""))
        alpha = raw.find_atom("CA", "*")
        # Calcium is also called CA, so an unknown residue must have the rest of a backbone.
        if alpha is None or not (letter or (raw.find_atom("N", "*") and raw.find_atom("C", "*"))):
            continue
        atoms = _first_conformer(raw)
        if raw.seqid.num is None or not all(math.isfinite(sum(atom.position)) for atom in atoms):
            raise InputError(
                f"{source}: residue {raw.name} {raw.seqid} of chain {chain.name} lacks its number "
                "or a coordinate. Download or export the file again."
            )
        insertion = raw.seqid.icode.strip()
        b_factor = round(alpha.b_iso, 4)
        found.append(
            (Residue(raw.seqid.num, insertion, raw.name, letter or "X", atoms, b_factor), raw)
        )

    kept: dict[str, Residue] = {}
    alternates, repeats = set(), set()
    for index, (residue, raw) in enumerate(found):
        around = [other for other, _ in found[max(0, index - 3) : index + 4]]
        if _is_ligand(residue, raw, around):
            continue
        if any(atom.has_altloc() for atom in raw):
            alternates.add(residue.label)
        elif residue.label in kept or sum(atom.name == "CA" for atom in raw) > 1:
            repeats.add(residue.label)
        kept.setdefault(residue.label, residue)

    where = f"Chain {chain.name}:"
    if alternates:
        notes.append(f"{where} kept the first conformer of {counted(len(alternates), 'residue')}.")
    if repeats:
        notes.append(
            f"{where} {counted(len(repeats), 'residue number')} found more than once; kept the "
            "first of each. Give each molecule its own chain id to use the others."
        )
    modified = [
        f"{r.name} {r.label} as {r.letter}" for r in kept.values() if not is_standard(r.name)
    ]
    if modified:
        notes.append(
            f"{where} read {counted(len(modified), 'modified residue')}: {listed(modified)}."
        )
    return tuple(kept.values())


def _first_conformer(raw: gemmi.Residue) -> tuple[Atom, ...]:
    atoms: dict[str, Atom] = {}
    for atom in raw:
        name = atom.name
        if atom.is_hydrogen() or name.lstrip("0123456789").startswith("H") or name in atoms:
            continue
        element = atom.element.name
        # Without an element column, a name that starts too far left reads as a metal.
        if name[:1] in ("C", "N", "O") and element in (
            "X",
            "Ca",
            "Cd",
            "Ce",
            "Nd",
            "Ne",
            "Nh",
            "Og",
        ):
            element = name[0]
        atoms[name] = Atom(name, element, (atom.pos.x, atom.pos.y, atom.pos.z))
    return tuple(atoms.values())


def _is_ligand(residue: Residue, raw: gemmi.Residue, around: list[Residue]) -> bool:
    """A free amino acid or a cofactor, which can carry the protein's chain id."""
    if raw.het_flag != "H" or raw.label_seq is not None:
        return False
    if raw.entity_type == gemmi.EntityType.NonPolymer and len(around) > 1:
        return not any(
            abs(other.number - residue.number) == 1 and _are_neighbours(residue, other)
            for other in around
        )
    return not any(
        other.label != residue.label and _are_neighbours(residue, other) for other in around
    ) and (is_standard(residue.name) or residue.letter == "X")


def _are_neighbours(one: Residue, other: Residue) -> bool:
    return math.dist(one.position("CA") or (), other.position("CA") or ()) < _NEIGHBOURS


def _declared_length(parsed: gemmi.Structure, chain: gemmi.Chain) -> int:
    """Length of the SEQRES or _entity_poly_seq sequence, or 0."""
    for entity in parsed.entities:
        is_pdb = parsed.input_format == gemmi.CoorFormat.Pdb
        if entity.name == chain.name if is_pdb else chain[0].subchain in entity.subchains:
            return len(entity.full_sequence)
    return 0


def _missing(chain: Chain, declared: int) -> list[str]:
    notes = []
    if declared > len(chain.residues):
        notes.append(
            f"Chain {chain.name}: no coordinates for {declared - len(chain.residues)} of "
            f"{declared} residues."
        )
    breaks = [
        f"{one.label} and {other.label}"
        for one, other in pairwise(chain.residues)
        if not _are_neighbours(one, other)
    ]
    if breaks:
        notes.append(f"Chain {chain.name} is broken between {listed(breaks)}.")
    return notes


def _plddt_scale(parsed: gemmi.Structure, chains: list[Chain], text: str) -> int:
    """What turns the B column into pLDDT from 0 to 100, or 0 if it holds something else."""
    info = dict(parsed.info.items())
    if _EXPERIMENTS.search(info.get("_exptl.method", "")) or SCORES_TITLE in text:
        return 0
    values = [residue.b_factor for chain in chains for residue in chain.residues]
    if not all(0 < value <= 100 for value in values) or len(set(values)) == 1:
        return 0
    if _PREDICTORS.search(text):
        return 100 if max(values) <= 1 else 1
    # ColabFold writes no header, but gives all the atoms of a residue one value.
    is_per_residue = all(
        len({atom.b_iso for atom in raw}) == 1 and len(raw) > 1
        for chain in parsed[0]
        for raw in chain
    )
    return int(is_per_residue and not parsed.cell.is_crystal() and min(values) >= 10)


def _scaled(chain: Chain, scale: int) -> Chain:
    residues = (replace(each, b_factor=each.b_factor * scale) for each in chain.residues)
    return chain if scale == 1 else Chain(chain.name, tuple(residues))
