"""Simulated ensembles for the pages: where their sites lie, and their cached results."""

from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from pages.parts import work
from sector_core.arrays import Ints
from sector_core.errors import AnalysisError, DownloadError
from sector_core.io import pdz
from sector_core.io.download.structures import find_entry
from sector_core.io.examples import dhfr_chain
from sector_core.progress import Progress
from sector_core.simulation.assessment import Assessment, Gauge, assess_all
from sector_core.simulation.effects import plant_sectors
from sector_core.simulation.run import Simulation, simulate
from sector_core.simulation.settings import SimulationSettings
from sector_core.structure.residues import Chain

Outcomes = dict[str, Assessment | AnalysisError]
# With 21 states the matrices are 20 times as wide, so only the sites around the patch are used.
MANY_STATE_SITES = 50


@dataclass(frozen=True, eq=False)
class Protein:
    """The sites of a simulation, and the structure they are drawn on."""

    name: str
    labels: tuple[str, ...]
    chain: Chain | None
    residues: Ints  # each site's index in the chain
    base: SimulationSettings


@cache
def on_dhfr(states: int = 2) -> Protein:
    chain = dhfr_chain()
    length = len(chain.residues)
    size = length if states == 2 else MANY_STATE_SITES
    residues = np.sort(plant_sectors(length, size, 1, 0, chain.beta_carbons)[0])
    points = tuple(map(tuple, chain.beta_carbons[residues].tolist()))
    settings = SimulationSettings(length=size, states=states, coordinates=points)
    return Protein("DHFR", tuple(chain.labels[i] for i in residues), chain, residues, settings)


def on_pdz() -> Protein:
    """The effects are stored, so this works offline; the structure is shown if it is on disk."""
    labels = pdz.stored_table("effects").labels
    chain = pdz_chain("1BFE")
    return Protein("PDZ", labels, chain, residues_named(chain, labels), pdz.elastic_settings())


def pdz_chain(entry: str) -> Chain | None:
    try:
        return pdz.conformation(entry) if find_entry(entry) else None
    except DownloadError:
        return None


def residues_named(chain: Chain | None, labels: tuple[str, ...]) -> Ints:
    """Index in the chain of each label such as H372, or -1."""
    index = {residue.label: i for i, residue in enumerate(chain.residues)} if chain else {}
    return np.array([index.get(label[1:], -1) for label in labels])


def run(
    settings: SimulationSettings, pseudocount: float = 0.0, gauge: Gauge = "zero-sum"
) -> tuple[Simulation, Outcomes]:
    """The ensemble and every method's outcome. Only the outcomes depend on the pseudocount."""
    settings = replace(settings, sector_size=min(settings.sector_size, settings.length))
    several_exact = settings.sampler == "exact" and len(settings.gamma) > 1
    slow = settings.states > 2 or settings.sequences > 50_000 or several_exact

    def compute(progress: Progress) -> tuple[Simulation, Outcomes]:
        def ensemble() -> Simulation:
            if slow:
                progress("Selecting sequences", 0.1)
            return simulate(settings)

        def outcomes() -> Outcomes:
            if slow:
                progress("Running the methods", 0.5)
            return assess_all(simulation, pseudocount, gauge)

        simulation = work.SIMULATIONS.get(settings, ensemble)
        return simulation, work.SIMULATIONS.get((settings, pseudocount, gauge), outcomes)

    return work.result("simulation", work.Task((settings, pseudocount, gauge), compute))


def outcome(found: Outcomes, method: str) -> Assessment:
    """A method's assessment, or its reason for having none, raised."""
    result = found[method]
    if isinstance(result, AnalysisError):
        raise AnalysisError(str(result))
    return result
