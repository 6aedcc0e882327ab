# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: figures/staircase
claims:
  - id: staircase
    section: "2.3"
    statement: "For one seed, S changes only at elements of F_8."
    measure: staircase/stray_steps
    within: [0, 0]
    headline: true
    claimed: "no step elsewhere"
    found: "{} steps elsewhere"
