"""Quantities, formulas, tables and scales, by engineering topic. The numbers of tables are in `data/`."""
