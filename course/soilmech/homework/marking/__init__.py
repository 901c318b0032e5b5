"""Marking any problem step by step: honest rounding, errors carried forward and named mistakes."""
