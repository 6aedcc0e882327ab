part: paper
position: 25
title: Trials that never rest
experiments: [trapped]
method: >-
  Noiseless trials run from random lattices, at the paper's density. For each that reaches the step
  cap, every lattice that can follow its last one is listed with the plain reference engine. If each
  of these has exactly one unsatisfied agent, the set is closed and holds no absorbing state, so the
  trial never rests. Trials with more movers are not followed, so the count is a lower bound.
figures:
  closed_set: >-
    A trial that never rests. (a) Its one unsatisfied agent, circled, can only move among the dotted
    sites. (b) Its like share at each of them. It never reaches T, and no other agent is ever unsatisfied.
