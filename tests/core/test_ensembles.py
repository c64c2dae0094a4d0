import itertools

import numpy as np
import pytest

from sector_core import SectorError, SimulationSettings, assess, simulate
from sector_core.io.examples import dhfr_chain
from sector_core.simulation.cube import selected_cube
from sector_core.simulation.effects import plant_sectors
from sector_core.simulation.exact import exact_frequencies
from sector_core.simulation.run import build_traits
from sector_core.simulation.selection import FORMS
from sector_core.simulation.theory import predictions


def enumerated(settings):
    """Frequencies over every sequence, with the weights written out from their definitions."""
    length, states = settings.length, settings.states
    sequences = np.array(list(itertools.product(range(states), repeat=length)))
    logs = np.zeros(len(sequences))
    for trait, gamma, strength in zip(
        build_traits(settings), settings.gamma, settings.strength, strict=True
    ):
        values = trait.effects[np.arange(length), sequences].sum(1)
        offset = values - values.mean() - gamma * values.std()
        kappa = strength * 2.5 / values.var()
        logs += {
            "gaussian": -kappa / 2 * offset**2,
            "quartic": -(kappa**2) / 4 * offset**4,
            "rectangular": np.where(abs(offset) < 0.6 * np.sqrt(10 / kappa) / 2, 0, -np.inf),
            "threshold": np.where(offset > 0, 0, -np.inf),
        }[settings.form]
    weights = np.exp(logs - logs.max())
    weights /= weights.sum()
    one_hot = np.eye(states)[sequences].reshape(len(sequences), -1)
    pairs = ((one_hot.T * weights) @ one_hot).reshape(length, states, length, states)
    first, second = np.triu_indices(length, 1)
    return (weights @ one_hot).reshape(length, states), pairs[first, :, second]


@pytest.mark.parametrize(("length", "states"), [(13, 2), (6, 4), (3, 21)])
@pytest.mark.parametrize("traits", [1, 2])
def test_exact_ensemble_equals_enumeration_over_the_sliders(length, states, traits):
    for size, gamma, strength in itertools.product((1, length), (-4, 0, 0.75, 4), (0.01, 1, 100)):
        gammas, strengths = (gamma, 1)[:traits], (strength,) * traits
        settings = SimulationSettings(length, size, states, gamma=gammas, strength=strengths)
        exact, (single, pairs) = exact_frequencies(build_traits(settings)), enumerated(settings)
        np.testing.assert_allclose(exact.single, single, rtol=0, atol=1e-9)
        np.testing.assert_allclose(exact.pairs, pairs, rtol=0, atol=1e-9)


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("sampler", ["random", "tilted"])
def test_samplers_agree_with_enumeration(form, sampler):
    settings = SimulationSettings(7, 5, 3, form, (1.0,), sampler=sampler, sequences=100_000)
    simulation = simulate(settings)
    five_sigma = 2.5 / np.sqrt(simulation.effective_size)
    np.testing.assert_allclose(
        simulation.frequencies.pairs, enumerated(settings)[1], atol=five_sigma
    )


def test_tilting_keeps_thousands_of_sequences_past_a_high_threshold():
    for seed in range(5):
        settings = {"form": "threshold", "gamma": (3,), "seed": seed}
        assert simulate(SimulationSettings(sampler="tilted", **settings)).effective_size >= 2000
    assert "effective sequences" in simulate(SimulationSettings(**settings)).warning


@pytest.mark.parametrize("sampler", ["random", "tilted", "tree"])
def test_empty_selection_is_explained(sampler):
    with pytest.raises(SectorError, match=r"None of the .* Move T\* towards 0"):
        simulate(SimulationSettings(10, 1, form="threshold", gamma=(4,), sampler=sampler))


def test_a_tree_has_close_sisters_and_obeys_selection():
    settings = SimulationSettings(
        form="threshold", sampler="tree", sequences=512, branch_mutations=2
    )
    simulation = simulate(settings)
    leaves, trait = simulation.sample.sequences, simulation.traits[0]
    assert (leaves[::2] != leaves[1::2]).sum(1).max() == 4
    assert (leaves[:256] != leaves[256:]).sum(1).mean() > 15
    assert (leaves @ trait.effects[:, 1] > trait.target).all()
    assert "relatives" in simulation.warning


def test_without_bias_the_exact_ensemble_has_no_conservation_to_read():
    simulation = simulate(SimulationSettings(sampler="exact"))
    assert assess(simulation, "icod").recovery > 0.98
    for method in ("sca", "conservation"):
        with pytest.raises(SectorError, match="no site is conserved"):
            assess(simulation, method)


def test_analytic_predictions_hold_for_many_small_effects_and_a_narrow_window():
    settings = SimulationSettings(300, 300, gamma=(0.5,), strength=(4,), sampler="exact")
    for prediction in predictions(simulate(settings)):
        assert prediction.correlation > 0.99
        assert prediction.slope == pytest.approx(1, abs=0.15)


def test_the_cube_has_the_papers_eigenvectors():
    cube = selected_cube(100)
    np.testing.assert_allclose(cube.variances, [0.5, 0.25, 0], atol=1e-9)
    assert abs(cube.directions[:, -1] @ cube.effects) == pytest.approx(np.sqrt(2))


@pytest.mark.parametrize("shared", [0, 7, 20])
def test_planted_sectors_are_compact_and_share_what_was_asked(shared):
    points = dhfr_chain().beta_carbons
    for coordinates in (None, points):
        first, second = plant_sectors(len(points), 20, 2, shared, coordinates)
        assert (len(set(first)), len(set(second)), len(set(first) & set(second))) == (
            20,
            20,
            shared,
        )
    assert points[first].var(0).sum() < points.var(0).sum() / 3
