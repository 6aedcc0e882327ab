part: paper
position: 80
title: Convergence
experiments: [convergence, repeats_of_convergence]
method: Noiseless histories, averaged over trials. A trial that has stopped keeps its last state. Repeats without the plateau rule give the time until all are satisfied.
figures:
  convergence: Moves in each step, and the mean satisfaction, against the step.
