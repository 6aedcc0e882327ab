"""The compiled Schelling engine. `trial.py` holds the loop; `world.py` says what it works on."""
