# The second release wrote results/ and metadata/, from .snakemake/, with this. Never regenerate.
resamples: 50
shard_seconds: 0.002
experiments:
  coarse: {sizes: [12, 16], tolerances: [0.2, 0.25, 0.3, 0.45], trials: 6, floor: true}
  fine: {sizes: 16, around: coarse, tolerances: [-0.01, 0.01], trials: 5, common_seed: true}
  walled: {sizes: 12, tolerances: [0.3, 0.5], rules: agents_jl, trials: 3}
  spins: {sizes: 6, temperatures: [2, 2.5], trials: 4}
