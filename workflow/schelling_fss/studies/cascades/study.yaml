part: paper
position: 50
title: Cascades
experiments: [cascades]
method: >-
  Each perturbation moves one random agent of a fresh noiseless equilibrium to a random vacancy.
  Neighbours who become unsatisfied move in turn. The size counts the first mover.
figures:
  cascades: The mean cascade size beside 1/(1 − R), and the share of cascades that reach each size.
tables:
  cascades: Cascade sizes and the prediction.
