# The target `extended`: the control, large Moore lattices and the upper transition.
experiments:
  # ---- The positive control ----
  ising:
    sizes: [16, 32, 64, 128]
    temperatures: [2.2, 2.22, 2.24, 2.25, 2.26, 2.27, 2.28, 2.29, 2.3, 2.31, 2.32, 2.34, 2.36,
                   2.38, 2.4, 2.43, 2.46, 2.5]
    trials: {16: 4000, 32: 4000, 64: 3000, 128: 1200}
  ising_coarse: # cut into studies of 50 trials on every fifth temperature
    sizes: [8, 16, 32, 64, 128]
    temperatures: {start: 1.96, stop: 2.84, points: 45}
    trials: 250
    measures: [segregation]

  # ---- The Moore neighbourhood at scale ----
  moore_large:
    sizes: [20, 40, 80, 160, 320, 640, 1280, 2560]
    tolerances: [0.225, 0.25, 0.275, 0.3, 0.35]
    noise: [0, 0.02]
    trials: {20: 4000, 40: 4000, 80: 4000, 160: 4000, 320: 2000, 640: 1000, 1280: 500, 2560: 500}
  correlation:
    sizes: [80, 320, 1280, 2560]
    tolerances: [0.2, 0.225, 0.25, 0.275, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6]
    noise: 0.02
    trials: {80: 500, 320: 100, 1280: 16, 2560: 8}
    record: structure

  # ---- The upper transition ----
  upper_coarse:
    sizes: [40, 80, 160]
    radii: [1, 2, 3, 4, 5, 6]
    tolerances: {start: 0.56, stop: 0.8, points: 25}
    trials: 6
    max_steps: 500
  upper:
    sizes: [40, 80, 160]
    radii: [1, 2, 3, 4, 5, 6]
    around: upper_coarse
    edge: fall
    tolerances: {start: -0.04, stop: 0.032, points: 19}
    trials: {40: 40, 80: 24, 160: 16}
    max_steps: [125, 500, 2000]
    common_seed: true

  # ---- The breakdown of segregation with the Moore neighbourhood. A pilot run placed the grids. ----
  breakdown:
    sizes: [80, 160, 320, 640]
    tolerances: [0.73, 0.733, 0.735, 0.736, 0.737, 0.738, 0.7385, 0.739, 0.7395, 0.74]
    noise: 0.02
    max_steps: 20000
    trials: {80: 60, 160: 40, 320: 16, 640: 8}
  breakdown_lattices: # those of the lowest tolerance are started again at each of the others
    sizes: 160
    tolerances: [0.72, 0.73, 0.735, 0.738, 0.74, 0.742, 0.745, 0.75, 0.76, 0.78, 0.8, 0.85, 0.9]
    noise: 0.02
    max_steps: 5000
    trials: 10
    record: lattice
