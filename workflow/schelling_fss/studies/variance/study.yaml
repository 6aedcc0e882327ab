part: paper
position: 120
title: Variance trajectory
experiments: [variance, repeats_of_variance]
method: >-
  Var(S) at the paper's own T_c(r), which is an input here. α is the slope of ln Var(S) on ln L
  over all sizes up to the one shown.
figures:
  alpha_trajectory: Var(S) against L, and α against the largest L in the fit. Dashed lines have the slope −2 of plain averaging. The points are from a run like the paper's, and the verdicts rest on repeats with many more.
tables:
  variance_progression: The mean and variance of S, the slope over each octave, and α, from a run like the paper's. The verdicts rest on repeats with many more, so the values beside them differ from these.
