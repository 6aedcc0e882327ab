# The paper's conclusions, in our words. docs/reference/claims.md explains the keys and the rule.
# A factor of 1.41 for each doubling of L is L^(1/2): half-way from no growth to that of a jump.
kind: interpretation
evidence: figures/conclusions
matters: true
headline: true
claims:
  - id: moore-crossover
    section: "6"
    statement: "With the Moore neighbourhood the rise of S is a crossover: it does not sharpen without end."
    gist: &moore "the rise of segregation with the Moore neighbourhood, at density 0.9 and T = 0.2 to 0.5, is a crossover and no critical point"
    what_if: &narrow "the rise of segregation in the Moore sweep is a crossover and no critical point"
    experiments: [conclusion_moore]
    measure: conclusions/moore/steepening
    below: 1.41
    claimed: "its steepness levels off"
    found: "it grows {} times when L doubles"
    remark: "In the paper's model the test has its noise, without which S rises in fixed steps. It does not cover the abrupt fall of S at high T, which the target extended measures."
  - id: moore-not-critical
    section: "5.1"
    statement: "Nor is it critical, even in the non-equilibrium sense."
    gist: *moore
    what_if: *narrow
    experiments: [conclusion_moore]
    measure: conclusions/moore/time_growth
    below: 1.41
    one_sided: "the time also grows that fast some way from a critical point"
    claimed: "no critical point"
    found: "the time to rest grows {} times when L doubles; a critical point needs 1.41"
    remark: "The test is ours: at a critical point, large lattices are slow to come to rest. The table of the conclusions gives the same test at a known critical point, and below it."
  - id: dense-crossover
    section: "5.3.6"
    statement: "The verdict “not a phase transition” survives up to r = 6: the rise does not sharpen without end there either."
    gist: &dense "wide neighbourhoods, of radius 4 to 6, have no phase transition"
    what_if: *dense
    experiments: [conclusion_dense]
    measure: conclusions/dense_mean/steepening
    below: 1.41
    claimed: "its steepness levels off"
    found: "it grows {} times when L doubles; a jump gives 2"
    remark: "A slope that diverges with L is the paper's own mark of a phase transition, in §5.3.4. In the paper's model the thresholds have a spread of 0.005 here."
  - id: dense-subcritical
    section: "6"
    statement: "At r = 4 to 6 the fluctuations are subcritical: χ does not diverge."
    gist: *dense
    what_if: *dense
    experiments: [conclusion_dense]
    measure: conclusions/dense_mean/peak_growth
    below: 1.41
    claimed: "χ stays bounded"
    found: "its peak grows {} times when L doubles; a jump gives 4"
    remark: "The paper measures at one T, which large lattices have passed. This test follows the peak. A jump is not a critical point, so the failure does not show one."
  - id: dense-subcritical-each
    section: "6"
    statement: "That holds at each of these radii, and not only on average."
    gist: *dense
    what_if: *dense
    experiments: [conclusion_dense]
    measure: conclusions/dense_most
    below: 1.41
    claimed: "χ stays bounded"
    found: "its peak grows up to {} times when L doubles"
    same_as: dense-subcritical
  - id: variance-outruns-averaging
    section: "5.3.5"
    statement: "At r ≥ 5 and large L, Var(S) vanishes faster than the L^(−2) of plain averaging."
    readings:
      - words: "at r = 5, over the paper's own last octave, from L = 80 to 160"
        measure: variance/repeats/at/5/by_size/160/slope
      - words: "likewise at r = 6"
        measure: variance/repeats/at/6/by_size/160/slope
      - words: "at r = 5, from L = 160 to 320"
        measure: variance/repeats/at/5/by_size/320/slope
      - words: "likewise at r = 6"
        measure: variance/repeats/at/6/by_size/320/slope
      - words: "at r = 5, from L = 40 to 320"
        measure: variance/repeats/at/5/by_size/320/alpha
        excluded: "the paper speaks of large L, and on small lattices only some trials segregate"
    below: -2
    scale: 0.25
    claimed: "an exponent below −2"
    found: "{} over one octave"
    remark: "The slope is steep over the octave in which the last mixed trials vanish, and not beyond it."
    evidence: figures/alpha_trajectory
  - id: scan-rules-out-scaling
    section: "4.2"
    statement: "A scan of ν with no minimum rules out scaling, because a true critical point would show one at its ν."
    readings:
      - words: "the critical Ising model, with S"
        measure: conclusions/ising/segregation/best_nu
      - words: "the same spins, with |m|"
        measure: conclusions/ising/magnetisation/best_nu
        excluded: "the paper scans S"
    experiments: [conclusion_ising]
    below: 2 # within a factor of 2 of the true ν = 1
    claimed: "a minimum at ν = 1 for the Ising model"
    found: "the best ν is {}, in a scan from 0.3 to 3"
    also: [figures/collapse]
