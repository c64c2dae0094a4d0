import hashlib
import inspect
import io
import sys
import tarfile

import py3Dmol
import pytest

from sector_core.errors import DownloadError
from sector_core.io.download import viewer, viewer_script

SCRIPT = b"var viewer = 1;"
needs_shell = pytest.mark.skipif(sys.platform == "win32", reason="the stand-in npm is a sh script")


@pytest.fixture(autouse=True)
def small_script(monkeypatch):
    monkeypatch.setattr(viewer, "SHA256", hashlib.sha256(SCRIPT).hexdigest())


def install_npm(tmp_path, content, status=0):
    with tarfile.open(tmp_path / "package.tgz", "w:gz") as archive:
        member = tarfile.TarInfo("package/build/3Dmol-min.js")
        member.size = len(content)
        archive.addfile(member, io.BytesIO(content))
    npm = tmp_path / "bin/npm"
    npm.write_text(
        f'#!/bin/sh\n[ "$1 $2" = "pack {viewer.PACKAGE}" ] || exit 9\n'
        f'/bin/cp "{tmp_path}/package.tgz" .\nexit {status}\n'
    )
    npm.chmod(0o755)


def test_the_address_is_one_that_py3dmol_would_use():
    pinned = inspect.signature(py3Dmol.view).parameters["js"].default
    assert pinned.partition("@")[0] == viewer.ADDRESS.partition("@")[0]


@needs_shell
def test_npm_comes_before_the_web(service, tmp_path):
    install_npm(tmp_path, SCRIPT)
    path = viewer_script()
    assert (path.read_bytes(), list(path.parent.iterdir()), service.asked) == (SCRIPT, [path], [])


@needs_shell
@pytest.mark.parametrize(("content", "status"), [(SCRIPT, 1), (b"another version", 0)])
def test_the_web_stands_in_for_a_failing_npm(service, tmp_path, content, status):
    install_npm(tmp_path, content, status)
    service.answer("/3dmol.js", SCRIPT)
    assert (viewer_script().read_bytes(), service.asked) == (SCRIPT, ["/3dmol.js"])


@needs_shell
def test_offline_forbids_npm_too(service, tmp_path, monkeypatch):
    install_npm(tmp_path, SCRIPT)
    with pytest.raises(DownloadError, match="sector fetch"):
        viewer_script(download=False)
    monkeypatch.setenv("SECTOR_OFFLINE", "1")
    with pytest.raises(DownloadError, match="SECTOR_OFFLINE"):
        viewer_script()


def test_a_copy_in_the_data_folder_is_served_from_the_cache(service, tmp_path):
    (tmp_path / "data/3Dmol-min.js").write_bytes(SCRIPT)
    assert viewer_script(download=False) == tmp_path / "cache/viewer/3Dmol-min.js"


def test_a_wrong_script_is_never_returned(service):
    service.answer("/3dmol.js", SCRIPT, b"something else")
    viewer_script().write_bytes(b"damaged")
    with pytest.raises(DownloadError, match="checksum"):
        viewer_script()
