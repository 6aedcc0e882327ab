# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
claims:
  - id: always-absorbed
    section: "App. B"
    kind: simulated
    statement: "From any lattice with a vacancy, the dynamics comes to rest with probability 1."
    measure: absorption/proved
    within: [0, 0]
    claimed: "no trial is trapped"
    found: "{} trials provably are"
    remark: "The proof moves every agent to a chosen site, but only the unsatisfied ever move. No measurement depends on it, since all trials have a step cap."
    evidence: figures/closed_set
