"""Residues, their mapping to a sequence, geometry and the elastic network."""
