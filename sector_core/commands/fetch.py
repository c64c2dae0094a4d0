"""`sector fetch`."""

from sector_core.commands.console import progress_bar, say
from sector_core.errors import DownloadError
from sector_core.io.download import fetch_pfam, fetch_structure, viewer_script
from sector_core.io.download.cache import cache_folder
from sector_core.io.download.pdz import fetch_all_pdz
from sector_core.io.download.pfam import is_pfam_id


def fetch_all(names: list[str]) -> None:
    """With no names, the viewer's script and, if it can be had, the optional PDZ example."""
    failures = []
    for name in names or ["viewer", "pdz"]:
        try:
            _fetch(name)
            say(f"{name}: ready.")
        except DownloadError as error:
            if names or name == "viewer":
                failures.append(f"{name}: {error}")
            else:
                say(f"Warning: the PDZ example was not fetched. {error}")
    if failures:
        raise DownloadError("\n".join(failures))
    say(f"Downloads are kept in {cache_folder()}.")


def _fetch(name: str) -> None:
    with progress_bar() as progress:
        if name == "viewer":
            viewer_script()
        elif name == "pdz":
            fetch_all_pdz(progress)
        elif is_pfam_id(name):
            fetch_pfam(name, progress=progress)
        else:
            fetch_structure(name, progress)
