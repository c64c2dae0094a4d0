"""Mean Recovery against values measured by an independent implementation."""

from dataclasses import replace

import numpy as np
import pytest

from sector_core import SimulationSettings, assess, simulate
from sector_core.io.pdz import elastic_settings

METHODS = ("pca", "icod", "ghi", "sca")
TABLE = [
    ("gaussian", 20, 0, (0.999, 0.996, 0.999, 0.13)),
    ("gaussian", 20, 1, (0.999, 0.990, 0.998, 0.965)),
    ("gaussian", 20, 3, (0.905, 0.980, 0.985, 0.984)),
    ("gaussian", 20, 4, (0.60, 0.92, 0.84, 0.81)),
    ("gaussian", 1, 1, (0.976, 0.89, 0.989, 0.976)),
    ("threshold", 20, 0, (0.997, 0.996, 0.998, 0.967)),
    ("quartic", 20, 0, (0.999, 0.996, 0.999, 0.22)),
    ("rectangular", 20, 0, (1.00, 0.997, 1.00, 0.21)),
]


def draws(settings, methods, count=20, pseudocount=0.0):
    simulations = (simulate(replace(settings, seed=seed)) for seed in range(count))
    return np.array([[assess(s, m, pseudocount).recovery for m in methods] for s in simulations])


def assert_within_sampling_error(values, expected):
    """Three standard errors of the difference from a mean of ten draws, plus its rounding."""
    error = values.std(0, ddof=1) * np.sqrt(1 / len(values) + 1 / 10)
    rounding = np.where(np.round(expected, 2) == expected, 0.005, 0.0005)
    assert (abs(values.mean(0) - expected) <= 3 * error + rounding).all(), values.mean(0)


@pytest.mark.parametrize(("form", "size", "gamma", "expected"), TABLE)
def test_the_measured_table(form, size, gamma, expected):
    values = draws(SimulationSettings(100, size, 2, form, (gamma,)), (*METHODS, "icod_plus"))
    assert_within_sampling_error(values[:, :4], expected)
    assert values[:, 4].mean() >= values[:, 1].mean() - 0.01


@pytest.mark.parametrize("gamma", [0, 1, 2])
def test_icod_plus_recovers_a_one_site_sector(gamma):
    assert draws(SimulationSettings(sector_size=1, gamma=(gamma,)), ["icod_plus"]).mean() >= 0.99


@pytest.mark.parametrize(
    ("gamma", "expected"),
    [(0, (0.993, 0.978)), (2, None), (3, (0.77, 0.905)), (4, None), (-4, None)],
)
def test_the_elastic_network(gamma, expected):
    values = draws(elastic_settings(gamma=(gamma,)), ("pca", "icod", "icod_plus"), 10)
    assert values[:, 2].mean() >= values[:, 1].mean() - 0.01
    if expected:
        assert_within_sampling_error(values[:, :2], expected)


@pytest.mark.parametrize(("strength", "expected"), [(0.01, 0.34), (0.1, 0.98), (10, 0.995)])
def test_selection_strength(strength, expected):
    settings = SimulationSettings(gamma=(0.5,), strength=(strength,))
    assert_within_sampling_error(draws(settings, ["icod"], 10), [expected])


def test_ica_unmixes_two_traits():
    settings = SimulationSettings(gamma=(0, 0), strength=(1, 1))
    found = [assess(simulate(replace(settings, seed=seed))) for seed in range(10)]
    assert_within_sampling_error(np.array([[one.recovery] for one in found]), [0.99])
    assert np.mean([one.recovery - one.recovery_before_ica for one in found]) > 0.02


def test_21_states():
    settings = SimulationSettings(50, 20, 21)
    assert draws(settings, ["icod"], 3, 0.3).mean() == pytest.approx(0.96, abs=0.02)
    exact = simulate(replace(settings, sampler="exact"))
    for gauge in ("reference", "zero-sum"):
        assert assess(exact, gauge=gauge, per_site=True).recovery > 0.99
