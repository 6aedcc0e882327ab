# See seal.py, and "Changing an engine" in docs/internals/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "6ab5f14a8f8e7ab1"
  outcome: paper-1
  other_rules: rules-2
  extras: extras-1
ising:
  code: "9667373b24c26c0b"
  outcome: ising-1
  extras: extras-1
