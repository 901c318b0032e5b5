"""Figures, by engineering topic. Each registers itself with `soilmech.display.drawing.drawing`."""
