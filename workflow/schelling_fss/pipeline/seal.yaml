# See seal.py, and "Changing an engine" in docs/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "8c6dfc0f915c7070"
  outcome: paper-1
  other_rules: rules-1
  extras: extras-1
ising:
  code: "7ebc9d95263bf884"
  outcome: ising-1
  extras: extras-1
