part: extended
position: 31
title: The approach to the jump
question: Are there warning signs before segregation jumps?
seconds: 15
experiments:
  - dense_noisy
  - dense_crossing_small
  - dense_crossing_medium
  - dense_crossing_large
  - dense_branch
  - dense_branch_close
  - dense_avalanches
method: >-
  Noise on the thresholds makes T a continuous control. T_c is where probit fits to the probability
  of segregating cross, at the three largest sizes. The mixed branch is the trials that end with
  S ≤ 0.4. It is fitted only where Δ = T_c − T is at least three standard deviations of one
  lattice's threshold, so that almost no trial is left out. The branching ratio R is the number of
  moves that a move sets off in the next step, late in the relaxation. At a fold, as in k-core
  percolation, the width is ∝ 1/L, S has a cusp Δ^(1/2), χ ∝ 1/Δ, and times and 1/(1 − R) are
  ∝ Δ^(−1/2). The data count as consistent with such a fold, or spinodal, if each measure has a fit
  that agrees with it, and most free fits beat the rival.
figures:
  dense_precursor: The mixed branch against Δ = T_c − T, with T_c from the crossing. Marker shapes tell the sizes apart, and open markers are too near T_c for their size to be fitted. Dashed lines have the slopes of a fold; on the first panel a fold gives a finite slope at Δ = 0.
  dense_crossing: The probability of segregating with noise, against T and against (T − T_c)·L, and the width against L. The dashed line has slope −1.
  dense_avalanches: The share of avalanches with at least s moves, after one agent of a mixed lattice at rest is displaced. The dashed line is s^(−1/2), as in a critical branching process.
tables:
  dense_crossing: The probability of segregating with noise. The width runs from 10% to 90%. The gap is the mean S of the segregated trials less that of the others.
  dense_threshold: T_c with noise, the exponent of the width against L, and a test of independent nuclei, which predicts a large lattice from a small one at one tolerance below T_c.
  dense_exponents: >-
    Exponents of the mixed branch from three fits. "Free" is a pure power law with T_c free, and the
    rival is a polynomial with as many parameters. "Near" keeps Δ ≤ 0.003, and "corrected" adds the
    next term of a fold's series; both take T_c from the crossing, with its error. A cusp's
    exponent is scanned from −0.5 to 2, and a free T_c over twice the window's length, so an interval
    that ends there is open.
  dense_agreement: >-
    Of the five measures, how many give an exponent, how many of those intervals hold a fold's, and
    how many power laws beat the rival by more than 4 in χ². The free fit is repeated without the
    largest size.
  dense_branch: The mixed branch, point by point.
  dense_avalanches: The mean size, cut-off ⟨s²⟩/⟨s⟩ and tail exponent τ of the avalanches. Counting stops at 1% of the sites.
