part: paper
position: 120
title: Variance trajectory
experiments: [variance, repeats_of_variance]
method: >-
  Var(S) at a given T_c(r): the paper's own value, or in a varied model the steepest rise of a first
  pass. α is the slope of ln Var(S) on ln L over all sizes up to the one shown.
figures:
  alpha_trajectory: Var(S) against L, and α against the largest L in the fit. Dashed lines have the slope −2 of plain averaging. The points are from a run like the paper's, whose claims are judged on repeats with many more.
tables:
  variance_progression: The mean and variance of S, the slope over each octave, and α, from a run like the paper's. Its claims are judged on repeats with many more trials, whose values differ from these.
