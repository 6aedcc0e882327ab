"""The compiled engine for every rule set but the paper's: agents take turns, one at a time.

Each turn sees the lattice that the one before has left, so turns cannot run side by side.
`trial.py` holds the loops, and `board.py` says what they work on. They ask a *finder* where a
mover goes. That is a module, which `rules.DESTINATIONS` names for each destination, and which has

    SEARCHES        whether it looks for a satisfying vacancy, and so may find none, as its row says
    new_finder      its memory
    clear           called when the agents have been placed
    update_vacancy  called for each vacancy that is new or whose like shares have changed
    choose          the mover's destination, or NOWHERE; it must book the move in its own memory
    guess_target    a cheap guess at that, so that its memory can be fetched ahead

A mover judges a site as if it had left its own: `board.neighbours_without` counts that way.

Code is compiled when first used, for each finder, width of the board and number of groups. All
other keys are data.
"""
