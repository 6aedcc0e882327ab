part: atlas
position: 10
title: The atlas
seconds: 15
experiments: # a row each, in this order; NAME_snapshots pictures a row that keeps no lattices
  - atlas_paper_r1
  - atlas_mesa
  - atlas_agents_jl
  - atlas_schelling_1971
  - atlas_gauvin_resting
  - atlas_paper_r5
  - atlas_gauvin_dense
  - atlas_gauvin_dense_large
  - atlas_gauvin_dilute
  - atlas_gauvin_dilute_large
  - atlas_lattice_gas
  - atlas_logit_linear
  - atlas_logit_threshold
  - atlas_paper_r1_snapshots
  - atlas_mesa_snapshots
  - atlas_agents_jl_snapshots
  - atlas_schelling_1971_snapshots
  - atlas_gauvin_resting_snapshots
  - atlas_paper_r5_snapshots
method: >-
  Each row is one sweep of independent trials from random lattices, judged by the same rule with
  the same settings. The order parameter is the modulation m, the amplitude of the longest wave of
  the pattern: it stays finite on a large lattice only if the phases separate. S counts like
  neighbours, as an energy does, and is finite in either phase. A point is steady if all its trials
  are at rest, or if a t-test finds no change in their second half; the same test is applied to
  all the trials of each size together, which sees a far smaller drift.
figures:
  atlas_modulation: >-
    The mean modulation of every row, with its verdict. Sizes run from dark to light, and a dashed
    line marks x_c.
  atlas_segregation: The mean segregation S of the same trials, with its verdict.
  atlas_exponents: The exponents of the continuous rows in which everyone moves.
tables:
  atlas: >-
    Every row, listed by its order parameter, or by S where the domains stay finite; then the
    verdict by each. An undecided row has an x_c only if it shows a transition.
  atlas_ising: >-
    The collapse of the modulation with its exponents fixed, at those of the Ising model and at
    those of a jump. A quality near 1 means that the curves agree within their errors.
