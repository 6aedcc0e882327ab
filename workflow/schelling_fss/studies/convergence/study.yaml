part: paper
position: 80
title: Convergence
experiments: [convergence]
method: Noiseless histories, averaged over trials. A trial that has stopped keeps its last state.
figures:
  convergence: Moves in each step, and the mean satisfaction, against the step.
