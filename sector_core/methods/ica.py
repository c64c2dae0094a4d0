"""Independent component analysis, which unmixes eigenvectors into sectors."""

import warnings

import numpy as np

from sector_core.arrays import Floats
from sector_core.methods.result import unit_columns


def independent_components(vectors: Floats) -> Floats:
    """Rotate the columns, (sites, k), until each is concentrated on its own sites (FastICA).

    Sites are the samples. They are not centred: a site outside every sector belongs at zero.
    """
    sites, count = vectors.shape
    if count == 1:
        return unit_columns(vectors)
    from sklearn.decomposition import fastica
    from sklearn.exceptions import ConvergenceWarning

    # Components with nothing to unmix never settle, and any rotation of them is as good.
    warnings.filterwarnings("ignore", category=ConvergenceWarning, module=r".*_fastica")
    white = np.linalg.qr(vectors)[0] * np.sqrt(sites)
    return unit_columns(fastica(white, whiten=False, w_init=np.eye(count), max_iter=500)[2])
