"""The duty, and what follows from it: motors, frames, machines and gearing."""
