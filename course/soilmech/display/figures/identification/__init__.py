"""Naming soils and finding their state: grain sizes, plasticity, voids and water."""
