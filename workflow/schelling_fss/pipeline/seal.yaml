# See seal.py, and "Changing an engine" in docs/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "1be94afae57ee23c"
  outcome: paper-1
  other_rules: rules-1
  extras: extras-1
ising:
  code: "401ff4d697ebca39"
  outcome: ising-1
  extras: extras-1
