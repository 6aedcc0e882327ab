# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: figures/grid_snapshots
claims:
  - id: intermingled
    section: "4.1"
    statement: "At T = 0.2 the types are intermingled: no domain spans the lattice in most trials."
    kind: interpretation
    measure: snapshots/at/0.2/spanning
    below: 0.5
  - id: spanning
    section: "4.1"
    statement: "At T = 0.5 domains span the lattice in most trials."
    kind: interpretation
    measure: snapshots/at/0.5/spanning
    above: 0.5
