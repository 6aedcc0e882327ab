"""The compiled engine for every rule set but the paper's: agents take turns, one at a time.

`trial.py` and `stepping.py` hold the loops, and `board.py` says what they work on. They ask a
*finder* where a mover goes: `lottery.py` (random, logit), `shelves.py` (satisfying),
`pyramid.py` (nearest) or `walking.py` (walk). Each of these modules has

    SEARCHES     whether it looks for a satisfying vacancy, and so may find none
    new_finder   its memory
    clear        called when the agents have been dealt
    notice       called for each vacancy that is new or whose shares have changed
    choose       the mover's destination, or NOWHERE
    foresee      a cheap guess at that, for prefetching

Code is compiled when first used, for each finder, width of the board and number of groups. All
other keys are data.
"""
