"""How a table was made: which rows belong to one run, and which columns the experimenter set.

These functions take a table whose columns are numbered from 0, because names can repeat.
"""
