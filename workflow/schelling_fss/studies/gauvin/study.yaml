part: paper
position: 160
title: The set-up of Gauvin et al.
experiments: [gauvin_compared, gauvin_rules]
method: >-
  Gauvin, Vannimenus and Nadal measure segregation by the sizes of clusters: the cluster
  coefficient is near 0 for small clusters, and 1 if each group forms one. It is measured under the
  paper's rules, and under theirs as others describe them: the lattice has edges, and satisfied
  agents move too, but only to sites that satisfy them. Their trials never rest, and are cut off
  while the clusters may still grow.
figures:
  gauvin: The cluster coefficient, and S, under the two sets of rules.
