"""Stiffness and strength: moduli, tabulated and design values, remoulded clay."""
