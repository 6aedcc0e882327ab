"""What an experiment can keep of each trial besides its outcome. `recording.py` measures it."""

# The columns that each record adds.
RECORDS: dict[str, tuple[str, ...]] = {
    "lattice": ("lattice",),
    "history": ("segregation_history", "moves_history"),
    "dissimilarity": ("dissimilarity", "dissimilarity_null"),
    "structure": ("wavenumber", "modes", "structure_factor"),
    "cascade": ("cascade",),
}
DRAWN_BY_NUMPY = {"dissimilarity", "cascade"}  # these depend on NumPy's random streams
