part: play
position: 10
title: The play page
experiments: [play_curves, play_ising]
method: >-
  The curves are means over independent trials from random lattices, and bars are one standard error.
