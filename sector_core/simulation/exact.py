"""Frequencies of the infinite ensemble under Gaussian selection, without sampling.

The window exp(−κ(T − c)²/2) is the mean of exp(iu(T − c)) over u ~ Normal(0, κ), and for a
fixed u the sites are independent. Tilting the sites towards T* first keeps the terms of that
mean from cancelling at any bias. They still cancel when a dominant site leaves the trait
with no values near T*; the ensemble is then split by the state of that site, and each part
is tilted on its own.
"""

import heapq
import itertools
from collections.abc import Sequence

import numpy as np

from sector_core.arrays import Bools, Floats
from sector_core.errors import AnalysisError
from sector_core.simulation.selection import SelectedTrait
from sector_core.simulation.tilt import Tilt, solve_tilt
from sector_core.statistics.frequencies import Frequencies, complete_pairs

_REACH = 8.5  # standard deviations, past which a Gaussian is below rounding
_CANCELLED = 1e-5  # a mean this small has lost too many digits
_NEGLIGIBLE = np.log(1e-14)
_MAX_PARTS = 2000


def exact_frequencies(traits: Sequence[SelectedTrait]) -> Frequencies:
    """One- and two-site frequencies for one or two traits under Gaussian selection."""
    effects = np.array([trait.effects for trait in traits])
    targets = np.array([trait.target for trait in traits])
    strengths = np.array([trait.selection_strength for trait in traits])
    _, length, states = effects.shape
    single = np.zeros((length, states))
    products = np.zeros((length * (states - 1),) * 2)
    log_total = -np.inf
    order = itertools.count()
    parts: list[tuple[float, int, Tilt, Bools]] = []

    def add_part(allowed: Bools) -> None:
        tilt = solve_tilt(effects, targets, strengths, allowed)
        heapq.heappush(parts, (-tilt.log_bound, next(order), tilt, allowed))

    add_part(np.ones((length, states), dtype=bool))
    while parts and -parts[0][0] > log_total + _NEGLIGIBLE:
        _, number, tilt, allowed = heapq.heappop(parts)
        if number > _MAX_PARTS:
            raise AnalysisError(
                "Almost no sequence comes near T* under this selection, so the exact ensemble "
                "cannot be computed. Weaken κ or move T* towards 0."
            )
        centred = effects - (effects * tilt.probabilities).sum(2, keepdims=True)
        offsets = (effects - centred)[:, :, 0].sum(1) + tilt.fields / strengths - targets
        mass, part_single, part_products = _integrate(centred, tilt, offsets, strengths)
        # Rounding errors scale with a part's bound, so what counts is the bound beside the total.
        if mass < _CANCELLED and tilt.log_bound + np.log(_CANCELLED) > log_total:
            spread = np.einsum("t,tlq,lq->l", strengths, centred**2, tilt.probabilities)
            site = int(np.argmax(np.where(allowed.sum(1) > 1, spread, -1)))
            for state in np.flatnonzero(allowed[site]):
                branch = allowed.copy()
                branch[site] = np.arange(states) == state
                add_part(branch)
        elif mass > 0:
            grown = np.logaddexp(log_total, tilt.log_bound + np.log(mass))
            old, new = np.exp(log_total - grown), np.exp(tilt.log_bound - grown)
            single = old * single + new * part_single
            products = old * products + new * part_products
            log_total = grown
    single = np.maximum(single, 0)
    return Frequencies(single, complete_pairs(single, products), np.zeros(length, dtype=np.intp))


def _grid(centred: Floats, tilt: Tilt, strengths: Floats) -> tuple[Floats, Floats]:
    """Nodes u, (nodes, traits), and weights of the trapezoid rule, over half of the plane.

    With spacing h the rule is exact for a window repeated every 2π/h along T, so h is chosen
    to put the repeats beyond every sequence that carries weight (Hoeffding's bound).
    """
    axes: list[Floats] = []
    cell = 1.0
    for trait, strength in zip(centred, strengths, strict=True):
        present = np.where(tilt.probabilities > 1e-20, trait, 0)
        spans = present.max(1) - present.min(1)
        extent = min(np.abs(present).max(1).sum(), _REACH * np.linalg.norm(spans) / 2)
        spacing = 2 * np.pi / (extent + (_REACH + 1) / np.sqrt(strength))
        count = int(_REACH * np.sqrt(strength) / spacing)
        axes.append(spacing * np.arange(-count if axes else 0, count + 1))
        cell *= spacing / np.sqrt(2 * np.pi * strength)
    nodes = np.stack(np.meshgrid(*axes, indexing="ij"), axis=-1).reshape(-1, len(axes))
    squares = nodes**2 @ (1 / strengths)
    # The other half of the plane gives the complex conjugates.
    weights = cell * np.exp(-squares / 2) * np.where(nodes[:, 0] > 0, 2, 1)
    return nodes[squares < _REACH**2], weights[squares < _REACH**2]


def _integrate(
    centred: Floats, tilt: Tilt, offsets: Floats, strengths: Floats
) -> tuple[float, Floats, Floats]:
    """Mean of the window under the tilt, alone and times each state and pair of states."""
    _, length, states = centred.shape
    nodes, weights = _grid(centred, tilt, strengths)
    mass, single = 0.0, np.zeros((length, states))
    products = np.zeros((length * (states - 1),) * 2)
    batch = max(16, 200_000 // (length * states))
    for start in range(0, len(nodes), batch):
        u = nodes[start : start + batch]
        terms = tilt.probabilities * np.exp(1j * np.tensordot(u, centred, 1))
        sites = terms.sum(2)
        sites[sites == 0] = 1e-30  # it is divided out again below
        total = weights[start : start + batch] * sites.prod(1) * np.exp(1j * (u @ offsets))
        # No moment can exceed the product over all but the two smallest sites.
        smallest = np.partition(np.abs(sites), 1, axis=1)[:, :2].prod(1)
        keep = np.abs(total) > 1e-20 * smallest
        total, ratios = total[keep], terms[keep] / sites[keep, :, None]
        mass += float(total.real.sum())
        single += np.tensordot(total, ratios, 1).real
        flat = ratios[:, :, 1:].reshape(len(total), len(products))
        scaled = flat * total[:, None]
        products += np.vstack([scaled.real, -scaled.imag]).T @ np.vstack([flat.real, flat.imag])
    return mass, single, products
