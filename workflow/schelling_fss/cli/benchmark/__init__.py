"""`schelling-fss benchmark`: how fast the engine is, and against what."""
