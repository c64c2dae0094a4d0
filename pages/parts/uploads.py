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
    on_offer: Callable[[], None]
    on_replace: Callable[[], None]  # of a file that was in use
    value: Value | None = None
    source: Source | None = None
    _held: _Request | None = None
    _request: _Request | None = None
    _error: SectorError | None = None
    _parts: tuple[str, ...] = ()  # of the latest file, if it holds several
    _replaced: bool = False
    _round: int = 0

    def offer(self, source: Source) -> None:
        self._parts = ()
        self._ask(_Request(lambda _: source, len(source.data)))

    def fetch(self, download: Callable[[Progress], Source]) -> None:
        self._parts = ()
        self._ask(_Request(download, 10**9))  # which puts a slow service in the slow queue

    def reread(self, **options: str | None) -> None:
        """Read the latest file again, with other options."""
        if latest := self._request or self._held:
            self._ask(replace(latest, options=latest.options | options))

    def _ask(self, request: _Request) -> None:
        self._request, self._error = request, None
        self._round += 1
        self.on_offer()

    def _dismiss(self) -> None:
        self._request, self._error, self._parts = None, None, ()

    def _remove(self) -> None:
        self.value = self.source = self._held = None
        self._parts, self._replaced = (), True

    def widget(self, label: str, help: str) -> None:
        """The uploader hands its file over and is then replaced, since it would forget the file
        on another page.
        """
        key = f"upload_{self.key}_{self._round}"

        def uploaded() -> None:
            if file := st.session_state[key]:
                self.offer(Source(file.name, file.getvalue()))

        box = st.container()
        box.file_uploader(label, key=key, help=help, on_change=uploaded)
        if self.source:
            box.button(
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
                in_use = self.value is not None
                task = work.Task(request, load, request.size / _BYTES_A_SECOND)
                self.source, self.value = work.result(self.key, task)
            except SectorError as error:
                self._error = error
                if isinstance(error, AmbiguousInputError):
                    self._parts = error.choices
            else:
                self._held, self._request, self._replaced = request, None, in_use
                work.forget(self.key)
                st.rerun()
        if self._error:
            self._show_fault(self._error)
        if self._parts:
            self._part_menu()

    def _show_fault(self, error: SectorError) -> None:
        kept = f" Still using {self.source.name}." if self.source else ""
        (show.caution if isinstance(error, AmbiguousInputError) else show.problem)(f"{error}{kept}")
        st.button("Dismiss", key=f"dismiss_{self.key}", on_click=self._dismiss)

    def _part_menu(self) -> None:
        latest, key = self._request or self._held, f"part_{self.key}_{self._round}"
        chosen = latest.options.get("part") if latest else None
        st.selectbox(
            "Which part?",
            self._parts,
            self._parts.index(chosen) if chosen in self._parts else None,
            key=key,
            help="The file holds several. Only the one that you choose is read.",
            on_change=lambda: self.reread(part=st.session_state[key]),
        )

    def _announce(self) -> None:
        if self._replaced:
            self._replaced = False
            self.on_replace()


def _nothing() -> None:
    pass


def upload(
    key: str,
    read: Callable[..., Value],
    on_offer: Callable[[], None] = _nothing,
    on_replace: Callable[[], None] = _nothing,
) -> Upload[Value]:
    """This visitor's slot for one kind of file. Call it before the controls that `on_replace`
    resets, since Streamlit cannot change a control once it is drawn.
    """
    slot: Upload[Value] = st.session_state.setdefault(
        f"files_{key}", Upload(key, read, on_offer, on_replace)
    )
    slot._announce()
    return slot
