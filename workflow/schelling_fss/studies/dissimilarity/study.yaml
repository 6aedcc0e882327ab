part: paper
position: 90
title: Multiscalar dissimilarity
experiments: [dissimilarity]
method: >-
  D(r) is the mean over agents of |p(r) − f_A|, where p(r) is the type-A share of the window of
  radius r, centre included. The null shuffles the types. r* is where D falls to D(1)/e, as in
  the paper's text; the length at D(1)/2, which the author's code uses, stands beside it.
figures:
  dissimilarity: D(r) at each tolerance, and the permutation null.
  trajectory_stats: The area under D(r), its log-log slope, both decay lengths, and D in the smallest and largest window.
tables:
  dissimilarity: Statistics of the profiles.
