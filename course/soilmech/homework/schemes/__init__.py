"""Drawings for statements. They are not to scale and carry symbols only, so they give no answer away."""
