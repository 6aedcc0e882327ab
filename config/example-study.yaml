# A study of your own: does the transition at radius 2 change when the lattice is emptier?
#   ./run --configfile config/example-study.yaml
# builds results/studies/vacancies.html and runs none of the paper's sweeps.
experiments:
  vacancies:
    sizes: [20, 40, 80, 160]
    radii: 2
    densities: [0.7, 0.9]
    tolerances: {start: 0.2, stop: 0.42, points: 23}
    noise: 0.02
    trials: 200
    plateau_window: 20 # the paper's early stop; without this line, trials run until they rest
