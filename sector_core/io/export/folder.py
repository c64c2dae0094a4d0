"""Writes a set of files whole or not at all."""

import io
import shutil
import uuid
import zipfile
from collections.abc import Mapping
from pathlib import Path

from sector_core.errors import InputError

# What each command's output folder holds, by which a folder is known to be ours to replace.
_MARKERS = ("summary.json", "claims.csv")


def check_destination(folder: Path, force: bool) -> None:
    """Refuse, before any work, a folder that could not be written afterwards."""
    try:
        nearest = next(path for path in (folder, *folder.absolute().parents) if path.exists())
        if not nearest.is_dir():
            raise InputError(f"{nearest} is a file. Name a folder for the results.")
        if nearest != folder or not any(folder.iterdir()):
            return
    except OSError as error:
        raise InputError(f"{folder} cannot be used ({error.strerror}). Name another.") from None
    if not force:
        raise InputError(
            f"{folder} is not empty. Name another folder, or pass --force to replace its results."
        )


def write_folder(files: Mapping[str, bytes], folder: Path, force: bool = False) -> None:
    """Build the files beside `folder`, then move them in.

    With `force`, earlier results go, and other files in the folder stay.
    """
    check_destination(folder, force)
    folder = folder.resolve()
    exists = folder.exists()
    stage = (folder if exists else folder.parent) / f".sector-{uuid.uuid4().hex[:12]}"
    try:
        for name, content in files.items():
            (stage / "new" / name).parent.mkdir(parents=True, exist_ok=True)
            (stage / "new" / name).write_bytes(content)
        if exists:
            _swap(
                stage,
                folder,
                {*files, *(_earlier_results(folder) if "results.zip" in files else ())},
            )
        else:
            (stage / "new").rename(folder)
    except OSError as error:
        raise InputError(
            f"The results cannot be written to {folder} ({error.strerror}). Nothing was changed. "
            "Check the folder's permissions and the free space."
        ) from None
    finally:
        shutil.rmtree(stage, ignore_errors=True)


def _earlier_results(folder: Path) -> list[str]:
    try:
        with zipfile.ZipFile(folder / "results.zip") as archive:
            listed = set(archive.namelist())
    except (OSError, zipfile.BadZipFile):
        return []
    present = [*folder.glob("*"), *folder.glob("matrices/*")]
    names = [path.relative_to(folder).as_posix() for path in present if path.is_file()]
    return [name for name in names if name in listed]


def _swap(stage: Path, folder: Path, names: set[str]) -> None:
    """Move the old files out and the new ones in, and move them all back on any failure."""
    # The marker leaves first and arrives last, so a folder that has it is complete.
    order = sorted(names, key=lambda name: name not in _MARKERS)
    moves = [(folder / name, stage / "old" / name) for name in order]
    moves += [(stage / "new" / name, folder / name) for name in reversed(order)]
    done = []
    try:
        for origin, target in moves:
            if origin.is_file():
                target.parent.mkdir(parents=True, exist_ok=True)
                origin.rename(target)
                done.append((origin, target))
    except BaseException:
        for origin, target in reversed(done):
            target.rename(origin)
        raise


def zipped(files: Mapping[str, bytes]) -> bytes:
    """A zip without time stamps, so that equal results give equal bytes."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED, 1)
    return buffer.getvalue()
