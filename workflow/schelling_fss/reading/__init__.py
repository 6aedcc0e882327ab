"""Files and DataFrames in, one tidy table and its notes out. `measurements.read` is the way in.

`sources` opens files by their `formats`, undoes their `layouts` and joins them into one `sheet`.
Then `runs` keeps the end of each run, `columns` gives the roles, `parameters` tells the further
parameters from outcomes, and `uncertainties` gives errors to means that have none. A step that
cannot settle something raises a `Question`. Columns are numbered from 0 here, as names can repeat.
"""
