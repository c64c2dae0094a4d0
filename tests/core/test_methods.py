import numpy as np
import pytest
from scipy import stats
from sklearn import metrics as peer

from sector_core.family.couplings import protein_frequencies, run_methods
from sector_core.io.alignments import read_alignment
from sector_core.methods import metrics
from sector_core.methods.apc import apc_matrix
from sector_core.methods.icod import icod, off_diagonal_inverse
from sector_core.methods.mutual_information import mutual_information
from sector_core.methods.result import MethodOptions
from sector_core.methods.sca import sca_matrix
from sector_core.statistics.frequencies import count_frequencies
from sector_core.statistics.weights import sequence_weights

RNG = np.random.default_rng(0)


def test_icod_matches_the_published_oracle(data):
    folder = data / "oracles/icod"
    states = np.loadtxt(folder / "states.txt.gz").astype(np.uint8)
    frequencies = count_frequencies(states, np.ones(len(states)), 20, states[0])
    result = icod(frequencies, MethodOptions(0.05, per_site=True))
    np.testing.assert_allclose(result.eigenvalues, np.loadtxt(folder / "eigenvalues.txt"), 1e-6)
    vector = np.loadtxt(folder / "first_eigenvector.txt")
    np.testing.assert_allclose(result.site_scores, vector, 1e-6)


def test_weights_conservation_and_sca_match_pysca(data):
    folder = data / "oracles/pysca"
    states = read_alignment(folder / "alignment.fasta").states
    weights = sequence_weights(states)
    results = run_methods(protein_frequencies(states, weights, states[0]), 0.03)
    for ours, name in (
        (weights, "weights"),
        (results["conservation"].site_scores, "conservation"),
        (results["sca"].matrix, "sca_matrix"),
    ):
        np.testing.assert_allclose(ours, np.loadtxt(folder / f"{name}.txt"), rtol=1e-6)


def test_binary_sca_is_the_papers_formula():
    states = (RNG.random((500, 6)) < np.linspace(0.1, 0.8, 6)).astype(np.uint8)
    phi = np.log(states.mean(0) / (1 - states.mean(0)))
    expected = np.abs(np.outer(phi, phi) * np.cov(states.T, bias=True))
    ours = sca_matrix(count_frequencies(states, np.ones(500), 2), 0)
    np.testing.assert_allclose(ours, expected, atol=1e-12)


def test_zero_sum_gauge_centres_each_block_and_forgets_the_reference():
    states = RNG.integers(4, size=(400, 5), dtype=np.uint8)
    frequencies = count_frequencies(states, np.ones(400), 4)
    blocks = off_diagonal_inverse(frequencies, 0.1).reshape(5, 3, 5, 3)
    blocks = np.pad(blocks, [(0, 0), (1, 0), (0, 0), (1, 0)])
    for axis in (1, 3):
        blocks -= blocks.mean(axis, keepdims=True)
    other = count_frequencies(states, np.ones(400), 4, states[0])
    ours = icod(other, MethodOptions(0.1, True, "zero-sum")).matrix
    np.testing.assert_allclose(ours, np.linalg.norm(blocks, axis=(1, 3)), atol=1e-9)


def test_mutual_information_matches_scikit_learn():
    states = RNG.integers(5, size=(200, 3), dtype=np.uint8)
    ours = mutual_information(count_frequencies(states, np.ones(200), 5), MethodOptions()).matrix
    assert ours[0, 2] == pytest.approx(peer.mutual_info_score(states[:, 0], states[:, 2]))


def test_apc_removes_a_product_and_keeps_a_pair():
    sizes = RNG.uniform(1, 2, 200)
    matrix = np.outer(sizes, sizes) * (1 - np.eye(200))
    matrix[3, 9] = matrix[9, 3] = matrix[3, 9] + 1
    corrected = apc_matrix(matrix)
    assert corrected[3, 9] == pytest.approx(1, abs=0.03)
    assert np.sort(np.abs(corrected).ravel())[-3] < 0.03


def test_random_recovery_is_the_mean_over_random_directions():
    effects = RNG.normal(size=12) ** 3
    mean = metrics.recovery(RNG.normal(size=(12, 200_000)), effects).mean()
    assert metrics.random_recovery(effects) == pytest.approx(mean, abs=0.002)


def test_rank_statistics_match_scipy_and_scikit_learn():
    first, second = RNG.integers(8, size=(2, 60)).astype(float)
    assert metrics.spearman(first, second) == pytest.approx(stats.spearmanr(first, second)[0])
    assert metrics.pearson(first, second) == pytest.approx(stats.pearsonr(first, second)[0])
    assert metrics.auc(first, second > 4) == pytest.approx(peer.roc_auc_score(second > 4, first))


def test_true_positive_rate():
    assert metrics.true_positive_rate(np.array([9, 8, 1, 2]), np.array([5, 0, 7, 1]), 2) == 0.5
