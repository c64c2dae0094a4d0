from dataclasses import replace

import numpy as np
import pytest

from sector_core.cache import ByteCache
from sector_core.errors import AnalysisError
from sector_core.statistics import lapack
from sector_core.statistics.covariance import covariance, inverse_covariance, inverse_strips
from sector_core.statistics.frequencies import count_frequencies
from sector_core.statistics.weights import effective_sample_size, sequence_weights


def clustered(depth, length, clusters=12, seed=0):
    """Rows scattered around the identity threshold, with exact copies among them."""
    rng = np.random.default_rng(seed)
    rows = rng.integers(21, size=(clusters, length))[rng.integers(clusters, size=depth)]
    changed = rng.random(rows.shape) < rng.uniform(-0.03, 0.25, (depth, 1))
    return np.where(changed, rng.integers(21, size=rows.shape), rows).astype(np.uint8)


@pytest.mark.parametrize("length", [5, 63, 64, 65, 200])
@pytest.mark.parametrize("identity", [0.5, 0.8])
def test_weights_equal_the_definition(length, identity):
    states = clustered(700, length)
    neighbours = ((states[:, None] == states).mean(2) > identity).sum(1)
    np.testing.assert_array_equal(sequence_weights(states, identity), 1 / neighbours)


def test_approximate_weights_stay_near_the_exact_ones():
    states = clustered(80_000, 40, clusters=300)
    exact, rough = sequence_weights(states), sequence_weights(states, approximate=True)
    assert not np.array_equal(exact, rough)
    assert rough.sum() == pytest.approx(exact.sum(), rel=0.1)


def test_approximate_weights_count_small_scattered_clusters_once():
    rng = np.random.default_rng(0)
    states = np.repeat(rng.integers(21, size=(25_000, 40), dtype=np.uint8), 4, axis=0)
    states[:, :3] = rng.integers(21, size=(100_000, 3))  # so that relatives sort far apart
    assert sequence_weights(states, approximate=True).sum() == pytest.approx(25_000, rel=0.02)


def test_raising_from_progress_cancels():
    def cancel(step, fraction):
        if fraction > 0:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        sequence_weights(clustered(2000, 30), progress=cancel)


def test_effective_sample_size():
    assert effective_sample_size(np.array([2.0, 2, 2, 0])) == pytest.approx(3)


def sample(depth, length, states):
    rng = np.random.default_rng(states)
    sequences = rng.integers(states, size=(depth, length), dtype=np.uint8)
    weights, reference = rng.random(depth), rng.integers(states, size=length)
    return sequences, weights, count_frequencies(sequences, weights, states, reference)


@pytest.mark.parametrize("states", [2, 3, 4, 21])
def test_covariance_is_that_of_a_mixture_with_uniform_sequences(states):
    sequences, weights, frequencies = sample(9000, 7, states)
    one_hot = np.eye(states)[sequences].reshape(len(sequences), -1)
    weights, blend = weights / weights.sum(), 0.2
    uniform = np.kron(np.eye(7), np.eye(states) / states - 1 / states**2) + 1 / states**2
    second = (1 - blend) * (one_hot.T * weights) @ one_hot + blend * uniform
    mean = (1 - blend) * weights @ one_hot + blend / states
    keep = frequencies.mutant.ravel()
    expected = (second - np.outer(mean, mean))[np.ix_(keep, keep)]
    np.testing.assert_allclose(covariance(frequencies, blend), expected, atol=1e-13)
    inverse = inverse_covariance(frequencies, blend)
    np.testing.assert_allclose(inverse, np.linalg.inv(expected), atol=1e-8)


def test_low_rank_update_gives_the_same_inverse_without_forming_it(monkeypatch):
    frequencies = sample(60, 37, 21)[2]
    dense = list(inverse_strips(replace(frequencies, sample=None), 0.03))
    monkeypatch.setattr("sector_core.statistics.covariance._upper_inverse", None)
    for ours, expected in zip(inverse_strips(frequencies, 0.03), dense, strict=True):
        np.testing.assert_allclose(ours, expected, atol=1e-8)


def test_singular_covariance_names_the_remedy():
    with pytest.raises(AnalysisError, match="pseudocount"):
        inverse_covariance(sample(5, 20, 2)[2], 0)


def test_cache_is_bounded_in_bytes_and_drops_the_least_recently_used():
    cache = ByteCache(2500)
    for key in "abac":
        cache.get(key, lambda: {"view": np.zeros(1000, np.uint8)[:1]})
    assert [key in cache for key in "abc"] == [True, False, True]
    cache.get("huge", lambda: np.zeros(10_000))
    assert "huge" not in cache
    assert 2000 <= cache.used <= 2500


@pytest.mark.parametrize("size", [21, 32, 33])
def test_a_large_matrix_is_factored_in_strips_to_the_same_result(size, monkeypatch):
    monkeypatch.setattr(lapack, "_LARGEST_WHOLE", 20)
    monkeypatch.setattr(lapack, "_STRIP", 8)
    whole = np.cov(np.random.default_rng(size).normal(size=(size, 100)))
    matrix = np.triu(whole)
    lapack.factor(matrix)
    np.testing.assert_allclose(np.triu(matrix), np.linalg.cholesky(whole).T, atol=1e-12)
    whole[-1, -1] = 0
    with pytest.raises(np.linalg.LinAlgError):
        lapack.factor(whole)
