part: paper
position: 80
title: Convergence
experiments: [convergence, repeats_of_convergence]
method: Noiseless histories, averaged over trials. Repeats without the plateau rule give the time until all are satisfied.
figures:
  convergence: >-
    The moves in each step, averaged over the trials that still run, and the mean satisfaction, in
    which a trial that has stopped keeps its last state. The paper's plateau rule can stop a trial
    while some agents still move, and each curve ends with its longest trial.
