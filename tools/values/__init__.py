"""Units, typed numbers, declared inputs and sentences."""
