part: paper
position: 110
title: Wider neighbourhoods
experiments: [radius_coarse, radius_fine]
method: >-
  A coarse noiseless sweep places a fine window at its steepest rise. T_c(k) is the midpoint of
  the fine interval with the largest rise. Slopes come from the coarse sweep.
figures:
  radius_sweep: The coarse S(T) for each radius, T_c(k) with the fit 1/2 − c·k^(−β), and the steepest slopes.
tables:
  multiradius: The size of the spectrum and T_c for each radius.
  dsdt_peak: The peak |dS/dT|, where it lies, and the steepest rising slope.
