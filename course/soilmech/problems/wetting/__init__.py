"""Soils that move when wetted or dried: collapse, swelling and shrinkage."""
