"""Closed forms: the satisfaction spectrum and the mean-field instability."""
