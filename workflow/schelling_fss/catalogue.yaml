# Each study is a section of a report. Its fit is `fit` in fits/<study>.py, and reads the trials
# of its experiments. A figure or table is the function of its name in figures/<study>.py or
# tables/<study>.py, and reads the fit unless it lists other `needs`. Captions here describe;
# findings are computed.
paper:
  scaling:
    title: Finite-size scaling
    experiments: [main]
    method: >-
      The Moore neighbourhood with Gaussian noise on the thresholds. T_c(L) is the midpoint of the
      largest jump of the mean S, and sizes are combined with weights 1/half-width². α is the slope
      of ln Var(S) on ln L at the grid point nearest T_c, γ/ν the same for the peak of χ = L² Var(S),
      and β the slope of ln S on ln(T − T_c) at the largest L.
    figures:
      tolerance_sweep:
        caption: Segregation S and interface density I against the tolerance at the middle size. Bands are ±1 standard deviation over trials.
        needs: [ensembles/main.parquet]
      tolerance_interface:
        caption: I and S on one tolerance axis, and against each other. Bands and bars are ±1 standard deviation over trials.
        needs: [ensembles/main.parquet]
      fss: S(T) for each size, and Var(S) at T_c against L with its power law.
      susceptibility: χ(T) for each size, and its peak against L with its power law.
      binder: The Binder cumulant U4 for each size, and its distance from 2/3.
      collapse: The curves rescaled with the best ν of the scan, and the scan's score; lower is better.
      exponent: S above T_c at the largest size, with its power law.
    tables:
      tc: T_c(L) by the paper's jump rule with its half-width, beside the steepest point and the slope there.
      exponents: The measured exponents beside the exact ones of the 2D Ising model.
      params:
        caption: The settings of the main and the heterogeneous sweep.
        needs: [ensembles/main.parquet, ensembles/heterogeneous.parquet]
  theory:
    title: Mean-field theory
    method: >-
      Closed forms for a random lattice at ρ = 0.9 with equal types: the unsatisfied share φ, the
      branching ratio R, the reorganisation volume V = φ/(1 − R), and φ averaged over Beta
      thresholds. Absorbing states with one vacancy are found by listing all 3 × 3 and 4 × 4 lattices.
    figures:
      instability: φ, R and V against the tolerance, and φ for Beta thresholds against their mean.
    tables:
      theory: φ, R and V at the tolerances that the paper mentions.
  staircase:
    title: The staircase
    experiments: [staircase]
    method: One seed, and so one lattice and one random stream, is run without noise at every tolerance.
    figures:
      staircase: S(T) for one seed. Vertical lines mark the elements of the spectrum F_8.
  steps:
    title: Error-function steps
    experiments: [main, noiseless]
    method: >-
      The mean S at the largest size is fitted by error functions at 1/8, 1/4, 2/7, 1/3, 3/8, 1/2
      and 5/8, with non-negative weights and one width σ_eff. The one- and two-component fits have
      free heights, centres and widths. Fits other than the first use at most 200 resamples.
    figures:
      erf_steps: The seven-step fit with and without noise, the residuals of three fits, and S against the distance to the nearest threshold.
    tables:
      erf_weights: The fitted weights, width and R², and the weights Δφ/(1 − R) that theory predicts.
  cascades:
    title: Cascades
    experiments: [cascades]
    method: >-
      Each perturbation moves one random agent of a fresh noiseless equilibrium to a random vacancy.
      Neighbours who become unsatisfied move in turn. The size counts the first mover.
    figures:
      cascades: The mean cascade size beside 1/(1 − R), and the share of cascades that reach each size.
    tables:
      cascades: Cascade sizes and the prediction.
  snapshots:
    title: Snapshots
    experiments: [snapshots]
    method: Noiseless final lattices. A domain spans if horizontal and vertical links join one edge to the opposite one.
    figures:
      grid_snapshots:
        caption: The final lattice of the first trial at each tolerance. Vacancies are white.
        needs: [trials/snapshots.parquet]
  phase:
    title: Phase diagram
    experiments: [phase]
    method: The noiseless mean S on a grid of tolerances and densities. The boundary is where it reaches 1/2.
    figures:
      phase_diagram:
        caption: The mean S in the (T, ρ) plane, with the line S = 1/2.
        needs: [ensembles/phase.parquet, fits/phase.json]
  convergence:
    title: Convergence
    experiments: [convergence]
    method: Noiseless histories, averaged over trials. A trial that has stopped keeps its last state.
    figures:
      convergence: Moves in each step, and the mean satisfaction, against the step.
  dissimilarity:
    title: Multiscalar dissimilarity
    experiments: [dissimilarity]
    method: >-
      D(r) is the mean over agents of |p(r) − f_A|, where p(r) is the type-A share of the window of
      radius r, centre included. The null shuffles the types. r* is where D falls to D(1)/e, as in
      the paper's text; the length at D(1)/2, which the author's code uses, stands beside it.
    figures:
      dissimilarity: D(r) at each tolerance, and the permutation null.
      trajectory_stats: The area under D(r), its log-log slope, both decay lengths, and D in the smallest and largest window.
    tables:
      dissimilarity: Statistics of the profiles.
  heterogeneous:
    title: Heterogeneous tolerance
    experiments: [heterogeneous]
    method: >-
      Thresholds are drawn from Beta(κμ, κ(1 − μ)) and μ is swept. The paper's T_c is the midpoint
      of the largest jump if that rises by more than 0.08, else the centre of a fitted tanh. The
      half-rise, where S first reaches half its peak, is one estimator for all κ.
    figures:
      heterogeneous: S against the mean threshold for each κ, and the homogeneous baseline.
      heterogeneous_tc: T_c(κ) by the paper's two-part rule, and the half-rise.
    tables:
      heterogeneous_tc: T_c(κ) by both estimators.
  radii:
    title: Wider neighbourhoods
    experiments: [radius_coarse, radius_fine]
    method: >-
      A coarse noiseless sweep places a fine window at its steepest rise. T_c(k) is the midpoint of
      the fine interval with the largest rise. Slopes come from the coarse sweep.
    figures:
      radius_sweep: The coarse S(T) for each radius, T_c(k) with the fit 1/2 − c·k^(−β), and the steepest slopes.
    tables:
      multiradius: The size of the spectrum and T_c for each radius.
      dsdt_peak: The peak |dS/dT|, where it lies, and the steepest rising slope.
  variance:
    title: Variance trajectory
    experiments: [variance]
    method: >-
      Var(S) at the paper's own T_c(r), which is an input here. α is the slope of ln Var(S) on ln L
      over all sizes up to the one shown.
    figures:
      alpha_trajectory: Var(S) against L, and α against the largest L in the fit. Dashed lines have the slope −2 of plain averaging.
    tables:
      variance_progression: The mean and variance of S, the slope over each octave, and α.
  binder_drift:
    title: Binder drift
    experiments: [binder]
    method: >-
      U4 in a window around the paper's T_c(r). U4 is not monotonic, so the midpoint is where it last
      rises through 0.5. A crossing is significant if the two cumulants differ at the 99% level, in
      opposite order, on its two sides.
    figures:
      tc_drift: The U4 = 0.5 midpoint against L.
      dense_binder: U4 for each radius and size. The axis is linear above −1 and logarithmic below.
    tables:
      binder_drift: The midpoints, their last shift, and the crossings of all pairs of sizes.
  moves:
    title: Move counts
    experiments: [moves]
    method: >-
      Moves until a trial stops, at the paper's T_c(r). The published values are judged against
      runs of 8 seeds drawn from all of ours.
    figures:
      move_counts:
        caption: The share of seeds that need at least a given number of moves. Dots mark the first 8 seeds.
        needs: [trials/moves.parquet, fits/moves.json]
    tables:
      move_counts: The mean and standard deviation of the moves, from 8 seeds and from all.
  small:
    title: The small-lattice study
    experiments: [small]
    method: The diagnostics of the main sweep, on small lattices without noise.
    figures:
      small_lattices: S(T), Var(S) at T_c against L, and U4.

