"""The Schelling and Ising engines, and what is measured on their lattices.

Read `reference.py` first: it is the specification. `kernel/` does the same, fast.
"""
