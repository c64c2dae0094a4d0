"""Choosing among the several things that one file can hold."""

from collections.abc import Sequence

from sector_core.errors import AmbiguousInputError, InputError
from sector_core.io.wording import listed


class Parts:
    """The user's `part`, used up one level at a time: `run.a3m:chain2` or `1:2`."""

    def __init__(self, source: str, part: str | None, *, on_command_line: bool = False) -> None:
        self._source = source
        self._rest = "" if part is None else str(part).strip()
        self._on_command_line = on_command_line
        self._taken: list[tuple[str, int]] = []

    def pick(self, what: str, labels: Sequence[str], details: Sequence[str]) -> int:
        """Index of the chosen label. Asks, by raising, if there are several and no answer."""
        if len(labels) == 1:
            return 0
        if len(set(labels)) < len(labels) or any(label.isdigit() for label in labels):
            labels = [f"{number}-{label}" for number, label in enumerate(labels, 1)]
        answers = {str(index + 1): index for index in range(len(labels))}
        answers |= {label: index for index, label in enumerate(labels)}
        # Longest first, because a label can itself hold a colon.
        for answer in sorted(answers, key=len, reverse=True):
            if f"{self._rest}:".startswith(f"{answer}:"):
                self._rest = self._rest[len(answer) + 1 :]
                self._taken.append((labels[answers[answer]], answers[answer] + 1))
                return answers[answer]
        raise self._question(what, labels, details)

    def finish(self) -> None:
        """Refuse an answer that nothing asked for, which would otherwise seem to be obeyed."""
        if self._rest not in ("", "1"):
            raise InputError(
                f"{self._source} has no part {self._rest!r}: there is nothing to choose. "
                "Leave the part out."
            )

    def _question(
        self, what: str, labels: Sequence[str], details: Sequence[str]
    ) -> AmbiguousInputError:
        choices = ["".join(f"{name}:" for name, _ in self._taken) + label for label in labels]
        first = "".join(f"{number}:" for _, number in self._taken) + "1"
        shown = [f"{choice} ({detail})" for choice, detail in zip(choices, details, strict=True)]
        wrong = f"has no part {self._rest!r}. It " if self._rest else ""
        remedy = (
            f"Choose the part by name or by number (--part {first})."
            if self._on_command_line
            else "Unpack it and give the one file that you mean."
        )
        message = f"{self._source} {wrong}holds {len(labels)} {what}: {listed(shown, 20, '; ')}. "
        return AmbiguousInputError(message + remedy, "part", choices)
