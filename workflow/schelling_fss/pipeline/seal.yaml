# See seal.py, and "Changing an engine" in docs/internals/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "bc37e3d9f87bb8c5"
  outcome: paper-1
  other_rules: rules-2
  extras: extras-1
ising:
  code: "117e734b6ff016ff"
  outcome: ising-1
  extras: extras-1
