"""Faults that a user can mend. Each message is plain text naming the cause and the remedy."""

from collections.abc import Sequence


class SectorError(ValueError):
    """Base of every error that the command line and the app show without a traceback."""


class InputError(SectorError):
    """A file or a setting cannot be used."""


class AmbiguousInputError(InputError):
    """The input can be read in several ways; pass one of `choices` as the argument `option`."""

    def __init__(self, message: str, option: str = "", choices: Sequence[str] = ()) -> None:
        super().__init__(message)
        self.option = option
        self.choices = tuple(choices)


class LimitError(InputError):
    """The input is larger than a limit in `sector_core.limits`."""


class DownloadError(SectorError):
    """A download failed or is forbidden."""


class AnalysisError(SectorError):
    """The settings are valid but give no answer: an empty selection, a singular covariance."""
