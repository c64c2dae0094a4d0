"""A local copy of 3Dmol.js, without which the 3D view is blank offline."""

import shutil
import subprocess
import tarfile
import tempfile
import zlib
from pathlib import Path

from sector_core.errors import DownloadError
from sector_core.io.download import cache, transfer
from sector_core.progress import silent

PACKAGE = "3dmol@2.5.5"
ADDRESS = f"https://cdn.jsdelivr.net/npm/{PACKAGE}/build/3Dmol-min.js"  # as py3Dmol pins it
SHA256 = "f7cc78921ae72e7623e89cdd111434f58c2efddd2ffda1cd212644b406fb8016"
NPM_SECONDS = 60.0

_NAME = "viewer/3Dmol-min.js"  # alone in its folder, which is served to the browser


def viewer_script(download: bool = True) -> Path:
    """The script's path in the cache, copied there from SECTOR_DATA_DIR, npm or the web."""
    path = cache.cache_folder() / _NAME
    try:
        if path.is_file() and cache.has_digest(path.read_bytes(), SHA256):
            return path
        if local := cache.find(_NAME, sha256=SHA256):
            return cache.store(_NAME, local.data)
        if not download:
            raise DownloadError("The 3D viewer's script is not downloaded yet. Run: sector fetch")
        check = transfer.digest_check(SHA256)
        data = _from_npm() or transfer.download(ADDRESS, "3Dmol-min.js", silent, check)
        return cache.store(_NAME, data)
    except OSError as error:
        raise DownloadError(
            f"The 3D viewer's script cannot be kept in the cache ({error.strerror}). "
            "Set SECTOR_CACHE_DIR to a folder that can be written."
        ) from None


def _from_npm() -> bytes | None:
    """npm comes first because it knows a site's own mirror and proxy."""
    npm = shutil.which("npm")
    if npm is None or cache.is_offline():
        return None
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        try:
            subprocess.run(
                [npm, "pack", PACKAGE, "--ignore-scripts", "--fetch-retries=0"],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                timeout=NPM_SECONDS,
                check=True,
            )
            with tarfile.open(next(Path(folder).glob("*.tgz"))) as archive:
                member = archive.extractfile("package/build/3Dmol-min.js")
                data = member.read(2**24) if member else b""
        except (
            OSError,
            EOFError,
            KeyError,
            StopIteration,
            subprocess.SubprocessError,
            tarfile.TarError,
            zlib.error,
        ):
            return None
    return data if cache.has_digest(data, SHA256) else None
