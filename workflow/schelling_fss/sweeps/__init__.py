"""Sweeps: the config's model, the points that it spans, their seeds, and `sweep`."""
