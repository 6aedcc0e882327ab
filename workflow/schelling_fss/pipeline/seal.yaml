# See seal.py, and "Changing an engine" in docs/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "d3e6421f88149430"
  outcome: paper-1
  other_rules: rules-1
  extras: extras-1
ising:
  code: "8079e2a912cd2567"
  outcome: ising-1
  extras: extras-1
