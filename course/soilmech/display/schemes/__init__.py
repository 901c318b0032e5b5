"""Schemes with symbols and no numbers: what a problem is about, a mechanism, an apparatus."""
