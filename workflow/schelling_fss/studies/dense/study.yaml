part: extended
position: 30
title: The jump in dense neighbourhoods
question: When agents look around them over a wider radius, does segregation set in gradually or all at once?
experiments: [dense_small, dense_medium, dense_large, dense_noisy]
method: >-
  Trials run until they settle, with the plateau rule off and the same seeds at every tolerance.
  A trial has segregated if S > 0.4. T_c is where half of them do, and the width runs from 10% to
  90%. The jump is the largest rise of a seed's S in one grid step. Intervals of T_c and the
  width include the grid step. The noisy runs blur the single steps of F_k. Segregation sets in
  "all at once" if the jump is above 1/2.
figures:
  dense_transition: The probability of segregating, the distribution of S at the tolerance where that is nearest 1/2, and how the transition changes with L.
  dense_mechanism: T_c(L) with three laws of drift; −ln(1 − P)/L², which independent nuclei would make the same at every size; and the mean S with and without noise at the largest common size.
  domain_growth:
    caption: One trial stopped after more and more steps. It is the first trial that segregates, if any does.
    needs: [trials/growth.parquet, fits/dense.json]
tables:
  dense_transition: The transition at each radius and size. "Between" is the largest share of trials with 0.2 < S < 0.6. Steps are the largest mean over trials that settle. U4 cannot fall below 1 − trials/3.
  dense_drift: Three laws fitted to T_c(L), and the shift between the two largest sizes.
  dense_steps: The steps of F_k within the transition at the largest size, and the response to them.
  dense_noise: The transition with noise on the thresholds.
