"""The Schelling and Ising engines, and what is measured on their lattices.

Read `reference.py` first: it is the specification. `kernel/` runs the paper's rules fast, and
`turns/` all others.
"""
