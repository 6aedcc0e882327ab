part: paper
position: 20
title: Mean-field theory
method: >-
  Closed forms for a random lattice at ρ = 0.9 with equal types: the unsatisfied share φ, the
  branching ratio R, the reorganisation volume V = φ/(1 − R), and φ averaged over Beta
  thresholds. Absorbing states with one vacancy are found by listing all 3 × 3 and 4 × 4 lattices.
figures:
  instability: φ, R and V against the tolerance, and φ for Beta thresholds against their mean, in the paper's model.
tables:
  theory: φ, R and V in the paper's model, at the tolerances that it mentions.
