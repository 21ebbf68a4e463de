"""The calculation sheet: what it is about, its sections, its drawing and its templates."""
