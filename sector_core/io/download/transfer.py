"""One bounded download: time-outs, a size cap, a few retries, and a check of the reply."""

import time
from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING
from urllib.parse import urlsplit

from sector_core.errors import DownloadError, InputError, LimitError
from sector_core.io.archives import check_size
from sector_core.io.download.cache import has_digest, is_offline
from sector_core.progress import Progress

if TYPE_CHECKING:
    import requests

ATTEMPTS = 3
CONNECT_SECONDS = 5.0
READ_SECONDS = 30.0
TOTAL_SECONDS = 1800.0
RETRY_SECONDS = 1.0  # doubled at each attempt
LONGEST_WAIT_SECONDS = 61.0  # InterPro goes on working after a 408 and has the answer by then

_BY_HAND = "download the file yourself and give it as a file"


class UnreachableError(DownloadError):
    """No request to this service can succeed now."""


class _PassingFault(Exception):
    def __init__(self, reason: str, wait: float = 0.0) -> None:
        super().__init__(reason)
        self.wait = min(wait, LONGEST_WAIT_SECONDS)


def download(
    address: str,
    what: str,
    progress: Progress,
    check: Callable[[bytes], object],
    *,
    meanings: Mapping[int, str] | None = None,
    attempts: int | None = None,
    read_seconds: float | None = None,
) -> bytes:
    """The body of a reply that `check` accepts; it refuses one by raising `InputError`.

    `meanings` gives the message for each status that is this service's final answer.
    """
    if is_offline():
        raise UnreachableError(
            f"Cannot download {what}, because SECTOR_OFFLINE is set. "
            "Unset it, or put the file in SECTOR_DATA_DIR."
        )
    attempt = 1
    while True:
        try:
            data = _request(address, what, progress, meanings or {}, read_seconds or READ_SECONDS)
            check(data)
        except LimitError:
            raise
        except (_PassingFault, InputError) as fault:
            # The remedy in a reader's message is meant for a user's own file.
            reason = str(fault).split(". ")[0].removesuffix(".")
            if attempt >= (attempts or ATTEMPTS):
                raise DownloadError(
                    f"Could not download {what}: {reason}. Try again later, or {_BY_HAND}."
                ) from None
            asked = fault.wait if isinstance(fault, _PassingFault) else 0.0
            _wait(max(asked, RETRY_SECONDS * 2 ** (attempt - 1)), what, progress)
            attempt += 1
        else:
            progress(f"Downloading {what}", 1.0)
            return data


def digest_check(sha256: str) -> Callable[[bytes], None]:
    def check(data: bytes) -> None:
        if not has_digest(data, sha256):
            raise InputError("the reply is not the expected file (its checksum differs)")

    return check


def _request(
    address: str, what: str, progress: Progress, meanings: Mapping[int, str], read_seconds: float
) -> bytes:
    import requests
    from urllib3.exceptions import MaxRetryError

    progress(f"Downloading {what}", 0.0)
    host = urlsplit(address).hostname
    try:
        with requests.Session() as session:
            session.max_redirects = 5
            session.headers["User-Agent"] = "sector-explorer"
            with session.get(
                address, stream=True, timeout=(CONNECT_SECONDS, read_seconds)
            ) as reply:
                _check_status(reply, what, meanings)
                return _body(reply, what, progress)
    except requests.exceptions.SSLError:
        raise UnreachableError(
            f"Could not download {what}: no secure connection to {host} could be made. Behind a "
            f"proxy, set REQUESTS_CA_BUNDLE to its certificate, or {_BY_HAND}."
        ) from None
    except requests.TooManyRedirects:
        raise DownloadError(
            f"Could not download {what}: {host} redirects without end. Try later, or {_BY_HAND}."
        ) from None
    except requests.RequestException as error:
        # This wraps every failure to connect. With no network, retries would only waste time.
        if error.args and isinstance(error.args[0], MaxRetryError):
            raise UnreachableError(
                f"Could not download {what}: {host} cannot be reached. "
                f"Check the network connection, or {_BY_HAND}."
            ) from None
        is_late = isinstance(error, requests.Timeout)
        raise _PassingFault(
            f"{host} did not answer in time" if is_late else "the transfer broke off"
        ) from None


def _check_status(reply: "requests.Response", what: str, meanings: Mapping[int, str]) -> None:
    status = reply.status_code
    if status in meanings:
        raise DownloadError(meanings[status])
    asked = reply.headers.get("Retry-After", "")
    wait = float(asked) if asked.isdecimal() else 0.0
    if status == 408:
        raise _PassingFault("the service took too long (HTTP 408)", LONGEST_WAIT_SECONDS)
    if status == 429:
        raise _PassingFault("the service has too many requests (HTTP 429)", wait)
    if status >= 500:
        raise _PassingFault(f"the service has a fault (HTTP {status})", wait)
    if status != 200:
        raise DownloadError(
            f"Could not download {what}: the service answered HTTP {status}. "
            f"Try again later, or {_BY_HAND}."
        )


def _body(reply: "requests.Response", what: str, progress: Progress) -> bytes:
    declared = reply.headers.get("Content-Length", "")
    total = int(declared) if declared.isdecimal() and len(declared) < 20 else 0
    check_size(total, f"The download of {what}")
    deadline = time.monotonic() + TOTAL_SECONDS
    chunks, size = [], 0
    for chunk in reply.iter_content(2**16):
        size += len(chunk)
        check_size(size, f"The download of {what}")
        if time.monotonic() > deadline:
            raise DownloadError(f"The download of {what} is too slow. Try later, or {_BY_HAND}.")
        chunks.append(chunk)
        # Without a declared size, the bar creeps towards its end.
        share = reply.raw.tell() / total if total else size / (size + 5e6)
        progress(f"Downloading {what}", min(share, 1.0))
    if not size:
        raise _PassingFault("the reply is empty")
    return b"".join(chunks)


def _wait(seconds: float, what: str, progress: Progress) -> None:
    """In short steps, because `progress` is also the caller's chance to cancel."""
    steps = int(seconds * 4) + 1
    for step in range(steps):
        progress(f"Waiting to try {what} again", step / steps)
        time.sleep(seconds / steps)
