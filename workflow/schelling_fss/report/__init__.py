"""The verdicts on the paper's claims, its LaTeX macros, and the pages of the workflow."""
