"""The compiled engine for every rule set but the paper's: agents take turns, one at a time.

`trial.py` holds the loop and `board.py` says what it works on. The loop asks a *finder* where a
mover goes: `lottery.py` (random, logit), `shelves.py` (satisfying) or `pyramid.py` (nearest).
"""
