# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: arithmetic
evidence: tables/theory
claims:
  - id: smallest-gap
    section: "3.2"
    statement: "The smallest gap of F_8."
    measure: theory/smallest_gap
    published: "0.018"
    evidence: ""
  - id: phi-024
    section: "App. C"
    statement: "φ at T = 0.24."
    measure: theory/at/0.24/phi
    published: "0.062"
  - id: phi-026
    section: "App. C"
    statement: "φ at T = 0.26."
    measure: theory/at/0.26/phi
    published: "0.110"
  - id: phi-030
    section: "App. C"
    statement: "φ at T = 0.3."
    measure: theory/at/0.3/phi
    published: "0.173"
  - id: branching-024
    section: "App. C"
    statement: "R at T = 0.24."
    measure: theory/at/0.24/branching
    published: "0.29"
    same_as: branching-025
  - id: branching-025
    section: "2.4"
    statement: "R at T = 0.25."
    measure: theory/at/0.25/branching
    published: "0.29"
  - id: branching-030
    section: "2.4"
    statement: "R at T = 0.3."
    measure: theory/at/0.3/branching
    published: "0.37"
  - id: volume-024
    section: "App. C"
    statement: "V at T = 0.24."
    measure: theory/at/0.24/volume
    published: "0.087"
    same_as: volume-025
  - id: volume-025
    section: "2.4"
    statement: "V at T = 0.25."
    measure: theory/at/0.25/volume
    published: "0.087"
  - id: volume-030
    section: "2.4"
    statement: "V at T = 0.3."
    measure: theory/at/0.3/volume
    published: "0.276"
  - id: branching-0375
    section: "2.4"
    statement: "R exceeds 0.6 at T = 0.375."
    measure: theory/at/0.375/branching
    above: 0.6
  - id: subcritical
    section: "2.4"
    statement: "Cascades are subcritical: R < 1 up to T = 1/2."
    measure: theory/largest_branching
    below: 1
  - id: volume-ratio
    section: "2.4"
    statement: "V grows threefold from T = 0.25 to 0.3."
    measure: theory/volume_ratio
    published: "3"
  - id: volume-jump
    section: "2.4"
    statement: "The threefold jump of V comes mainly from φ's step at 1/4."
    kind: interpretation
    readings:
      - words: "of the rise of V"
        measure: theory/quarter_share_of_rise
      - words: "of its factor"
        measure: theory/quarter_share_of_factor
    above: 0.5
    remark: "The step at 2/7 adds more to φ and to V."
    evidence: figures/instability
  - id: p1
    section: "App. C"
    statement: "p_1, the chance that 1 of the 8 neighbouring sites is occupied."
    measure: theory/occupancy/1
    published: "7.2e-6"
    remark: "The printed p_1 to p_6 are one faulty row; the values of φ do not use it."
    evidence: ""
  - id: p2
    section: "App. C"
    statement: "p_2, the chance that 2 of the 8 neighbouring sites are occupied."
    measure: theory/occupancy/2
    published: "2.3e-4"
    same_as: p1
    evidence: ""
  - id: p3
    section: "App. C"
    statement: "p_3, the chance that 3 of the 8 neighbouring sites are occupied."
    measure: theory/occupancy/3
    published: "0.0041"
    same_as: p1
    evidence: ""
  - id: p4
    section: "App. C"
    statement: "p_4, the chance that 4 of the 8 neighbouring sites are occupied."
    measure: theory/occupancy/4
    published: "0.0459"
    same_as: p1
    evidence: ""
  - id: p5
    section: "App. C"
    statement: "p_5, the chance that 5 of the 8 neighbouring sites are occupied."
    measure: theory/occupancy/5
    published: "0.149"
    same_as: p1
    evidence: ""
  - id: p6
    section: "App. C"
    statement: "p_6, the chance that 6 of the 8 neighbouring sites are occupied."
    measure: theory/occupancy/6
    published: "0.298"
    same_as: p1
    evidence: ""
  - id: p7
    section: "App. C"
    statement: "p_7, the chance that 7 of the 8 neighbouring sites are occupied."
    measure: theory/occupancy/7
    published: "0.383"
    evidence: ""
  - id: p8
    section: "App. C"
    statement: "p_8, the chance that 8 of the 8 neighbouring sites are occupied."
    measure: theory/occupancy/8
    published: "0.430"
    evidence: ""
  - id: sparse-neighbourhoods
    section: "App. C"
    statement: "p_1 + p_2 + p_3 is below 0.005."
    measure: theory/sparse_occupancy
    below: 0.005
    evidence: ""
  - id: q4-024
    section: "App. C"
    statement: "q_4 at T = 0.24."
    measure: theory/unsatisfied_given/0.24/4
    published: "0.0625"
    evidence: ""
  - id: q5-024
    section: "App. C"
    statement: "q_5 at T = 0.24."
    measure: theory/unsatisfied_given/0.24/5
    published: "0.1875"
    evidence: ""
  - id: q6-024
    section: "App. C"
    statement: "q_6 at T = 0.24."
    measure: theory/unsatisfied_given/0.24/6
    published: "0.1094"
    evidence: ""
  - id: q7-024
    section: "App. C"
    statement: "q_7 at T = 0.24."
    measure: theory/unsatisfied_given/0.24/7
    published: "0.0625"
    evidence: ""
  - id: q8-024
    section: "App. C"
    statement: "q_8 at T = 0.24."
    measure: theory/unsatisfied_given/0.24/8
    published: "0.0352"
    evidence: ""
  - id: q4-026
    section: "App. C"
    statement: "q_4 at T = 0.26."
    measure: theory/unsatisfied_given/0.26/4
    published: "0.3125"
    evidence: ""
  - id: q8-026
    section: "App. C"
    statement: "q_8 at T = 0.26."
    measure: theory/unsatisfied_given/0.26/8
    published: "0.1445"
    evidence: ""
  - id: phi-jump
    section: "App. C"
    statement: "The jump of φ at 1/4."
    measure: theory/quarter_jump
    published: "0.048"
  - id: phi-jump-full
    section: "App. C"
    statement: "The part of the jump of φ at 1/4 that comes from agents with 8 neighbours."
    measure: theory/quarter_jump_full
    published: "0.047"
  - id: phi-largest-jump
    section: "App. C"
    statement: "φ has its largest jump at this T."
    readings:
      - words: "as a difference"
        measure: theory/largest_jump_at
      - words: "as a factor"
        measure: theory/largest_relative_jump_at
    published: "0.25"
    remark: "Among the thresholds below T_c, 1/4 does have the largest."
    evidence: figures/instability
  - id: cascade-extent
    section: "5.5"
    statement: "The extent 1/√(1 − R) of a cascade at T = 0.3."
    measure: theory/cascade_extent
    published: "1.3"
    evidence: ""
  - id: absorbing-state
    section: "App. B"
    statement: "One vacancy is enough for an absorbing state at any T up to 1; here on a 4 × 4 lattice."
    measure: theory/absorbing/4
    within: [1, 1]
    remark: "The proof parts the types with a row of vacancies. No simulation depends on it, since all have a step cap."
    evidence: ""
  - id: critical-variance
    section: "4.2"
    statement: "At a critical point Var(S) goes as L^(−γ/ν); this is that exponent for the 2D Ising model."
    measure: theory/ising_alpha
    published: "-1.75"
    remark: "With the right exponent, the measured α is further from the Ising model's."
    evidence: tables/exponents
  - id: kappa-1-uniform
    section: "App. F"
    statement: "At κ = 1 the thresholds are nearly uniform on [0, 1]."
    kind: interpretation
    readings:
      - words: "the share within 0.1 of either end"
        measure: theory/widest_beta/outer_share
        published: "0.20"
      - words: "the variance"
        measure: theory/widest_beta/variance
        published: "0.083"
    approximate: true
    remark: "Beta(1/2, 1/2) is U-shaped; κ = 2 is uniform, as App. E says."
    evidence: ""
  - id: beta-tail
    section: "5.6"
    statement: "A spread of thresholds (κ = 2) leaves more agents unsatisfied at a mean of 1/4."
    measure: theory/heterogeneous_excess
    above: 0
    evidence: figures/instability
  - id: neighbours-r1
    section: "Table 3"
    statement: "k at r = 1."
    measure: theory/radii/1/neighbours
    published: "8"
    evidence: tables/multiradius
  - id: spectrum-r1
    section: "Table 3"
    statement: "The size of F_k at r = 1."
    measure: theory/radii/1/spectrum
    published: "23"
    evidence: tables/multiradius
  - id: neighbours-r2
    section: "Table 3"
    statement: "k at r = 2."
    measure: theory/radii/2/neighbours
    published: "24"
    evidence: tables/multiradius
  - id: spectrum-r2
    section: "Table 3"
    statement: "The size of F_k at r = 2."
    measure: theory/radii/2/spectrum
    published: "181"
    evidence: tables/multiradius
  - id: neighbours-r3
    section: "Table 3"
    statement: "k at r = 3."
    measure: theory/radii/3/neighbours
    published: "48"
    evidence: tables/multiradius
  - id: spectrum-r3
    section: "Table 3"
    statement: "The size of F_k at r = 3."
    measure: theory/radii/3/spectrum
    published: "713"
    evidence: tables/multiradius
  - id: neighbours-r4
    section: "Table 3"
    statement: "k at r = 4."
    measure: theory/radii/4/neighbours
    published: "80"
    evidence: tables/multiradius
  - id: spectrum-r4
    section: "Table 3"
    statement: "The size of F_k at r = 4."
    measure: theory/radii/4/spectrum
    published: "1967"
    evidence: tables/multiradius
  - id: neighbours-r5
    section: "Table 3"
    statement: "k at r = 5."
    measure: theory/radii/5/neighbours
    published: "120"
    evidence: tables/multiradius
  - id: spectrum-r5
    section: "Table 3"
    statement: "The size of F_k at r = 5."
    measure: theory/radii/5/spectrum
    published: "4387"
    evidence: tables/multiradius
  - id: neighbours-r6
    section: "Table 3"
    statement: "k at r = 6."
    measure: theory/radii/6/neighbours
    published: "168"
    evidence: tables/multiradius
  - id: spectrum-r6
    section: "Table 3"
    statement: "The size of F_k at r = 6."
    measure: theory/radii/6/spectrum
    published: "8611"
    evidence: tables/multiradius
  - id: cost-ratio
    section: "5.3.2"
    statement: "A trial at r = 6 costs this many times one at r = 4."
    readings:
      - words: "a step, by the paper's L² × k"
        measure: theory/cost_ratio
      - words: "a whole trial"
        measure: variance/cost_ratio
    published: "21"
    remark: "21 is the ratio of k to that of r = 1."
    evidence: ""
