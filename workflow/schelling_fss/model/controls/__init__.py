"""Systems whose transitions are known, for calibrating the diagnosis."""
