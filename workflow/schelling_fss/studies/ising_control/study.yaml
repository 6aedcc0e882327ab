part: extended
position: 10
title: A positive control
experiments: [ising, ising_coarse, main]
method: >-
  Independent samples of |m| of the 2D Ising model pass through the functions that analyse S.
  T_c and U4* come from the Binder crossings, ν from the collapse of U4, and γ/ν from the peak of
  χ. The cut-down studies have 50 trials, five sizes over a factor of 16, and a grid step of 4.4%
  of T_c, like the paper's; no two share a trial.
figures:
  ising_control: The order parameter, U4, the peak of χ and both collapses of the control, and how often each diagnostic detects it at the paper's resolution.
tables:
  ising_control: The estimates beside the known values.
  detection: How often each diagnostic signals criticality in the cut-down control, and whether it does in the paper's sweep.
