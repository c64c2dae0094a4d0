"""Groups of coevolving sites, from the top modes of a matrix."""

from dataclasses import dataclass

import numpy as np

from sector_core.arrays import Floats, Ints, States
from sector_core.methods.ica import independent_components
from sector_core.methods.result import MethodResult
from sector_core.progress import Progress, silent


@dataclass(frozen=True, eq=False)
class Sectors:
    components: Floats  # (L, sectors), strongest first
    membership: Ints  # each site's sector, from 1, or 0 for none
    unmixed: int  # components tried, including those that gave no group of sites

    @property
    def count(self) -> int:
        return int(self.components.shape[1])

    def sites(self, sector: int) -> Ints:
        """The members of a sector, strongest first."""
        members = np.flatnonzero(self.membership == sector)
        return members[np.argsort(-self.components[members, sector - 1])]

    @property
    def order(self) -> Ints:
        """All sites: sector by sector, then the rest."""
        groups = [self.sites(sector + 1) for sector in range(self.count)]
        return np.concatenate([*groups, np.flatnonzero(self.membership == 0)])


def find_sectors(
    result: MethodResult, count: int, cutoff: float = 0.95, progress: Progress = silent
) -> Sectors:
    """Unmix the top `count` eigenvectors by ICA, and give each site to at most one.

    A site is judged by the share of its couplings that goes to a component's sites, not by
    its own loading, which is high for any conserved site. As in pySCA, a t distribution is
    fitted over the sites and those past its `cutoff` quantile are members.
    """
    length = result.length
    if count == 0:
        return Sectors(np.empty((length, 0)), np.zeros(length, np.intp), 0)
    progress("Unmixing sectors", 0)
    from scipy import stats

    components = independent_components(result.leading(min(count, length - 1)))
    strength = np.einsum("ik,ij,jk->k", components, result.matrix, components)
    components = components[:, np.argsort(-strength)]
    couplings = result.matrix - np.diag(np.diag(result.matrix))
    totals = np.abs(couplings).sum(1, keepdims=True)
    shares = couplings @ np.maximum(components, 0) ** 2 / np.maximum(totals, 1e-300)
    confidence = np.zeros_like(shares)
    for index, share in enumerate(shares.T):
        if share.std() > 1e-12:
            scaled = (share - share.mean()) / share.std()
            fit = stats.t.fit(scaled, 5, loc=np.median(scaled), scale=0.7)
            confidence[:, index] = stats.t.cdf(scaled, *fit)
    best = np.where(confidence.max(1) > cutoff, confidence.argmax(1), -1)
    groups = [index for index in range(components.shape[1]) if (best == index).sum() >= 2]
    membership = np.zeros(length, np.intp)
    for number, index in enumerate(groups, 1):
        membership[best == index] = number
    return Sectors(components[:, groups], membership, count)


def project_sequences(states: States, emphasis: Floats, components: Floats) -> Floats:
    """Each sequence's coordinate on each component, standardised (Rivoire et al. 2016).

    `emphasis`, (L, q), is how much each residue counts at each site.
    """
    norms = np.linalg.norm(emphasis, axis=1, keepdims=True)
    values = (emphasis / np.maximum(norms, 1e-300))[np.arange(states.shape[1]), states]
    projected = (values - values.mean(0)) @ components
    scaled: Floats = projected / np.maximum(projected.std(0), 1e-300)
    return scaled
