# What counts as a run at the paper's settings: a hash of each experiment in config/config.yaml as
# shipped. It is kept apart from the config so that editing the config cannot go unnoticed.
fewest_resamples: 1000
experiments:
  main: "59a8bf9db46625bb"
  heterogeneous: "bc06684c11d3d2aa"
  staircase: "710b2f4a486146f4"
  noiseless: "a8c46c4bbe612ac4"
  cascades: "2ccb4a0193c8c9b4"
  snapshots: "a4d0e9e8e31ecb2b"
  phase: "ff0946a7e4c70482"
  convergence: "4518b501515d784d"
  dissimilarity: "a747d50de5003126"
  radius_coarse: "7bea826dcd8a18e7"
  radius_fine: "2ba47af4b2389ffe"
  variance: "a716c85791e5b408"
  binder: "2654bfbf28467c3e"
  moves: "07a5293e5e97dfdb"
  small: "d92b17c445ac09c2"
