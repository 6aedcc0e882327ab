# The first release wrote results/ from this config. Never regenerate them.
resamples: 50
shard_seconds: 0.002
experiments:
  coarse: {sizes: [12, 16], radii: [1, 2], tolerances: [0.2, 0.25, 0.3, 0.45], trials: 6, floor: true}
  fine: {sizes: 16, radii: [1, 2], around: coarse, tolerances: [-0.01, 0.01], trials: 5, common_seed: true}
  spread: {sizes: 14, tolerances: [0.3, 0.5], concentrations: [null, 2], max_steps: 60, trials: 3}
  pushed: {sizes: 12, tolerances: 0.4, noise: 0.02, record: cascade, trials: 12}
  profile: {sizes: 12, tolerances: 0.4, record: dissimilarity, trials: 2}
  spins: {sizes: 6, temperatures: [2, 2.5], trials: 4}
