"""Small pieces of the readers' notes and messages."""

from collections.abc import Sequence

CUT_OFF = "The file looks cut off. Download or copy it again."


def counted(count: int, noun: str, plural: str = "") -> str:
    """`1 row`, `1,200 rows`."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def listed(items: Sequence[str], most: int = 6, separator: str = ", ") -> str:
    """The first few items, and how many more there are."""
    more = f" and {len(items) - most:,} more" if len(items) > most else ""
    return separator.join(items[:most]) + more


def quoted(text: str | bytes, most: int = 60) -> str:
    """Text from a file, shortened and with control characters made visible."""
    if isinstance(text, bytes):
        text = text[: 4 * most + 4].decode(errors="replace")
    return repr(text if len(text) <= most else text[:most] + "…")
