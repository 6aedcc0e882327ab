# See seal.py, and "Changing an engine" in docs/development.md.
# Raise the number of a behaviour whenever a point and seed would give other trials.
schelling:
  code: "9767b6065b91965b"
  outcome: paper-1
  other_rules: rules-2
  extras: extras-1
ising:
  code: "2da6c43c22fc900f"
  outcome: ising-1
  extras: extras-1
