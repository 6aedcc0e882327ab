part: paper
position: 10
title: Finite-size scaling
experiments: [main, repeats_of_main]
method: >-
  The Moore neighbourhood with Gaussian noise on the thresholds. T_c(L) is the midpoint of the
  largest jump of the mean S, and sizes are combined with weights 1/half-width². If some size
  has no such jump, the steepest point of the largest stands for T_c below. α is the slope
  of ln Var(S) on ln L at the grid point nearest T_c, γ/ν the same for the peak of χ = L² Var(S),
  and β the slope of ln S on ln(T − T_c) at the largest L.
figures:
  tolerance_sweep:
    caption: Segregation S and interface density I against the tolerance at the middle size. Bands are ±1 standard deviation over trials.
    needs: [ensembles/main.parquet]
  tolerance_interface:
    caption: I and S on one tolerance axis, and against each other. Bands and bars are ±1 standard deviation over trials.
    needs: [ensembles/main.parquet]
  fss: >-
    S(T) for each size, and Var(S) at T_c against L with its power law. The paper uses both signs
    for α, and its caption of this figure has the other one; here Var(S) ∝ L^α throughout.
  susceptibility: χ(T) for each size, and its peak against L with its power law.
  binder: The Binder cumulant U4 for each size, cut off below 0.3, and its distance from 2/3 in full.
  collapse: The curves rescaled with the best ν of the scan, and the scan's score; lower is better.
  exponent: S above T_c at the largest size, with its power law.
tables:
  tc: >-
    T_c(L) by the paper's jump rule, with the half-width that it calls the error; then the steepest
    point and the slope there.
  exponents: >-
    The measured exponents beside the exact ones of the 2D Ising model. Here Var(S) ∝ L^α, so the
    paper's two values of α appear with their signs turned.
  params:
    caption: The settings of the main and the heterogeneous sweep; “none” means equal thresholds.
    needs: [ensembles/main.parquet, ensembles/heterogeneous.parquet]
