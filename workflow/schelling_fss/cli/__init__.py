"""The command `schelling-fss`."""
