part: paper
position: 40
title: Error-function steps
experiments: [main, noiseless]
method: >-
  The mean S at the largest size is fitted by error functions at 1/8, 1/4, 2/7, 1/3, 3/8, 1/2
  and 5/8, with non-negative weights and one width σ_eff. The one- and two-component fits have
  free heights, centres and widths. Fits other than the first use at most 200 resamples.
figures:
  erf_steps: The seven-step fit with and without noise, the residuals of three fits, and S against the distance to the nearest threshold. The paper chose the seven for its own model; where S has other steps, σ_eff absorbs the misfit and is no width.
tables:
  erf_weights: The fitted weights, width and R², and the weights Δφ/(1 − R) that theory predicts, also normalised over F_8 with R just past each step.
