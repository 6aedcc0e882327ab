# See seal.py, and "Changing an engine" in docs/internals/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "a0b2225038259b8c"
  outcome: paper-1
  other_rules: rules-2
  extras: extras-1
ising:
  code: "8a1fb9b05b879890"
  outcome: ising-1
  extras: extras-1
