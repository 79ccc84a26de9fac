"""The only package that imports OpenSeesPy."""
