"""The table of methods. A new method is one file and one line here."""

from collections.abc import Callable
from typing import NamedTuple

from sector_core.methods.conservation import conservation
from sector_core.methods.ghi import ghi
from sector_core.methods.icod import icod
from sector_core.methods.icod_plus import icod_plus
from sector_core.methods.pca import pca
from sector_core.methods.result import MethodOptions, MethodResult
from sector_core.methods.sca import sca
from sector_core.statistics.frequencies import Frequencies


class Method(NamedTuple):
    label: str
    run: Callable[[Frequencies, MethodOptions], MethodResult]
    summary: str


METHODS = {
    "icod": Method("ICOD", icod, "inverts the covariance and ignores each site's own variance"),
    "icod_plus": Method("ICOD+", icod_plus, "is ICOD, corrected for a few dominant sites"),
    "pca": Method("PCA", pca, "takes the direction in which the sequences vary least"),
    "ghi": Method("GHI", ghi, "is PCA on correlations, so every site varies equally"),
    "sca": Method("SCA", sca, "weights the covariance by conservation"),
    "conservation": Method("Conservation", conservation, "looks at each site on its own"),
}
