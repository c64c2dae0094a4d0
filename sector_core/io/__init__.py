"""Readers, downloads, examples and exports."""
