part: extended
position: 20
title: The Moore neighbourhood at scale
question: When each agent has eight neighbours, does segregation set in at a critical point?
experiments: [moore_large, correlation, main]
method: >-
  α from all sizes at fixed tolerances, with the plateau rule off. The time to rest is
  measured on the same trials, as in the report's tests of the conclusions. The correlation length ξ
  comes from the Ornstein–Zernike form of the structure factor at kξ ≤ 1. The collapse, on a smooth
  master curve, is fitted to the paper's sweep. The answer is no if three tests agree: the time to rest
  grows by less than √2 times when L doubles, every interval of α lies within 0.1 of −2, and ξ stays
  below a tenth of the largest size. Only the first would find a critical point that leaves no trace
  in space.
figures:
  moore_scale: χ against L without and with noise, the structure factor at the largest size, and ξ against T.
tables:
  moore_scale: α at each tolerance.
  moore_rest: The factor by which the time to rest grows when L doubles, at the tolerance where it grows fastest. Without noise, every T in the covered range gives the dynamics of a tolerance that was run, so no critical point can hide between them.
  correlation_length: ξ in lattice spacings.
  moore_collapse: The best collapse y = L^(−b) f((T − T_c) L^a) of the paper's sweep.
