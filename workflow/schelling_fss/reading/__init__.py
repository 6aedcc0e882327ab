"""Files and DataFrames in, one tidy table and its notes out. `measurements.read` is the way in.

`sources` opens files by their `formats`, undoes their `layouts` and joins them into one `sheet`.
Then `sizes` finds L, `runs` keeps the end of each run, `columns` gives the roles, `parameters`
tells further parameters from outcomes, `trials` checks and orders the rows of each point, and
`uncertainties` gives errors to means that have none. A step that cannot settle something raises a
`Question`. Columns are numbered from 0 here, because their names can repeat.
"""
