import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from sector_core import SectorError, read_structure
from sector_core.io import pdz
from sector_core.io.examples import dhfr_chain
from sector_core.structure import elastic
from sector_core.structure.geometry import contiguity, missing_residues, quaternion, superpose
from sector_core.structure.mapping import match_sequences
from sector_core.structure.residues import Chain


def test_pdz_network_has_the_reference_values(data):
    move = pdz.binding()
    network, effects = move.network, move.effects(0.2)
    assert (len(network.nodes), len(network.springs)) == (139, 1175)
    assert (round(move.rmsd, 3), round(move.energy, 2)) == (0.938, 93.62)
    assert effects.sum() == pytest.approx(-15.857, abs=5e-4)
    largest = {network.chain.residues[i].number: effects[i] for i in np.argsort(effects)[:3]}
    assert largest == pytest.approx({318: -4.314, 320: -2.811, 321: -1.732}, abs=5e-4)


def test_stored_tables_are_what_the_code_computes(data):
    for name, table in pdz.computed_tables().items():
        assert pdz.stored_table(name).labels == table.labels
        for column, values in table.columns.items():
            np.testing.assert_allclose(pdz.stored_table(name).columns[column], values, 1e-6)


def hessian(chain, mutated, epsilon):
    """Assembled atom by atom from the chain, sharing nothing with the library."""
    atoms = [
        (index, name, np.array(residue.position(name)))
        for name in ("CA", "CB")
        for index, residue in enumerate(chain.residues)
        if residue.position(name)
    ]
    matrix = np.zeros((3 * len(atoms),) * 2)
    for a, (i, first, here) in enumerate(atoms):
        for b, (j, second, there) in enumerate(atoms[:a]):
            if (distance := np.linalg.norm(here - there)) < 7.5:
                stiffness = {"CACA": 2 if abs(i - j) == 1 else 1, "CBCB": 0.5}.get(
                    first + second, 1
                )
                for site, name in ((i, first), (j, second)):
                    stiffness *= 1 - epsilon * (name == "CB" and mutated[site])
                stretch = np.zeros(len(matrix))
                stretch[3 * a : 3 * a + 3] = (here - there) / distance
                stretch[3 * b : 3 * b + 3] = (there - here) / distance
                matrix += stiffness * np.outer(stretch, stretch)
    return matrix


def test_effects_are_energy_differences_of_an_independent_hessian():
    chain = elastic.residue_range(dhfr_chain(), 1, 18)
    move = elastic.along_normal_mode(chain, 3)
    step, none = move.displacement.ravel(), np.zeros(18, bool)
    wild = hessian(chain, none, 0)

    def change(mutated):
        return step @ (hessian(chain, mutated, 0.3) - wild) @ step / 2

    singles, many = np.eye(18, dtype=bool), np.arange(18) % 3 > 0
    np.testing.assert_allclose(move.effects(0.3), [change(one) for one in singles], atol=1e-12)
    assert move.energy_changes(many[None], 0.3)[0] == pytest.approx(change(many))
    assert move.effects(0.3)[chain.sequence.index("G")] == 0
    values = np.linalg.eigvalsh(wild)
    np.testing.assert_allclose(wild @ step, values[values > 1e-9][2] * step, atol=1e-9)


def test_adenylate_kinase_closes_by_its_known_seven_angstroms(data):
    opened, closed = (read_structure(data / f"adk/{n}AKE_chainA.pdb").chains[0] for n in (4, 1))
    move = elastic.between_conformations(opened, closed)
    assert len(move.effects(0.2)) == 214
    assert move.rmsd == pytest.approx(7.1, abs=0.2)
    with pytest.raises(SectorError, match="not two conformations"):
        elastic.between_conformations(opened, dhfr_chain())
    with pytest.raises(SectorError, match="are the same"):
        elastic.between_conformations(opened, opened)


def test_superposition_and_quaternion_match_scipy():
    points, turn = dhfr_chain().alpha_carbons, Rotation.from_rotvec([0.3, -2, 1])
    np.testing.assert_allclose(superpose(turn.apply(points) + 5, points), points, atol=1e-9)
    assert abs(np.dot(quaternion(turn.as_matrix()), turn.as_quat())) == pytest.approx(1)


@pytest.mark.parametrize("start", range(5, 140, 9))
def test_residues_beside_a_missing_loop_keep_their_places(start):
    whole = dhfr_chain()
    kept = [i for i in range(len(whole.residues)) if not start <= i < start + 6]
    broken = Chain("A", tuple(whole.residues[i] for i in kept))
    match = match_sequences(whole.sequence, broken.sequence, missing_residues(broken))
    assert np.flatnonzero(match.index >= 0).tolist() == kept


def test_a_tag_is_not_mapped_onto_a_native_tail():
    core = dhfr_chain().sequence
    match = match_sequences("WCILVWC" + core, "HHHHHHG" + core)
    assert match.index.tolist() == [-1] * 7 + list(range(7, 7 + len(core)))


def test_contiguity_on_a_line_matches_counting():
    points = np.outer(np.arange(40) * 5.0, [1, 0, 0])
    run, spread = contiguity(points, np.arange(8)), contiguity(points, np.arange(0, 40, 5))
    assert (run.contacts, spread.contacts, spread.p_value) == (7, 0, 1)
    assert run.p_value < 0.01
    assert run.expected == pytest.approx(39 * 8 * 7 / (40 * 39), abs=0.1)
