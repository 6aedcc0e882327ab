"""The page that diagnoses any experiment."""
