# The paper's protocol. It is kept apart from the config, so that an edit there cannot go unnoticed.
fewest_resamples: 1000

# For each experiment as shipped: a hash of its other settings, and its trials. A run may have more.
experiments:
  conclusion_moore: {settings: "533d5aff5ae2b019", trials: 50}
  conclusion_dense: {settings: "388ad3324e556c56", trials: {80: 200, 160: 100, 320: 40, 640: 16}}
  conclusion_absorbing: {settings: "13e85aefc535ca5b", trials: 50}
  conclusion_ising: {settings: "f293f3812bc83ec6", trials: 200}
  main: {settings: "043fbb7c68aeac58", trials: 50}
  repeats_of_main: {settings: "e0945f7b63076b70", trials: {20: 1500, 40: 500}}
  heterogeneous: {settings: "449bf44df3fc0536", trials: 50}
  trapped: {settings: "d7fb382737645639", trials: {10: 500, 20: 10000}}
  staircase: {settings: "f215f04b6d61aa14", trials: 1}
  noiseless: {settings: "2b0eb519e312e951", trials: 50}
  cascades: {settings: "33b06ea50a6ea50a", trials: 2000}
  snapshots: {settings: "cdbbba5f7719d887", trials: 50}
  phase: {settings: "e65fe625f45e09d9", trials: 50}
  convergence: {settings: "e3731d3d2a24447a", trials: 50}
  repeats_of_convergence: {settings: "5f1304d2d6b7d261", trials: 2000}
  dissimilarity: {settings: "04aa12681ad5752f", trials: 50}
  radius_coarse: {settings: "2b6e9c751bb480a5", trials: 50}
  radius_fine: {settings: "8c074218dac51a29", trials: 50}
  paper_slope_grid: {settings: "a556391e8a5cf13e", trials: 50}
  repeats_of_radius_coarse: {settings: "c8e5462431dc7c5c", trials: 400}
  repeats_of_radius_fine: {settings: "8c074218dac51a29", trials: 400}
  variance: {settings: "a99774fba545c1c9", trials: 200}
  repeats_of_variance: {settings: "a99774fba545c1c9", trials: {40: 2000, 80: 3000, 160: 2000, 320: 1000}}
  binder: {settings: "1daa8ab3eda6337f", trials: 60}
  repeats_of_binder: {settings: "1daa8ab3eda6337f", trials: {40: 900, 80: 600, 160: 360}}
  moves: {settings: "e331fc0350c5956f", trials: 1600}
  small: {settings: "74da7ca189a022c2", trials: 50}
  gauvin_compared: {settings: "f3d06443f5f586e2", trials: 6}
  gauvin_rules: {settings: "2488a9792a6f1adc", trials: 6}
  conclusion_scan: {settings: "2ffff301b9331dc3", trials: 3}

# Two tables as the paper prints them, but for the sign of α. The claims hold its other values.
table_2: # Schelling, 2D Ising
  - [none detected, ∝ 1/L]
  - ["-2.02 ± 0.09", "-1.75"]
  - ["-0.015 ± 0.086", "1.75"]
  - [0.306 ± 0.011, "0.125"]
  - ["> 3 (no minimum)", "1.0"]
table_7:
  main:
    sizes: 20, 40, 80, 160, 320
    densities: "0.9"
    fraction_a: "0.5"
    tolerances: 50 from 0.1 to 0.7
    trials: "50"
    max_steps: "2000"
    plateau_window: "20"
    noise: "0.02"
  heterogeneous:
    sizes: "80"
    tolerances: 30 from 0.1 to 0.8
    trials: "50"
    concentrations: 1, 2, 3, 5, 10, 20, 50, 100
