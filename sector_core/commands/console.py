"""Messages and progress bars, on standard error so that output can be piped."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from sector_core.progress import Progress, silent


def printable(text: str) -> str:
    """Without control characters, by which a name in a file could drive the terminal."""
    return "".join(c if c.isprintable() or c == "\n" else " " for c in text)


def say(text: str) -> None:
    print(printable(text), file=sys.stderr, flush=True)


@contextmanager
def progress_bar() -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield silent
        return
    from rich import console, markup, progress

    with progress.Progress(console=console.Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Starting", total=1)
        yield lambda step, done: bar.update(task, description=markup.escape(step), completed=done)
