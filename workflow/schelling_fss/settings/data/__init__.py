"""Reading anyone's measurements, as people save them. `measurements.read` is the way in.

`sources` opens files by their `formats` and joins them into one `sheet`. Then `runs` keeps a row
for each run, `columns` gives them their roles, `cells` checks the numbers, and `sections` finds
the further parameters.
"""
