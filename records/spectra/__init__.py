"""Horizontal elastic design spectra, one file a code."""
