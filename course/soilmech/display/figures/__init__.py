"""Figures, one module a topic. Each registers itself with `soilmech.display.drawing.drawing`."""
