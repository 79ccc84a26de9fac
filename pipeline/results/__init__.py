"""The results object and its parts."""
