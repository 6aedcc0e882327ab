part: paper
position: 150
title: The small-lattice study
experiments: [small]
method: The diagnostics of the main sweep, on small lattices without noise.
figures:
  small_lattices: S(T), Var(S) at T_c against L, and U4.
