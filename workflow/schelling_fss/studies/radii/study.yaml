part: paper
position: 110
title: Wider neighbourhoods
experiments: [radius_coarse, radius_fine, paper_slope_grid, repeats_of_radius_coarse, repeats_of_radius_fine]
method: >-
  A coarse noiseless sweep places a fine window at its steepest rise. T_c(k) is the midpoint of
  the fine interval with the largest rise. Slopes come from the coarse sweep, but the peaks
  of r = 1 and 2 from the finer grid that the author used for them. T_c(k) and the broadening are
  judged on repeats with more trials.
figures:
  radius_sweep: The coarse S(T) for each radius, T_c(k) with the fit 1/2 − c·k^(−β), and the steepest slopes.
tables:
  multiradius: The size of the spectrum and T_c for each radius, from a run like the paper's, whose claims on T_c are judged on repeats with more trials.
  dsdt_peak: The peak |dS/dT|, where it lies, and the steepest rising slope.
  broadening: Three measures of the sharpness of the rise, from the repeats, and the slope of each on r. The mean goes from 1/4 to 3/4 of its peak; the switch is where 10% to 90% of the trials have S > 0.4.
