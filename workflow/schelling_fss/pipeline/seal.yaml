# See seal.py, and "Changing an engine" in docs/internals/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "a9d9b83fc8b5bc8c"
  outcome: paper-1
  other_rules: rules-2
  extras: extras-1
ising:
  code: "9667373b24c26c0b"
  outcome: ising-1
  extras: extras-1
