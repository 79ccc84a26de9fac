"""A planar frame in OpenSees."""
