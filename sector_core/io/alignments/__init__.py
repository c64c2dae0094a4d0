"""Reading protein alignments. The content decides the format, never the file's name."""

from sector_core.io.alignments.read import FORMATS, read_alignment

__all__ = ["FORMATS", "read_alignment"]
