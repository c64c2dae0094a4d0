"""Sequence ensembles under selection on additive traits."""
