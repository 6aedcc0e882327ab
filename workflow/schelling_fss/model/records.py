"""What an experiment can keep of each trial besides its outcome. `recording.py` measures it."""

# The columns that each record adds.
RECORDS: dict[str, tuple[str, ...]] = {
    "lattice": ("lattice",),
    "history": ("segregation_history", "moves_history"),
    "activity": ("activity",),
    "dissimilarity": ("dissimilarity", "dissimilarity_null"),
    "structure": ("wavenumber", "modes", "structure_factor"),
    "cascade": ("cascade",),
    "avalanches": ("avalanches",),
}
DRAWN_BY_NUMPY = {"dissimilarity", "cascade", "avalanches"}  # these use NumPy's random streams
