"""Holding results against a baseline."""
