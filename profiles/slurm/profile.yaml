# snakemake --workflow-profile slurm all
# Account and partition are yours to give: see docs/how-to/cluster.md.
executor: slurm
jobs: 100
local-cores: 2 # for the cheap rules, which stay on the submitting node
set-threads:
  simulate: 2
retries: 2 # each asks for more memory and time
rerun-incomplete: true
latency-wait: 60
slurm-init-seconds-before-status-checks: 5
seconds-between-status-checks: 5
