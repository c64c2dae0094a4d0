"""Frequencies, sequence weights, pseudocounts and the compiled kernels behind them."""
