# Statements of the paper, in our words. docs/reference/claims.md explains the keys and the rule.
kind: simulated
evidence: tables/erf_weights
claims:
  - id: noise-below-gap
    section: "3.2"
    statement: "The noise σ = 0.02 is below the smallest gap of F_8."
    kind: arithmetic
    measure: steps/noise_over_gap
    below: 1
    remark: "The noise merges neighbouring steps a little, which changes no exponent."
  - id: erf-width
    section: "App. D"
    statement: "The shared width σ_eff of seven error functions."
    measure: steps/width
    published: "0.032"
  - id: erf-r2
    section: "App. D"
    statement: "R² of seven error functions."
    measure: steps/r_squared
    published: "0.999"
  - id: weight-1-8
    section: "App. D"
    statement: "The weight of the step at 1/8."
    measure: steps/weights/1_8
    published: "0.12"
  - id: weight-1-4
    section: "App. D"
    statement: "The weight of the step at 1/4."
    measure: steps/weights/1_4
    published: "0.27"
  - id: weight-3-8
    section: "App. D"
    statement: "The weight of the step at 3/8."
    measure: steps/weights/3_8
    published: "0.19"
  - id: weight-1-2
    section: "App. D"
    statement: "The weight of the step at 1/2."
    measure: steps/weights/1_2
    published: "0.22"
  - id: single-erf
    section: "App. D"
    statement: "R² of a single error function."
    readings:
      - words: "height, centre and width free"
        measure: steps/single/r_squared
      - words: "centre held at 1/4"
        measure: steps/single/at_quarter
      - words: "nothing fitted"
        measure: steps/single/unfitted
    published: "0.265"
    remark: "Seven steps do fit better than one, but by far less."
    evidence: figures/erf_steps
  - id: double-erf
    section: "App. D"
    statement: "R² of two error functions."
    measure: steps/double/r_squared
    published: "0.997"
  - id: predicted-weight
    section: "App. D"
    statement: "The predicted weight of the step at 1/4."
    kind: arithmetic
    readings:
      - words: "not normalised"
        measure: steps/predicted/1_4
      - words: "normalised, R at the step"
        measure: steps/predicted_share/1_4
      - words: "normalised, R just past the step"
        measure: steps/predicted_share_past/1_4
    published: "0.037"
  - id: predicted-ranking
    section: "App. D"
    statement: "Δφ/(1 − R) gets the ranking of the top two thresholds right."
    kind: interpretation
    readings:
      - words: "they are the two largest of the fit, in order"
        measure: steps/top_two_ranked
        within: [2, 2]
      - words: "the fit orders the two predicted largest alike"
        measure: steps/predicted_lead
        above: 0
    weak: "a guess would order two steps rightly half of the time"
  - id: largest-steps
    section: "App. A"
    statement: "The largest steps of S are those at 1/4 and 3/8."
    readings:
      - words: "the fitted weights"
        measure: steps/quarter_and_three_eighths_lead
      - words: "the steps without noise"
        measure: steps/noiseless/quarter_and_three_eighths_lead
    within: [2, 2]
    remark: "The paper's own weights put 1/2 before 3/8."
  - id: noise-share
    section: "3.2"
    statement: "The share of σ_eff² that is due to the noise."
    measure: steps/noise_share
    published: "0.39"
    approximate: true
    same_as: erf-width
  - id: ensemble-width
    section: "3.2"
    statement: "σ_ens, from σ_eff² = σ² + σ_ens²."
    measure: steps/ensemble_width
    published: "0.025"
    approximate: true
    same_as: erf-width
  - id: noiseless-width
    section: "3.2"
    statement: "Without noise the steps of S(T) keep this width."
    measure: steps/noiseless/width
    published: "0.025"
    approximate: true
    remark: "The steps sit at the same fractions on every lattice, so no average blurs them. The paper uses this width to carry its verdict over to σ = 0; its noiseless small lattices test that directly."
    evidence: figures/erf_steps
  - id: ensemble-smoothing
    section: "App. A"
    statement: "Averaging over lattices smooths the noiseless steps, so that S also rises between them."
    measure: steps/noiseless/flatness
    above: 0
    scale: 0.05
    same_as: noiseless-width
    evidence: figures/erf_steps
  - id: width-independent-of-size
    section: "5.2"
    statement: "σ_eff does not depend on L."
    measure: steps/width_growth
    within: [0, 0]
    scale: 0.05
  - id: rescaling
    section: "5.2"
    statement: "As printed, S is one function of the scaled distance to the nearest threshold: that explains most of its variation."
    kind: interpretation
    measure: steps/rescaling/r_squared
    above: 0.5
    remark: "With a level and a height of its own for each step it becomes the sum of error functions, which is judged apart."
    evidence: figures/erf_steps
