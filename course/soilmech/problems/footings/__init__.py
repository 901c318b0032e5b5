"""Footings: founding depth, design resistance, sizing, base pressure, basements and weak layers."""
