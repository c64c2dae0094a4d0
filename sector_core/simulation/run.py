"""From settings to a selected ensemble and its frequencies."""

from dataclasses import dataclass

import numpy as np

from sector_core.arrays import Floats
from sector_core.simulation.effects import plant_sectors, synthetic_effects, trait_moments
from sector_core.simulation.ensemble import Sample, random_sample, tilted_sample
from sector_core.simulation.exact import exact_frequencies
from sector_core.simulation.phylogeny import evolved_sample
from sector_core.simulation.selection import SelectedTrait
from sector_core.simulation.settings import SimulationSettings
from sector_core.statistics.frequencies import Frequencies, count_frequencies
from sector_core.statistics.weights import effective_sample_size

# Below this many effective sequences for each unknown, sampling noise rivals the signal.
_SEQUENCES_PER_UNKNOWN = 5
# Below this many mutations a branch for each site, relatedness costs every method Recovery.
_KINSHIP = 0.06
_SEQUENCES_SHOWN_FOR_EXACT = 10_000


@dataclass(frozen=True, eq=False)
class Simulation:
    settings: SimulationSettings
    traits: tuple[SelectedTrait, ...]
    frequencies: Frequencies
    sample: Sample  # for the exact ensemble, a tilted sample that serves to show and export it
    effective_size: float  # infinite for the exact ensemble

    @property
    def warning(self) -> str | None:
        """Why the ensemble is too small to trust, if it is."""
        mutations = self.settings.branch_mutations
        if self.settings.sampler == "tree" and mutations < _KINSHIP * self.settings.length:
            return (
                "These sequences are close relatives, so they say less than their number suggests "
                "and shared ancestry can pass for a sector. Put more mutations on each branch."
            )
        needed = _SEQUENCES_PER_UNKNOWN * self.settings.length * (self.settings.states - 1)
        if self.effective_size >= needed:
            return None
        remedy = "Use more sequences"
        if self.effective_size < 0.3 * len(self.sample.weights):
            remedy += ", move T* towards 0 or weaken κ"
            if self.settings.sampler == "random":
                remedy += "; tilted sampling also helps"
        return (
            f"Only {self.effective_size:,.0f} effective sequences are left, and "
            f"{self.settings.length} sites need about {needed:,}, so noise shapes these "
            f"results. {remedy}."
        )


def build_traits(settings: SimulationSettings) -> tuple[SelectedTrait, ...]:
    """The effects and selection of each trait. A seed fixes each site's draw, so that a larger
    sector is the smaller one with sites added.
    """
    sectors = plant_sectors(
        settings.length,
        settings.sector_size,
        len(settings.gamma),
        round(settings.overlap * settings.sector_size),
        None if settings.coordinates is None else np.array(settings.coordinates),
    )
    rng = np.random.default_rng([settings.seed, 0])
    effects = [synthetic_effects(settings.length, settings.states, s, rng) for s in sectors]
    if settings.effects is not None:
        effects[0] = np.column_stack([np.zeros(settings.length), settings.effects])
    return tuple(
        SelectedTrait.relative(trait, settings.form, gamma, strength)
        for trait, gamma, strength in zip(effects, settings.gamma, settings.strength, strict=True)
    )


def simulate(settings: SimulationSettings) -> Simulation:
    """Build the selected ensemble, or raise `AnalysisError` if selection leaves nothing."""
    traits = build_traits(settings)
    rng = np.random.default_rng([settings.seed, 1])
    if settings.sampler == "exact":
        shown = tilted_sample(traits, _SEQUENCES_SHOWN_FOR_EXACT, rng)
        return Simulation(settings, traits, exact_frequencies(traits), shown, np.inf)
    if settings.sampler == "tree":
        generations = round(np.log2(settings.sequences))
        sample = evolved_sample(traits, generations, settings.branch_mutations, rng)
    else:
        sampler = tilted_sample if settings.sampler == "tilted" else random_sample
        sample = sampler(traits, settings.sequences, rng)
    frequencies = count_frequencies(sample.sequences, sample.weights, settings.states)
    return Simulation(settings, traits, frequencies, sample, effective_sample_size(sample.weights))


@dataclass(frozen=True, eq=False)
class TraitHistogram:
    """Densities over T, in standard deviations from the unselected mean."""

    centres: Floats
    unselected: Floats
    selected: Floats
    grid: Floats  # finer than `centres`
    window: Floats  # exp(w) on `grid`


def trait_histogram(simulation: Simulation, index: int = 0) -> TraitHistogram:
    trait, sample = simulation.traits[index], simulation.sample
    mean, deviation = trait_moments(trait.effects)
    values = unselected = sample.values[index]
    if simulation.settings.sampler != "random":
        free = SelectedTrait(trait.effects, "threshold", -np.inf, 1)
        unselected = random_sample([free], 10_000, np.random.default_rng(0)).values[0]
    edges, grid = np.linspace(-5, 5, 81), np.linspace(-5, 5, 801)
    width = edges[1] - edges[0]
    return TraitHistogram(
        edges[1:] - width / 2,
        np.histogram((unselected - mean) / deviation, edges)[0] / (len(unselected) * width),
        np.histogram((values - mean) / deviation, edges, weights=sample.weights)[0] / width,
        grid,
        np.exp(trait.log_weight(mean + grid * deviation)),
    )
