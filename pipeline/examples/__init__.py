"""Commented project files."""
