# The curves of results/play.html.
experiments:
  play_curves:
    sizes: [25, 50, 100, 200]
    radii: [1, 2, 3, 4, 5, 6]
    tolerances: {start: 0.2, stop: 0.5, step: 0.005}
    max_steps: 200
    trials: {25: 30, 50: 20, 100: 10, 200: 5}
  play_ising:
    sizes: [8, 16, 32]
    temperatures: {start: 2, stop: 2.6, step: 0.04}
    trials: 100
