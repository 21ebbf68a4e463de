"""Search over names, bores and words."""
