part: paper
position: 0
title: The conclusions
experiments: [conclusion_moore, conclusion_dense, conclusion_absorbing, conclusion_ising]
method: >-
  These runs are ours, and go on until the lattice is at rest. Each test asks by what factor something
  grows when L doubles, from a power law through all sizes. The steepness of the mean S is taken
  between S = 0.3 and 0.6: it stays put on a smooth rise, and doubles at a jump of width 1/L. The
  time to rest grows as ln L away from a critical point, and as a power of L at one; the test takes
  the tolerance at which it grows fastest. Slow growth rules a critical point out, but fast growth
  is also found some way from one. Two controls show what the tests would find. One is the
  Moore lattice at T = 0.9, at and below the density above which it never rests. The other is the 2D Ising
  model, with S measured on its spins.
figures:
  conclusions: >-
    The mean S with the Moore neighbourhood and with a wide one, and S of single trials on the largest
    lattice, where it varies most. Below: the peak of χ, the time to rest, and the paper's scan of ν
    at the critical point of the Ising model.
tables:
  conclusions: The factor by which each quantity grows when L doubles. 1 is no growth.
