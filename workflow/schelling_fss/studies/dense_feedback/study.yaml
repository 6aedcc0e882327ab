part: extended
position: 32
title: What feeds the jump
question: Can the jump spread from a segregated patch, and does it matter how far agents move?
experiments: [dense_crossing_small, dense_noisy, dense_choosy, dense_local]
steps:
  planted:
    experiments: [dense_unplanted, dense_unplanted_wide]
    seconds: 60
method: >-
  Two discs, one of each type, are planted in a mixed lattice below its T_c. A nucleus would take
  over at any L; a droplet that lives on its own movers fails once they are spread too thinly. The
  limit of that is a flat front whose movers never land. The widest radius is a control for both
  tests. Then the movers' destination is changed from any vacancy to any satisfying one, which ends
  bad landings, and to the nearest satisfying one, which ends long moves too.
figures:
  dense_droplets: The share of trials that segregate with two planted droplets, and how far a flat front advances if its movers never land. An advance of about 120 has crossed the lattice.
  dense_destinations: The mean S for three rules of where a mover goes.
tables:
  dense_droplets: The share of trials that segregate without and with droplets of radius R, and the sites that a flat front advances if its movers never land, at T and at T + 0.005. An advance of about 120 has crossed the lattice.
  dense_destinations: The steepest rise of S at the largest size, and how the area under χ grows with L. That exponent is 1 for a jump of width 1/L, and 0 for a smooth rise.
