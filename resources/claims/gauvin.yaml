# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: interpretation
section: "5.4"
claims:
  - id: gauvin-setup
    statement: "The small-lattice study directly reproduces the set-up of Gauvin et al."
    measure: gauvin/gap
    within: [0, 0]
    scale: 0.1
    claimed: "the same set-up"
    found: "their measure is {} higher under their rules"
    remark: "Their abstract, in arXiv:0903.4694, speaks of a variant of the model and of a measure based on clusters, which S is not. We know their rules only from others' accounts. The paper itself allows that their protocol may differ slightly."
    evidence: figures/gauvin
  - id: gauvin-exponents
    statement: "Gauvin et al. reported exponents near those of the 2D Ising model."
    untestable: "We have read only the opening of their paper. Its abstract names no exponent, and its keywords name a discontinuous transition."
