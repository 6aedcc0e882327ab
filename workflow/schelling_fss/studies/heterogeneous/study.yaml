part: paper
position: 100
title: Heterogeneous tolerance
experiments: [heterogeneous]
method: >-
  Thresholds are drawn from Beta(κμ, κ(1 − μ)) and μ is swept. The paper's T_c is the midpoint
  of the largest jump if that rises by more than 0.08, else the centre of a fitted tanh. The
  half-rise, where S first reaches half its peak, is one estimator for all κ.
figures:
  heterogeneous: S against the mean threshold for the paper's three values of κ, and for equal thresholds. At κ = 2 and μ = 1/2 the thresholds are uniform on [0, 1]. Agents with a threshold near 1 may never settle, so S is often that at the step cap; “This run” counts such trials.
  heterogeneous_tc: T_c(κ) by the paper's two-part rule, and the half-rise. As in the figure before, it includes trials that end at the step cap.
tables:
  heterogeneous_tc: T_c(κ) by both estimators; “none” means equal thresholds.
