"""`sector app`."""

import os
import socket
import subprocess
import sys
from pathlib import Path

from sector_core.errors import InputError

_PACKAGE = Path(__file__).resolve().parents[1]


def serve(host: str, port: int) -> None:
    _check_address(host, port)
    # A wheel carries the app inside the package; a checkout has it beside the package.
    script = _PACKAGE / "webapp" / "app.py"
    script = script if script.exists() else _PACKAGE.parent / "app.py"
    command = [sys.executable, "-m", "streamlit", "run", str(script)]
    command += ["--server.address", host, "--server.port", str(port)]
    command += ["--server.fileWatcherType", "none"]
    if os.name == "posix":
        os.execv(sys.executable, command)  # so that signals reach the server itself
    sys.exit(subprocess.call(command))


def _check_address(host: str, port: int) -> None:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        socket.create_server((host, port), family=family).close()
    except OSError as error:
        raise InputError(
            f"Cannot listen on {host}, port {port}: {error.strerror}. Choose another --port or "
            "--host."
        ) from None
