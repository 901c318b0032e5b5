"""Settlement: the ground column, stresses, the compressible depth and the limits."""
