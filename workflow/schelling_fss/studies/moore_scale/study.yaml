part: extended
position: 20
title: The Moore neighbourhood at scale
experiments: [moore_large, correlation, main]
method: >-
  α from all sizes at fixed tolerances, with the plateau rule off. The time to rest is
  measured on the same trials, as in the report's tests of the conclusions. The correlation length ξ
  comes from the Ornstein–Zernike form of the structure factor at kξ ≤ 1. The collapse, on a smooth
  master curve, is fitted to the paper's sweep.
figures:
  moore_scale: χ against L without and with noise, the structure factor at the largest size, and ξ against T.
tables:
  moore_scale: α at each tolerance.
  correlation_length: ξ in lattice spacings.
  moore_collapse: The best collapse y = L^(−b) f((T − T_c) L^a) of the paper's sweep.
