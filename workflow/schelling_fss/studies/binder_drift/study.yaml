part: paper
position: 130
title: Binder drift
experiments: [binder, repeats_of_binder]
method: >-
  U4 in a window around the given T_c(r). U4 is not monotonic, so the midpoint is where it last
  rises through 0.5. A crossing is significant if the two cumulants differ at the 99% level, in
  opposite order, on its two sides.
figures:
  tc_drift: The U4 = 0.5 midpoint against L, from a run like the paper's, whose claims are judged on repeats with more trials.
  dense_binder: U4 for each radius and size. The axis is linear above −1 and logarithmic below.
tables:
  binder_drift: The midpoints and their last shift, from a run like the paper's, whose claims are judged on repeats with more trials.
  binder_crossings: The crossings of all pairs of sizes, noise included, and those that are significant.
