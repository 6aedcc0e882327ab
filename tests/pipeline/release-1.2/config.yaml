# The third release wrote results/ from this config, in format 2. Never regenerate them.
resamples: 50
experiments:
  coarse: {sizes: [12, 16], tolerances: [0.2, 0.3, 0.45], trials: 4}
  fine: {sizes: 16, around: coarse, tolerances: [-0.01, 0.01], trials: 3}
  cut: {sizes: [12, 300], tolerances: 0.7, rules: mesa, densities: 0.95, trials: 2}
  walk: {sizes: 12, tolerances: 0.4, rules: netlogo, shares: [0.5, 0.3, 0.2], trials: 3}
  probed: {sizes: 12, tolerances: 0.3, record: avalanches, trials: 2}
  spins: {sizes: 6, temperatures: [2, 2.5], trials: 4}
