# conda env create --file envs/environment.yaml
# Conda supplies Python; the packages are those of the lock, so the two cannot drift apart.
name: schelling-fss
channels:
  - conda-forge
  - nodefaults
dependencies:
  - python=3.12
  - pip
  - pip:
      - --requirement requirements.txt
