part: atlas
position: 10
title: The atlas
seconds: 20
experiments: # a row each, in this order; NAME_snapshots pictures a row that keeps no lattices
  - atlas_paper_r1
  - atlas_netlogo
  - atlas_mesa
  - atlas_agents_jl
  - atlas_schelling_1971
  - atlas_gauvin_resting
  - atlas_three_groups
  - atlas_paper_r5
  - atlas_percolation
  - atlas_absorbing
  - atlas_gauvin_dense
  - atlas_gauvin_dense_large
  - atlas_gauvin_dilute
  - atlas_gauvin_dilute_large
  - atlas_lattice_gas
  - atlas_logit_linear
  - atlas_logit_threshold
  - atlas_logit_three_groups
  - atlas_paper_r1_snapshots
  - atlas_netlogo_snapshots
  - atlas_mesa_snapshots
  - atlas_agents_jl_snapshots
  - atlas_schelling_1971_snapshots
  - atlas_gauvin_resting_snapshots
  - atlas_three_groups_snapshots
  - atlas_paper_r5_snapshots
  - atlas_percolation_snapshots
  - atlas_absorbing_snapshots
steps:
  absorbing:
    experiments: [atlas_absorbing_activity, atlas_absorbing_times, atlas_absorbing_at_rest]
    seconds: 30
  diversity:
    experiments: [atlas_diversity]
    seconds: 15
method: >-
  Each row is one sweep of independent trials from random lattices, judged by the same rule with
  the same settings, on the observable that its config names. Where T is swept the thresholds
  have a small spread, as equal ones would act in steps. Where agents come to rest the observable is
  usually the segregation S. Where everyone keeps moving it is the modulation m, the amplitude of
  the longest wave of the pattern, which stays finite on a large lattice only if the groups
  separate. A point is steady if all its trials are at rest, or if a t-test finds no change in their
  second half; the same test is applied to all the trials of each size together, which sees a far
  smaller drift. If that finds none, a row counts as at rest when at most 1% of its trials hit the
  step cap.
figures:
  atlas_curves: >-
    The mean of each row's own observable, with its verdict. Sizes run from dark to light, and a
    dashed line marks x_c.
  atlas_diversity: >-
    Left: how segregation follows the mean threshold, as thresholds grow more diverse. Right: for
    each neighbourhood, the spread at which tipping ends, with its interval. The markers are the
    verdicts of the diagnosis, which plays no part in that estimate.
  atlas_absorbing: >-
    The critical point of demanding agents. Dashed lines have the slopes of mean-field theory.
    (a) The share of agents who keep moving. (b) Its decay. (c) The mean time to rest.
    (d) How many moves one move sets off on a lattice at rest.
  atlas_modulation: The mean modulation of the rows that measure it, with the verdict by it.
  atlas_segregation: The mean segregation S of the same trials, with the verdict by it.
  atlas_exponents: The exponents of the continuous rows in which everyone moves.
tables:
  atlas: >-
    Every row, by the observable that its config names; then the verdict by each of the others.
    An undecided row has an x_c only if it shows a transition.
  atlas_ising: >-
    The collapse of the modulation with its exponents fixed, at those of the Ising model and at
    those of a jump. A quality near 1 means that the curves agree within their errors.
  atlas_diversity: >-
    For each radius, the standard deviation of the thresholds at which tipping ends. The area under
    χ grows as L at a jump and not at all on a smooth rise; the end is where it grows as L^(1/3), as
    at a mean-field end point. The last columns are by the diagnosis.
  atlas_absorbing: >-
    The critical density and the exponents of demanding agents, beside mean-field theory. The
    exponents are read at the first density. The fits are pure power laws, so the intervals allow for
    corrections to scaling only as far as they span several windows.
