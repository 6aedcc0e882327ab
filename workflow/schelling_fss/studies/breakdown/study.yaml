part: extended
position: 45
title: The breakdown with eight neighbours
question: With eight neighbours, segregation collapses near T = 0.74. Does the time to rest diverge there?
experiments: [breakdown, breakdown_lattices]
method: >-
  The thresholds have the paper's noise, and the plateau rule is off. The time is the geometric mean
  of the steps, at the tolerances below the first at which a trial hits the step cap. For each size,
  a power of T_c − T is fitted to all of them, and again without the two furthest; the intervals span
  both fits, each widened by the root of its χ² per degree of freedom. Its rival is a cubic in T for the logarithm of the time, which has one parameter more
  and no divergence. No run of finite length can prove that a time is infinite. For the hysteresis,
  the lattices that came to rest at the lowest tolerance are run again at each tolerance, with fresh
  thresholds.
figures:
  breakdown: >-
    (a) The final S from random lattices, and from segregated ones. (b) The time to rest against the
    distance from the T_c of the largest size, with its power law. (c) The share of the trials that
    rest within the step cap.
tables:
  breakdown: The power law of the time to rest for each size, and its χ² beside that of the cubic.
