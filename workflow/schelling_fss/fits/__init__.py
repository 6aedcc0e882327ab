"""A module for each study: `fit(inputs)` turns tables of trials into estimates, ready for JSON."""
