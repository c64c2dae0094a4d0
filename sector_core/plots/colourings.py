"""Results painted on a structure."""

import numpy as np

from sector_core.arrays import Bools, Ints
from sector_core.errors import InputError
from sector_core.family.analysis import Analysis
from sector_core.methods.metrics import top_sites
from sector_core.plots import style
from sector_core.plots.scene import Group, Lines, Scene
from sector_core.simulation.assessment import Assessment
from sector_core.structure.elastic import Deformation
from sector_core.structure.residues import Chain

Painted = list[tuple[str, str, Bools]]
_STRAINED_SHARE = 0.5  # the springs that hold this much of the energy are drawn apart


def painted_scene(chain: Chain, residues: Ints, painted: Painted, picked: int | None) -> Scene:
    """`residues` gives each site's index in the chain, or -1."""
    groups = tuple(
        Group(n, shade, residues[sites & (residues >= 0)]) for n, shade, sites in painted
    )
    shown = None if picked is None or residues[picked] < 0 else int(residues[picked])
    return Scene(chain, groups, shown)


def simulated_sites(assessment: Assessment, by_sector: bool = True) -> Painted:
    """Hits, misses and false alarms; or with several traits, a colour for each sector."""
    truth = np.array([trait.true_sites for trait in assessment.traits])
    predicted = np.array([trait.predicted_sites for trait in assessment.traits])
    if len(truth) == 1 or not by_sector:
        return style.outcomes(truth.sum(0) > 0, predicted.sum(0) > 0)
    shared = predicted.sum(0) > 1
    painted = [(f"Sector {i + 1}", style.SERIES[i], s & ~shared) for i, s in enumerate(predicted)]
    return [*painted, ("Shared", style.SERIES[4], shared)]


def family_sites(analysis: Analysis, ranking: str = "score", paint: str = "top") -> Painted:
    """`paint` is "top", "sectors" or "scan"."""
    if paint not in ("top", "sectors", "scan"):
        raise InputError('Paint "top", "sectors" or "scan".')
    top = analysis.top(ranking)
    if paint == "sectors":
        membership, count = analysis.sectors.membership, analysis.sectors.count
        return [(f"Sector {i + 1}", style.SERIES[i], membership == i + 1) for i in range(count)]
    if paint == "scan":
        if analysis.experiment is None:
            raise InputError("There is no scan to compare with. Give one.")
        predicted = analysis.experiment.predicted(analysis.scores[ranking])
        return style.outcomes(analysis.experiment.important, predicted)
    return [("Top sites", style.colour(ranking), top)]


def family_scene(
    analysis: Analysis, ranking: str = "score", paint: str = "top", picked: int | None = None
) -> Scene:
    if analysis.anchor.chain is None:
        raise InputError("There is no structure to show. Give one.")
    painted = family_sites(analysis, ranking, paint)
    return painted_scene(analysis.anchor.chain, analysis.sites.chain_index, painted, picked)


def elastic_scene(deformation: Deformation, springs: bool, picked: int | None = None) -> Scene:
    """The ten largest effects, the springs, and the motion scaled up to be seen."""
    network, energies = deformation.network, deformation.spring_energies
    count = len(network.chain.residues)
    motion = deformation.displacement[:count]
    motion = motion * max(1, 5 / np.linalg.norm(motion, axis=1).max())
    order = np.argsort(-energies)
    strained = 1 + np.searchsorted(np.cumsum(energies[order]), _STRAINED_SHARE * energies.sum())
    ends = network.nodes[network.springs[order]]
    moves = np.stack([network.nodes[:count], network.nodes[:count] + motion], axis=1)
    moves = moves[top_sites(np.linalg.norm(motion, axis=1), min(count // 3, 50))]
    lines = [
        Lines("Motion", style.SERIES[1], moves, "arrow"),
        Lines("Most strained springs", style.SERIES[2], ends[:strained], "rod"),
        Lines("Other springs", style.GREY, ends[strained:], "line"),
    ]
    top = np.flatnonzero(top_sites(-deformation.effects(1), min(10, count // 2)))
    groups = (Group("Largest effects", style.SERIES[0], top),)
    return Scene(network.chain, groups, picked, tuple(lines[: 3 if springs else 2]), motion)
