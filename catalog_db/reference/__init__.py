"""Figures that belong to no maker's catalog: keys, alignment tolerances, other makers' names."""
