"""Laboratory works 1–7: from a journal of raw readings to a soil's characteristics."""
