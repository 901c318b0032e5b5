"""The term project: one personal site, from boreholes to settlement."""
