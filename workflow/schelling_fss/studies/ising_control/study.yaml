part: extended
position: 10
title: A positive control
question: Would the paper's tests notice a critical point, where small causes have effects of every size?
experiments: [ising, ising_coarse, main]
method: >-
  Independent samples of |m| of the 2D Ising model pass through the functions that analyse S.
  T_c and U4* come from the Binder crossings, ν from the collapse of U4, and γ/ν from the peak of
  χ. The cut-down studies have 50 trials, five sizes over a factor of 16, and a grid step of 4.4%
  of T_c, like the paper's; no two share a trial. They are also made with the Moore S of the spins,
  which is a neighbour correlation like the energy, and so the fair twin of the paper's observable.
  S takes the shares of the two spins as 1/2; "own shares" takes those of each lattice. That S
  also sees m² fluctuate, which the fixed shares of the Schelling model rule out. A test is reliable
  if it signals in 80% of the studies.
seconds: 45
figures:
  ising_control: The order parameter, U4, the peak of χ and both collapses of the control, and how often each diagnostic detects it at the paper's resolution, with |m| and with S.
tables:
  ising_control: The estimates beside the known values.
  detection: The share of the cut-down Ising studies in which each diagnostic signals criticality, for each observable, and whether it does in the paper's sweep.
  schelling_crossings: Where U4 of two successive sizes cross in the paper's sweep. Any narrow distribution has U4 = 2/3.
