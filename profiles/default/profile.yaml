# Loaded by itself on every run. It overrides `--profile` on shared keys, so it sets few.
rerun-incomplete: true
scheduler: greedy # the default solves an integer program for every job
