"""Quantities, formulas, tables and scales, one module an engineering topic. The numbers of tables are in `data/`."""
