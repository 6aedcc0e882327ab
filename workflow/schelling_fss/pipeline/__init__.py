"""The store of trials, the plan of a run, and the jobs that its rules call."""
