part: calibration
position: 10
title: Systems with known answers
steps:
  potts: {seconds: 210}
  others: {seconds: 360}
method: >-
  Each system is studied ten times in each of ten designs, which were graded before any verdict was
  seen. Half the studies run backwards, and a quarter see the observable turned over, rescaled and
  shifted. Potts and Ising trials come from Swendsen–Wang chains, merged by the multiple-histogram
  method; percolation trials from a pool of runs; all others from exact distributions. Every study
  is a fresh random sample, so studies are independent given their pool, and the intervals hold for
  these systems and pools, not for systems at large. The rule was developed on the same systems
  with other seeds.
figures:
  calibration: The verdicts of each system in each design.
tables:
  calibration: The confusion table, without the known limits. A verdict is wrong if it is neither right nor undecided.
  calibration_designs: The same studies by design.
  calibration_limits: The known limits, with good data. They are counted nowhere else.
  calibration_exponents: The median estimates from good data that were found continuous, and how often their intervals hold the known value.
  calibration_equilibrium: The mean order of the Potts chains in the middle of the transition at the largest size, and how often they passed between their lowest and highest tenth.
