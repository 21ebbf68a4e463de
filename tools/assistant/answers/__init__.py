"""One function for each kind of request. Every figure that they word comes from the engine."""
