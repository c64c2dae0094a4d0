import math

import gemmi
import pytest

from sector_core.errors import InputError
from sector_core.io.structures import read_structure, with_b_factors
from tests.io.samples import PDB, PEPTIDE, SAVED, atom_lines, pasted, said

LABELS = ["-1", "0", "1", "1A", "2", "3"]


def read(text):
    return read_structure(pasted(text))


def as_cif(text, chain="A"):
    structure = gemmi.read_pdb_string(text)
    structure.setup_entities()
    structure.rename_chain("A", chain)
    return structure.make_mmcif_document().as_string()


@pytest.mark.parametrize("way", SAVED)
@pytest.mark.parametrize("text", [PDB, as_cif(PDB)], ids=["pdb", "cif"])
def test_saved_files_read_like_clean_ones(text, way):
    (chain,) = read(SAVED[way](text)).chains
    assert [residue.label for residue in chain.residues] == LABELS
    assert chain.residues == read(PDB).chains[0].residues


def test_simulation_output_without_chain_ids_or_elements():
    molecule = atom_lines([("HSD", 1), ("CYX", 2), ("LYSH", 3), ("HISE", 4), ("ALA", 5)], " ")
    text = molecule + molecule + atom_lines([("TIP3", 1)], " ").replace(" CA ", " OH2")
    structure = read("".join(line[:66] + "\n" for line in text.splitlines()) + "END\n")
    assert [(c.name, c.sequence) for c in structure.chains] == [("A", "HCKHA"), ("B", "HCKHA")]
    assert "named A, B" in said(structure)
    written = read(with_b_factors(structure, "B", {"1": 7})[1])
    assert [chain.residues[0].b_factor for chain in written.chains] == [0, 7]


@pytest.mark.parametrize("end", ["TER\n", ""])
def test_calcium_and_a_free_amino_acid_are_not_residues(end):
    calcium = "HETATM   99 CA    CA A 200      50.000  50.000  50.000  1.00 20.00          CA\n"
    ligand = atom_lines([("GLU", 201)], record="HETATM", shift=30)
    assert (
        read(atom_lines(PEPTIDE) + end + calcium + ligand + "END\n").chains[0].sequence == "MKGGWK"
    )


def test_modified_residues_take_their_parents_letter():
    text = atom_lines([("ALA", 1), ("MSE", 2), ("Q9Z", 3), ("Q8Z", 4), ("ALA", 5)])
    lines = [x if " ALA " in x else x.replace("ATOM  ", "HETATM") for x in text.splitlines(True)]
    structure = read("MODRES 1ABC Q9Z A    3  SER\n" + "".join(lines) + "END\n")
    assert structure.chains[0].sequence == "AMSXA"


def test_repeated_numbers_are_reported():
    structure = read(atom_lines(PEPTIDE) + atom_lines(PEPTIDE, shift=20) + "END\n")
    assert structure.chains[0].residues == read(PDB).chains[0].residues
    assert "more than once" in said(structure)


def test_plddt_is_recognised_and_put_on_one_scale():
    fractions = atom_lines(PEPTIDE, b_factor=lambda index: 0.5 + index / 20)
    model = read("TITLE     ESMFOLD V1 PREDICTION\n" + fractions)
    assert model.predicted
    assert model.chains[0].residues[0].b_factor == 50
    per_residue = atom_lines(PEPTIDE, b_factor=lambda index: 60 + index)
    assert read(per_residue).predicted
    assert not read("EXPDTA    ELECTRON MICROSCOPY\n" + per_residue).predicted
    assert not read(PDB).predicted


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (PDB[:-40], "line 24.*cut off"),
        (PDB[:-20], "cut off"),
        (PDB[: -4 - 79], "cut off"),
        ("SEQRES   1 A    9  MET LYS GLY GLY TRP LYS ALA ALA ALA\n" + PDB[:-4], "cut off"),
        ("HEADER    HYDROLASE\nREMARK   2\n", "before its first atom"),
        (as_cif(PDB)[:-30], "cut off"),
        (PDB.replace("   3.800", "   3,800"), "line 5.*fixed-width"),
        ("\n".join(" ".join(line.split()) for line in PDB.split("\n")), "line 1.*fixed-width"),
        (">a\nMKV\n", "no atoms"),
        (PDB.replace(" CA ", " CX "), "no protein chain"),
    ],
    ids=range(10),
)
def test_faults_are_explained(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


@pytest.mark.parametrize("name", ["1A8O.pdb", "1A8O.cif", "3TGI.pdb"])
def test_a_deposited_entry_cut_between_lines_is_refused(data, name):
    lines = (data / "formats" / name).read_text().splitlines(keepends=True)
    atoms = [index for index, line in enumerate(lines) if line.startswith("ATOM")]
    for end in atoms[:: len(atoms) // 12]:
        with pytest.raises(InputError, match="cut off"):
            read("".join(lines[:end]))


@pytest.mark.parametrize(
    ("chain", "value", "suffix"), [("A", -2.5, "pdb"), ("AAA", 2.5, "cif"), ("A", 5000, "cif")]
)
def test_scores_go_to_the_right_residues_in_a_format_that_holds_them(chain, value, suffix):
    other = atom_lines(PEPTIDE, "B", shift=20)
    structure = read(as_cif(atom_lines(PEPTIDE) + "TER\n" + other, chain))
    found, text = with_b_factors(structure, chain, {"1A": value, "2": math.nan})
    written = read(text)
    assert found == written.format == suffix
    assert [r.b_factor for r in written.chain(chain).residues] == [0, 0, 0, value, 0, 0]
    assert not any(residue.b_factor for residue in written.chain("B").residues)


def test_only_the_first_model_is_written():
    models = "".join(f"MODEL        {k}\n{atom_lines(PEPTIDE, shift=k)}ENDMDL\n" for k in (1, 2))
    assert with_b_factors(read(models), "A", {})[1].count("\nATOM") == 24
