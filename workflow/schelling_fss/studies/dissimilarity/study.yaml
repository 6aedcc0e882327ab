part: paper
position: 90
title: Multiscalar dissimilarity
experiments: [dissimilarity]
method: >-
  D(r) is the mean over agents of |p(r) − f_A|, where p(r) is the type-A share of the window of
  radius r, centre included. The null shuffles the types. r* is where D falls to D(1)/e, as in
  the paper's text; the length at D(1)/2, which the author's code uses, stands beside it.
figures:
  dissimilarity: >-
    D(r) at each tolerance, and the permutation null. D follows the paper's equation; the author's
    code divides it by 2 f_A f_B, so the published curves are twice as high. With eight neighbours and equal
    thresholds T = 0.45 and 0.5 are the same rule, since no like share lies between 3/7 and 1/2.
  trajectory_stats: The area under D(r), its log-log slope, both decay lengths, and D in the smallest and largest window. The paper's text takes r* at D(1)/e, and the author's code at D(1)/2. D and its area are half the published ones, as in the figure before.
tables:
  dissimilarity: Statistics of the profiles.
