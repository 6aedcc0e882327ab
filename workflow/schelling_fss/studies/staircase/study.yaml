part: paper
position: 30
title: The staircase
experiments: [staircase]
method: >-
  One seed, and so one lattice and one random stream, is run without noise at every tolerance. The
  compiled engine relies on the theorem, so the test of it is a small run of the plain NumPy engine.
figures:
  staircase: S(T) for one seed. Vertical lines mark the elements of the spectrum F_8.
