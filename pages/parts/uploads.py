"""A visitor's own files. They live in that visitor's session, and a bad one replaces nothing."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

import streamlit as st

from pages.parts import show, work
from sector_core.errors import AmbiguousInputError, SectorError
from sector_core.io.source import Source
from sector_core.progress import Progress

Value = TypeVar("Value")

PRIVACY = (
    "Uploads go to the computer that runs this app, and nowhere else. They are held in its "
    "memory, are not saved, and no other visitor can see them."
)
_BYTES_A_SECOND = 5e6  # read, at the least


@dataclass(frozen=True, eq=False)
class _Request:
    obtain: Callable[[Progress], Source]
    size: int
    options: dict[str, str | None] = field(default_factory=dict)


@dataclass
class Upload(Generic[Value]):
    """One kind of file: what was read, and what is being read or could not be."""

    key: str
    read: Callable[..., Value]
    on_change: Callable[[], None]
    value: Value | None = None
    source: Source | None = None
    _held: _Request | None = None
    _request: _Request | None = None
    _error: SectorError | None = None
    _round: int = 0

    def offer(self, source: Source) -> None:
        self._ask(_Request(lambda _: source, len(source.data)))

    def fetch(self, download: Callable[[Progress], Source]) -> None:
        self._ask(_Request(download, 10**9))  # which puts a slow service in the slow queue

    def reread(self, **options: str | None) -> None:
        """Read the latest file again, with other options."""
        if latest := self._request or self._held:
            self._ask(replace(latest, options=latest.options | options))

    def _ask(self, request: _Request) -> None:
        self._request, self._error = request, None
        self._round += 1
        self.on_change()

    def _dismiss(self) -> None:
        self._request = self._error = None

    def _remove(self) -> None:
        self.value = self.source = self._held = None
        self.on_change()

    def widget(self, label: str, help: str) -> None:
        """The uploader hands its file over and is then replaced, since it would forget the file
        on another page.
        """
        key = f"upload_{self.key}_{self._round}"

        def uploaded() -> None:
            if file := st.session_state[key]:
                self.offer(Source(file.name, file.getvalue()))

        st.file_uploader(label, key=key, help=help, on_change=uploaded)
        if self.source:
            st.button(
                show.plain(self.source.name),
                key=f"remove_{self.key}",
                icon=":material/close:",
                help="Remove this file",
                on_click=self._remove,
                type="tertiary",
            )

    def id_box(self, label: str, help: str, download: Callable[[str, Progress], Source]) -> None:
        key = f"id_{self.key}_{self._round}"

        def entered() -> None:
            if identifier := st.session_state[key].strip():
                self.fetch(lambda progress: download(identifier, progress))

        st.text_input(label, key=key, help=help, on_change=entered, max_chars=40)

    def settle(self) -> None:
        """Read what was offered, and show its progress or its fault."""
        request = self._request
        if request and not self._error:

            def load(progress: Progress) -> tuple[Source, Value]:
                progress("Reading the file", 0)
                source = request.obtain(progress)
                return source, self.read(source, **request.options)

            try:
                task = work.Task(request, load, request.size / _BYTES_A_SECOND)
                self.source, self.value = work.result(self.key, task)
            except SectorError as error:
                self._error = error
            else:
                self._held, self._request = request, None
                work.forget(self.key)
                st.rerun()
        if self._error:
            self._show_fault(self._error)

    def _show_fault(self, error: SectorError) -> None:
        kept = f" Still using {self.source.name}." if self.source else ""
        if isinstance(error, AmbiguousInputError) and error.choices:
            show.caution(f"{error}{kept}")
            key = f"part_{self.key}_{self._round}"
            st.selectbox(
                "Which part?",
                error.choices,
                index=None,
                key=key,
                help="Only the part that you choose is read.",
                on_change=lambda: self.reread(**{error.option: st.session_state[key]}),
            )
        else:
            show.problem(f"{error}{kept}")
        st.button("Dismiss", key=f"dismiss_{self.key}", on_click=self._dismiss)


def upload(
    key: str, read: Callable[..., Value], on_change: Callable[[], None] = lambda: None
) -> Upload[Value]:
    """This visitor's slot for one kind of file."""
    slot: Upload[Value] = st.session_state.setdefault(f"files_{key}", Upload(key, read, on_change))
    return slot
