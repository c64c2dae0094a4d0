"""Reading mutational scans: long, wide, or one value a site."""

from sector_core.io.scans.read import read_scan

__all__ = ["read_scan"]