extended:
  ising_control:
    title: A positive control
    experiments: [ising, ising_coarse, main]
    method: >-
      Independent samples of |m| of the 2D Ising model pass through the functions that analyse S.
      T_c and U4* come from the Binder crossings, ν from the collapse of U4, and γ/ν from the peak of
      χ. The cut-down studies have 50 trials, five sizes over a factor of 16, and a grid step of 4.4%
      of T_c, like the paper's; no two share a trial.
    figures:
      ising_control: The order parameter, U4, the peak of χ and both collapses of the control, and how often each diagnostic detects it at the paper's resolution.
    tables:
      ising_control: The estimates beside the known values.
      detection: How often each diagnostic signals criticality in the cut-down control, and whether it does in the paper's sweep.
  moore_scale:
    title: The Moore neighbourhood at scale
    experiments: [moore_large, correlation, main]
    method: >-
      α from all sizes at fixed tolerances, with the plateau rule off. The correlation length ξ
      comes from the Ornstein–Zernike form of the structure factor at kξ ≤ 1. The Houdayer–Hartmann
      collapse is fitted to the paper's sweep.
    figures:
      moore_scale: χ against L without and with noise, the structure factor at the largest size, and ξ against T.
    tables:
      moore_scale: α at each tolerance.
      correlation_length: ξ in lattice spacings.
      moore_collapse: The best collapse y = L^(−b) f((T − T_c) L^a) of the paper's sweep.
  dense:
    title: The dense-neighbourhood transition
    experiments: [dense_small, dense_medium, dense_large, dense_noisy]
    method: >-
      Trials run until they settle, with the plateau rule off and the same seeds at every tolerance.
      A trial has segregated if S > 0.4. T_c is where half of them do, and the width runs from 10% to
      90%. The jump is the largest rise of a seed's S in one grid step. Intervals of T_c and the
      width include the grid step. The noisy runs blur the single steps of F_k.
    figures:
      dense_transition: The probability of segregating, the distribution of S at the tolerance where that is nearest 1/2, and how the transition changes with L.
      dense_mechanism: T_c(L) with three laws of drift, the nucleation density −ln(1 − P)/L², and the mean S with and without noise at the largest common size.
      domain_growth:
        caption: One trial stopped after more and more steps. It is the first trial that segregates, if any does.
        needs: [trials/growth.parquet, fits/dense.json]
    tables:
      dense_transition: The transition at each radius and size. "Between" is the largest share of trials with 0.2 < S < 0.6. Steps are the largest mean over trials that settle. U4 cannot fall below 1 − trials/3.
      dense_drift: Three laws fitted to T_c(L), and the shift between the two largest sizes.
      dense_steps: The steps of F_k within the transition at the largest size, and the response to them.
      dense_noise: The transition with noise on the thresholds.
  upper:
    title: The upper transition
    experiments: [upper]
    method: >-
      The tolerance at which the mean S falls through 1/2, for each radius, size and step cap, with
      the plateau rule off. Intervals include half a grid step.
    figures:
      upper_transition: The fall of S at the largest size for each cap, and its place against the cap and against L.
    tables:
      upper_transition: The place of the fall at the largest size and cap, and its shift for each doubling of either.
