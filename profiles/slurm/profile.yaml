# snakemake --workflow-profile slurm all
# Account and partition are yours to give: see docs/how-to/cluster.md.
executor: slurm
jobs: 100
local-cores: 2 # for the cheap rules, which stay on the submitting node
set-threads:
  simulate: 2
retries: 2 # each asks for more memory and time
rerun-incomplete: true
scheduler: greedy # the default solves an integer program for every job
latency-wait: 60
seconds-between-status-checks: 5
