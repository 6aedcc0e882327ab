part: calibration
position: 10
title: Systems with known answers
steps:
  potts: {seconds: 200}
  others: {seconds: 230}
  solved: {seconds: 260}
  awkward: {seconds: 220}
  unseen: {seconds: 240}
method: >-
  The rule was tuned on the classic, the further and the awkward systems, and never changed in view of
  an unseen one. Each system is studied in up to sixteen designs, which were graded
  before any verdict was seen: twice in a good one, or four times if it is unseen, and once in any
  other. Bare means have no errors, which are then estimated from their scatter. Three truths are no verdict: a BKT transition, a threshold that keeps drifting, and runs
  that are cut short unsettled. There the right answer is an open verdict that names that cause;
  for a drift, smooth is right too. Half the studies run backwards, and a quarter see the observable turned over, rescaled and
  shifted. Potts and Ising trials come from Swendsen–Wang chains, merged by the multiple-histogram
  method; percolation and random-field trials from a pool of runs; all others are drawn afresh.
  Every study is a random sample, so studies are independent given their pool, and the intervals
  hold for these systems and pools, not for systems at large.
figures:
  calibration: The verdicts of each system in each design. Its truth is in brackets.
tables:
  calibration_groups: How often each of the two questions is answered rightly and wrongly. The rest is undecided.
  calibration_intervals: >-
    How often the 95% intervals hold the known value, and their median width. That of x_c is a share
    of the window that the transition fills at the largest size.
  calibration_advice: >-
    The verdicts after the advice of an undecided study of an unseen system was followed once, with all trials drawn
    afresh. Systems that come from a pool are left out, since it holds no further size.
  calibration: The confusion table of all systems but the known limits. A verdict is wrong if it is neither right nor undecided.
  calibration_designs: The same studies by design.
  calibration_limits: The known limits, with good data. They are counted nowhere else.
  calibration_exponents: >-
    The median estimates from good data that showed a transition, and how many of their intervals
    hold the known value. Not every such study gives exponents.
  calibration_equilibrium: The mean order of the Potts chains in the middle of the transition at the largest size, and how often they passed between their lowest and highest tenth.
