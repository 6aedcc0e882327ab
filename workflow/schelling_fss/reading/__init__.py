"""Files and DataFrames in, one tidy table and its notes out. `measurements.read` is the way in.

`sources` opens files by their `formats` and joins them into one `sheet`. Then `runs` keeps a row
for each run, `columns` gives them their roles, and `parameters` tells the further parameters from
outcomes. The columns of a table are numbered from 0 here, because their names can repeat.
"""
